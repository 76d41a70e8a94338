package usersauth.staff;

import static org.assertj.core.api.Assertions.assertThat;
import static usersauth.Samples.outcome;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import usersauth.account.Change;
import usersauth.account.Email;
import usersauth.documents.ConsentLine;
import usersauth.membership.Enrolment;
import usersauth.membership.GymRecord;
import usersauth.membership.Listing;
import usersauth.membership.Member;
import usersauth.membership.Membership;
import usersauth.profile.Profile;
import usersauth.profile.ProfileField;
import usersauth.subscription.Subscription;
import usersauth.support.Problem;
import usersauth.tools.memory.Gym;
import usersauth.tools.memory.Person;
import usersauth.tools.memory.World;

/** A mistyped address, a contact address, and an addition that is taken back. */
class CorrectionsTest {
    private static final String NOA = "{'firstName':'Noa','phone':'0525550135'}";
    private static final String WRONG = "avi@example.com";

    private final World world = new World();
    private final Gym gym = world.gym("gym");

    @Test
    void billingFindsAFreedPlaceByItsOldIdAlsoAfterARevokedInvitationToThatAddress() {
        String old = gym.imports(WRONG, NOA);
        world.gym("other").invite(WRONG, "member");
        String freed = gym.detach(old);
        gym.invite(WRONG, "member");
        gym.set(old, "{'status':'cancelled'}");

        gym.bills(old, "sub", "active", 1);

        assertThat(world.account(freed).all(Subscription.class)).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"nobody", "nobody, invited", "another gym's member", "an account"})
    void aWaitingPlaceIsFreedFromItsAddressWhoeverHasIt(String holder) {
        Person early = holder.equals("an account") ? world.signUp("Avi", WRONG) : null;
        String old = gym.imports(WRONG, NOA);
        if (holder.contains("invited")) {
            gym.invite(WRONG, "coach");
        } else if (holder.contains("another")) {
            world.gym("other").invite(WRONG, "member");
        }
        gym.publish("waiver", true, "Words.");
        gym.onPaper(old, "waiver");
        gym.bills(old, "sub", "active", 1);
        world.settle();
        assertThat(world.wiring.staff().memberActions().openTo(Authority.ofOperator("gym"), gym.member(old)))
                .contains("detach");

        String freed = gym.detach(old);
        world.settle();
        gym.bills(old, "sub", "paused", 2);

        assertThat(gym.detach(old)).isEqualTo(freed).isNotEqualTo(old);
        assertThat(world.wiring
                        .staff()
                        .members()
                        .read(Authority.ofOperator("gym"), old)
                        .user()
                        .id())
                .isEqualTo(freed);
        assertThat(gym.card(freed).values())
                .containsEntry("firstName", "Noa")
                .containsEntry("role", "member")
                .containsEntry("email", null)
                .containsEntry("contactEmail", null)
                .containsEntry("consents", List.of("waiver"));
        assertThat(world.account(freed).all(Subscription.class))
                .extracting(Subscription::status)
                .containsExactly("paused");
        assertThat(world.account(freed).all(ConsentLine.class)).hasSize(1);
        assertThat(gym.imports("again", 1, WRONG, NOA).outcome()).isEqualTo(Enrolment.Outcome.UNCHANGED);
        Person avi = early != null ? early : world.signUp("", WRONG);
        assertThat(avi.visit().all(Membership.class))
                .extracting(Membership::organizationId)
                .isEqualTo(holder.contains("another") ? List.of("other") : List.of());
        assertThat(avi.export().values().toString()).doesNotContain("Noa", "525550135", "sha256", "paused");
        assertThat(avi.id().equals(old)).isEqualTo(!holder.startsWith("nobody"));
    }

    @Test
    void theLinkOfAFreedPlaceDoesNotOpenTheNextOneUnderThatAddress() {
        String old = gym.imports(WRONG, NOA);
        world.gym("other").invite(WRONG, "member");
        String noas = gym.link(old);
        gym.detach(old);
        world.settle();

        Profile avi = Profile.EMPTY.with(ProfileField.FIRST_NAME, "Avi");
        world.wiring
                .enrolment()
                .admit(new Listing(
                        new Email(WRONG),
                        avi,
                        null,
                        "gym",
                        Membership.Role.MEMBER,
                        new Listing.Source("second", 1, true)));

        assertThat(gym.card(old).get("firstName")).isEqualTo("Avi");
        assertThat(world.wiring.staff().joinLinks().expiryOf(gym.member(old))).isEmpty();
        assertThat(outcome(() -> world.signUp("Noa", "noa@example.com").join(noas, "")))
                .isEqualTo("link_not_found");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aPlaceThatTheDeskReopensCanStillBeFreedFromItsAddress(boolean hasAccount) {
        Person avi = hasAccount ? world.signUp("", WRONG) : null;
        String old = gym.imports(WRONG, NOA);
        gym.set(old, "{'status':'cancelled'}");
        world.settle();

        assertThat(gym.walkIn(NOA)).isEqualTo(old);

        assertThat(gym.card(old).get("email")).isEqualTo(WRONG);
        assertThat(gym.card(gym.detach(old)).get("firstName")).isEqualTo("Noa");
        assertThat((hasAccount ? avi : world.signUp("", WRONG)).memberships()).isEmpty();
    }

    @Test
    void somebodyWhomTheDeskReopensCanAcceptUnderANewAddress() {
        Person noa = world.signUp("Noa", "noa@example.com");
        gym.set(gym.imports("noa@example.com", NOA), "{'status':'cancelled'}");
        noa.setAddresses("new@example.com");
        world.settle();
        gym.walkIn(NOA);

        assertThat(noa.accept(gym).membershipIn("gym").isHeld()).isTrue();
    }

    @Test
    void aSubscriptionThatTheAddressesHolderHadBeforeThePlaceStaysTheirs() {
        Person avi = world.signUp("Avi", WRONG);
        gym.bills(avi.id(), "his", "active", 1);

        String freed = gym.detach(gym.imports(WRONG, NOA));
        world.settle();
        gym.bills(avi.id(), "his", "past_due", 2);

        assertThat(world.subscriptionsOf(avi.id())).containsExactly("his past_due");
        assertThat(world.subscriptionsOf(freed)).isEmpty();
    }

    @Test
    void onlyARecordThatCanStandWithoutItsAddressIsFreed() {
        for (String id : List.of(gym.imports(WRONG, "{'firstName':'Noa'}"), gym.walkIn(NOA))) {
            ComingBackTest.assertRefused(Problem.INVALID_TRANSITION, () -> gym.detach(id));
        }
    }

    @Test
    void aContactAddressIsOnlyANote() {
        String id = gym.walkIn("{'firstName':'Noa','phone':'0525550135','contactEmail':' Avi@Example.com'}");
        String sent = gym.link(id);
        Person avi = world.signUp("Avi", WRONG);
        assertThat(avi.visit().items()).isEmpty();
        assertThat(found("avi@", Membership.Role.ADMIN)).containsExactly(id);
        assertThat(found("avi@", Membership.Role.COACH)).isEmpty();

        gym.set(id, "{'contactEmail':'noa@example.com'}");
        ComingBackTest.assertRefused(Problem.LINK_NOT_FOUND, () -> avi.join(sent, ""));
        ComingBackTest.assertRefused(Problem.VALIDATION_FAILED, () -> gym.set(id, "{'contactEmail':'nope'}"));
        Person noa = world.signUp("Noa", "own@example.com");
        noa.join(gym.link(id), "");

        assertThat(noa.account().user().login().addresses()).containsExactly(new Email("own@example.com"));
        assertThat(gym.card(noa.id()).get("contactEmail")).isNull();
        assertThat(found("noa@", Membership.Role.OWNER)).isEmpty();
        assertThat(noa.export().children("records").get(0).text("contactEmail")).isEqualTo("noa@example.com");
        noa.delete();
        world.settleAfter(Duration.ofDays(31));
        assertThat(world.table.items().toString()).doesNotContain("noa@");
    }

    @Test
    void aCopyByTheConstructorOfFormat4KeepsTheContactAddress() {
        Member member =
                gym.member(gym.walkIn("{'firstName':'Noa','phone':'0525550135','contactEmail':'noa@example.com'}"));
        GymRecord record = member.membership().record();

        world.wiring
                .store()
                .commit(new Change(world.now())
                        .put(member.user())
                        .put(member.membership()
                                .withRecord(new GymRecord(
                                        record.values(), record.source(), record.since(), record.takeUp()))));

        assertThat(gym.card(member.user().id()).get("contactEmail")).isEqualTo("noa@example.com");
    }

    @ParameterizedTest
    @CsvSource({"23, CREATED", "24, UNCHANGED"})
    void anAdditionThatIsTakenBackWithinADayLeavesNoDeparture(int hours, Enrolment.Outcome outcome) {
        String id = gym.walkIn(NOA);
        world.skip(Duration.ofHours(hours));
        gym.set(id, "{'status':'cancelled'}");
        world.settleAfter(Duration.ofDays(31));

        assertThat(world.account(id).user().lifetime().erasedAt()).isNotNull();
        assertThat(gym.imports("list", 1, null, NOA).outcome()).isEqualTo(outcome);
    }

    @Test
    void norDoesOneWhoseSubscriptionEndsLaterThatDay() {
        String id = gym.walkIn(NOA);
        gym.bills(id, "sub", "active", 1);
        gym.set(id, "{'status':'cancelled'}");
        gym.bills(id, "sub", "cancelled", 2);
        world.settle();

        assertThat(gym.imports("list", 1, null, NOA).outcome()).isEqualTo(Enrolment.Outcome.CREATED);
    }

    private List<String> found(String query, Membership.Role role) {
        world.settle();
        return world
                .wiring
                .staff()
                .memberList()
                .page(new Authority("gym", role, null), new MemberQuery(query, null, null, 50), null)
                .items()
                .stream()
                .map(member -> member.user().id())
                .toList();
    }
}
