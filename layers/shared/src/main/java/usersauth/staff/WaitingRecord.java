package usersauth.staff;

import static java.util.Objects.requireNonNull;

import java.time.InstantSource;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.account.Departure;
import usersauth.account.Email;
import usersauth.account.Merge;
import usersauth.account.User;
import usersauth.membership.ImportEntry;
import usersauth.membership.JoinLink;
import usersauth.membership.JoinLinkStore;
import usersauth.membership.Membership;
import usersauth.membership.MembershipMerge;
import usersauth.outbox.Task;
import usersauth.profile.Profile;
import usersauth.profile.ProfileField;
import usersauth.subscription.Subscription;
import usersauth.support.Codes;
import usersauth.support.Conflict;

/** The record behind a join link, and what of it the link may give. Nothing that another gym gave comes through. */
final class WaitingRecord {
    /** Two for a subscription, and the two users. */
    private static final int ROOM_FOR_A_SUBSCRIPTION = 4;

    private final Account record;
    private final Membership membership;
    private final AccountStore store;
    private final JoinLinkStore links;

    /** The record is read with its holdings. */
    WaitingRecord(Account record, Membership membership, AccountStore store, JoinLinkStore links) {
        this.record = record;
        this.membership = membership;
        this.store = store;
        this.links = links;
    }

    @Nullable
    String birthDate() {
        return record.user().profile().get(ProfileField.BIRTH_DATE);
    }

    /** Null if it was another gym's list that filled it in. */
    @Nullable
    String firstNameFromThisGym() {
        Profile profile = record.user().profile();
        String field = Codes.of(ProfileField.FIRST_NAME);
        if (isThisGymsAlone()) {
            return profile.get(ProfileField.FIRST_NAME);
        }
        List<ImportEntry> rows = store.importsOf(record.user().id());
        boolean ours = rows.stream()
                .filter(this::isThisGyms)
                .anyMatch(row -> row.gave(field, profile) || row.agreed().contains(field));
        return ours || rows.stream().noneMatch(row -> row.gave(field, profile))
                ? profile.get(ProfileField.FIRST_NAME)
                : null;
    }

    /** Adds the move of the membership to the change, with as much of the record as may go with it. */
    void giveTo(Account caller, Change change) {
        MembershipMerge.takeUp(membership, caller, change);
        addresses()
                .forEach(address -> change.overwrite(
                        Departure.of(membership.organizationId(), address).byJoining()));
        if (isThisGymsAlone()) {
            merge(caller, change);
            return;
        }
        if (membership.invitation() != null) {
            change.enqueue(Task.of(
                    Task.Kind.REVOKE_INVITATION,
                    change.now(),
                    "userId",
                    record.user().id()));
        }
        moveSubscriptions(record, membership.organizationId(), caller, change);
        change.put(record.user()).put(caller.user());
    }

    /** After the join, so that the caller's next request shows it all. The worker would finish a merge too. */
    static void moveWhatIsLeft(JoinLink used, AccountStore store, InstantSource clock) {
        Conflict.retryEachStep(() -> {
            Account record = store.get(used.userId(), Account.Scope.HOLDINGS);
            String callerId = requireNonNull(used.usedBy());
            if (callerId.equals(record.user().lifetime().mergedInto())) {
                new Merge(store, clock).moveBelongings(used.userId());
                return false;
            } else if (record.membershipOf(used.organizationId()).isPresent()
                    || subscriptionsIn(record, used.organizationId()).isEmpty()) {
                return false;
            }
            Account caller = store.live(callerId, Account.Scope.HOLDINGS);
            Change change = new Change(clock.instant()).put(record.user()).put(caller.user());
            moveSubscriptions(record, used.organizationId(), caller, change);
            store.commit(change);
            return true;
        });
    }

    private void merge(Account caller, Change change) {
        User user = record.user();
        User heir = Merge.begin(user, caller.user(), true, change);
        // Another gym's staff know the caller by the names that they have now.
        if (caller.all(Membership.class).stream()
                .noneMatch(
                        own -> isAnotherGyms(own.organizationId()) && (own.isHeld() || own.isWaiting(change.now())))) {
            for (ProfileField name : List.of(ProfileField.FIRST_NAME, ProfileField.LAST_NAME)) {
                String given = user.profile().get(name);
                heir = given == null ? heir : heir.with(heir.profile().with(name, given));
            }
        }
        store.claimsOn(user.login().addresses()).values().forEach(claim -> claim.takeFrom(user.id(), change));
        if (heir.equals(caller.user())) {
            change.put(heir);
        } else {
            change.update(caller.user(), heir);
        }
    }

    /** A membership stays on its record even when it is cancelled, unless a link took it; and a used link stays too. */
    private boolean isThisGymsAlone() {
        String id = record.user().id();
        Stream<String> has = Stream.concat(
                record.all(Membership.class).stream().map(Membership::organizationId),
                record.all(Subscription.class).stream().map(Subscription::organizationId));
        List<String> ids =
                Stream.concat(Stream.of(id), store.mergedInto(id).stream()).toList();
        // The first read may have seen an import's values and not its membership; and a merge may still be on its way.
        Stream<String> arriving = ids.stream()
                .flatMap(each -> store.get(each, Account.Scope.SUMMARY).all(Membership.class).stream())
                .map(Membership::organizationId);
        Stream<String> had =
                ids.stream().flatMap(each -> links.allFor(each).stream()).map(JoinLink::organizationId);
        return Stream.of(has, arriving, had).flatMap(gyms -> gyms).noneMatch(this::isAnotherGyms);
    }

    private boolean isAnotherGyms(String organizationId) {
        return !organizationId.equals(membership.organizationId());
    }

    private boolean isThisGyms(ImportEntry row) {
        return membership.id().equals(row.membershipId())
                || addresses()
                        .anyMatch(address -> Departure.of(membership.organizationId(), address)
                                .equals(row.departure()));
    }

    private Stream<Email> addresses() {
        return Stream.concat(
                        Stream.ofNullable(membership.offer().address()), record.user().login().addresses().stream())
                .distinct();
    }

    private static void moveSubscriptions(Account from, String gym, Account to, Change change) {
        for (Subscription subscription : subscriptionsIn(from, gym)) {
            if (change.hasRoomFor(ROOM_FOR_A_SUBSCRIPTION)) {
                subscription.follow(to, change);
            }
        }
    }

    private static List<Subscription> subscriptionsIn(Account account, String gym) {
        return account.all(Subscription.class).stream()
                .filter(each -> each.organizationId().equals(gym))
                .toList();
    }
}
