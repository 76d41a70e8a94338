package usersauth.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import usersauth.dynamo.Item;
import usersauth.dynamo.Key;
import usersauth.tools.harness.Damage;
import usersauth.tools.harness.Documents;
import usersauth.tools.harness.Gym;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.Ran;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.TestTable;
import usersauth.tools.harness.Trees;
import usersauth.tools.harness.Wiretap;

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

    @ParameterizedTest
    @ValueSource(strings = {"membership", "partition", "every trace"})
    void aRoleThatWasTakenAwayStaysAway(String loss) {
        Person admin = gym.add("admin", "active");
        backUp();
        gym.set(gym.owner, admin.id(), "{'role':'member'}").expect(200);
        if (!loss.equals("membership")) {
            // Otherwise the list still has the old role.
            settle();
        }
        String id = admin.id();
        lose(loss, id);

        assertThat(reasons(restore(), id)).contains("in_doubt");

        assertNothingMoreToRestore();
        assertThat(admin.memberships()).isEmpty();
        assertThat(admin.id()).isEqualTo(id);
        stack.cli("check", "--repair").expect(0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"membership", "partition"})
    void aPlaceThatTheListStillShowsComesBackWithoutAConsentThatMayHaveBeenWithdrawn(String loss) {
        Documents documents = new Documents(gym);
        documents.publish("offers", false, null, "May we?");
        Person coach = gym.add("coach", "active");
        Person steady = member("Sivan");
        Stream.of(coach, steady).forEach(person -> documents.grant(person, "offers", 1));
        backUp();
        documents.withdraw(coach, "offers");
        settle();
        lose(loss, coach.id());
        damage.delete(place(steady.id()));

        assertThat(reasons(restore(), coach.id())).contains("grants_in_doubt");

        assertThat(coach.memberships()).containsExactly(gym.id + " coach active");
        assertThat(documents.standing(coach.id())).endsWith("granted []");
        assertThat(documents.standing(steady.id())).endsWith("granted [offers]");
        assertNothingMoreToRestore();
        stack.cli("check").expect(0);
    }

    @Test
    void nobodyWhoEndedComesBackWhenTheirItemsAreLostToo() {
        Person signedUp = member("Erez");
        String waiting = listed("erella@example.com", "Erella");
        String walkIn = gym.walkIn("Eran", "052-7654321").expect(201).text("userId");
        String merged = listed("meital@example.com", "Meital");
        backUp();
        stack.cli("user", "merge", "--from", merged, "--into", member("Heir").id())
                .expect(0);
        List<String> erased = List.of(signedUp.id(), waiting, walkIn);
        erased.forEach(id -> stack.cli("user", "erase", "--id", id, "--yes").expect(0));
        settle();
        erased.forEach(id -> lose("partition", id));
        lose("partition", merged);
        damage.deletePartition(Key.USER_AUDIT + waiting);

        Ran done = restore();

        assertThat(Stream.of(signedUp.id(), waiting, walkIn, merged).flatMap(id -> reasons(done, id).stream()))
                .containsExactly("deleted", "in_doubt", "deleted", "merged");
        assertNothingMoreToRestore();
        assertThat(stack.table.items().toString()).doesNotContain("Erez", "Erella", "Eran", "erella@", "meital@");
        signedUp.me().expect(401);
        assertThat(Trees.column(stack.cli("check").expect(1).lines(), "userId"))
                .as("only the one in doubt")
                .containsOnly(waiting);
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
    void aPlaceThatMovedByALinkOrADetachIsNotPutBackAndNorIsALink() {
        String shared = listed("tomer@example.com", "Tomer");
        stack.table.seed("{'users':[{'email':'tomer@example.com','memberships':[{'organization_id':'other',"
                + "'role':'member','status':'pending_invitation'}]}]}");
        String token = gym.link(shared).expect(201).text("token");
        Person wrong = stack.clerk.signUp();
        wrong.join(gym.link(listed("noa@example.com", "Noa")).text("token")).expect(200);
        String unused = gym.link(listed("uri@example.com", "Uri")).text("token");
        backUp();
        stack.clerk.signUp().join(token).expect(200);
        gym.detach(gym.owner, wrong.id()).expect(200);
        assertNothingMoreToRestore();
        lose("partition", wrong.id());
        List.of("join_link", "join_link_pointer").forEach(damage::deleteAll);

        Ran done = restore();

        assertThat(reasons(done, shared)).contains("moved");
        assertThat(reasons(done, wrong.id())).contains("moved");
        assertThat(wrong.memberships()).isEmpty();
        wrong.join(unused).expect(404);
    }

    @Test
    void aClosedGymStaysClosed() {
        stack.cli("org", "put", "--org", gym.id, "--name", "Studio").expect(0);
        Person early = member("Early");
        Person late = member("Late");
        backUp();
        damage.delete(place(early.id()));
        stack.cli("org", "close", "--org", gym.id, "--yes").expect(0);
        stack.sweepAfter(Duration.ofDays(100));
        damage.delete(place(late.id()));
        damage.deleteAll("organization");

        Ran done = restore();

        assertThat(restored(done)).isEmpty();
        assertThat(reasons(done, early.id())).containsExactly("gym_closed");
        assertThat(reasons(done, late.id())).contains("gym_closed");
    }

    @Test
    void anAddressThatIsNowSomebodyElsesIsNotTakenBack() {
        String old = listed("noa@example.com", "Noa");
        backUp();
        lose("every trace", old);
        String holder = listed("noa@example.com", "Noga");

        assertThat(reasons(restore(), old)).containsExactly("login_changed");

        assertThat(stack.table.idOf("noa@example.com")).isEqualTo(holder);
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
        lose("partition", many.id());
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

    @ParameterizedTest
    @ValueSource(strings = {"child", "former guardian", "both"})
    void aGuardianshipThatEndedIsNotGivenBack(String loss) {
        Person mother = adult("Rina");
        Person father = adult("Avi");
        String child = childOf(mother);
        guardian("add", child, father);
        backUp();
        guardian("remove", child, father);
        if (!loss.equals("child")) {
            damage.delete(profile(father.id()));
        }
        if (!loss.equals("former guardian")) {
            damage.delete(profile(child));
        }

        assertThat(restore().out()).contains("guardianship_in_doubt");

        father.call("GET", "/users/me/children/" + child, "").expect(404);
        mother.call("GET", "/users/me/children/" + child, "").expect(200);
        assertNothingMoreToRestore();
        stack.cli("check").expect(0);
    }

    @Test
    void aDeletedChildStaysDeletedAndAFamilyThatAScriptPartedIsRejoined() {
        Person mother = adult("Rina");
        Person father = adult("Avi");
        String deleted = childOf(mother);
        String parted = childOf(father);
        backUp();
        mother.call("DELETE", "/users/me/children/" + deleted, "").expect(200);
        settle();
        lose("every trace", deleted);
        damage.set(profile(father.id()), "child_ids", null);
        damage.delete(profile(parted));

        assertThat(restored(restore())).containsOnly(father.id(), parted, deleted);

        assertThat(Trees.column(stack.table.items("user"), "id")).doesNotContain(deleted);
        father.call("GET", "/users/me/children/" + parted, "").expect(200);
        stack.cli("check").expect(0);
    }

    private Person member(String name) {
        Person person = gym.add("member", "active");
        person.patch("{'firstName':'" + name + "','phone':'052-2345678'}").expect(200);
        return person;
    }

    private String listed(String email, String name) {
        gym.imports("email,first name\n" + email + "," + name);
        return stack.table.idOf(email);
    }

    private static Person adult(String name) {
        Person person = stack.clerk.signUp();
        person.patch("{'firstName':'" + name + "','birthDate':'1985-03-04'}").expect(200);
        return person;
    }

    private static String childOf(Person parent) {
        String born = LocalDate.ofInstant(stack.clock.instant(), ZoneOffset.UTC)
                .minusYears(8)
                .toString();
        return parent.call("POST", "/users/me/children", Trees.quoted("{'firstName':'Tal','birthDate':'" + born + "'}"))
                .expect(201)
                .text("id");
    }

    private static void guardian(String action, String child, Person adult) {
        stack.cli("user", "guardian", action, "--id", child, "--guardian", adult.id())
                .expect(0);
    }

    private void backUp() {
        settle();
        copy = damage.copy();
    }

    private void lose(String what, String userId) {
        switch (what) {
            case "membership" -> damage.delete(place(userId));
            case "partition" -> damage.deletePartition(Key.USER + userId);
            default -> damage.deleteEveryTraceOf(userId);
        }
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
