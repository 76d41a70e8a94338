package usersauth.tools.importing;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import usersauth.account.Email;
import usersauth.dynamo.Item;
import usersauth.membership.Membership;
import usersauth.tools.memory.Gym;
import usersauth.tools.memory.Person;
import usersauth.tools.memory.World;

/** An old list does not bring back somebody who was deleted. */
class DeparturesTest {
    private static final String ADDRESS = "noa@example.com";
    private static final String NOA = "email,first name,phone\nnoa@example.com,Noa,0525550101\n";

    private final World world = new World();
    private final Gym gym = world.gym("gym");

    @ParameterizedTest
    @ValueSource(strings = {"by herself", "at Clerk", "erased", "erased before sign-up"})
    void howeverTheyWereDeleted(String how) {
        Run.of(world, gym.id, NOA);
        String id = world.wiring.store().holderOf(new Email(ADDRESS)).orElseThrow();
        Person noa = how.endsWith("sign-up") ? null : world.signUp("", ADDRESS);

        switch (how) {
            case "by herself" -> noa.delete();
            case "at Clerk" ->
                world.wiring.deletion().followClerk(noa.account().user().login().clerkId());
            default -> world.wiring.erasure().erase(world.wiring.deletion().forErasure(world.account(id)));
        }

        assertThat(Run.of(world, gym.id, NOA).summary()).endsWith("1 skipped");
        world.settleAfter(Duration.ofDays(31));
        assertSkipped();
        assertThat(world.table.items().toString()).doesNotContain("noa@", "import_entry");
        assertThat(world.table.items())
                .filteredOn(item -> item.text("item_type").equals("departure"))
                .hasSize(2)
                .allSatisfy(item ->
                        assertThat(item.attributes()).containsOnlyKeys("pk", "sk", "item_type", "digest", "revision"));
        assertThat(Run.of(world, "other", NOA).summary()).startsWith("1 created");
    }

    @Test
    void norUnderAnAddressThatTheyHadBeforeOrInOneOfManyGyms() {
        Run.of(world, gym.id, NOA);
        Person noa = world.signUp("", ADDRESS);
        IntStream.range(0, 60).forEach(number -> world.gym("o" + number).enrol(noa.id(), Membership.Role.MEMBER));
        noa.setAddresses("new@example.com");
        noa.setAddresses("new@example.com", "second@example.com");

        noa.delete();
        world.settle();

        assertSkipped();
        assertThat(Run.of(world, "o9", "email\nnew@example.com\nsecond@example.com")
                        .summary())
                .contains("2 skipped");
    }

    private void assertSkipped() {
        List<Item> before = world.table.items();
        Run run = Run.of(world, gym.id, NOA);
        assertThat(run.summary()).isEqualTo("0 created, 0 completed, 0 unchanged, 0 refused, 1 skipped");
        assertThat(run.said()).contains("--readmit");
        assertThat(world.table.items()).isEqualTo(before);
    }
}
