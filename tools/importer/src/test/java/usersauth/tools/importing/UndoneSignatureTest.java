package usersauth.tools.importing;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import usersauth.membership.GymLedgerLine;
import usersauth.tools.memory.Gym;
import usersauth.tools.memory.Person;
import usersauth.tools.memory.World;

class UndoneSignatureTest {
    @Test
    void whoeverHasTheAddressOfAnUndoneRowIsNotCreditedWithItsSignatureOnPaper() {
        World world = new World();
        Gym gym = world.gym("gym");
        gym.publish("waiver", true, "At your own risk.");
        Run run = Run.of(world, gym.id, "first name,email\nNoa,avi@example.com\n");
        String listed = gym.members().get(1).user().id();
        gym.onPaper(listed, "waiver");
        gym.bills(listed, "hers", "active", 1);
        assertThat(world.wiring.store().ledgerOf(listed)).anyMatch(GymLedgerLine.class::isInstance);

        run.undo(world);
        Person avi = world.signUp("Avi", "avi@example.com");

        assertThat(avi.id()).isEqualTo(listed);
        assertThat(world.wiring.store().ledgerOf(listed)).noneMatch(GymLedgerLine.class::isInstance);
    }
}
