package usersauth.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.Ran;
import usersauth.tools.harness.Reply;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Trees;
import usersauth.tools.support.TextFiles;

class OnboardingIT {
    /** One for each test: they skip time, which the command line does not. */
    private final TestStack stack = new TestStack();

    @TempDir
    Path folder;

    @AfterEach
    void stop() {
        stack.close();
    }

    @Test
    void importedInvitedSignedUpAndActive() {
        importCsv(TextFiles.resource(OnboardingIT.class, "/import/clean.csv"));
        assertThat(Trees.column(invite("list").lines(), "state")).containsExactly("imported", "imported");

        assertThat(invite("create", "--all-imported").err()).contains("Emails booked: 2; they go out now");
        stack.stack().worker().settle();
        assertThat(stack.clerk.invitations())
                .containsExactlyInAnyOrder("noa@example.com pending", "omer@example.com pending");
        stack.table.assertUnchangedBy(() -> invite("create", "--all-imported"));
        Reply noa = stack.clerk.register("noa@example.com").announced().me();

        assertThat(noa.text("firstName")).isEqualTo("נועה");
        assertThat(noa.text("nationalIdMasked")).isEqualTo("***6783");
        assertThat(noa.json().at("/memberships/0/status").asText()).isEqualTo("active");
        assertThat(Trees.column(invite("list").lines(), "email")).containsExactly("omer@example.com");
    }

    @Test
    @Tag("long")
    void aLargeBatchSaysWhenItsLastEmailGoes() {
        importCsv(IntStream.range(0, 81)
                .mapToObj(i -> "m" + i + "@example.com")
                .collect(Collectors.joining("\n", "email\n", "")));

        assertThat(invite("create", "--all-imported").err()).containsPattern("Emails booked: 81.* in 1 h [01] min");
    }

    @Test
    void aRevokedOrExpiredInvitationLetsNobodyInUntilItIsRenewed() {
        invite("create", "--email", "revoked@example.com", "--role", "admin");
        stack.table.assertUnchangedBy(() -> invite("create", "--email", "revoked@example.com"));
        invite("create", "--email", "expired@example.com", "--role", "coach", "--days", "1");
        stack.stack().worker().settle();

        invite("revoke", "--email", "Revoked@example.com");
        stack.sweepAfter(Duration.ofDays(2));

        assertThat(stack.clerk.invitations())
                .containsExactlyInAnyOrder("revoked@example.com revoked", "expired@example.com expired");
        Person revoked = stack.clerk.register("revoked@example.com").announced();
        assertThat(membershipOf(revoked)).isEqualTo("admin cancelled");
        assertThat(membershipOf(stack.clerk.register("expired@example.com").announced()))
                .isEqualTo("coach pending_invitation");

        assertThat(Trees.column(invite("create", "--email", revoked.email()).lines(), "outcome"))
                .containsExactly("has_account");
        assertThat(membershipOf(revoked)).isEqualTo("member active");
    }

    @Test
    void anInvitationDoesNotLiftASuspensionOrChangeARole() {
        Person person = stack.clerk.signUp().with("'memberships':[{'organization_id':'org_1','status':'suspended'}]");

        invite("create", "--email", person.email(), "--role", "owner");

        assertThat(membershipOf(person)).isEqualTo("member suspended");
        stack.cli("invite", "revoke", "--org", "org_1", "--email", person.email())
                .expect(1);
    }

    @Test
    void aPublishedVersionNeverChangesAndNeverGoesBack() {
        publish("9", "en", "https://example.com/9").expect(0);
        publish("10", "en", "https://example.com/10").expect(0);
        publish("10", "he", "https://example.com/10/he").expect(0);

        stack.table.assertUnchangedBy(() -> {
            publish("10", "en", "https://example.com/10").expect(0);
            assertThat(publish("10", "en", "https://example.com/other")
                            .expect(1)
                            .err())
                    .contains("another URL");
            assertThat(publish("8", "en", "https://example.com/8").expect(1).err())
                    .contains("higher version");
            assertThat(publish("11", "en", "javascript:alert(1)").expect(1).err())
                    .contains("url");
        });
        assertThat(stack.cli("legal", "list").lines())
                .map(line -> line.get("version").asText() + " " + line.get("current"))
                .containsExactly("9 false", "10 true", "10 true");
        assertThat(stack.clerk.signUp().me().json().get("pendingLegalConsents").asBoolean())
                .isTrue();
    }

    private static String membershipOf(Person person) {
        JsonNode membership = person.me().json().at("/memberships/0");
        return membership.get("role").asText() + " " + membership.get("status").asText();
    }

    private void importCsv(String text) {
        TextFiles.write(folder.resolve("members.csv"), text);
        stack.cli("import", folder + "/members.csv", "--org", "org_1").expect(0);
    }

    private Ran invite(String... arguments) {
        return stack.cli(Stream.of(List.of("invite"), List.of(arguments), List.of("--org", "org_1"))
                        .flatMap(List::stream)
                        .toArray(String[]::new))
                .expect(0);
    }

    private Ran publish(String version, String locale, String url) {
        return stack.cli(
                "legal", "publish", "--type", "terms_of_use", "--version", version, "--locale", locale, "--url", url);
    }
}
