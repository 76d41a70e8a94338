package usersauth.tools.explorer;

import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import usersauth.account.Account;
import usersauth.membership.Member;
import usersauth.membership.Membership;
import usersauth.support.Failure;
import usersauth.tools.memory.Gym;
import usersauth.tools.memory.MemoryTable;
import usersauth.tools.memory.Person;
import usersauth.tools.memory.World;
import usersauth.tools.support.Stop;

/** A world with two gyms, and the truth about it. */
final class Scene {
    static final List<String> GYMS = List.of("A", "B");
    static final String WAIVER = "waiver";

    record State(World.Snapshot world, Truth truth, Contents table) {}

    final World world = new World();
    private final Map<String, Gym> gyms = new HashMap<>();
    Truth truth = new Truth();
    /** As the last step left it. */
    Contents table;
    /** As that step found it. */
    Contents before;

    Scene() {
        for (String id : GYMS) {
            gyms.put(id, world.gym(id));
            gym(id).publish(WAIVER, true, "I train at my own risk.");
        }
        world.settle();
        table = new Contents(world.table);
    }

    State state() {
        return new State(world.snapshot(), truth, table);
    }

    void goBackTo(State state) {
        world.goBackTo(state.world());
        truth = state.truth();
        table = state.table();
    }

    /** Plays the step, and runs the worker. False if it was refused or changed nothing, and the scene must be put back. */
    boolean play(Step step) {
        truth = truth.copy();
        long writes = world.table.writes();
        MemoryTable backup = truth.backup;
        // Signatures are known by their times.
        world.skip(Duration.ofSeconds(1));
        try {
            step.action().accept(this);
        } catch (Step.Pointless | Stop refused) {
            return false;
        } catch (Failure refused) {
            Broken.unless(refused.problem().status() < 500, 0, refused::reason);
            return false;
        }
        world.settleAfter(Duration.ofMinutes(1));
        before = table;
        table = new Contents(world.table);
        truth.observe(table, step.subject());
        return writes != world.table.writes() || backup != truth.backup;
    }

    Gym gym(String id) {
        return gyms.get(id);
    }

    /** Their live account, or their record as a child; null without one. */
    Account accountOrNull(Human human) {
        Account account = table.accounts.get(truth.accounts.get(human));
        return account != null && account.user().isLive() && !account.user().isWaiting() ? account : null;
    }

    String idOf(Human human) {
        Step.onlyIf(accountOrNull(human) != null);
        return truth.accounts.get(human);
    }

    Person signedIn(Human human) {
        Step.onlyIf(accountOrNull(human) != null
                && accountOrNull(human).user().login().isLinked());
        return new Person(world, truth.accounts.get(human));
    }

    /** The person's account as a child. */
    Account child(Human human) {
        return table.accounts.values().stream()
                .filter(account -> account.user().isLive()
                        && account.user().isChild()
                        && truth.humans.get(account.user().id()) == human)
                .min(Comparator.comparing(account -> account.user().lifetime().createdAt()))
                .orElseThrow(Step.Pointless::new);
    }

    /** The person's place, whoever has it. Of several, the one that is most alive, and then the latest. */
    Member place(Human human, String gym) {
        return table.members()
                .filter(member -> member.membership().organizationId().equals(gym)
                        && truth.places.get(member.membership().id()) == human)
                .max(Comparator.comparing(Member::exists)
                        .thenComparing(member -> member.membership().status() != Membership.Status.CANCELLED)
                        .thenComparing(member -> member.membership().createdAt()))
                .orElseThrow(Step.Pointless::new);
    }

    /** An account by the person whose it is, for a message. */
    String nameOf(Account account) {
        Human human = truth.humans.get(account.user().id());
        return human == null ? "somebody waiting" : human.toString();
    }
}
