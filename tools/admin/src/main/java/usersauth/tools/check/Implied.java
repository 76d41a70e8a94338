package usersauth.tools.check;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import usersauth.account.Account;
import usersauth.account.MergedRecord;
import usersauth.account.Stored;
import usersauth.account.User;
import usersauth.device.Device;
import usersauth.device.DeviceClaim;
import usersauth.dynamo.Item;
import usersauth.dynamo.ItemWriter;
import usersauth.dynamo.Key;
import usersauth.membership.CountedMember;
import usersauth.membership.Listed;
import usersauth.membership.Member;
import usersauth.membership.MemberCounts;
import usersauth.membership.MemberIndex;
import usersauth.membership.Membership;
import usersauth.membership.Owners;

/**
 * A derived item as a user's own items would have it. The scan, the second look and the repair all go by these.
 *
 * @param required false for one that may stay, but need not be there
 */
record Implied(Derived type, Item item, boolean required) {
    static List<Implied> by(Account account) {
        User user = account.user();
        String id = user.id();
        List<Item> required = new ArrayList<>(Logins.itemsOf(user));
        List<Item> allowed = new ArrayList<>();
        if (!user.isLive()) {
            // Void, and released by the worker.
            user.login().otherEmails().forEach(email -> allowed.add(Logins.secondClaim(email, id)));
        }
        if (user.lifetime().mergedInto() != null) {
            required.add(ItemWriter.write(new MergedRecord(user.lifetime().mergedInto(), id, Stored.NEW)));
        }
        for (Device device : account.all(Device.class)) {
            (device.isOpen() ? required : allowed)
                    .add(ItemWriter.write(new DeviceClaim(Device.digest(device.token()), id, Stored.NEW)));
        }
        MemberIndex.positionsOf(account).forEach((gym, positions) -> {
            required.add(ItemWriter.write(new Listed(id, gym, positions, Stored.NEW)));
            positions.forEach(position -> required.add(Item.at(new Key(Key.MEMBERS + gym, position))
                    .with("item_type", Derived.MEMBER_HINT)
                    .with("user_id", id)));
        });
        for (Membership membership : account.all(Membership.class)) {
            String gym = membership.organizationId();
            if (new Member(user, membership).exists() && MemberCounts.STATUSES.contains(membership.status())) {
                required.add(ItemWriter.write(new CountedMember(id, gym, membership.status(), Stored.NEW)));
            }
            if (membership.isActiveOwner()) {
                required.add(ItemWriter.write(new Owners(gym, Set.of(id), false, Stored.NEW)));
            }
        }
        return Stream.concat(
                        required.stream().map(item -> of(item, true)),
                        allowed.stream().map(item -> of(item, false)))
                .toList();
    }

    private static Implied of(Item item, boolean required) {
        return new Implied(requireNonNull(Derived.of(item)), item, required);
    }
}
