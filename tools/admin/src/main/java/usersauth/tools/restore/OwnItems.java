package usersauth.tools.restore;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import usersauth.account.Account;
import usersauth.account.Holding;
import usersauth.account.MovedPlace;
import usersauth.account.Stored;
import usersauth.account.User;
import usersauth.audit.AuditEntry;
import usersauth.device.Device;
import usersauth.device.DeviceClaim;
import usersauth.dynamo.DynamoStore;
import usersauth.dynamo.Item;
import usersauth.dynamo.ItemWriter;
import usersauth.dynamo.Key;
import usersauth.membership.MemberFile;
import usersauth.membership.Membership;
import usersauth.membership.MembershipHistory;
import usersauth.subscription.Subscription;
import usersauth.tools.check.Items;
import usersauth.tools.restore.Verdict.Reason;

/** The rules for a user's items other than the profile. */
final class OwnItems {
    private final LiveTable live;
    private final Traces traces;
    private final User user;

    /** Whether the user has the copy's revision. The service has then changed nothing, so each difference is damage. */
    private final boolean unchanged;

    private final Plan plan;
    private final Map<Key, Item> saved = new HashMap<>();
    private final Map<Key, Item> current = new HashMap<>();

    OwnItems(LiveTable live, Traces traces, User user, boolean unchanged, Plan plan) {
        this.live = live;
        this.traces = traces;
        this.user = user;
        this.unchanged = unchanged;
        this.plan = plan;
    }

    void plan(List<Item> savedItems, List<Item> seenItems) {
        savedItems.forEach(item -> saved.put(item.key(), item));
        seenItems.forEach(item -> current.put(item.key(), item));
        // Memberships go first, since what belongs to a place goes by it.
        savedItems.stream()
                .filter(item -> !item.key().equals(Key.user(user.id(), Key.PROFILE)))
                .filter(item -> !Versions.areEqual(item, current.get(item.key())))
                .sorted(Comparator.comparing(item -> !item.key().sk().startsWith(Key.MEMBERSHIP)))
                .toList()
                .forEach(item -> decide(item, current.get(item.key())));
    }

    /** The user's items once the plan is carried out. */
    Account result() {
        return new Account(
                user,
                current.values().stream()
                        .flatMap(item -> Stream.ofNullable(Items.stored(item)))
                        .toList());
    }

    private void decide(Item item, @Nullable Item seen) {
        long ahead = Versions.revisionOf(seen) - Versions.revisionOf(item);
        // Another user's change can write what lies outside the partition.
        boolean surelyDamaged = unchanged && Items.ownerOf(item.key()) != null;
        if (!Items.isReadable(item)) {
            plan.note(Verdict.left(item, Reason.UNREADABLE_IN_COPY));
        } else if (seen != null && ahead == 0 && (surelyDamaged || isSameItem(item, seen))) {
            put(Versions.raised(item, 1), seen);
        } else if (seen != null && (ahead >= 0 || (!surelyDamaged && Versions.contradict(item, seen)))) {
            plan.note(Versions.newer(item, seen));
            if (ahead >= Versions.PAST_ANY_LOST - 1 && lacksGrantsOf(item, seen)) {
                plan.note(Verdict.left(item, Reason.GRANTS_IN_DOUBT));
            }
        } else {
            Reason reason = whyLeaveLost(item);
            if (reason != null) {
                plan.note(Verdict.left(item, reason));
            } else if (!unchanged && Items.stored(item) instanceof Membership place) {
                put(withoutWhatMayHaveEnded(item, place), seen);
            } else {
                put(item, seen);
            }
        }
    }

    /** For a membership that an earlier run put back, which must say again what it left out. */
    private static boolean lacksGrantsOf(Item item, Item seen) {
        return Items.stored(item) instanceof Membership saved
                && Items.stored(seen) instanceof Membership place
                && saved.file().decisions().byType().entrySet().stream()
                        .anyMatch(each -> each.getValue().granted()
                                && place.file().decisions().on(each.getKey()) == null);
    }

    /** An item that the service removed and made again starts its revisions afresh. */
    private static boolean isSameItem(Item item, Item seen) {
        boolean sameId =
                Items.stored(item) instanceof Membership place && place.id().equals(seen.optionalText("id"));
        return Items.number(seen, "carried_revisions") <= Items.number(item, "carried_revisions")
                && (sameId || !Versions.contradict(item, seen));
    }

    private @Nullable Reason whyLeaveLost(Item item) {
        Stored stored = Items.stored(item);
        String gym = item.optionalText("organization_id");
        if (!user.isLive()) {
            return user.lifetime().mergedInto() == null ? Reason.DELETED : Reason.MERGED;
        } else if (gym != null
                && live.isClosed(gym)
                && (!unchanged || (stored instanceof Holding held && held.isOpen()))) {
            return Reason.GYM_CLOSED;
        } else if (stored instanceof Device device) {
            return isStillTheirs(device) ? null : Reason.IN_DOUBT;
        } else if (!current.containsKey(item.key()) && traces.wentElsewhere(item)) {
            return Reason.MOVED;
        } else if (unchanged) {
            return null;
        } else if (stored instanceof MovedPlace && current.containsKey(Key.user(user.id(), Key.MEMBERSHIP + gym))) {
            // A detach has brought the place back.
            return Reason.NEWER;
        } else if (stored instanceof MovedPlace moved && leadsToDetached(moved)) {
            return Reason.IN_DOUBT;
        } else if (stored instanceof Subscription && traces.trail().has(null, AuditEntry.Action.SUBSCRIPTION_CHANGED)) {
            return Reason.IN_DOUBT;
        } else if (stored instanceof Membership place) {
            boolean stands = traces.confirm(user, place)
                    || (traces.areAllGone() && place.isOpen() && place.role() == Membership.Role.MEMBER);
            return stands && !traces.placeChanged(place.organizationId()) ? null : Reason.IN_DOUBT;
        }
        boolean removedInUse = Items.ownerOf(item.key()) == null && !traces.areAllGone();
        return stored == null || removedInUse || (gym != null && !hasSamePlace(gym)) ? Reason.IN_DOUBT : null;
    }

    /** A detach since the copy would have turned the note to the right person. As saved, it sends billing to the wrong one. */
    private boolean leadsToDetached(MovedPlace moved) {
        String gym = moved.organizationId();
        return new DynamoStore(live.table)
                .find(moved.toUserId(), Account.Scope.HOLDINGS)
                .filter(to -> !to.user().isWaiting() && to.movedPlace(gym).isPresent())
                .filter(to -> to.membershipOf(gym)
                        .filter(place -> place.holderIds().contains(user.id()))
                        .isEmpty())
                .isPresent();
    }

    /** A push must not reach a phone that somebody else has signed in on. */
    private boolean isStillTheirs(Device device) {
        Key key = ItemWriter.write(new DeviceClaim(Device.digest(device.token()), user.id(), Stored.NEW))
                .key();
        Item claim = live.table.getAll(List.of(key)).get(key);
        return claim == null ? unchanged : user.id().equals(claim.optionalText("user_id"));
    }

    private boolean hasSamePlace(String gym) {
        Key key = Key.user(user.id(), Key.MEMBERSHIP + gym);
        return Objects.equals(idOf(saved.get(key)), idOf(current.get(key)));
    }

    private static @Nullable String idOf(@Nullable Item item) {
        return item == null ? null : item.optionalText("id");
    }

    /** Nothing shows whether a consent was withdrawn or a link voided after the copy. */
    private Item withoutWhatMayHaveEnded(Item item, Membership place) {
        long revision = place.revision() + Versions.PAST_ANY_LOST;
        MembershipHistory history =
                place.file().history().movedIn(revision, place.file().history().carried());
        MemberFile file = place.withoutGrants().file();
        if (!file.equals(place.file())) {
            plan.note(Verdict.left(item, Reason.GRANTS_IN_DOUBT));
        }
        Membership safe = place.with(new MemberFile(file.record(), file.former(), history, file.decisions()));
        return ItemWriter.write(safe).with("revision", revision);
    }

    private void put(Item item, @Nullable Item seen) {
        plan.put(item, seen);
        current.put(item.key(), item);
    }
}
