package usersauth.account;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import usersauth.Samples;
import usersauth.membership.Membership;
import usersauth.outbox.Event;
import usersauth.profile.Profile;

class ChangeTest {
    private final Change change = new Change(Samples.NOW);

    @Test
    void aStepThatDoesNotFitLeavesNothingBehind() {
        assertThat(change.tryEach(
                        IntStream.range(0, 200).boxed().toList(),
                        (Integer number) -> change.put(
                                        Membership.pending("user" + number, "gym", Membership.Role.MEMBER, Samples.NOW))
                                .emit(new Event.UserErased("user"))))
                .isFalse();

        // Each step is a membership, an event, and the task that lists its user.
        assertThat(change.actions()).hasSize(87);
    }

    @Test
    void restingOnAnItemTwiceTouchesItOnce() {
        User user = Samples.user("noa", true, Profile.EMPTY);
        assertThat(change.restOn(user).restOn(user).actions()).hasSize(1);
    }
}
