package usersauth.tools.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.Reply;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Together;
import usersauth.tools.harness.Tokens;

class OwnDataIT {
    private static final String DEVICES = "/users/me/devices";

    @RegisterExtension
    static final TestStack stack = new TestStack();

    @Test
    void theExportHoldsEveryStoredValueButTheId() {
        Person person = stack.clerk.signUp().with("""
                'memberships':[{'organization_id':'org_1','invited_at':'2026-01-01T00:00:00Z','expires_at':'2026-02-01T00:00:00Z'}],
                'subscriptions':[{'id':'sub_1','organization_id':'org_2','cancelled_at':'2026-03-01T00:00:00Z'}],
                'device_tokens':[{'token':'push-export','platform':'ios'}],'bookings':[{'id':'book_1','status':'confirmed'}],
                'consents':[{'document_id':'doc_1','type':'terms','version':'v7','locale':'he',
                             'source_ip':'192.0.2.7','user_agent':'Browser/1'}]""");
        person.patch("{'nationalId':'123456782','phone':'0522345678','emergencyContactRelationship':'Sister'}");

        Reply export = person.call("GET", "/users/me/export", "").expect(200);

        assertThat(export.header("Content-Disposition")).startsWith("attachment");
        assertThat(export.header("Cache-Control")).isEqualTo("no-store");
        String ciphertext = person.stored().get("national_id_encrypted").asText();
        assertThat(export.raw().body()).contains("***6782").doesNotContain("123456782", ciphertext);
        assertThat(person.stored().findParents("user_id")).hasSize(5).allSatisfy(item -> assertExported(item, export));
        assertExported(person.stored(), export);
        String impersonator = Tokens.of(person, token -> token.claims.putObject("act"));
        stack.call("GET", "/users/me/export", Map.of("Authorization", "Bearer " + impersonator), "")
                .expect(403, "impersonation_refused");
    }

    @Test
    void aTokenBelongsToWhoeverRegisteredItLast() {
        Person first = stack.clerk.signUp();
        Person second = stack.clerk.signUp();
        String body = "{\"token\":\"push-shared\",\"platform\":\"ios\"}";

        assertThat(first.call("PUT", DEVICES, body).expect(204).raw().body()).isEmpty();
        stack.table.assertUnchangedBy(() -> first.call("PUT", DEVICES, body).expect(204));
        second.call("PUT", DEVICES, body).expect(204);
        stack.table.assertUnchangedBy(() -> first.call("DELETE", DEVICES, body).expect(204));
        assertThat(holdersOf("push-shared")).containsExactly(second.id());

        second.call("DELETE", DEVICES, "{\"token\":\"push-shared\"}").expect(204);
        assertThat(holdersOf("push-shared")).isEmpty();
        first.call("PUT", DEVICES, body).expect(204);
        assertThat(holdersOf("push-shared")).containsExactly(first.id());
    }

    @Test
    void ofSeveralWhoRegisterAtOnceOneHoldsIt() {
        List<Supplier<Reply>> requests = Stream.generate(stack.clerk::signUp)
                .limit(6)
                .<Supplier<Reply>>map(
                        person -> () -> person.call("PUT", DEVICES, "{\"token\":\"push-raced\",\"platform\":\"web\"}"))
                .toList();

        assertThat(Together.run(requests)).extracting(Reply::status).containsOnly(204);

        assertThat(holdersOf("push-raced")).hasSize(1);
    }

    private static void assertExported(JsonNode item, Reply export) {
        item.properties().stream()
                .filter(attribute -> attribute.getValue().isTextual()
                        && !Set.of("pk", "sk", "item_type", "national_id_encrypted")
                                .contains(attribute.getKey()))
                .forEach(attribute -> assertThat(export.raw().body())
                        .contains(attribute.getValue().asText()));
    }

    private static List<String> holdersOf(String token) {
        return stack.table.items("device_token").stream()
                .filter(device -> device.get("token").asText().equals(token) && !device.has("deleted_at"))
                .map(device -> device.get("user_id").asText())
                .toList();
    }
}
