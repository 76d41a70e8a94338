package usersauth.tools.importing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import usersauth.tools.memory.Gym;
import usersauth.tools.memory.World;
import usersauth.tools.support.Stop;

class ClosedGymTest {
    private final World world = new World();
    private final Gym gym = world.gym("gym");

    /** The command has found the gym open by the time that it gets this far. */
    @ParameterizedTest
    @ValueSource(strings = {"dana@example.com", "known@example.com", ""})
    void aGymThatClosesDuringTheRunTakesNobodyInWithOrWithoutAnAddress(String address) {
        world.signUp("Dana", "known@example.com");
        gym.close();
        long writes = world.table.writes();

        assertThatThrownBy(
                        () -> Run.of(world, gym.id, "name,phone,email\nDana,052-5550461," + address, "--without-email"))
                .isInstanceOf(Stop.class)
                .hasMessageContaining("the gym is closed")
                .hasMessageNotContaining("again");
        assertThat(world.table.writes()).isEqualTo(writes);
    }
}
