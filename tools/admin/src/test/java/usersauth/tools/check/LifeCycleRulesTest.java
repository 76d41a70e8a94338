package usersauth.tools.check;

import static org.assertj.core.api.Assertions.assertThat;
import static usersauth.tools.Stories.*;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import usersauth.dynamo.Item;
import usersauth.dynamo.Key;
import usersauth.internal.ItemType;
import usersauth.subscription.Subscription;
import usersauth.support.Codes;
import usersauth.tools.memory.Gym;
import usersauth.tools.memory.Person;
import usersauth.tools.memory.World;

class LifeCycleRulesTest {
    private final World world = new World();
    private final Gym gym = world.gym("gym");
    private final Person avi = world.signUp("Avi", "avi@example.com");

    @Test
    void everyDerivedTypeHasARuleThatRebuildsIt() {
        assertThat(Stream.concat(
                        Stream.of(Derived.values()).map(Codes::of),
                        Stream.of("listed_gym", "gym_person", "member_counts")))
                .containsExactlyInAnyOrderElementsOf(Stream.of(ItemType.values())
                        .filter(type -> type.check == ItemType.Check.DERIVED || type.check == ItemType.Check.POINTER)
                        .map(type -> type.code)
                        .toList());
    }

    @ParameterizedTest
    @CsvSource({"false, list_differs", "true, closing_unfinished"})
    void somebodyWhomTheGymCannotFindIsNamedAndReached(boolean closed, String kind) {
        gym.bills(avi.id(), "sub", "active", 1);
        loseAll(world, "gym_person");
        if (closed) {
            gym.close();
        }
        world.settleAfter(Duration.ofMinutes(1));

        assertThat(check(world)).containsExactly(kind);
        assertThat(repair(world)).isZero();
        assertThat(avi.account().all(Subscription.class).get(0).isOpen()).isEqualTo(!closed);
    }

    @Test
    void aClosingWhoseTasksWereLostIsFinished() {
        gym.walkIn("{'firstName':'Noa','phone':'0525550135'}");
        world.settle();
        gym.close();
        loseAll(world, "task");

        assertThat(check(world)).containsOnly("closing_unfinished");
        assertThat(repair(world)).isZero();
        assertThat(gym.members()).isEmpty();
    }

    @Test
    void aValueThatOutlastsAnErasureIsNamedAndErased() {
        avi.join(gym.link(gym.imports(null, "{'firstName':'Noa','phone':'0525550135'}")), "");
        List<Item> filed = world.table.items().stream()
                .filter(item -> item.text("item_type").equals("import_entry"))
                .toList();
        Item merged = world.table.get(profileOf(filed.get(0).text("user_id")));
        avi.delete();
        world.settleAfter(Duration.ofDays(31));
        assertThat(check(world)).isEmpty();
        world.table.put(merged);
        world.table.put(
                new Item(new HashMap<>(world.table.get(profileOf(avi.id())).attributes()))
                        .with("phone", "+972525550135"));

        assertThat(check(world)).containsExactly("erasure_unfinished", "erasure_unfinished");
        assertThat(repair(world)).isZero();
        assertThat(world.table.items().toString()).doesNotContain("525550135");
    }

    @Test
    void anIdThatIsLeftOverAndASubscriptionThatStayedBehindAreNamedAndFollow() {
        Gym other = world.gym("other");
        String old = gym.imports("noa@example.com", "{'firstName':'Noa'}");
        other.invite("noa@example.com", "member");
        gym.bills(old, "sub", "active", 1);
        Item subscription = world.table.get(Key.user(old, "SUBSCRIPTION#sub"));
        avi.join(gym.link(old), "");
        world.settle();
        world.table.delete(Key.user(avi.id(), "SUBSCRIPTION#sub"));
        world.table.put(subscription);

        assertThat(check(world)).containsExactly("merge_unfinished");
        assertThat(repair(world)).isZero();
        assertThat(avi.account().all(Subscription.class)).hasSize(1);

        other.set(old, "{'status':'cancelled'}");
        world.wiring.staff().index().refresh(old);
        loseAll(world, "task");
        assertThat(check(world)).containsExactly("merge_unfinished");
        assertThat(repair(world)).isZero();
        assertThat(world.account(old).user().lifetime().mergedInto()).isEqualTo(avi.id());
    }

    @Test
    void aChildWithoutABirthDateIsNamed() {
        String child = avi.patch("{'birthDate':'1985-03-04'}")
                .addChild("{'firstName':'Tal','birthDate':'" + world.aged(8) + "'}");
        Item item = new Item(new HashMap<>(world.table.get(profileOf(child)).attributes()));
        item.attributes().remove("birth_date");
        world.table.put(item);

        assertThat(check(world)).containsExactly("profile_invalid");
    }
}
