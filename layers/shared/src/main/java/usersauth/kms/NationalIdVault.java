package usersauth.kms;

import java.util.Base64;
import java.util.Map;
import software.amazon.awssdk.core.SdkBytes;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.services.kms.KmsClient;
import usersauth.aws.Aws;
import usersauth.profile.NationalId;

public final class NationalIdVault implements NationalId.Sealer {
    private final KmsClient kms;
    private final String keyId;

    public NationalIdVault(Aws aws, String keyId) {
        this(aws.client(KmsClient.builder()), keyId);
    }

    public NationalIdVault(KmsClient kms, String keyId) {
        this.kms = kms;
        this.keyId = keyId;
    }

    @Override
    public NationalId.Sealed seal(String userId, NationalId id) {
        try {
            SdkBytes ciphertext = kms.encrypt(request -> request.keyId(keyId)
                            .plaintext(SdkBytes.fromUtf8String(id.digits()))
                            .encryptionContext(context(userId)))
                    .ciphertextBlob();
            return new NationalId.Sealed(
                    Base64.getEncoder().encodeToString(ciphertext.asByteArray()), id.lastFour(), userId);
        } catch (SdkException e) {
            throw Aws.unavailable("KMS", e);
        }
    }

    /** Part of the stored format: a ciphertext opens only with exactly this. CloudTrail logs it in clear. */
    public static Map<String, String> context(String userId) {
        return Map.of("user_id", userId, "field", "national_id");
    }
}
