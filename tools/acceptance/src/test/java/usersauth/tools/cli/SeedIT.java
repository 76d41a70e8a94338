package usersauth.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import usersauth.tools.harness.Ran;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Trees;
import usersauth.tools.support.TextFiles;

class SeedIT {
    @RegisterExtension
    static final TestStack stack = new TestStack();

    @TempDir
    Path folder;

    @Test
    void whatInspectPrintsCanBeSeededAgainAndAddsNothing() {
        seed("""
                \uFEFF{'users':[{'email':'Seed@example.com','clerk_id':'user_seed','phone':'052-2345678',
                 'national_id':'123456782','memberships':[{'organization_id':'org_1','role':'owner','status':'active'}],
                 'device_tokens':[{'token':'abc','platform':'ios'}],'bookings':[{'id':'b','status':'confirmed'}]}]}""").expect(0);
        JsonNode user = stack.cli("inspect", "--email", "seed@example.com").json();
        JsonNode shown = stack.getMe(stack.clerk.token("user_seed")).expect(200).json();
        int items = stack.table.items().size();

        seed("{'users':[" + user + "]}").expect(0);

        assertThat(user.get("phone").asText()).isEqualTo("+972522345678");
        assertThat(stack.getMe(stack.clerk.token("user_seed")).json()).isEqualTo(shown);
        assertThat(stack.table.items()).hasSize(items);
        stack.clerk.call("GET", "/v1/users/user_seed", "").expect(200);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "{'email':'nope'} | users[1]: email",
                "{'email':'good@example.com'} | same email",
                "{'id':'x','email':'b@example.com'},{'id':'x','email':'c@example.com'} | users[2]: an earlier user",
                "{'email':'b@example.com','firstname':'B'} | firstname is not a stored attribute",
                "{'email':'b@example.com','phone':'call me'} | phone: This is not a phone number",
                "{'email':'b@example.com','memberships':[{'organization_id':'o','role':'boss'}]} | memberships[0]: its role",
                "{'email':'b@example.com','memberships':[{'role':'member'}]} | organization_id",
                "{'email' | not one JSON object"
            })
    void aBadEntryIsNamedAndNothingIsLoaded(String entry, String message) {
        stack.table.assertUnchangedBy(() -> assertThat(seed("{'users':[{'email':'good@example.com'}," + entry + "]}")
                        .expect(1)
                        .err())
                .hasLineCount(1)
                .contains(message));
    }

    private Ran seed(String fixture) {
        Path file = folder.resolve("fixture.json");
        TextFiles.write(file, Trees.quoted(fixture));
        return stack.cli("seed", file.toString());
    }
}
