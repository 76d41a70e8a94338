package usersauth.membership;

import java.time.Instant;
import java.time.InstantSource;
import java.util.stream.Stream;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.outbox.Task;
import usersauth.support.Conflict;

/**
 * Takes back lapsed offers, so that the member list shows them as they are. It keeps nobody out: {@link OfferCheck} does
 * that, when an offer is accepted.
 */
public final class OfferReview {
    private final AccountStore store;
    private final MemberStore members;
    private final InstantSource clock;

    public OfferReview(AccountStore store, MemberStore members, InstantSource clock) {
        this.store = store;
        this.members = members;
        this.clock = clock;
    }

    /** For staff who can grant less than before. It looks at every offer in the gym's list. */
    static Task ofGiver(Membership giver, Instant now) {
        return Task.of(
                Task.Kind.REVIEW_OFFERS, now, "organizationId", giver.organizationId(), "giverId", giver.userId());
    }

    /** For an offer that enters the list only now, perhaps after the review that should have found it. */
    static Task ofOffer(Membership offered, Instant now) {
        return Task.of(
                Task.Kind.REVIEW_OFFERS, now, "organizationId", offered.organizationId(), "userId", offered.userId());
    }

    public void run(Task task) {
        String gym = task.id("organizationId");
        String giverId = task.detail().get("giverId");
        Conflict.retry(conflicts -> {
            Change change = new Change(clock.instant()).finish(task);
            if (giverId == null) {
                review(task.id("userId"), gym);
            } else {
                // The task can be visible a moment before the demotion is.
                store.get(giverId, Account.Scope.SUMMARY).membershipOf(gym).ifPresent(change::restOn);
                Stream.of(Membership.Role.OWNER, Membership.Role.ADMIN, Membership.Role.COACH)
                        .flatMap(role -> Positions.browse(role, Membership.Status.PENDING_INVITATION).stream())
                        .flatMap(start -> members.hints(gym, start, null, Integer.MAX_VALUE).stream())
                        .forEach(hint -> review(hint.userId(), gym));
            }
            store.commit(change);
            return change;
        });
    }

    /** Returns whether the user's offer had lapsed. */
    public boolean review(String userId, String organizationId) {
        return Conflict.retry(conflicts -> {
            Account account = store.get(userId, Account.Scope.SUMMARY);
            Change change = new Change(clock.instant()).put(account.user());
            boolean lapsed = Member.of(account, organizationId)
                    .filter(member -> new OfferCheck(store, change).cancelIfLapsed(member.membership()))
                    .isPresent();
            if (lapsed) {
                store.commit(change);
            }
            return lapsed;
        });
    }
}
