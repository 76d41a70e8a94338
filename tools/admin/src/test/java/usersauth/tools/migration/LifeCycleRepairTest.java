package usersauth.tools.migration;

import static org.assertj.core.api.Assertions.assertThat;
import static usersauth.tools.Stories.*;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import usersauth.account.Change;
import usersauth.account.Stored;
import usersauth.account.TableFormat;
import usersauth.dynamo.ItemWriter;
import usersauth.internal.gyms.GymPerson;
import usersauth.membership.Decision;
import usersauth.membership.Decisions;
import usersauth.membership.Membership;
import usersauth.subscription.Subscription;
import usersauth.tools.memory.Gym;
import usersauth.tools.memory.Person;
import usersauth.tools.memory.World;

/** On tables that lack what format 5 added. */
class LifeCycleRepairTest {
    private final World world = new World();
    private final Gym gym = world.gym("gym");
    private final Person avi = world.signUp("Avi", "avi@example.com");

    @Test
    void aClosedGymsSubscriptionEndsAndAnOpenGymLearnsOfItsOwn() {
        Gym open = world.gym("open");
        gym.bills(avi.id(), "closed", "active", 1);
        open.bills(avi.id(), "open", "active", 1);
        loseAll(world, "gym_person");
        gym.close();
        world.settleAfter(Duration.ofMinutes(1));

        migrate();

        assertThat(avi.account().all(Subscription.class))
                .map(Subscription::status)
                .containsExactly("cancelled", "active");
        assertThat(world.wiring.store().peopleOf(open.id, 10))
                .map(GymPerson::userId)
                .containsExactly(avi.id());
    }

    @Test
    void aTeenagersPaperSignatureLearnsToEndAt18() {
        gym.publish("waiver", true, "Words");
        gym.enrol(avi.patch("{'birthDate':'" + world.aged(17) + "'}").id(), Membership.Role.MEMBER);
        gym.onPaper(avi.id(), "waiver");
        Membership place = gym.member(avi.id()).membership();
        Decisions unmarked = new Decisions(Map.of("waiver", new Decision(true, 1, "en", world.now(), false)));
        world.wiring
                .store()
                .commit(new Change(world.now()).put(place.with(place.file().with(unmarked))));
        world.settleAfter(Duration.ofDays(3));
        assertThat(gym.card(avi.id()).get("documentsDue")).isEqualTo(List.of());

        migrate();

        assertThat(gym.card(avi.id()).get("documentsDue")).isEqualTo(List.of("waiver"));
    }

    @Test
    void anIdThatALinkLeftOverFollowsItsPerson() {
        Gym other = world.gym("other");
        String old = gym.imports("noa@example.com", "{'firstName':'Noa'}");
        other.invite("noa@example.com", "member");
        avi.join(gym.link(old), "");
        other.set(old, "{'status':'cancelled'}");
        world.wiring.staff().index().refresh(old);
        world.wiring.staff().index().refresh(avi.id());
        world.wiring.staff().index().refresh(gym.owner.id());
        world.wiring.staff().index().refresh(other.owner.id());
        loseAll(world, "task");

        migrate();

        assertThat(world.account(old).user().lifetime().mergedInto()).isEqualTo(avi.id());
    }

    private void migrate() {
        world.table.put(ItemWriter.write(new TableFormat(4, Stored.NEW)));
        Migration.runIfDue(world.wiring, new Survey(world.wiring.table()));
        world.settle();
        assertThat(new Survey(world.wiring.table()).isDue()).isFalse();
        assertThat(check(world)).isEmpty();
    }
}
