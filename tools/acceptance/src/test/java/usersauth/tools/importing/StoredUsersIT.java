package usersauth.tools.importing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.Ran;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Trees;
import usersauth.tools.support.TextFiles;

/** What a row may do to a user who exists, or who once did. */
class StoredUsersIT {
    private static final String NOA = "email,first name,phone\nnoa@example.com,Noa,0525550101\n";

    @RegisterExtension
    static final TestStack stack = new TestStack();

    @RegisterExtension
    final Imports imports = new Imports(stack);

    @ParameterizedTest
    @CsvSource({"lists/placeholder-email-gym2.csv,MAYA", "other-lists/placeholder-email-gym2-ru.csv,майя"})
    void aStrangerWhoHasNotSignedUpGetsNothingUntilTheNamesAgree(String name, String spelling) {
        String id = stack.table.imported("none@example.com", "'first_name':'Omer'");
        Path file = Path.of("../importer/src/test/resources/import", name);

        stack.table.assertUnchangedBy(() -> {
            imports.of(file, "org_2", "--dry-run").expect(3);
            assertThat(imports.of(file, "org_2").expect(3).err())
                    .contains("line 2, ", "another spelling", "user edit --id " + id + " --first-name");
        });
        assertThat(TextFiles.read(imports.folder().resolve("rejects.csv"))).contains("none@example.com");

        stack.cli("user", "edit", "--id", id, "--first-name", spelling).expect(0);
        imports.of(file, "org_2").expect(0);
        assertThat(stack.table.user(id).get("birth_date").asText()).isEqualTo("1995-06-17");
    }

    @Test
    void oneWhoHasSignedUpUnderAnotherNameGetsTheMembershipAlone() {
        Person rina = stack.clerk
                .register("home@example.com", "{'first_name':'Rina'}")
                .announced();

        Ran ran = imports.of("email,first name,phone,tz\nhome@example.com,Tom,0525550101,023456783", "org_1");

        assertThat(ran.expect(0).err()).containsPattern("Warning: line 2.*another first name");
        assertThat(rina.memberships()).containsExactly("org_1 member active");
        JsonNode me = rina.me().json();
        assertThat(me.get("phone").isNull() && me.get("nationalIdMasked").isNull())
                .isTrue();
    }

    @Test
    void aNewSignUpIsUnaffectedAndGetsNoneOfTheOldListUnlessReadmitted() {
        imports.of(NOA, "org_1").expect(0);
        stack.clerk.register("noa@example.com").announced().delete().expect(200);
        stack.stack().worker().settle();
        Person again =
                stack.clerk.register("noa@example.com", "{'first_name':'Noa'}").announced();

        assertSkipped("org_1");
        assertThat(again.memberships()).isEmpty();

        Ran readmitted = imports.of(NOA, "org_1", "--readmit").expect(0);
        assertThat(again.memberships()).containsExactly("org_1 member active");
        assertThat(imports.of(NOA, "org_1").out()).isEqualTo("0 created, 0 completed, 1 unchanged, 0 refused\n");

        imports.undo(readmitted);
        assertSkipped("org_1");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aDeletionByFormat1CountsOnceMigratedOrErased(boolean migrated) {
        stack.table.load(1);
        JsonNode gone = stack.table.items("user").stream()
                .filter(user -> user.path("clerk_id").asText().equals("user_gone"))
                .findFirst()
                .orElseThrow();
        String gym = Trees.column(
                        Trees.list(stack.table.user(gone.get("id").asText()).get("memberships")), "organization_id")
                .get(0);

        if (migrated) {
            stack.cli("migrate").expect(0);
        } else {
            stack.wiring().erasure().erase(gone.get("id").asText());
            assertThat(imports.of(NOA, gym).expect(1).err()).contains("migrate");
            stack.cli("migrate").expect(0);
        }

        assertThat(imports.of("email\n" + gone.get("email").asText(), gym).out())
                .contains("1 skipped");
    }

    @Test
    void norUnderTheAddressThatFormat1Imported() {
        String record = stack.table.imported(
                "noa@example.com",
                "'format':1,'memberships':[{'organization_id':'org_1','status':'pending_invitation'}]");
        stack.cli("migrate").expect(0);
        Person noa = stack.clerk.signUp();
        stack.cli("user", "merge", "--from", record, "--into", noa.id()).expect(0);

        noa.delete().expect(200);

        assertSkipped("org_1");
    }

    @Test
    void onlyAGymWithNoMemberGetsAWarning() {
        stack.clerk
                .signUp()
                .with("'memberships':[{'organization_id':'active'},{'organization_id':'owned','role':'owner'}]");
        assertThat(imports.of(NOA, "pending").err()).contains("pending has no member yet");

        for (String gym : new String[] {"active", "owned", "pending"}) {
            assertThat(imports.of(NOA, gym, "--dry-run").err()).doesNotContain("no member", "--undo");
        }
        assertThat(imports.of(NOA, "Active", "--dry-run").err()).contains("Active has no member yet");
    }

    private void assertSkipped(String gym) {
        stack.table.assertUnchangedBy(() -> {
            Ran ran = imports.of(NOA, gym).expect(0);
            assertThat(ran.out()).isEqualTo("0 created, 0 completed, 0 unchanged, 0 refused, 1 skipped\n");
            assertThat(ran.err()).contains("--readmit");
        });
    }
}
