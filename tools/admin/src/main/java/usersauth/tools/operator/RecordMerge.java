package usersauth.tools.operator;

import java.util.List;
import java.util.Map;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.Booking;
import usersauth.account.Change;
import usersauth.account.Merge;
import usersauth.account.User;
import usersauth.lambda.Wiring;
import usersauth.membership.GymRecord;
import usersauth.membership.Membership;
import usersauth.membership.MembershipMerge;
import usersauth.membership.TakingUp;
import usersauth.profile.Ages;
import usersauth.profile.ProfileField;
import usersauth.subscription.Subscription;
import usersauth.support.Conflict;
import usersauth.support.Json;
import usersauth.tools.support.Stop;

/** A merge on an operator's word that two records are one person. Repeating it finishes one that broke off. */
public final class RecordMerge {

    private final Wiring wiring;
    private final AccountStore store;

    public RecordMerge(Wiring wiring) {
        this.wiring = wiring;
        this.store = wiring.store();
    }

    /** Returns what it did, or would do. */
    public Map<String, Object> run(String fromId, String intoId, boolean dryRun) {
        return Conflict.retry(conflicts -> {
            Account from = Records.find(store, fromId, Account.Scope.EVERYTHING);
            User record = from.user();
            Account into = Records.live(store, intoId, Account.Scope.SUMMARY);
            User heir = into.user();
            check(record, heir);
            if (!heir.login().isEmpty()
                    && Ages.isUnder(
                            Ages.OWN_ACCOUNT_FROM,
                            from.profile(),
                            wiring.clock().instant())) {
                throw new Stop("that record is of a child under 13, whom only a guardian can take up, by a link");
            } else if (heir.isChild()
                    && from.all(Membership.class).stream().anyMatch(place -> place.role() != Membership.Role.MEMBER)) {
                throw new Stop("that record has a staff role, and a child is never more than a member");
            }
            from.all(Membership.class).forEach(place -> requireOnePerson(place, into));
            Change change = new Change(wiring.clock().instant());
            User filled = vouch(from, into, Merge.begin(record, heir, true, change), change);
            List<String> fields = into.profile()
                    .filledFrom(filled.profile())
                    .filledFrom(from.profile())
                    .changesFrom(into.profile());
            if (!dryRun) {
                Records.revokeEmails(from, wiring);
                store.claimsOn(record.login().addresses())
                        .values()
                        .forEach(claim -> claim.takeFrom(record.id(), change));
                store.commit(filled.equals(heir) ? change.put(heir) : change.update(heir, filled));
                wiring.merge().moveBelongings(record.id());
            }
            return Json.object(
                    "userId", heir.id(),
                    "mergedUserId", record.id(),
                    "firstNamesAgree", into.profile().mayBeSamePersonAs(from.profile()),
                    "filled", fields,
                    "memberships",
                            from.all(Membership.class).stream()
                                    .map(Membership::organizationId)
                                    .toList(),
                    "subscriptions", from.all(Subscription.class).size(),
                    "bookings", from.all(Booking.class).size());
        });
    }

    /** The operator's word lets records fill the heir's profile, or the heir's record of that gym, whatever the names. */
    private static User vouch(Account from, Account into, User heir, Change change) {
        TakingUp taking = new TakingUp(heir, from, change.now());
        for (Membership own : into.all(Membership.class)) {
            GymRecord record = own.record();
            GymRecord twin = from.membershipOf(own.organizationId())
                    .filter(Membership::fillsAtSignUp)
                    .map(Membership::record)
                    .orElse(null);
            boolean cameFromIt = record != null
                    && record.takeUp() != null
                    && from.user().id().equals(record.takeUp().fromUserId());
            Membership next = cameFromIt && own.fillsAtSignUp()
                    ? taking.vouched(own, false)
                    : record != null && twin != null
                            ? own.withRecord(record.with(record.values().filledFrom(twin.values())))
                            : own;
            if (!next.equals(own)) {
                change.tryTo(() -> change.put(next));
            }
        }
        for (Membership place : from.byAgeOfRecord()) {
            if (!heir.isWaiting() && place.record() != null && place.fillsAtSignUp()) {
                taking.tryTo(change, () -> change.put(taking.vouched(place, false)));
            }
        }
        return taking.user();
    }

    /** The heir may be the wrong person in that gym, and no detach could part two places that have become one. */
    private static void requireOnePerson(Membership place, Account into) {
        String born = place.file().recorded().get(ProfileField.BIRTH_DATE);
        String other =
                into.membershipIn(place.organizationId()).file().recorded().get(ProfileField.BIRTH_DATE);
        if (MembershipMerge.isAnothers(place, into) && born != null && other != null && !born.equals(other)) {
            throw new Stop("in the gym " + place.organizationId()
                    + ", the two records have different first names and birth dates."
                    + " Detach the wrong person, or correct the record, and then merge");
        }
    }

    private static void check(User record, User heir) {
        String mergedInto = record.lifetime().mergedInto();
        if (record.id().equals(heir.id())) {
            throw new Stop("--from and --into are the same user");
        } else if (!record.isLive() && !heir.id().equals(mergedInto)) {
            throw new Stop(record.id() + (mergedInto == null ? " is deleted" : " was merged into " + mergedInto));
        } else if (record.isChild()) {
            throw new Stop("a child becomes an account only by a guardian's link, or from 18 by the gym's");
        } else if (heir.isChild() && !record.login().isEmpty()) {
            throw new Stop("a record that has an address cannot be merged into a child");
        } else if (record.login().isLinked() && heir.login().isLinked()) {
            throw new Stop("both records are linked to Clerk, and a merge would let one sign-in open the other's data."
                    + " The person can delete one account, and then add its address to the other");
        } else if (record.login().isLinked()) {
            throw new Stop("the record that is linked to Clerk must be the one that stays: swap --from and --into");
        } else if (heir.login().isEmpty() && !record.login().isEmpty()) {
            throw new Stop("the record that has an address must be the one that stays: swap --from and --into");
        }
    }
}
