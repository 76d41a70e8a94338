package usersauth.staff;

import static org.assertj.core.api.Assertions.assertThat;
import static usersauth.Samples.outcome;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import usersauth.membership.Membership;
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

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void whatStaffTypeAboutHerAfterSheLeftStaysOffHisRecord(boolean atTheDesk) {
        world.gym("other").enrol(mother.id(), Membership.Role.MEMBER);
        mother.patch("{'phone':'0525550199'}");
        mother.join(gym.link(gym.walkIn(TOMER.replace("}", ",'birthDate':'2005-05-05'}"))), "2005-05-05");
        mother.leave(gym);
        world.settle();

        if (atTheDesk) {
            gym.walkIn("{'firstName':'Rina','phone':'0525550199','birthDate':'1965-01-01'}");
        } else {
            gym.set(mother.id(), "{'status':'pending_invitation'}");
            gym.set(mother.id(), "{'birthDate':'1965-01-01'}");
        }
        gym.set(mother.id(), "{'phone':'0525550188','contactEmail':'rina.work@example.com'}");

        assertThat(gym.card(mother.id()).values().toString()).contains("Rina", "+972525550188", "1965-01-01");
        assertThat(mother.export().values().toString()).contains("+972525550188", "1965-01-01");
        assertThat(gym.card(gym.detach(mother.id())).values().toString())
                .contains("Tomer", "+972525550135", "2005-05-05")
                .doesNotContain("rina.work");
        assertThat(mother.profile().get(ProfileField.BIRTH_DATE)).isNull();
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
