package usersauth.tools.restore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static usersauth.tools.Stories.assertUnchangedBy;
import static usersauth.tools.Stories.backUp;
import static usersauth.tools.Stories.check;
import static usersauth.tools.Stories.checkOf;
import static usersauth.tools.Stories.loseAll;
import static usersauth.tools.Stories.profileOf;
import static usersauth.tools.Stories.repair;
import static usersauth.tools.Stories.restore;
import static usersauth.tools.Stories.set;
import static usersauth.tools.Stories.verdicts;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import usersauth.account.Account;
import usersauth.account.Email;
import usersauth.account.Identity;
import usersauth.dynamo.Item;
import usersauth.dynamo.Key;
import usersauth.legal.Consent;
import usersauth.membership.Membership;
import usersauth.staff.Authority;
import usersauth.support.Codes;
import usersauth.support.Failure;
import usersauth.support.Problem;
import usersauth.tools.check.Breach;
import usersauth.tools.memory.Gym;
import usersauth.tools.memory.MemoryTable;
import usersauth.tools.memory.Person;
import usersauth.tools.memory.World;
import usersauth.tools.operator.RecordErasure;
import usersauth.tools.operator.RecordMerge;

/** A restore gives back nothing that was ended, taken away or moved after the copy. */
class EndingsTest {
    private final World world = new World();
    private final Gym gym = world.gym("gym");
    private MemoryTable copy;

    @ParameterizedTest
    @ValueSource(strings = {"membership", "partition", "every trace"})
    void aRoleThatWasTakenAwayStaysAway(String loss) {
        Person admin = add("Adi", Membership.Role.ADMIN);
        String clerkId = admin.account().user().login().clerkId();
        takeCopy();
        gym.set(admin.id(), "{'role':'member'}");
        if (!loss.equals("membership")) {
            // Otherwise the list still has the old role.
            world.settle();
        }
        lose(loss, admin.id());

        assertThat(reasons(run(), admin.id())).contains("in_doubt");

        assertNothingMoreToRestore();
        assertThat(admin.memberships()).isEmpty();
        assertThat(world.wiring.store().identity(clerkId).map(Identity::userId)).contains(admin.id());
        assertThat(repair(world)).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"membership", "partition"})
    void aMembershipThatTheListStillShowsComesBackWithoutAConsentThatMayHaveBeenWithdrawn(String loss) {
        gym.publish("offers", false, "May we?");
        Person coach = add("Chen", Membership.Role.COACH);
        Person steady = add("Sivan", Membership.Role.MEMBER);
        Stream.of(coach, steady).forEach(person -> person.grant(person.id(), gym, "offers", Consent.Origin.ERASED));
        takeCopy();
        coach.withdraw(coach.id(), gym, "offers", Consent.Origin.ERASED);
        world.settle();
        lose(loss, coach.id());
        lose("membership", steady.id());

        assertThat(reasons(run(), coach.id())).contains("grants_in_doubt");

        assertThat(coach.memberships()).containsExactly("gym coach active");
        assertThat(gym.card(coach.id()).get("consents")).isEqualTo(List.of());
        assertThat(gym.card(steady.id()).get("consents")).isEqualTo(List.of("offers"));
        assertNothingMoreToRestore();
        assertThat(check(world)).isEmpty();
    }

    @Test
    void aDeletedDocumentIsNotMissedWhenItsVersionsComeBack() {
        gym.publish("photos", false, "Words.");
        MemoryTable copy = backUp(world);
        world.wiring.documents().publishing().delete(Authority.ofOperator("gym"), "photos");
        loseAll(world, "document_version");

        restore(world, copy);

        assertThat(check(world)).isEmpty();
        assertUnchangedBy(world, () -> restore(world, copy));
    }

    @Test
    void aLostNoteOfAMoveDoesNotLeadBillingToSomebodyWhoHasBeenDetached() {
        String noa = gym.imports("noa@example.com", "{'firstName':'Noa','phone':'0525550111'}");
        world.gym("second").imports("noa@example.com", "{'firstName':'Noa','phone':'0525550111'}");
        Person wrong = world.signUp("Gil", "gil@example.com");
        wrong.join(gym.link(noa), "");
        MemoryTable copy = backUp(world);
        gym.detach(wrong.id());
        gym.enrol(wrong.id(), Membership.Role.MEMBER);
        world.settle();
        world.table.delete(Key.user(noa, "TRANSFER#gym"));

        assertThat(restore(world, copy)).containsOnly("in_doubt");

        gym.bills(noa, "noas", "active", 1);
        assertThat(world.subscriptionsOf(wrong.id())).isEmpty();
    }

    @Test
    void nobodyWhoEndedComesBackWhenTheirItemsAreLostToo() {
        Person signedUp = add("Erez", Membership.Role.MEMBER);
        String clerkId = signedUp.account().user().login().clerkId();
        String waiting = gym.imports("erella@example.com", "{'firstName':'Erella'}");
        String walkIn = gym.walkIn("{'firstName':'Eran','phone':'052-7654321'}");
        String merged = gym.imports("meital@example.com", "{'firstName':'Meital'}");
        takeCopy();
        new RecordMerge(world.wiring)
                .run(merged, add("Heir", Membership.Role.MEMBER).id(), false);
        List<String> erased = List.of(signedUp.id(), waiting, walkIn);
        erased.forEach(id -> new RecordErasure(world.wiring).erase(world.account(id)));
        world.settle();
        erased.forEach(id -> lose("partition", id));
        lose("partition", merged);
        loseWhere(item -> item.key().pk().equals(Key.USER_AUDIT + waiting));

        List<Verdict> done = run();

        assertThat(Stream.of(signedUp.id(), waiting, walkIn, merged).flatMap(id -> reasons(done, id).stream()))
                .containsExactly("deleted", "in_doubt", "deleted", "merged");
        assertNothingMoreToRestore();
        assertThat(world.table.items().toString()).doesNotContain("Erez", "Erella", "Eran", "erella@", "meital@");
        assertThat(world.wiring.store().identity(clerkId).orElseThrow().deletedAt())
                .isNotNull();
        List<Breach> broken = new ArrayList<>();
        checkOf(world).find(broken::add);
        assertThat(broken).as("only the one in doubt").map(Breach::userId).containsOnly(waiting);
    }

    @Test
    void aMembershipThatMovedByALinkOrADetachIsNotPutBackAndNorIsALink() {
        String shared = gym.imports("tomer@example.com", "{'firstName':'Tomer'}");
        world.gym("other").imports("tomer@example.com", "{}");
        String token = gym.link(shared);
        Person wrong = world.signUp("", "wrong@example.com");
        wrong.join(gym.link(gym.imports("noa@example.com", "{'firstName':'Noa'}")), "");
        String unused = gym.link(gym.imports("uri@example.com", "{'firstName':'Uri'}"));
        takeCopy();
        world.signUp("", "holder@example.com").join(token, "");
        gym.detach(wrong.id());
        assertNothingMoreToRestore();
        lose("partition", wrong.id());
        List.of("join_link", "join_link_pointer").forEach(type -> loseAll(world, type));

        List<Verdict> done = run();

        assertThat(reasons(done, shared)).contains("moved");
        assertThat(reasons(done, wrong.id())).contains("moved");
        assertThat(wrong.memberships()).isEmpty();
        assertRefused(Problem.LINK_NOT_FOUND, () -> wrong.join(unused, ""));
    }

    @Test
    void aClosedGymStaysClosed() {
        Person early = add("Early", Membership.Role.MEMBER);
        Person late = add("Late", Membership.Role.MEMBER);
        takeCopy();
        lose("membership", early.id());
        gym.close();
        world.settleAfter(Duration.ofDays(100));
        lose("membership", late.id());
        loseAll(world, "organization");

        List<Verdict> done = run();

        assertThat(restored(done)).isEmpty();
        assertThat(reasons(done, early.id())).containsExactly("gym_closed");
        assertThat(reasons(done, late.id())).contains("gym_closed");
    }

    @Test
    void anAddressThatIsNowSomebodyElsesIsNotTakenBack() {
        String old = gym.imports("noa@example.com", "{'firstName':'Noa'}");
        takeCopy();
        lose("every trace", old);
        String holder = gym.imports("noa@example.com", "{'firstName':'Noga'}");

        assertThat(reasons(run(), old)).containsExactly("login_changed");

        assertThat(world.wiring.store().holderOf(new Email("noa@example.com"))).contains(holder);
    }

    @ParameterizedTest
    @ValueSource(strings = {"child", "former guardian", "both"})
    void aGuardianshipThatEndedIsNotGivenBack(String loss) {
        Person mother = adult("Rina");
        Person father = adult("Avi");
        String child = childOf(mother);
        world.wiring.family().guardians().set(child, father.id(), true, false);
        takeCopy();
        world.wiring.family().guardians().set(child, father.id(), false, false);
        if (!loss.equals("child")) {
            world.table.delete(profileOf(father.id()));
        }
        if (!loss.equals("former guardian")) {
            world.table.delete(profileOf(child));
        }

        assertThat(restore(world, copy)).contains("guardianship_in_doubt");

        assertRefused(Problem.USER_NOT_FOUND, () -> father.requestFor(child, Account::user));
        assertThat(mother.requestFor(child, Account::user).id()).isEqualTo(child);
        assertNothingMoreToRestore();
        assertThat(check(world)).isEmpty();
    }

    @Test
    void aDeletedChildStaysDeletedAndAFamilyThatAScriptPartedIsRejoined() {
        Person mother = adult("Rina");
        Person father = adult("Avi");
        String deleted = childOf(mother);
        String parted = childOf(father);
        takeCopy();
        mother.deleteChild(deleted);
        world.settle();
        lose("every trace", deleted);
        set(world, profileOf(father.id()), "child_ids", null);
        world.table.delete(profileOf(parted));

        assertThat(restored(run())).containsOnly(father.id(), parted, deleted);

        assertThat(world.table.get(profileOf(deleted))).isNull();
        assertThat(father.requestFor(parted, Account::user).id()).isEqualTo(parted);
        assertThat(check(world)).isEmpty();
    }

    private Person add(String name, Membership.Role role) {
        Person person = adult(name);
        gym.enrol(person.id(), role);
        return person;
    }

    private Person adult(String name) {
        return world.signUp(name, name.toLowerCase(Locale.ROOT) + "@example.com")
                .patch("{'birthDate':'1985-03-04'}");
    }

    private String childOf(Person parent) {
        return parent.addChild("{'firstName':'Tal','birthDate':'" + world.aged(8) + "'}");
    }

    private void takeCopy() {
        copy = backUp(world);
        world.skip(Duration.ofSeconds(1));
    }

    private void lose(String what, String userId) {
        Predicate<Item> ofPartition = item -> item.key().pk().equals(Key.USER + userId);
        loseWhere(
                switch (what) {
                    case "membership" -> item -> item.key().equals(Key.user(userId, Key.MEMBERSHIP + gym.id));
                    case "partition" -> ofPartition;
                    default -> ofPartition.or(item -> userId.equals(item.optionalText("user_id")));
                });
    }

    private void loseWhere(Predicate<Item> lost) {
        assertThat(world.table.items())
                .filteredOn(lost)
                .isNotEmpty()
                .allSatisfy(item -> world.table.delete(item.key()));
    }

    private List<Verdict> run() {
        return verdicts(world, copy);
    }

    private void assertNothingMoreToRestore() {
        world.settle();
        assertUnchangedBy(world, () -> assertThat(restored(run())).isEmpty());
    }

    /** The user of each item. */
    private static List<Object> restored(List<Verdict> verdicts) {
        return verdicts.stream()
                .filter(verdict -> verdict.reason() == null)
                .map(verdict -> verdict.line().get("userId"))
                .toList();
    }

    private static List<String> reasons(List<Verdict> verdicts, String userId) {
        return verdicts.stream()
                .filter(verdict ->
                        verdict.reason() != null && userId.equals(verdict.line().get("userId")))
                .map(verdict -> Codes.of(verdict.reason()))
                .toList();
    }

    private static void assertRefused(Problem problem, Runnable rule) {
        assertThatThrownBy(rule::run)
                .isInstanceOfSatisfying(
                        Failure.class, failure -> assertThat(failure.problem()).isEqualTo(problem));
    }
}
