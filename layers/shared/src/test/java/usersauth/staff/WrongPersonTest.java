package usersauth.staff;

import static org.assertj.core.api.Assertions.assertThat;
import static usersauth.Samples.outcome;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import usersauth.profile.ProfileField;
import usersauth.tools.memory.Gym;
import usersauth.tools.memory.Person;
import usersauth.tools.memory.World;

/** What a mother can and cannot do once she has her son's membership. */
class WrongPersonTest {
    private static final String ADDRESS = "family@example.com";
    private static final String TOMER = "{'firstName':'Tomer','phone':'0525550135'}";

    private final World world = new World();
    private final Gym gym = world.gym("gym");
    private final Person mother = world.signUp("Rina", "rina@example.com");

    @Test
    void sheCanBeListedAndJoinAsHerself() {
        gym.imports(ADDRESS, TOMER);
        Person holder = world.signUp("Rina", ADDRESS);
        gym.detach(holder.id());

        gym.imports(ADDRESS, "{'firstName':'Rina','phone':'0525550136'}");

        assertThat(holder.memberships()).containsExactly("gym member active");
        assertThat(holder.profile().get(ProfileField.PHONE)).isEqualTo("+972525550136");
    }

    @Test
    void leavingAndUsingHerOwnLinkDoesNotWipeOutHisMembership() {
        mother.join(gym.link(gym.walkIn(TOMER)), "");
        mother.leave(gym);
        String hers = gym.link(gym.walkIn("{'firstName':'Rina','phone':'0525550135'}"));

        assertThat(outcome(() -> mother.join(hers, ""))).isEqualTo("already_member");

        gym.detach(mother.id());
        assertThat(mother.join(hers, "").user().profile().get(ProfileField.FIRST_NAME))
                .isEqualTo("Rina");
    }

    @Test
    void everySubscriptionGoesAlongAlsoOneThatBillingFiledLate() {
        String id = gym.imports(ADDRESS, TOMER);
        IntStream.range(0, 60).forEach(number -> gym.bills(id, "old" + number, "expired", 1));
        mother.join(gym.link(id), "");
        gym.bills(id, "late", "active", 1);

        gym.detach(mother.id());

        assertThat(world.subscriptionsOf(id)).contains("late active");
        world.settle();
        assertThat(world.subscriptionsOf(id)).hasSize(61);
        assertThat(world.subscriptionsOf(mother.id())).isEmpty();
        assertThat(world.account(id).profile().get(ProfileField.FIRST_NAME)).isEqualTo("Tomer");
        assertThat(world.backlog()).isEmpty();
    }

    @Test
    void theLastOwnerIsNotDetached() {
        mother.join(gym.link(gym.walkIn("{'firstName':'Tomer','phone':'0525550135','role':'owner'}")), "");
        gym.owner.leave(gym);

        assertThat(outcome(() ->
                        gym.as(mother, caller -> world.wiring.staff().detach().run(caller, mother.id()))))
                .isEqualTo("last_owner");
    }
}
