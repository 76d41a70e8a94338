package usersauth.tools.importing;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import usersauth.membership.Membership;
import usersauth.tools.memory.Gym;
import usersauth.tools.memory.Person;
import usersauth.tools.memory.World;

/** A row with no address is known again by its first name and phone, whatever has become of the person. */
class WithoutEmailTest {
    private static final String FLAG = "--without-email";
    private static final String YOSSI = "first name,phone,national id\nYossi,054-5550422,123456782\n";

    private final World world = new World();
    private final Gym gym = world.gym("gym");

    @Test
    void somebodyWhomTheGymHadAlreadyStaysKnownToTheListAndASlipAtTheDeskHidesNobody() {
        Person yossi = world.signUp("Yossi", "yossi@example.com").patch("{'phone':'054-5550422'}");
        gym.enrol(yossi.id(), Membership.Role.MEMBER);
        gym.set(gym.walkIn("{'firstName':'Omer','phone':'052-5550421'}"), "{'firstName':'Ronit'}");
        join(gym.walkIn("{'firstName':'Benny','phone':'052-5550420'}"));
        String list = YOSSI + "Omer,052-5550421,\nBenny,052-5550420,\n";

        assertThat(summaryOf(list)).startsWith("1 created, 0 completed, 2 unchanged");

        yossi.patch("{'phone':'054-5550400'}");
        world.settle();

        assertThat(summaryOf(list)).startsWith("0 created, 0 completed, 3 unchanged");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anOldListDoesNotBringBackSomebodyWhoWasDeleted(boolean joined) {
        summaryOf(YOSSI);
        String record = gym.search(gym.owner, "yossi", 10).get(0);
        String digest = world.wiring.store().contactsOf(record).get(0).digest();

        if (joined) {
            join(record).delete();
        } else {
            gym.set(record, "{'status':'cancelled'}");
        }

        assertThat(summaryOf(YOSSI)).startsWith("0 created").contains("1 skipped");
        world.settleAfter(Duration.ofDays(31));
        assertThat(world.table.items().toString()).doesNotContain(digest, "5550422", "import_entry");
        assertThat(summaryOf(YOSSI)).startsWith("0 created").contains("1 skipped");
        assertThat(Run.of(world, "other", YOSSI, FLAG).summary()).startsWith("1 created");
        assertThat(Run.of(world, gym.id, YOSSI, FLAG, "--readmit").summary()).startsWith("1 created");
        assertThat(summaryOf(YOSSI)).startsWith("0 created, 0 completed, 1 unchanged");
    }

    private String summaryOf(String list) {
        return Run.of(world, gym.id, list, FLAG).summary();
    }

    /** Somebody who then takes another name and phone. */
    private Person join(String record) {
        Person person = world.signUp("", "joseph@example.com");
        person.join(gym.link(record), "");
        person.patch("{'firstName':'Joseph','phone':'050-5550499'}");
        world.settle();
        return person;
    }
}
