package usersauth.tools.importing;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.Ran;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Trees;

class UndoIT {
    private static final String NOA =
            "email,first name,phone,dob,tz\nnoa@example.com,Noa,0525550101,1990-04-23,023456783\n";
    private static final String[] HER_VALUES = {"noa@", "Noa", "525550101", "1990-04-23", "national_id_"};

    @RegisterExtension
    static final TestStack stack = new TestStack();

    @RegisterExtension
    final Imports imports = new Imports(stack);

    @Test
    void itErasesThoseItCreatedRevokesTheirEmailsAndLetsABetterListIn() {
        Ran imported = imports.of(NOA, "org_1").expect(0);
        stack.invite("create --org org_1 --all-imported");
        stack.stack().worker().settle();
        assertThat(stack.clerk.invitations()).singleElement().asString().contains("pending");
        String summary = "1 erased, 1 memberships withdrawn, 0 profiles restored, 0 left in part\n";

        stack.table.assertUnchangedBy(
                () -> assertThat(imports.undo(imported, "--dry-run").out()).isEqualTo("Dry run: " + summary));
        assertThat(imports.undo(imported).out()).isEqualTo(summary);

        assertThat(stack.table.items().toString()).doesNotContain(HER_VALUES).doesNotContain("digest", "import_id");
        stack.stack().worker().settle();
        assertThat(stack.clerk.invitations()).singleElement().asString().contains("revoked");
        assertThat(Trees.column(stack.transcript.events(), "type")).contains("USER_DELETED", "USER_ERASED");
        assertThat(stack.transcript.events().toString()).contains("import_undone");
        stack.table.assertUnchangedBy(
                () -> assertThat(imports.undo(imported).err()).contains("Nothing to undo"));
        assertThat(imports.of(NOA, "org_1").out()).startsWith("1 created");
    }

    @Test
    void oneWhoHasSignedUpKeepsHerProfileAndLosesTheMembershipUntilAListHasHerAgain() {
        Ran imported = imports.of(NOA, "org_1").expect(0);
        Person noa = stack.clerk.register("noa@example.com").announced();
        assertThat(noa.memberships()).containsExactly("org_1 member active");

        assertThat(imports.undo(imported).out())
                .contains("Left: line 2, user " + noa.id(), "signed up", "0 erased, 1 memberships");

        assertThat(noa.memberships()).containsExactly("org_1 member cancelled");
        assertThat(noa.me().json().get("phone").asText()).isEqualTo("+972525550101");
        imports.of(NOA, "org_1").expect(0);
        stack.cli("invite", "revoke", "--org", "org_1", "--email", "noa@example.com")
                .expect(0);
        assertThat(imports.of(NOA, "org_1").out())
                .as("what staff cancelled stays so")
                .contains("1 unchanged");
    }

    @ParameterizedTest
    @CsvSource({
        "user edit --id ID --email other@example.com, edited, cancelled",
        "invite create --org org_1 --email noa@example.com --role coach, now coach, pending_invitation",
    })
    void whatAnOperatorChangedIsLeftAndListed(String command, String listed, String status) {
        Ran imported = imports.of(NOA, "org_1").expect(0);
        String id = stack.table.usersWith("noa@example.com").get(0).get("id").asText();
        stack.cli(command.replace("ID", id).split(" ", -1)).expect(0);

        assertThat(imports.undo(imported).out()).contains(id, listed, "0 erased");

        assertThat(stack.table.user(id).at("/memberships/0").has("record")).isEqualTo(!status.equals("cancelled"));
        assertThat(stack.table.user(id).at("/memberships/0/status").asText()).isEqualTo(status);
    }

    @Test
    void aMistypedIdOrAFilterUndoesNothing() {
        String id = Imports.idIn(imports.of(NOA, "org_1").expect(0).err());

        stack.table.assertUnchangedBy(() -> {
            assertThat(stack.cli("import", "--undo", id.replace("imp_2", "imp_3"))
                            .expect(1)
                            .err())
                    .contains("no import has");
            stack.cli("import", "--undo", id, "--org", "org_2").expect(2);
            stack.cli("import", "--org", "org_1").expect(2);
            stack.cli("import", "list.csv").expect(2);
        });
    }
}
