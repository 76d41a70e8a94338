package usersauth.staff;

import static org.assertj.core.api.Assertions.assertThat;
import static usersauth.Samples.outcome;

import org.junit.jupiter.api.Test;
import usersauth.membership.Membership;
import usersauth.subscription.Subscription;
import usersauth.tools.memory.Gym;
import usersauth.tools.memory.Person;
import usersauth.tools.memory.World;

class DeskTest {
    private static final String YOSSI = "{'firstName':'Yossi','phone':'0545550434'}";

    private final World world = new World();
    private final Gym gym = world.gym("gym");

    @Test
    void R34_aLapseDeletesNobodyAndCancelsNoSubscription() {
        String id = gym.walkIn(YOSSI);
        gym.bills(id, "gold", "active", 1);
        Person admin = world.signUp("Dov", "dov@example.com");
        gym.enrol(admin.id(), Membership.Role.ADMIN);
        gym.set(admin, id, "{'role':'coach'}");

        gym.set(admin.id(), "{'status':'suspended'}");
        world.settle();

        assertThat(gym.member(id).membership())
                .returns(Membership.Role.MEMBER, Membership::role)
                .returns(Membership.Status.PENDING_INVITATION, Membership::status);
        assertThat(world.account(id).all(Subscription.class))
                .map(each -> each.id() + " " + each.status())
                .containsExactly("gold active");
    }

    @Test
    void aCancelledWalkInStaysUntilTheirLastSubscriptionEnds() {
        String id = gym.walkIn(YOSSI);
        gym.bills(id, "gold", "active", 1);

        gym.set(id, "{'status':'cancelled'}");
        world.settle();
        assertThat(gym.card(id).text("firstName")).isEqualTo("Yossi");
        gym.bills(id, "gold", "expired", 2);
        world.settle();

        assertThat(world.account(id).user().isLive()).isFalse();
    }

    @Test
    void R39_R40_theDeskKnowsOnePersonByAnySpellingAndAnEditMakesNoDuplicate() {
        String id = gym.walkIn("{'firstName':'כ״ץ','phone':'+44 7700 900482'}");
        String other = gym.walkIn("{'firstName':'כץ','phone':'0545550439'}");
        long writes = world.table.writes();

        assertThat(gym.walkIn("{'firstName':'כ”ץ','phone':'07700 900482'}"))
                .isEqualTo(id)
                .isNotEqualTo(other);
        assertThat(world.table.writes()).isEqualTo(writes);
        assertThat(gym.search(gym.owner, "+44 (0)7700 900482", 50)).containsExactly(id);
        assertThat(gym.search(gym.owner, "כ\"ץ", 50)).containsExactlyInAnyOrder(id, other);
        assertThat(outcome(() -> gym.set(other, "{'phone':'07700 900482'}"))).isEqualTo("already_member");
        assertThat(gym.card(id).text("phone")).isEqualTo("+44 7700 900482");
    }
}
