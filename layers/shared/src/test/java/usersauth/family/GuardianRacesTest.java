package usersauth.family;

import static org.assertj.core.api.Assertions.assertThat;
import static usersauth.Samples.outcome;

import org.junit.jupiter.api.Test;
import usersauth.account.Account;
import usersauth.profile.ProfileField;
import usersauth.tools.memory.Gym;
import usersauth.tools.memory.Person;
import usersauth.tools.memory.World;

/** Two parents act at once. The second one's change lands just before the first one's commits. */
class GuardianRacesTest {
    private final World world = new World();
    private final Gym gym = world.gym("gym");
    private final Person mother = parent("rina");
    private final Person father = parent("avi");
    private final String seven = world.aged(7);
    private final String child = mother.joinFor("new", linkFor("Noam"), seven);

    @Test
    void steppingDownWhileTheOtherDeletesTheirAccountIsRefused() {
        share();
        world.beforeNextWrite(father::delete);

        assertThat(refusalOf(() -> mother.removeGuardian(child, mother.id()))).isEqualTo("last_guardian");

        assertThat(mother.account().user().family().childIds()).containsExactly(child);
    }

    @Test
    void twoWhoDeleteTheirAccountsAtOnceLeaveNoOrphan() {
        share();
        gym.bills(child, "judo", "active", 1);
        world.beforeNextWrite(father::delete);

        mother.delete();

        assertThat(world.account(child).user().isLive()).isFalse();
        assertThat(world.subscriptionsOf(child)).containsExactly("judo cancelled");
    }

    @Test
    void anEditDoesNotPassTheRemovalOfItsGuardian() {
        share();
        world.beforeNextWrite(() -> mother.removeGuardian(child, father.id()));

        assertThat(outcome(() -> father.patch(child, "{'firstName':'Other'}"))).isEqualTo("user_not_found");

        assertThat(mother.requestFor(child, Account::profile).get(ProfileField.FIRST_NAME))
                .isEqualTo("Noam");
    }

    @Test
    void aDeletionDoesNotPassTheArrivalOfASecondGuardian() {
        String token = mother.link(child, "guardian");
        world.beforeNextWrite(() -> father.join(token, seven));

        assertThat(refusalOf(() -> mother.deleteChild(child))).isEqualTo("forbidden");

        assertThat(world.account(child).user().family().guardians()).containsOnlyKeys(mother.id(), father.id());
    }

    @Test
    void ofTwoParentsWithOneLinkOneGetsTheChild() {
        String token = linkFor("Lia");
        world.beforeNextWrite(() -> father.joinFor("new", token, seven));

        assertThat(outcome(() -> mother.joinFor("new", token, seven))).isEqualTo("link_not_found");

        assertThat(mother.account().user().family().childIds()).containsExactly(child);
        assertThat(father.account().user().family().childIds())
                .map(id -> world.account(id).profile().get(ProfileField.FIRST_NAME))
                .containsExactly("Lia");
    }

    private void share() {
        father.join(mother.link(child, "guardian"), seven);
    }

    private Person parent(String name) {
        return world.signUp(name, name + "@example.com").patch("{'birthDate':'1985-03-04'}");
    }

    private String linkFor(String name) {
        return gym.link(gym.walkIn("{'firstName':'%s','phone':'052-5550188','birthDate':'%s'}".formatted(name, seven)));
    }

    private static String refusalOf(Runnable rule) {
        return outcome(() -> {
            rule.run();
            return "none";
        });
    }
}
