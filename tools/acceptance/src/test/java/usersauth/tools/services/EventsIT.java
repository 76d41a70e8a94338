package usersauth.tools.services;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import usersauth.account.Account;
import usersauth.account.Email;
import usersauth.tools.harness.Gym;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.TestClerk;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Trees;
import usersauth.tools.support.TextFiles;

/** The fields that a consumer acts on, which the schema leaves optional for format 1's sake. */
class EventsIT {
    @RegisterExtension
    static final TestStack stack = new TestStack();

    @Test
    void aCancellationSaysWhy(@TempDir Path folder) {
        Gym gym = new Gym(stack);
        Person expelled = gym.add("member", "active");
        Person leaver = gym.add("member", "active");
        Person deleted = gym.add("member", "active");
        Path list = folder.resolve("list.csv");
        Email listed = new Email(TestClerk.newEmail());
        TextFiles.write(list, "email,first name\n" + listed.value() + ",Boris\n");
        String report =
                stack.cli("import", list.toString(), "--org", gym.id).expect(0).err();
        String imported = stack.wiring().store().holderOf(listed).orElseThrow();

        gym.set(gym.owner, expelled.id(), "{'status':'cancelled'}").expect(200);
        gym.answer(leaver, "DELETE").expect(200);
        deleted.delete().expect(200);
        stack.cli("import", "--undo", report.replaceFirst("(?s).*--undo (\\S+).*", "$1"))
                .expect(0);

        Map.of(expelled.id(), "staff", leaver.id(), "left", deleted.id(), "deletion", imported, "import_undone")
                .forEach((id, reason) -> assertThat(Trees.column(byRevision(id, "MEMBERSHIP_CANCELLED"), "reason"))
                        .containsExactly(reason));
    }

    @Test
    void revisionsPutAMembershipsEventsInOrder() {
        Gym gym = new Gym(stack);
        Person person = gym.add("member", "active");

        for (String change :
                List.of("'status':'suspended'", "'status':'active'", "'role':'coach'", "'status':'cancelled'")) {
            gym.set(gym.owner, person.id(), "{" + change + "}").expect(200);
        }
        gym.invite(person.email(), "coach").expect(202);
        gym.answer(person, "PUT").expect(200);

        List<JsonNode> events = byRevision(person.id(), "MEMBERSHIP_");
        assertThat(Trees.column(events, "type"))
                .containsExactly(
                        "MEMBERSHIP_SUSPENDED",
                        "MEMBERSHIP_ACTIVATED",
                        "MEMBERSHIP_ROLE_CHANGED",
                        "MEMBERSHIP_CANCELLED",
                        "MEMBERSHIP_INVITED",
                        "MEMBERSHIP_ACTIVATED");
        assertThat(events).map(event -> event.get("revision")).doesNotHaveDuplicates();
    }

    @Test
    void anUpdateHasTheRevisionThatItLeftInTheTable() {
        Person person = stack.clerk.signUp();

        person.patch("{'gender':'male'}").expect(200);

        assertThat(byRevision(person.id(), "USER_UPDATED"))
                .map(event -> event.get("revision").longValue())
                .containsExactly(stack.wiring()
                        .store()
                        .get(person.id(), Account.Scope.SUMMARY)
                        .user()
                        .revision());
    }

    private static List<JsonNode> byRevision(String userId, String typePrefix) {
        return stack.transcript.events().stream()
                .filter(event -> event.path("userId").asText().equals(userId)
                        && event.get("type").asText().startsWith(typePrefix))
                .sorted(Comparator.comparingLong(event -> event.get("revision").longValue()))
                .toList();
    }
}
