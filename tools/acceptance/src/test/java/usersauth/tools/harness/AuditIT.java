package usersauth.tools.harness;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import usersauth.support.Json;

/** The audit passes silently in every other test, so here it is shown to be able to fail. */
class AuditIT {
    private static final Json SECRETS = new Json(Map.of("webhook_secret", "whsec_c2VjcmV0"));

    @ParameterizedTest
    @ValueSource(
            strings = {
                "id 123456782",
                "hello Dana Levi",
                "for x@example.com",
                "eyJhbGciOiJSUzI1.eyJzdWIiOiJ1c2Vy.x",
                "c2VjcmV0"
            })
    void aLeakInALineIsFound(String line) {
        Audit audit = new Audit();
        audit.hear(write("GetMeFunction", "Put", "first_name", "Dana Levi"));
        audit.assertNothingLeaked(List.of("nothing here"), SECRETS);

        assertThatThrownBy(() -> audit.assertNothingLeaked(List.of(line), SECRETS))
                .isInstanceOf(AssertionError.class);
    }

    @Test
    void anIdInAnItemAndAnActionOutsideThePolicyAreFound() {
        Audit audit = new Audit();
        audit.hear(write("GetMeFunction", "Put", "note", "123456782"));
        audit.hear(new Wiretap.Call("GetMeFunction", "dynamodb", "Scan", "{}"));

        assertThatThrownBy(() -> audit.assertNothingLeaked(List.of(), SECRETS)).hasMessageContaining("123456782");
        assertThatThrownBy(audit::assertWithinPolicies).hasMessageContaining("dynamodb:Scan");
    }

    private static Wiretap.Call write(String caller, String action, String attribute, String value) {
        String body = "{'TransactItems':[{'%s':{'Item':{'%s':{'S':'%s'}}}}]}".formatted(action, attribute, value);
        return new Wiretap.Call(caller, "dynamodb", "TransactWriteItems", Trees.quoted(body));
    }
}
