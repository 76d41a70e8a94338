package usersauth.account;

import java.time.InstantSource;
import org.jspecify.annotations.Nullable;
import usersauth.account.Account.Scope;
import usersauth.audit.AuditEntry;
import usersauth.membership.Membership;
import usersauth.membership.MembershipMerge;
import usersauth.membership.OfferCheck;
import usersauth.outbox.Event;
import usersauth.outbox.Task;
import usersauth.profile.Profile;
import usersauth.support.Conflict;

/**
 * Joins a record that never signed up to the user who is the same person. One transaction ends the record and points it
 * at its heir; what belongs to it follows in steps, which the worker resumes.
 */
public final class Merge {
    private final AccountStore store;
    private final InstantSource clock;

    public Merge(AccountStore store, InstantSource clock) {
        this.store = store;
        this.clock = clock;
    }

    /**
     * Returns the heir, whom the caller must write; the caller also moves the record's address. Values that may be
     * another person's stay in the record, where only an operator sees them, until the heir is erased.
     *
     * @param vouched whether an operator says that the two are one person, whatever their names
     */
    public static User begin(User record, User heir, boolean vouched, Change change) {
        boolean samePerson = vouched || heir.profile().mayBeSamePersonAs(record.profile());
        change.put((samePerson ? record.with(Profile.EMPTY) : record)
                .mergedInto(heir.id())
                .updatedAt(change.now()));
        if (record.isLive()) {
            change.put(new MergedRecord(heir.id(), record.id(), Stored.NEW))
                    .emit(new Event.UserMerged(heir.id(), record.id()))
                    .audit(AuditEntry.of(AuditEntry.Action.USER_MERGED, heir.id()))
                    .enqueue(Task.of(Task.Kind.FINISH_MERGE, change.now(), "userId", record.id()));
        }
        return samePerson ? heir.with(heir.profile().filledFrom(record.profile())) : heir;
    }

    public void moveBelongings(String mergedUserId) {
        Conflict.retryEachStep(() -> step(mergedUserId, null));
    }

    public void finish(Task task) {
        Conflict.retryEachStep(() -> step(task.id("userId"), task));
    }

    private boolean step(String mergedUserId, @Nullable Task task) {
        Account record = store.get(mergedUserId, Scope.EVERYTHING);
        if (record.user().isLive()) {
            // The task is visible and the merge is not yet; or format 1 has dropped the mark, for migrate to
            // mend.
            throw new Conflict();
        }
        Account heir = store.survivor(record, Scope.EVERYTHING);
        Change change = new Change(clock.instant());
        OfferCheck offers = new OfferCheck(store, change);
        for (Stored item : record.items()) {
            if (!change.hasRoomFor(Belonging.MAX_ACTIONS + 2 * OfferCheck.MAX_ACTIONS + 2)) {
                break;
            } else if (item instanceof Membership membership && heir.user().isLive()) {
                MembershipMerge.moveIfStanding(membership, heir, offers, change);
            } else if (item instanceof Belonging belonging && heir.user().isLive()) {
                belonging.follow(heir, change);
            } else if (item instanceof Holding holding && holding.isOpen()) {
                holding.end(change);
            }
        }
        boolean moved = !change.actions().isEmpty();
        if (moved) {
            store.commit(change.put(record.user()).put(heir.user()));
        } else if (task != null) {
            store.commit(change.restOn(record.user()).finish(task));
        }
        return moved;
    }
}
