package usersauth.lookup;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import usersauth.account.Account;
import usersauth.account.Account.Scope;
import usersauth.account.AccountStore;
import usersauth.device.Device;
import usersauth.device.DeviceHolders;
import usersauth.membership.Membership;
import usersauth.support.Conflict;
import usersauth.support.Flaw;
import usersauth.support.Parallel;
import usersauth.support.Text;

/**
 * A batch read needs whole keys, and those of a user's memberships are not known beforehand. So each id is one Query,
 * and they run side by side. A read that fails ends the lookup: an id is missing only if the table said so.
 */
public final class UserLookup {
    private final AccountStore store;
    private final DeviceHolders holders;

    public UserLookup(AccountStore store, DeviceHolders holders) {
        this.store = store;
        this.holders = holders;
    }

    /** One answer for each id, in the question's order. */
    public List<Answer> answer(Question question) {
        Scope scope = question.withDevices() ? Scope.HOLDINGS : Scope.SUMMARY;
        return withoutLostDevices(Parallel.map(question.userIds(), id -> Conflict.retry(conflicts -> read(id, scope))));
    }

    private Answer read(String id, Scope scope) {
        Account account = couldBeAnId(id) ? store.find(id, scope).orElse(null) : null;
        if (account == null) {
            return new Answer.Missing(id);
        } else if (account.user().lifetime().deletedAt() != null) {
            return new Answer.Deleted(id);
        } else if (!account.user().isLive()) {
            return new Answer.Merged(
                    id, store.survivor(account, Scope.SUMMARY).user().id());
        }
        return new Answer.Live(
                account.user(),
                account.all(Membership.class),
                account.all(Device.class).stream()
                        .filter(Device::isOpen)
                        .sorted(Device.KEPT_FIRST)
                        .limit(Device.KEPT)
                        .toList());
    }

    /** A phone can change hands between two users' reads. The claims are read last, and have the final word. */
    private List<Answer> withoutLostDevices(List<Answer> answers) {
        Set<Device> held = holders.stillHeld(answers.stream()
                .flatMap(
                        answer -> answer instanceof Answer.Live live ? live.devices().stream() : Stream.<Device>empty())
                .toList());
        return answers.stream()
                .map(answer -> answer instanceof Answer.Live live
                        ? new Answer.Live(
                                live.user(),
                                live.memberships(),
                                live.devices().stream().filter(held::contains).toList())
                        : answer)
                .toList();
    }

    /** DynamoDB would refuse an overlong key, and one bad id would then cost the caller all the others. */
    private static boolean couldBeAnId(String id) {
        try {
            return Text.id(id).equals(id);
        } catch (Flaw.Refused refused) {
            return false;
        }
    }
}
