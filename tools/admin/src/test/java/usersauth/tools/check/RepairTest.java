package usersauth.tools.check;

import static org.assertj.core.api.Assertions.assertThat;
import static usersauth.tools.Stories.assertUnchangedBy;
import static usersauth.tools.Stories.check;
import static usersauth.tools.Stories.checkOf;
import static usersauth.tools.Stories.loseAll;
import static usersauth.tools.Stories.profileOf;
import static usersauth.tools.Stories.repair;
import static usersauth.tools.Stories.set;
import static usersauth.tools.Stories.withoutRevisions;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import usersauth.dynamo.Item;
import usersauth.dynamo.Key;
import usersauth.membership.Membership;
import usersauth.tools.memory.Gym;
import usersauth.tools.memory.Person;
import usersauth.tools.memory.World;

/** What is derived can be built again. A repair leaves all else to a person. */
class RepairTest {
    private final World world = new World();
    private final Gym gym = world.gym("gym");
    private final Person dana = world.signUp("Dana", "dana@example.com", "second@example.com");
    private final Key profile = profileOf(dana.id());

    @BeforeEach
    void enrol() {
        gym.enrol(dana.id(), Membership.Role.MEMBER);
        dana.patch("{'phone':'052-2345678'}").request(own -> {
            world.wiring.devices().register(own, World.json("{'token':'push-1','platform':'ios'}"));
            return own;
        });
        world.settle();
    }

    @ParameterizedTest
    @CsvSource({
        "identity, pointer_differs",
        "email_claim, claim_differs",
        "second_email_claim, claim_differs",
        "device_claim, claim_differs",
        "member_hint, list_differs",
        "listed, list_differs",
        "listed_gym, list_differs",
        "counted_member, count_differs",
        "member_counts, count_differs",
        "owners, roster_differs"
    })
    void whatIsDerivedIsMissedAndRebuilt(String type, String kind) {
        List<Item> before = withoutRevisions(world);
        List<Breach> repaired = new ArrayList<>();
        loseAll(world, type);

        assertUnchangedBy(world, () -> assertThat(check(world)).containsOnly(kind));
        assertThat(checkOf(world).repair(repaired::add, left -> {})).isZero();

        assertThat(repaired).isNotEmpty();
        assertThat(withoutRevisions(world)).isEqualTo(before);
        assertThat(check(world)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "created_at, unreadable_item",
        "item_type, unreadable_item",
        "revision, unreadable_item",
        "clerk_id, pointer_differs"
    })
    void nothingIsDerivedFromAProfileThatHasLostAnAttribute(String attribute, String kind) {
        set(world, profile, attribute, null);

        assertLeftToAPerson(kind);
    }

    @Test
    void anAddressThatTwoUsersHaveIsLeftToAPerson() {
        set(world, profile, "other_emails", Set.of("owner@gym.example", "second@example.com"));

        assertLeftToAPerson("address_shared");
    }

    @Test
    void anErasureWhoseTaskWasLostIsBookedAgain() {
        dana.delete();
        world.settle();
        assertThat(check(world)).isEmpty();
        loseAll(world, "task");

        assertThat(check(world)).containsOnly("deletion_unfinished");
        assertThat(repair(world)).isZero();

        assertThat(world.table.items())
                .filteredOn(item -> Key.holdsTasks(item.key().pk()))
                .map(task -> task.text("kind"))
                .containsExactly("erase");
    }

    @Test
    void aGymThatIsClosingOrClosedBreaksNoRule() {
        gym.walkIn("{'firstName':'Noa','phone':'052-7654321'}");
        gym.close();
        assertThat(check(world)).isEmpty();

        world.settleAfter(Duration.ofDays(400));

        assertThat(check(world)).isEmpty();
    }

    @Test
    void anItemOfAnUnknownTypeIsPassedOver() {
        for (String pk : List.of(profile.pk(), "USER#nobody", "LATER")) {
            world.table.put(
                    Item.at(new Key(pk, "LATER")).with("item_type", "later").with("user_id", "nobody"));
        }

        assertThat(check(world)).isEmpty();
    }

    private void assertLeftToAPerson(String kind) {
        assertThat(check(world)).contains(kind);
        assertUnchangedBy(world, () -> assertThat(repair(world)).isPositive());
    }
}
