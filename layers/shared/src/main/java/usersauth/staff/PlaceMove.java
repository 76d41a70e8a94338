package usersauth.staff;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.account.Departure;
import usersauth.account.Stored;
import usersauth.membership.ClaimedContact;
import usersauth.membership.ContactClaim;
import usersauth.membership.Decision;
import usersauth.membership.GymLedgerLine;
import usersauth.membership.Member;
import usersauth.membership.Membership;

/** What goes along when a place passes to another user and its old holder lives on: by a join link, or by a detach. */
final class PlaceMove {
    /** Leaves room for the subscriptions. A gym's imports have seldom changed one person more than twice. */
    private static final int MAX_FILED = 6;

    /** What a link or a detach may still add to its change after the ledger's lines. */
    private static final int ROOM_AFTER_LINES = 20;

    private PlaceMove() {}

    /** The signatures on paper, newest first. Any that do not fit the change stay on file under the old id. */
    static void moveLedger(Membership place, Predicate<Decision> goes, Account to, AccountStore store, Change change) {
        store.get(place.userId(), Account.Scope.EVERYTHING).all(GymLedgerLine.class).stream()
                .filter(line -> line.organizationId().equals(place.organizationId()) && goes.test(line.decision()))
                .sorted(Comparator.comparing(
                                (GymLedgerLine line) -> line.decision().at())
                        .reversed())
                .forEachOrdered(line -> {
                    if (change.hasRoomFor(ROOM_AFTER_LINES)) {
                        line.follow(to, change);
                    }
                });
    }

    /** The gym's import entries and contacts, whose digests must be erased with the right person. */
    static void refile(Account from, String toUserId, String gym, AccountStore store, Change change) {
        store.importsOf(from.user().id()).stream()
                .filter(entry -> entry.isOf(from.membershipIn(gym))
                        && !entry.isUndone()
                        && !entry.userId().equals(toUserId))
                .limit(MAX_FILED)
                .forEach(entry -> entry.fileUnder(toUserId, gym, change));
        store.contactsOf(from.user().id()).stream()
                .filter(contact -> contact.organizationId().equals(gym)
                        && !contact.userId().equals(toUserId))
                .collect(Collectors.toMap(ClaimedContact::digest, contact -> contact, (one, other) -> one))
                .values()
                .stream()
                .limit(MAX_FILED)
                .forEach(contact -> store.contactClaim(contact.digest())
                        .filter(claim -> claim.userId().equals(contact.userId()))
                        .ifPresent(claim -> change.remove(contact)
                                .put(new ContactClaim(claim.digest(), toUserId, claim.imported(), claim.revision()))
                                .overwrite(new ClaimedContact(toUserId, gym, claim.digest(), Stored.NEW))));
    }

    /** Keeps the gym's old list from adding the person again under an address that no longer leads to their place. */
    static void leaveAddresses(Member member, Change change) {
        Membership place = member.membership();
        String gym = place.organizationId();
        Stream.concat(
                        Stream.ofNullable(place.offer().address()),
                        member.user().isWaiting() ? member.user().login().addresses().stream() : Stream.empty())
                .distinct()
                .forEach(address -> {
                    change.overwrite(Departure.of(gym, address).byJoining());
                    Departure.ofNamed(
                                    gym, address, requireNonNull(place.record()).values())
                            .ifPresent(change::overwrite);
                });
    }
}
