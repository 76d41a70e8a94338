package usersauth.tools.importing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import usersauth.tools.harness.Gym;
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

    @Test
    void valuesThatItFilledGoUnlessThePersonChangedThem() {
        Person noa =
                stack.clerk.register("noa@example.com", "{'first_name':'Noa'}").announced();
        Ran imported = imports.of(NOA, "org_1").expect(0);
        noa.me().expect(200);
        noa.patch("{'phone':'0525550199'}").expect(200);

        assertThat(imports.undo(imported).out()).contains("phone, changed since", "1 profiles restored");

        JsonNode me = noa.me().json();
        assertThat(List.of("firstName", "phone", "birthDate", "nationalIdMasked"))
                .map(field -> me.get(field).asText())
                .containsExactly("Noa", "+972525550199", "null", "null");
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

    @ParameterizedTest
    @CsvSource({"org_2,true", "org_2,false", "org_1,true", "org_1,false"})
    void twoImportsOfOnePersonAreUndoneInEitherOrder(String secondGym, boolean firstGoesFirst) {
        Ran first = imports.of("email,first name,last name\nnoa@example.com,Noa,Wrong", "org_1")
                .expect(0);
        Ran second = imports.of(NOA, secondGym).expect(0);

        imports.undo(firstGoesFirst ? first : second);

        List<String> left = stack.table.usersWith("noa@example.com").stream()
                .map(user -> String.join(
                        "|",
                        user.path("first_name").asText(),
                        user.path("last_name").asText(),
                        user.path("phone").asText()))
                .toList();
        assertThat(left)
                .isEqualTo(
                        !firstGoesFirst
                                ? List.of("Noa|Wrong|")
                                : secondGym.equals("org_2") ? List.of("Noa||+972525550101") : List.of());
        imports.undo(firstGoesFirst ? second : first);
        assertThat(stack.table.items().toString()).doesNotContain(HER_VALUES).doesNotContain("Wrong", "import_id");
    }

    @Test
    void aMembershipIsFollowedThroughAMergeAndWhatTheMergeLeftIsErased() {
        Ran imported = imports.of(NOA, "org_1").expect(0);
        Person rina = stack.clerk
                .register("rina@example.com", "{'first_name':'Rina'}")
                .announced();
        rina.changed("{'add_email':'noa@example.com'}");

        imports.undo(imported);

        assertThat(rina.memberships()).containsExactly("org_1 member cancelled");
        assertThat(stack.table.items().toString()).doesNotContain("Noa", "525550101", "national_id_");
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

    @ParameterizedTest
    @ValueSource(strings = {"nothing", "cancels her", "had invited her"})
    void theWrongGymSeesNoProfileAfterTheUndoWhateverItDid(String act) {
        Gym wrong = new Gym(stack);
        if (act.equals("had invited her")) {
            wrong.invite("noa@example.com", "member").expect(202);
        }
        Ran mistake = imports.of(NOA, wrong.id).expect(0);
        imports.of(NOA, "right").expect(0);
        String id = stack.table.usersWith("noa@example.com").get(0).get("id").asText();
        if (act.equals("cancels her")) {
            wrong.set(wrong.owner, id, "{'status':'cancelled'}").expect(200);
        }
        assertThat(wrong.card(wrong.owner, id).text("firstName")).isEqualTo("Noa");

        imports.undo(mistake);

        assertThat(stack.table.user(id).get("first_name").asText()).isEqualTo("Noa");
        assertThat(wrong.card(wrong.owner, id).expect(200).raw().body()).doesNotContain("Noa", "525550101", "6783");
        assertThat(wrong.search(wrong.owner, "0525550101")).isEmpty();
    }
}
