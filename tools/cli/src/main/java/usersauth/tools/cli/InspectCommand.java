package usersauth.tools.cli;

import java.util.Base64;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import software.amazon.awssdk.core.SdkBytes;
import software.amazon.awssdk.services.kms.KmsClient;
import software.amazon.awssdk.services.kms.model.InvalidCiphertextException;
import usersauth.audit.AuditEntry;
import usersauth.kms.NationalIdVault;
import usersauth.lambda.Wiring;
import usersauth.support.Json;
import usersauth.tools.fixture.Fixture;
import usersauth.tools.support.Stop;

@Command(name = "inspect", description = "Print one user, with every stored attribute.")
final class InspectCommand implements Runnable {

    @Mixin
    Target target;

    @ArgGroup(multiplicity = "1")
    WhoOption who;

    @Option(
            names = "--reveal-national-id",
            description = "Also decrypt the national ID, which needs kms:Decrypt and goes into the audit trail.")
    boolean reveal;

    @Override
    public void run() {
        try (Wiring wiring = target.wiring()) {
            Map<String, Object> user =
                    Fixture.of(wiring.table(), who.userId(wiring.store())).orElseThrow(() -> new Stop("no such user"));
            if (reveal) {
                wiring.store()
                        .record(
                                AuditEntry.of(AuditEntry.Action.NATIONAL_ID_REVEALED, new Json(user).text("id", "")),
                                wiring.clock().instant());
                user.put("national_id", nationalId(new Json(user), wiring));
            }
            System.out.println(Json.pretty(user));
        }
    }

    /**
     * The only place that decrypts. It is not in the layer, so no deployed code could. Before format 4 nothing noted which user an
     * ID was encrypted for, and after a merge it may be any of them.
     */
    private static @Nullable String nationalId(Json user, Wiring wiring) {
        String ciphertext = user.text("national_id_encrypted");
        if (ciphertext == null) {
            return null;
        }
        KmsClient kms = wiring.aws().client(KmsClient.builder());
        for (String boundTo : Stream.of(user.text("national_id_bound_to"), user.text("id"))
                .filter(Objects::nonNull)
                .flatMap(id -> Stream.concat(Stream.of(id), wiring.store().mergedInto(id).stream()))
                .distinct()
                .toList()) {
            try {
                return kms.decrypt(request -> request.keyId(wiring.settings().required("NATIONAL_ID_KEY_ID"))
                                .ciphertextBlob(SdkBytes.fromByteArray(
                                        Base64.getDecoder().decode(ciphertext)))
                                .encryptionContext(NationalIdVault.context(boundTo)))
                        .plaintext()
                        .asUtf8String();
            } catch (InvalidCiphertextException notThisOne) {
                // It may be bound to the next.
            }
        }
        throw new Stop("the stored national ID was not encrypted for this user");
    }
}
