package usersauth.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import usersauth.dynamo.Item;
import usersauth.dynamo.Key;
import usersauth.tools.harness.Damage;
import usersauth.tools.harness.Documents;
import usersauth.tools.harness.Gym;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.Ran;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.TestTable;
import usersauth.tools.harness.Wiretap;

/** The command, on the emulator. The rules' own tests are in tools/admin. */
class RestoreIT {
    @RegisterExtension
    static final TestStack stack = new TestStack();

    private final Damage damage = new Damage(stack);
    private Gym gym;
    private String copy;

    @BeforeEach
    void open() {
        stack.wipe();
        gym = new Gym(stack);
    }

    @Test
    void theDrill() {
        Person lost = member("Lior");
        Person scraped = member("Shira");
        Person unplaced = gym.add("coach", "active");
        Person erased = member("Erez");
        Person demoted = gym.add("admin", "active");
        Person busy = member("Bar");
        JsonNode before = lost.me().json();
        backUp();

        stack.cli("user", "erase", "--id", erased.id(), "--yes").expect(0);
        gym.set(gym.owner, demoted.id(), "{'role':'member'}").expect(200);
        busy.patch("{'firstName':'Barak'}").expect(200);
        Person newcomer = member("Nir");
        settle();
        damage.delete(profile(lost.id()));
        damage.set(profile(scraped.id()), "phone", null);
        damage.delete(place(unplaced.id()));
        lost.me().expect(503, "account_damaged");
        stack.cli("check").expect(1);

        stack.table.assertUnchangedBy(() -> assertThat(restored(restore("--dry-run")))
                .containsExactlyInAnyOrder(lost.id(), scraped.id(), unplaced.id()));
        Ran done = restore();

        assertThat(done.err()).contains("Looked at", "Restored: 3", "0 need a look");
        assertThat(done.out()).doesNotContain("@", "Erez", "2345678");
        assertThat(reasons(done, erased.id())).containsExactly("deleted");
        assertThat(reasons(done, demoted.id())).containsOnly("newer");
        assertThat(stack.cli("check").expect(0).out()).isEmpty();
        assertThat(lost.me().expect(200).json()).isEqualTo(before);
        assertThat(scraped.me().text("phone")).isEqualTo("+972522345678");
        assertThat(unplaced.memberships()).containsExactly(gym.id + " coach active");
        assertThat(demoted.memberships()).containsExactly(gym.id + " member active");
        assertThat(busy.me().text("firstName")).isEqualTo("Barak");
        newcomer.me().expect(200);
        erased.me().expect(401);
        assertNothingMoreToRestore();
        assertThat(stack.table.items().toString()).doesNotContain("Erez", erased.email());
    }

    @Test
    void aDeletionThatLandsJustBeforeTheWriteWins() {
        Person dana = member("Dana");
        backUp();
        damage.delete(place(dana.id()));
        stack.wiretap.before("dynamodb TransactWriteItems", () -> dana.delete().expect(200));

        assertThat(reasons(restore(), dana.id())).containsExactly("deleted");

        assertThat(dana.stored().path("memberships")).isEmpty();
    }

    @Test
    void aNewerItemIsNeverOverwrittenAndWhatItLacksIsNamed() {
        Person dana = member("Dana");
        backUp();
        damage.set(profile(dana.id()), "phone", null);
        dana.patch("{'lastName':'Levi'}").expect(200);

        stack.table.assertUnchangedBy(
                () -> assertThat(restore().json().get("detail").toString()).isEqualTo("[\"phone\"]"));
    }

    @Test
    void withAnIdOnlyThatUserIsRestoredAndAnInterruptedRunCanBeRepeated() {
        Person many = member("Dana").with(TestTable.many("bookings", 60, "{'id':'b%d','status':'confirmed'}"));
        Person other = member("Omer");
        JsonNode before = many.stored().get("bookings");
        backUp();
        damage.deletePartition(Key.USER + many.id());
        damage.delete(profile(other.id()));
        stack.wiretap.inject(
                call -> call.is("dynamodb TransactWriteItems") && call.body().contains("index_member")
                        ? Wiretap.Fault.OUTAGE
                        : null);
        stack.cli("restore", "--from", copy, "--id", many.id()).expect(1);
        stack.wiretap.heal();

        assertThat(restored(restore("--id", many.id()))).hasSizeBetween(2, 30);

        assertThat(many.stored().get("bookings")).hasSize(60).isEqualTo(before);
        assertThat(many.memberships()).containsExactly(gym.id + " member active");
        other.me().expect(503, "account_damaged");
    }

    @Test
    void whatBelongsToNoUserAndWhatIsUnreadableComesBackAsItWas() {
        stack.cli("org", "put", "--org", gym.id, "--name", "Studio").expect(0);
        stack.cli(
                        "legal",
                        "publish",
                        "--type",
                        "terms",
                        "--version",
                        "1",
                        "--locale",
                        "he",
                        "--url",
                        "https://example.com/t")
                .expect(0);
        new Documents(gym).publish("waiver", true, null, "I am well");
        Person gone = member("Gal");
        gone.delete().expect(200);
        Person dana = member("Dana");
        backUp();
        List<String> before = withoutRevisions();
        List.of("organization", "legal_document", "gym_documents", "document_text", "departure", "audit", "identity")
                .forEach(damage::deleteAll);
        String id = stack.table.idOf(dana.email());
        damage.put(Item.at(place(id)).with("note", "oops"));
        damage.set(profile(id), "created_at", null);

        restore();
        stack.cli("check", "--repair").expect(0);

        settle();
        assertThat(withoutRevisions()).isEqualTo(before);
    }

    @Test
    void aWrongTableOrIdIsRefused() {
        backUp();
        stack.table.assertUnchangedBy(() -> {
            assertThat(stack.cli("restore", "--from", stack.wiring().table().name())
                            .expect(1)
                            .err())
                    .contains("names the live table");
            assertThat(stack.cli("restore", "--from", "missing").expect(1).err())
                    .contains("no table named missing");
            assertThat(stack.cli("restore", "--from", copy, "--id", "nobody")
                            .expect(1)
                            .err())
                    .contains("no user with that id");
        });
        open();

        stack.table.assertUnchangedBy(() ->
                assertThat(stack.cli("restore", "--from", copy).expect(1).err()).contains("another stack's"));
    }

    private Person member(String name) {
        Person person = gym.add("member", "active");
        person.patch("{'firstName':'" + name + "','phone':'052-2345678'}").expect(200);
        return person;
    }

    private void backUp() {
        settle();
        copy = damage.copy();
    }

    private Ran restore(String... options) {
        return stack.cli(Stream.concat(Stream.of("restore", "--from", copy), Stream.of(options))
                        .toArray(String[]::new))
                .expect(0);
    }

    private void assertNothingMoreToRestore() {
        settle();
        stack.table.assertUnchangedBy(() -> assertThat(restored(restore())).isEmpty());
    }

    /** The user of each item. */
    private static List<String> restored(Ran ran) {
        return ran.lines().stream()
                .filter(line -> line.get("outcome").asText().equals("restored"))
                .map(line -> line.path("userId").asText())
                .toList();
    }

    private static List<String> reasons(Ran ran, String userId) {
        return ran.lines().stream()
                .filter(line -> line.path("userId").asText().equals(userId) && line.has("reason"))
                .map(line -> line.get("reason").asText())
                .toList();
    }

    private static List<String> withoutRevisions() {
        return stack.table.items().stream()
                .map(item -> item.toString().replaceFirst("\"revision\":\\d+", ""))
                .toList();
    }

    private static void settle() {
        stack.stack().worker().settle();
    }

    private static Key profile(String userId) {
        return Key.user(userId, Key.PROFILE);
    }

    private Key place(String userId) {
        return Key.user(userId, Key.MEMBERSHIP + gym.id);
    }
}
