package usersauth.staff;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.function.Consumer;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.internal.transfer.Transfer;
import usersauth.internal.transfer.WrongPerson;
import usersauth.membership.Contact;
import usersauth.membership.GymRecord;
import usersauth.membership.JoinLinkStore;
import usersauth.membership.Member;
import usersauth.membership.Membership;
import usersauth.membership.OrganizationStore;
import usersauth.outbox.Task;
import usersauth.support.Conflict;
import usersauth.support.Failure;
import usersauth.support.Problem;

/** Decides who may take a place back from the wrong person or a wrong address, and when. The transfer does it. */
public final class Detach {
    private static final Duration STAFF_HAVE = Duration.ofDays(30);

    private final AccountStore store;
    private final JoinLinkStore links;
    private final OrganizationStore organizations;
    private final Consumer<Task> tryAtOnce;
    private final InstantSource clock;

    /** The consumer tries the task that fetches the wrong person's own names from Clerk, and never throws. */
    public Detach(
            AccountStore store,
            JoinLinkStore links,
            OrganizationStore organizations,
            Consumer<Task> tryAtOnce,
            InstantSource clock) {
        this.store = store;
        this.links = links;
        this.organizations = organizations;
        this.tryAtOnce = tryAtOnce;
        this.clock = clock;
    }

    /** By the place alone, whoever asks. An operator has no time limit. */
    static boolean isPossible(Membership place, boolean byOperator, Instant now) {
        GymRecord.TakeUp takeUp = place.record() == null ? null : place.record().takeUp();
        return takeUp != null && (byOperator || now.isBefore(takeUp.at().plus(STAFF_HAVE)));
    }

    /** With no address, the gym must still be able to tell the person apart and reach them. */
    static boolean canFree(Member member) {
        return member.exists()
                && member.waitsUnderAddress()
                && Contact.of(member).isPresent();
    }

    /** Returns the member who waits. So does a repeat, for as long as they do. */
    public Member run(Authority asRead, String userId) {
        return Conflict.retry(conflicts -> {
            Authority caller = asRead.current(store, conflicts).managing();
            Account wrong = Members.find(store, userId, Account.Scope.HOLDINGS);
            Membership place = wrong.membershipOf(caller.organizationId())
                    .filter(found -> caller.membership() == null || new Member(wrong.user(), found).exists())
                    .orElse(null);
            return place == null ? detachedAlready(wrong, caller) : attempt(caller, wrong, place);
        });
    }

    private Member attempt(Authority caller, Account wrong, Membership place) {
        Change change = new Change(clock.instant());
        caller.requireOver(place.role());
        if (wrong.user().awaitsMigration()) {
            throw Members.migrationRequired();
        } else if (canFree(new Member(wrong.user(), place))) {
            Member freed = new Transfer(store, wrong, caller.guard(change, place)).fromWrongAddress(place);
            store.commit(change);
            return freed;
        } else if (!isPossible(place, caller.membership() == null, change.now())) {
            throw Failure.of(Problem.INVALID_TRANSITION, "no record was taken up with this place, or too long ago");
        }
        Members.requireAnotherOwner(organizations, place);
        WrongPerson.Result result = new WrongPerson(store, wrong, place, caller.guard(change, place)).detach(links);
        store.commit(change);
        if (result.rename() != null) {
            tryAtOnce.accept(result.rename());
        }
        return result.waiting();
    }

    private Member detachedAlready(Account wrong, Authority caller) {
        String gym = caller.organizationId();
        return wrong.movedPlace(gym)
                .filter(moved -> moved.freed() || !wrong.user().isWaiting())
                .flatMap(moved -> Member.of(store.get(moved.toUserId(), Account.Scope.SUMMARY), gym))
                .filter(member -> member.user().isWaiting())
                .orElseThrow(() -> Failure.of(Problem.USER_NOT_FOUND));
    }
}
