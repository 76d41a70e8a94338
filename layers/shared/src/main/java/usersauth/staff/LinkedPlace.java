package usersauth.staff;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.List;
import java.util.Objects;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.account.User;
import usersauth.family.Children;
import usersauth.internal.transfer.Transfer;
import usersauth.membership.GymRecord;
import usersauth.membership.JoinLinkStore;
import usersauth.membership.Member;
import usersauth.membership.Membership;
import usersauth.profile.Ages;
import usersauth.profile.Profile;
import usersauth.profile.ProfileField;
import usersauth.support.Failure;
import usersauth.support.Problem;

/** The place behind a join link. Only this gym's membership, record and subscriptions go to whoever takes it up. */
final class LinkedPlace {
    private final Account waiting;
    private final Membership place;
    private final AccountStore store;

    /** The account is read with its holdings. */
    LinkedPlace(Account waiting, Membership place, AccountStore store) {
        this.waiting = waiting;
        this.place = waiting.user().isChild() ? ofFormerChild(waiting.user(), place, store) : place;
        this.store = store;
    }

    /** A child's values are in their profile. The link gives only what staff use to know them, and nothing of a guardian's. */
    private static Membership ofFormerChild(User child, Membership place, AccountStore store) {
        Profile known = child.profile()
                .only(List.of(ProfileField.BIRTH_DATE))
                .filledFrom(new Member(child, place)
                        .profile()
                        .only(List.of(ProfileField.FIRST_NAME, ProfileField.LAST_NAME, ProfileField.PHONE)))
                .filledFrom(place.file().recorded());
        // In a pending place, the phones may be what staff have just typed.
        if (place.isHeld()) {
            for (ProfileField phone : List.of(ProfileField.PHONE, ProfileField.EMERGENCY_CONTACT_PHONE)) {
                // One that has left the profile may be a former guardian's.
                if (!Objects.equals(child.profile().get(phone), known.get(phone))) {
                    known = known.with(phone, null);
                }
            }
        }
        return new Member(child, place)
                .withoutGrantsOfChildhood()
                .withRecord(new GymRecord(
                        Children.withoutGuardiansPhones(known, child, store),
                        GymRecord.Source.OPERATOR,
                        place.createdAt()));
    }

    /** Before {@code migrate}, the profile of somebody whom one gym alone has is that gym's record. */
    static Account inTodaysFormat(Account waiting, JoinLinkStore links) {
        User user = waiting.user();
        List<Membership> places = waiting.all(Membership.class);
        if (!user.awaitsMigration() || !user.isLive() || !user.isWaiting() || places.isEmpty()) {
            return waiting;
        } else if (places.size() > 1 || links.allFor(user.id()).size() > 1) {
            throw Members.migrationRequired();
        }
        Membership only = places.get(0);
        GymRecord record = new GymRecord(user.profile(), GymRecord.Source.IMPORT, only.createdAt());
        return new Account(user.with(Profile.EMPTY), waiting.items())
                .with(only.record() == null ? only.with(only.file().with(record)) : only);
    }

    String id() {
        return place.id();
    }

    /** Who may take it up. */
    Join.For audience(Instant now) {
        if (Ages.isUnder(Ages.OWN_ACCOUNT_FROM, recorded(), now)) {
            return Join.For.CHILD;
        }
        return Ages.isAdult(recorded(), now) || place.role() != Membership.Role.MEMBER
                ? Join.For.SELF
                : Join.For.EITHER;
    }

    Profile recorded() {
        return requireNonNull(place.record()).values();
    }

    /** A mother who took her son's place and left it must not wipe out his record before staff can detach her. */
    boolean wouldReplaceAnothers(Account caller, Instant now) {
        return caller.membershipOf(place.organizationId())
                .filter(own -> Detach.isPossible(own, false, now))
                .map(own -> requireNonNull(own.record()).values())
                .filter(taken -> taken.get(ProfileField.FIRST_NAME) == null || !taken.mayBeSamePersonAs(recorded()))
                .isPresent();
    }

    void giveTo(Account caller, Change change) {
        if (waiting.user().family().guardians().containsKey(caller.user().id())) {
            throw Failure.of(Problem.FORBIDDEN, "the caller is a guardian");
        }
        // The first read may have missed a subscription that was landing.
        Account again = store.get(waiting.user().id(), Account.Scope.HOLDINGS);
        new Transfer(store, new Account(waiting.user(), again.items()), change).byLink(place, caller);
    }
}
