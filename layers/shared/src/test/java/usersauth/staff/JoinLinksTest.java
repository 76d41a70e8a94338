package usersauth.staff;

import static org.assertj.core.api.Assertions.assertThat;
import static usersauth.Samples.outcome;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import usersauth.dynamo.Item;
import usersauth.dynamo.Key;
import usersauth.membership.Enrolment;
import usersauth.membership.Membership;
import usersauth.membership.Membership.Role;
import usersauth.profile.ProfileField;
import usersauth.support.Digests;
import usersauth.tools.memory.Gym;
import usersauth.tools.memory.Person;
import usersauth.tools.memory.World;

/** A join link is a key to a profile, so most of this is about when it opens nothing. */
class JoinLinksTest {
    private static final String ADDRESS = "ronit@example.com";
    private static final String PHONE = "+972525550100";

    private final World world = new World();
    private final Gym gym = world.gym("gym");
    private final Gym other = world.gym("other");
    private final Person caller = world.signUp("Ronnie", "ronnie@example.com");

    @Test
    void aMemberOfAnotherGymKeepsTheirNames() {
        other.enrol(caller.id(), Role.MEMBER);

        caller.join(gym.link(waiting()), "");

        assertThat(valuesOf(caller, ProfileField.FIRST_NAME, ProfileField.PHONE))
                .containsExactly("Ronnie", PHONE);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void ofARecordThatAnotherGymHasOrHadOnlyThisGymsPartMoves(boolean cancelledThere) {
        String id = waiting();
        gym.invite(ADDRESS, "member");
        other.imports(ADDRESS, "{}");
        gym.bills(id, "ours", "active", 1);
        other.bills(id, "theirs", "active", 1);
        if (cancelledThere) {
            other.set(id, "{'status':'cancelled'}");
        }

        caller.join(gym.link(id), "");
        gym.bills(id, "ours", "paused", 2);
        world.settleAfter(Duration.ofMinutes(1));

        assertThat(valuesOf(caller, ProfileField.PHONE)).containsExactly(PHONE);
        assertThat(caller.memberships()).containsExactly("gym member active");
        assertThat(world.table.items())
                .filteredOn(item -> item.key().pk().equals(Key.USER + id))
                .isNotEmpty()
                .allSatisfy(item -> assertThat(item.toString()).doesNotContain("רונית", "525550100"));
        assertThat(world.subscriptionsOf(caller.id())).containsExactly("ours paused");
        assertThat(world.subscriptionsOf(id)).containsExactly("theirs active");
        assertThat(world.account(id).all(Membership.class))
                .map(Membership::organizationId)
                .containsExactly("other");
        assertThat(gym.members())
                .map(member -> member.user().id())
                .containsExactlyInAnyOrder(gym.owner.id(), caller.id());
        assertThat(world.backlog()).isEmpty();
    }

    @Test
    void theAddressesOwnerAndWhoeverJoinedKeepTheirOwnSubscriptions() {
        String id = waiting();
        gym.bills(id, "joiners", "active", 1);
        other.imports(ADDRESS, "{}");
        caller.join(gym.link(id), "");
        Person addressee = world.signUp("", ADDRESS);

        gym.bills(id, "addressees", "paused", 9);
        gym.enrol(addressee.id(), Role.MEMBER);
        gym.bills(id, "joiners", "paused", 9);

        assertThat(world.subscriptionsOf(caller.id())).containsExactly("joiners paused");
        assertThat(world.subscriptionsOf(addressee.id())).containsExactly("addressees paused");
    }

    @Test
    void eachGymsLinkGivesItsOwnRecordToItsOwnHolder() {
        String id = other.imports(ADDRESS, "{'gender':'female'}");
        gym.imports(ADDRESS, "{'lastName':'Second'}");
        other.bills(id, "firsts", "active", 1);
        Person first = world.signUp("", "first@example.com");

        first.join(other.link(id), "");
        caller.join(gym.link(id), "");
        other.bills(id, "firsts", "paused", 2);
        other.bills(id, "new", "active", 1);

        assertThat(valuesOf(first, ProfileField.GENDER, ProfileField.LAST_NAME)).containsExactly("female", null);
        assertThat(valuesOf(caller, ProfileField.GENDER, ProfileField.LAST_NAME))
                .containsExactly(null, "Second");
        assertThat(world.subscriptionsOf(first.id())).containsExactly("firsts paused", "new active");
        assertThat(world.account(id).user().lifetime().mergedInto()).isEqualTo(caller.id());
    }

    @Test
    void aNameThatAnotherGymsListGaveIsNotShown() {
        String id = gym.imports(ADDRESS, "{}");
        other.imports(ADDRESS, "{'firstName':'Ronit'}");

        assertThat(preview(caller, gym.link(id)).firstName()).isNull();
    }

    @Test
    void theSameListAddsNobodyOnceThePersonHasJoinedOrBeenDeleted() {
        caller.join(gym.link(gym.imports(ADDRESS, "{}")), "");
        List<Item> before = world.table.items();

        assertThat(gym.imports("second", 2, ADDRESS, "{}").doubt()).isEqualTo(Enrolment.Doubt.JOINED);
        assertThat(world.table.items()).isEqualTo(before);

        caller.delete();

        assertThat(gym.imports("third", 2, ADDRESS, "{}").doubt()).isEqualTo(Enrolment.Doubt.DEPARTED);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "newer",
                "role",
                "role and back",
                "suspended",
                "suspended and back",
                "cancelled",
                "cancelled and invited",
                "signed up",
                "erased",
                "maker demoted",
                "maker demoted and back",
                "maker suspended and back",
                "maker deleted",
                "expired"
            })
    void itIsVoidAfter(String what) {
        String id = waiting();
        Person maker = admin();
        String token = linkBy(maker, id);
        assertThat(preview(caller, token).firstName()).isEqualTo("רונית");

        switch (what) {
            case "newer" -> preview(caller, gym.link(id));
            case "role" -> set(id, "role", "coach");
            case "role and back" -> set(id, "role", "coach", "member");
            case "suspended" -> set(id, "status", "suspended");
            case "suspended and back" -> set(id, "status", "suspended", "active");
            case "cancelled" -> set(id, "status", "cancelled");
            case "cancelled and invited" -> {
                set(id, "status", "cancelled");
                gym.invite(ADDRESS, "member");
            }
            case "signed up" -> world.signUp("", ADDRESS);
            case "erased" ->
                world.wiring.erasure().erase(world.wiring.deletion().forErasure(world.account(id)));
            case "maker demoted" -> set(maker.id(), "role", "coach");
            case "maker demoted and back" -> set(maker.id(), "role", "coach", "admin");
            case "maker suspended and back" -> set(maker.id(), "status", "suspended", "active");
            case "maker deleted" -> maker.delete();
            default -> world.skip(Duration.ofDays(14));
        }

        assertGoneFor(caller, token);
    }

    @Test
    void itOutlastsAnEmailAndItsMakersPromotion() {
        Person maker = admin();
        String token = linkBy(maker, waiting());
        gym.invite(ADDRESS, "member");
        set(maker.id(), "role", "owner", "admin");
        world.settle();

        caller.join(token, "");

        assertThat(caller.memberships()).containsExactly("gym member active");
    }

    @Test
    void itGivesNoRoleWhoseOfferHasLapsed() {
        String id = waiting();
        Person giver = admin();
        gym.set(giver, id, "{'role':'admin'}");
        String token = gym.link(id);

        set(giver.id(), "status", "cancelled");

        assertGoneFor(caller, token);
        assertGoneFor(giver, token);
        assertThat(outcome(() -> gym.link(id))).isEqualTo("invalid_transition");
    }

    @ParameterizedTest
    @ValueSource(strings = {"cancellation", "makers demotion", "sign-up", "newer link", "import"})
    void whatLandsInTheLastMomentStillCounts(String what) {
        String id = waiting();
        Person maker = admin();
        String token = linkBy(maker, id);
        world.beforeNextWrite(() -> {
            switch (what) {
                case "cancellation" -> set(id, "status", "cancelled");
                case "makers demotion" -> set(maker.id(), "status", "cancelled");
                case "sign-up" -> world.signUp("", ADDRESS);
                case "newer link" -> gym.link(id);
                default -> other.imports(ADDRESS, "{'gender':'female'}");
            }
        });
        boolean joins = what.equals("import");

        assertThat(outcome(() -> caller.join(token, "").user().id())).isEqualTo(joins ? caller.id() : "link_not_found");

        assertThat(valuesOf(caller, ProfileField.PHONE, ProfileField.GENDER))
                .containsExactly(joins ? PHONE : null, null);
        assertThat(caller.memberships()).hasSize(joins ? 1 : 0);
        assertThat(other.members()).hasSize(joins ? 2 : 1);
    }

    @Test
    void aUsedLinkLiftsNothing() {
        String token = gym.link(waiting());
        caller.join(token, "");

        set(caller.id(), "status", "suspended");
        assertThat(outcome(() -> caller.join(token, ""))).isEqualTo("already_member");

        set(caller.id(), "status", "cancelled");
        assertThat(outcome(() -> caller.join(token, ""))).isEqualTo("link_not_found");
    }

    private void assertGoneFor(Person holder, String token) {
        List<Item> before = world.table.items();
        assertThat(outcome(() -> preview(holder, token))).isEqualTo("link_not_found");
        assertThat(outcome(() -> holder.join(token, "1990-04-23"))).isEqualTo("link_not_found");
        assertThat(world.table.items()).isEqualTo(before);
    }

    private String waiting() {
        return gym.imports(ADDRESS, "{'firstName':'רונית','phone':'0525550100'}");
    }

    private Person admin() {
        Person admin = world.signUp("", "admin@example.com");
        gym.enrol(admin.id(), Role.ADMIN);
        return admin;
    }

    private String linkBy(Person maker, String userId) {
        return gym.as(maker, authority -> world.wiring.staff().joinLinks().make(authority, userId))
                .token();
    }

    private Join.Preview preview(Person holder, String token) {
        return holder.request(
                own -> world.wiring.staff().join().preview(own, new JoinRequest(Digests.sha256(token), true, "")));
    }

    private void set(String userId, String field, String... values) {
        Stream.of(values).forEach(value -> gym.set(userId, "{'" + field + "':'" + value + "'}"));
    }

    private static Stream<String> valuesOf(Person person, ProfileField... fields) {
        return Stream.of(fields).map(person.profile()::get);
    }
}
