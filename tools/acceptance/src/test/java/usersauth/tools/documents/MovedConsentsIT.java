package usersauth.tools.documents;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import usersauth.tools.harness.Documents;
import usersauth.tools.harness.Gym;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.TestClerk;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Trees;
import usersauth.tools.support.TextFiles;

/** What becomes of decisions when a place passes to another user. */
class MovedConsentsIT {
    @RegisterExtension
    static final TestStack stack = new TestStack();

    private final Gym gym = new Gym(stack);
    private final Documents documents = new Documents(gym);
    private final String address = TestClerk.newEmail();

    @ParameterizedTest
    @ValueSource(strings = {"link", "link, with another gym", "main address", "second address"})
    void aSignatureOnPaperFollowsItsPlaceAndTheWrongPersonsGrantsDoNot(String how) {
        Stream.of("waiver", "health", "rules").forEach(type -> documents.publish(type, true, null, "Words"));
        gym.imports("email,first name\n" + address + ",Tomer");
        String listed = stack.table.idOf(address);
        assertThat(Documents.standingIn(
                        documents.onPaper(listed, "waiver", 1).expect(200).json()))
                .isEqualTo("due [health,rules], granted [waiver]");

        Person mother = stack.clerk
                .register(how.equals("main address") ? address : TestClerk.newEmail(), "{'first_name':'Rina'}")
                .announced();
        if (how.endsWith("another gym")) {
            new Gym(stack).invite(address, "member").expect(202);
        }
        if (how.startsWith("link")) {
            mother.join(gym.link(listed).text("token")).expect(200);
        } else if (how.equals("second address")) {
            mother.changed("{'add_email':'" + address + "'}");
        }
        documents.grant(mother, "health", 1).expect(200);
        documents.onPaper(mother.id(), "rules", 1).expect(200);
        stack.stack().worker().settle();
        assertThat(documents.standing(mother.id())).isEqualTo("due [], granted [health,rules,waiver]");
        assertThat(documents.ledger(mother.id()))
                .containsExactly("rules true paper", "health true online", "waiver true paper");

        String son = gym.detach(gym.owner, mother.id()).expect(200).text("userId");

        stack.stack().worker().settle();
        assertThat(documents.standing(son)).isEqualTo("due [health,rules], granted [waiver]");
        assertThat(documents.ledger(son)).containsExactly("waiver true paper");
        assertThat(Trees.column(
                        mother.call("GET", "/users/me/export", "").json().get("gymConsents"), "type"))
                .containsExactly("health", "rules");
    }

    @ParameterizedTest
    @ValueSource(strings = {"active", "pending_invitation"})
    void whereAMergeMeetsTwoDecisionsTheLaterWins(String status) {
        Person person = gym.add("member", status);
        String twin = gym.walkIn("Twin", "0525550135").text("userId");
        for (List<String> steps : List.of(List.of("a", person.id(), twin), List.of("b", twin, person.id()))) {
            String type = steps.get(0);
            documents.publish(type, true, null, "Words");
            documents.onPaper(steps.get(1), type, 1).expect(200);
            documents.onPaper(steps.get(2), type, 1).expect(200);
            documents.noteWithdrawal(steps.get(2), type).expect(200);
        }
        documents.publish("c", true, null, "Words");
        documents.onPaper(person.id(), "c", 1).expect(200);
        documents.noteWithdrawal(person.id(), "c").expect(200);
        stack.clock.skip(Duration.ofSeconds(1));
        documents.onPaper(twin, "c", 1).expect(200);

        stack.cli("user", "merge", "--from", twin, "--into", person.id()).expect(0);

        assertThat(documents.standing(person.id())).isEqualTo("due [a,b], granted [c]");
        assertThat(documents.ledger(person.id())).hasSize(9);
    }

    @Test
    void aSignatureOnPaperDoesNotKeepAnImportFromBeingUndone(@TempDir Path folder) {
        documents.publish("waiver", true, null, "Words");
        TextFiles.write(folder.resolve("list.csv"), "email,first name\n" + address + ",Tomer");
        String advice = stack.cli("import", folder.resolve("list.csv").toString(), "--org", gym.id)
                .expect(0)
                .err();
        documents.onPaper(stack.table.idOf(address), "waiver", 1).expect(200);

        assertThat(stack.cli("import", "--undo", advice.replaceFirst("(?s).*--undo (\\S+).*", "$1"))
                        .expect(0)
                        .out())
                .contains("1 erased");
    }
}
