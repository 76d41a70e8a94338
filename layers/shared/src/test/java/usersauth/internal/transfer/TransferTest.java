package usersauth.internal.transfer;

import static org.assertj.core.api.Assertions.assertThat;
import static usersauth.Samples.outcome;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import usersauth.account.Account;
import usersauth.account.Booking;
import usersauth.account.Change;
import usersauth.account.Erasure;
import usersauth.account.Holding;
import usersauth.account.MovedPlace;
import usersauth.account.Stored;
import usersauth.documents.ConsentLine;
import usersauth.legal.Consent;
import usersauth.membership.Decision;
import usersauth.membership.Member;
import usersauth.membership.Membership;
import usersauth.profile.Profile;
import usersauth.profile.ProfileField;
import usersauth.subscription.Subscription;
import usersauth.support.Actor;
import usersauth.tools.memory.Gym;
import usersauth.tools.memory.Person;
import usersauth.tools.memory.World;

/** Where two features meet. tools/explorer tries every order of them. */
class TransferTest {
    private static final Consent.Origin BROWSER = new Consent.Origin("203.0.113.7", "Firefox");

    private final World world = new World();
    private final Gym gym = world.gym("gym");

    @BeforeEach
    void publish() {
        gym.publish("waiver", true, "Words");
    }

    @Test
    void R45_closingReachesThoseWhoHaveNoPlace() {
        Person avi = world.signUp("Avi", "avi@example.com");
        avi.join(gym.link(gym.walkIn("{'firstName':'Noa','phone':'0525550135'}")), "");
        gym.bills(avi.id(), "his", "active", 1);
        avi.grant(avi.id(), gym, "waiver", BROWSER);
        gym.detach(avi.id());
        Person stranger = world.signUp("Uri", "uri@example.com");
        gym.bills(stranger.id(), "early", "active", 1);

        gym.close();
        world.settleAfter(Duration.ofDays(29));

        assertThat(List.of(avi, stranger))
                .allSatisfy(person -> assertThat(person.account().all(Subscription.class))
                        .map(Subscription::status)
                        .containsExactly("cancelled"));
        assertThat(world.table.items().toString()).contains("203.0.113.7");
        world.settleAfter(Duration.ofDays(2));
        assertThat(world.table.items().toString()).doesNotContain("203.0.113.7", "Firefox", "gym_person");
        assertThat(avi.account().all(ConsentLine.class)).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void R46_aRelativesPlaceStaysTheirsWithItsWaiverAndSubscription(boolean atSignUp) {
        gym.imports("rina@example.com", "{'firstName':'Rina'}");
        String listed = gym.imports("family@example.com", "{'firstName':'Yossi'}");
        gym.onPaper(listed, "waiver");
        gym.bills(listed, "his", "active", 1);

        Person rina = atSignUp
                ? world.signUp("Rina", "rina@example.com", "family@example.com")
                : world.signUp("Rina", "rina@example.com");
        rina.setAddresses("rina@example.com", "family@example.com");
        gym.bills(listed, "late", "active", 1);

        assertThat(gym.card(rina.id()).get("documentsDue")).isEqualTo(List.of("waiver"));
        assertThat(rina.account().items()).singleElement().isInstanceOf(Membership.class);
        Member yossi = gym.members().get(2);
        assertThat(yossi.profile().get(ProfileField.FIRST_NAME)).isEqualTo("Yossi");
        assertThat(yossi.address()).isNull();
        assertThat(gym.card(yossi.user().id()).get("consents")).isEqualTo(List.of("waiver"));
        assertThat(world.account(yossi.user().id()).all(Subscription.class))
                .map(Subscription::id)
                .containsExactly("his", "late");
        assertThat(world.account(yossi.user().id()).all(ConsentLine.class)).hasSize(1);
    }

    @Test
    void R48_aGuardianWhoseBirthDateWentWithADetachGivesOneFirstAndIsNoMinor() {
        Person dov = world.signUp("Dov", "dov@example.com");
        dov.join(
                gym.link(gym.walkIn("{'firstName':'Noa','phone':'0525550135','birthDate':'1990-04-23'}")),
                "1990-04-23");
        String child = dov.addChild("{'firstName':'Tal','birthDate':'" + world.aged(8) + "'}");
        gym.detach(dov.id());
        String teenagers =
                gym.link(gym.walkIn("{'firstName':'Maya','phone':'0525550136','birthDate':'" + world.aged(15) + "'}"));
        Gym other = world.gym("other");
        other.imports("dov@example.com", "{'birthDate':'" + world.aged(15) + "'}");

        assertThat(outcome(() -> dov.patch(child, "{'lastName':'Levi'}"))).isEqualTo("adult_required");
        assertThat(outcome(() -> dov.link(child, "guardian"))).isEqualTo("adult_required");
        assertThat(outcome(() -> dov.join(teenagers, world.aged(15)))).isEqualTo("someone_else");
        assertThat(outcome(() -> dov.accept(other))).isEqualTo("someone_else");
        assertThat(dov.visit().user().profile().get(ProfileField.BIRTH_DATE)).isNull();

        dov.patch("{'birthDate':'1980-01-02'}").patch(child, "{'lastName':'Levi'}");
        assertThat(outcome(() -> dov.join(teenagers, world.aged(15)))).isEqualTo("someone_else");
    }

    @Test
    void R50_aFatherWhoUsedTheHandoverLinkKeepsNothingOfHersAndAllOfHisOwn() {
        Person rina = parent("Rina", "0525550188");
        String maya = enrol(rina, 15);
        rina.patch(maya, "{'nationalId':'123456782','gender':'female'}");
        rina.grant(maya, gym, "waiver", BROWSER);
        gym.bills(maya, "hers", "active", 1);
        Person dov = world.signUp("Dov", "dov@example.com").patch("{'lastName':'Levi'}");
        Profile own = dov.profile();
        dov.join(rina.link(maya, "self"), world.aged(15));

        assertThat(gym.detach(dov.id())).isEqualTo(maya);

        world.settle();
        assertThat(dov.profile()).isEqualTo(own);
        assertThat(dov.account().items()).allMatch(MovedPlace.class::isInstance);
        assertThat(world.account(maya).all(Subscription.class)).hasSize(1);
        assertThat(world.account(maya).all(ConsentLine.class)).hasSize(1);
    }

    @Test
    void aParentWhoTrainsThereCannotUseTheHandoverLink() {
        Person rina = parent("Rina", "0525550188");
        String token = rina.link(enrol(rina, 15), "self");
        Person dov = world.signUp("Dov", "dov@example.com");
        gym.enrol(dov.id(), Membership.Role.MEMBER);

        assertThat(outcome(() -> dov.join(token, world.aged(15)))).isEqualTo("someone_else");
    }

    @Test
    void aGuardiansPhoneLeavesWithTheLastGuardianWhoHasIt() {
        Person rina = parent("Rina", "0525550188");
        Person dov = parent("Dov", "0525550188");
        Person aunt = parent("Aunt", "0525550199");
        String maya = enrol(rina, 9);
        rina.patch(maya, "{'emergencyContactPhone':'0525550188'}");
        List.of(dov, aunt).forEach(other -> other.join(rina.link(maya, "guardian"), world.aged(9)));

        rina.removeGuardian(maya, rina.id());
        assertThat(gym.card(maya).text("phone")).isEqualTo("+972525550188");
        dov.delete();

        assertThat(world.account(maya).user().profile().values()).doesNotContainValue("+972525550188");
    }

    @ParameterizedTest
    @CsvSource({"before, Noa, true", "after, Noa, true", "before, Uri, false"})
    void anOldIdWithOnlyEndedMembershipsFollowsUnlessItMayBeAnothers(
            String cancelled, String nameThere, boolean follows) {
        Gym other = world.gym("other");
        String old = gym.imports("noa@example.com", "{'firstName':'Noa','phone':'0525550135'}");
        other.imports("noa@example.com", "{'firstName':'Noa','phone':'0525550136'}");
        other.set(old, "{'firstName':'" + nameThere + "'}");
        Person noa = world.signUp("Noa", "private@example.com");
        List<Runnable> steps =
                List.of(() -> other.set(old, "{'status':'cancelled'}"), () -> noa.join(gym.link(old), ""));

        steps.get(cancelled.equals("before") ? 0 : 1).run();
        steps.get(cancelled.equals("before") ? 1 : 0).run();

        world.settle();
        assertThat(world.account(old).user().lifetime().mergedInto()).isEqualTo(follows ? noa.id() : null);
        assertThat(other.members())
                .map(member -> member.profile().get(ProfileField.FIRST_NAME))
                .containsExactly("Owner", nameThere);
        noa.delete();
        world.settleAfter(Duration.ofDays(31));
        assertThat(world.table.items().toString().contains("noa@example.com")).isEqualTo(!follows);
    }

    @Test
    void aDetachSendsAlongMoreThanFitsItsChange() {
        String waiting = gym.imports("noa@example.com", "{'firstName':'Noa'}");
        fill(waiting, "ledger", 120);
        fill(waiting, "subscriptions", 70);
        Person avi = world.signUp("Avi", "noa@example.com");

        String right = gym.detach(avi.id());
        world.settle();

        assertThat(avi.account().items()).allMatch(MovedPlace.class::isInstance);
        assertThat(world.account(right).items()).hasSize(1 + 120 + 70);
    }

    @ParameterizedTest
    @CsvSource({
        "merge, ledger",
        "merge, subscriptions",
        "merge, bookings",
        "handover, ledger",
        "erasure, ledger",
        "closing, ledger",
        "closing, subscriptions"
    })
    void R52_tenTimesTheItemsTakeAboutTenTimesTheReading(String work, String items) {
        assertThat(new TransferTest().bytesFor(work, items, 1500))
                .isLessThan(12 * new TransferTest().bytesFor(work, items, 150));
    }

    private long bytesFor(String work, String items, int count) {
        Person rina = parent("Rina", "0525550188");
        Person maya = world.signUp("Maya", "maya@example.com");
        String id = work.equals("merge") ? gym.imports("listed@example.com", "{'firstName':'Maya'}") : enrol(rina, 15);
        fill(id, items, count);
        world.settle();
        long before = world.table.bytesRead();
        switch (work) {
            case "merge" -> maya.setAddresses("maya@example.com", "listed@example.com");
            case "handover" -> maya.join(rina.link(id, "self"), world.aged(15));
            case "erasure" -> rina.delete();
            default -> gym.close();
        }
        boolean moves = work.matches("merge|handover");
        assertThat(world.wiring.store().get(maya.id(), Account.Scope.SUMMARY).hasPlaceIn(gym.id))
                .as("when the request answers")
                .isEqualTo(moves);
        world.settleAfter(Duration.ofDays(31));
        long read = world.table.bytesRead() - before;
        assertThat(world.account(moves ? maya.id() : id).items()).hasSize(count + 1);
        assertThat(world.account(id).items())
                .noneMatch(item -> Erasure.isPersonal(item) || (item instanceof Holding held && held.isOpen()));
        return read;
    }

    private void fill(String userId, String items, int count) {
        ConsentLine.Source source =
                new ConsentLine.Source(new Actor(Actor.Type.USER, userId, null), ConsentLine.Way.ONLINE, BROWSER);
        Decision decision = new Decision(
                true, 1, "en", world.now(), world.account(userId).user().isWaiting());
        Change.<Integer>commitEach(
                IntStream.range(0, count).boxed(),
                (number, change) -> change.put(
                        switch (items) {
                            case "ledger" ->
                                new ConsentLine(
                                        userId,
                                        gym.id,
                                        "line" + number,
                                        "waiver",
                                        decision,
                                        "digest",
                                        source,
                                        Stored.NEW);
                            case "bookings" -> new Booking(userId, "booking" + number, "confirmed", Stored.NEW);
                            default ->
                                new Subscription(userId, "sub" + number, gym.id, "active", false, null, 1, Stored.NEW);
                        }),
                List.of(),
                world.wiring.store(),
                world.wiring.clock());
    }

    private Person parent(String name, String phone) {
        return world.signUp(name, name.toLowerCase(Locale.ROOT) + "@example.com")
                .patch("{'birthDate':'1985-03-04','phone':'" + phone + "'}");
    }

    private String enrol(Person parent, int age) {
        String place = gym.walkIn(
                "{'firstName':'Maya','lastName':'Levi','phone':'0525550188','birthDate':'" + world.aged(age) + "'}");
        return parent.joinFor("new", gym.link(place), world.aged(age));
    }
}
