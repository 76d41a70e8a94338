package usersauth.account;

import java.time.InstantSource;
import org.jspecify.annotations.Nullable;
import usersauth.account.Account.Scope;
import usersauth.audit.AuditEntry;
import usersauth.membership.Membership;
import usersauth.membership.MembershipMerge;
import usersauth.membership.OfferCheck;
import usersauth.membership.TakingUp;
import usersauth.outbox.Event;
import usersauth.outbox.Task;
import usersauth.profile.Profile;
import usersauth.support.Conflict;

/**
 * Joins a record that never signed up to the user who is the same person. One transaction ends the record and points it
 * at its heir; what belongs to it follows in steps, which the worker resumes.
 */
public final class Merge {
    /** Their items, the event and entry of a profile that is filled, and their places in the lists. */
    private static final int ACTIONS_FOR_THE_USERS = 7;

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
        return join(record, heir, vouched || heir.profile().mayBeSamePersonAs(record.profile()), change);
    }

    /** With {@code samePerson}, the heir is given what the record's own profile holds. */
    public static User join(User record, User heir, boolean samePerson, Change change) {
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

    /** Does nothing for a user who is not merged. */
    public void moveBelongings(String mergedUserId) {
        Conflict.retryEachStep(() -> step(mergedUserId, null));
    }

    public void finish(Task task) {
        Conflict.retryEachStep(() -> step(task.id("userId"), task));
    }

    private boolean step(String mergedUserId, @Nullable Task task) {
        Account record = store.get(mergedUserId, Scope.EVERYTHING);
        Change change = new Change(clock.instant());
        if (record.user().isLive()) {
            if (task != null) {
                // A detach has undone the merge. If the merge is merely not visible yet, the condition fails.
                store.commit(change.restOn(record.user()).finish(task));
            }
            return false;
        }
        Account heir = store.survivor(record, Scope.EVERYTHING);
        OfferCheck offers = new OfferCheck(store, change);
        TakingUp taking = new TakingUp(heir.user(), record, change.now());
        Profile left = record.user().profile();
        for (Stored item : record.items()) {
            if (!change.hasRoomFor(Belonging.MAX_ACTIONS + 2 * OfferCheck.MAX_ACTIONS + ACTIONS_FOR_THE_USERS)) {
                break;
            } else if (item instanceof Membership membership && heir.user().isLive()) {
                // What a guardian agreed to does not bind the child who takes over.
                Membership moving = record.user().isChild() ? membership.withoutGrants() : membership;
                left = left.filledFrom(MembershipMerge.moveIfStanding(moving, heir, offers, taking::of, change));
            } else if (item instanceof Belonging belonging && heir.user().isLive()) {
                belonging.follow(heir, change);
            } else if (item instanceof Holding holding && holding.isOpen()) {
                holding.end(change);
            }
        }
        boolean moved = !change.actions().isEmpty();
        if (moved) {
            taking.write(change);
            store.commit(change.put(record.user().with(left)));
        } else if (task != null) {
            store.commit(change.restOn(record.user()).finish(task));
        }
        return moved;
    }
}
