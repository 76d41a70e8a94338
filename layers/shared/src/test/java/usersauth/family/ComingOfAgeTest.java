package usersauth.family;

import static org.assertj.core.api.Assertions.assertThat;
import static usersauth.Samples.outcome;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import usersauth.membership.Membership;
import usersauth.tools.memory.Gym;
import usersauth.tools.memory.Person;
import usersauth.tools.memory.World;

/** A teenager's places go to an account, which may be the wrong one. */
class ComingOfAgeTest {
    private final World world = new World();
    private final Gym gym = world.gym("gym");
    private final Gym other = world.gym("other");
    private final Person mother =
            world.signUp("Rina", "rina@example.com").patch("{'birthDate':'1975-01-01','phone':'0525550199'}");
    private final Person avi = world.signUp("Avi", "avi@example.com");
    private final String born = world.aged(17);

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aDetachAlsoTakesBackThePlaceThatSheHadLeftInAnotherGym(boolean byHandover) {
        String child = mother.joinFor("new", gym.link(gym.walkIn(noa("'phone':'0525550111'"))), born);
        mother.joinFor(
                child, other.link(other.walkIn(noa("'phone':'0525550111','emergencyContactName':'Savta'"))), born);
        other.bills(child, "hers", "cancelled", 1);
        other.set(child, "{'status':'cancelled'}");
        world.settleAfter(Duration.ofDays(3));
        avi.join(byHandover ? mother.link(child, "self") : gym.link(child), born);
        world.settle();

        String right = gym.detach(avi.id());
        world.settle();

        assertThat(avi.memberships()).isEmpty();
        assertThat(avi.export().values().toString()).doesNotContain("Savta");
        assertThat(other.card(right).get("firstName")).isEqualTo("Noa");
        assertThat(world.subscriptionsOf(right)).containsExactly("hers cancelled");
    }

    @Test
    void butNotIfTheMistakeWasThatSheTookANamesakesPlace() {
        String child = mother.joinFor("new", other.link(other.walkIn(noa("'phone':'0525550111'"))), born);
        other.set(child, "{'status':'cancelled'}");
        mother.joinFor(
                child, gym.link(gym.walkIn("{'firstName':'Noa','lastName':'Cohen','phone':'0525550122'}")), born);
        Person noa = world.signUp("Noa", "noa@example.com");
        noa.join(mother.link(child, "self"), born);
        world.settle();

        gym.detach(noa.id());

        assertThat(noa.memberships()).containsExactly("other member cancelled");
    }

    @Test
    void aFormerChildWhoIsAskedBackGetsThePhoneThatStaffTyped() {
        String child = mother.joinFor("new", gym.link(gym.walkIn(noa("'phone':'0525550199'"))), born);
        gym.set(child, "{'status':'cancelled'}");
        world.settleAfter(Duration.ofDays(3));
        gym.set(child, "{'status':'pending_invitation'}");
        gym.set(child, "{'phone':'0525550111'}");
        Person noa = world.signUp("Noa", "noa@example.com");

        noa.join(gym.link(child), born);

        assertThat(gym.card(noa.id()).get("phone")).isEqualTo("+972525550111");
    }

    @Test
    void aGymThatHasNoRecordOfHerCanUndoAWrongHandover() {
        String child = mother.addChild(noa("'phone':'0525550111'"));
        other.enrol(child, Membership.Role.MEMBER);
        other.bills(child, "hers", "active", 1);
        avi.join(mother.link(child, "self"), born);
        world.settle();

        String right = other.detach(avi.id());
        world.settle();

        assertThat(avi.memberships()).isEmpty();
        assertThat(avi.profile().values().values()).doesNotContain(born, "+972525550111");
        assertThat(other.card(right).get("firstName")).isEqualTo("Noa");
        assertThat(world.subscriptionsOf(right)).containsExactly("hers active");
    }

    @Test
    void noLinkWipesOutTheRecordOfSomebodyWhosePlaceSheWasGivenByMistake() {
        String child = mother.addChild(noa("'phone':'0525550111'"));
        mother.joinFor(child, gym.link(gym.walkIn("{'firstName':'Dana','phone':'0525550122'}")), born);
        world.settleAfter(Duration.ofDays(3));

        assertThat(outcome(() -> gym.link(child))).isEqualTo("invalid_transition");
        assertThat(gym.card(gym.detach(child)).get("firstName")).isEqualTo("Dana");
    }

    @Test
    void thePhoneOfAGuardianWhoSteppedDownDoesNotComeBackFromTheRecord() {
        String child = mother.joinFor(
                "new", gym.link(gym.walkIn(noa("'phone':'0525550199','emergencyContactPhone':'0525550199'"))), born);
        world.settleAfter(Duration.ofDays(3));
        mother.removeGuardian(child, mother.id());
        Person noa = world.signUp("Noa", "noa@example.com");

        noa.join(gym.link(child), born);

        assertThat(noa.profile().values().values()).contains(born).doesNotContain("+972525550199");
    }

    @Test
    void aServiceCannotGiveHerPlaceToAGuardianWhoHasLostTheirBirthDate() {
        Person guardian = world.signUp("", "family@example.com");
        guardian.join(
                other.link(other.walkIn("{'firstName':'Dana','phone':'0525550122','birthDate':'1980-01-01'}")),
                "1980-01-01");
        guardian.addChild(noa("'phone':'0525550111'"));
        other.detach(guardian.id());
        gym.imports("family@example.com", noa("'phone':'0525550111'"));

        assertThat(outcome(() -> gym.enrol(guardian.id(), Membership.Role.MEMBER)))
                .isEqualTo("someone_else");
    }

    private String noa(String more) {
        return "{'firstName':'Noa','lastName':'Levi','birthDate':'" + born + "'," + more + "}";
    }
}
