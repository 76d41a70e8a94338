package usersauth.staff;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import usersauth.membership.Membership;
import usersauth.tools.memory.Gym;
import usersauth.tools.memory.World;

class StaffInvitationsTest {
    private final World world = new World();
    private final Gym gym = world.gym("gym");

    @Test
    void R67_aNewAddressThatIsInvitedRevokedAndInvitedAgainIsActiveAtSignUp() {
        gym.invite("new@example.com", "member");
        gym.set(gym.members().get(1).user().id(), "{'status':'cancelled'}");
        world.skip(Duration.ofMinutes(1));
        gym.invite("new@example.com", "member");

        assertThat(world.signUp("Noa", "new@example.com")
                        .visit()
                        .membershipIn(gym.id)
                        .status())
                .isEqualTo(Membership.Status.ACTIVE);
    }
}
