package usersauth.account;

import java.time.InstantSource;
import java.util.List;
import usersauth.audit.AuditEntry;
import usersauth.internal.transfer.MergeSteps;
import usersauth.outbox.Event;
import usersauth.outbox.Task;
import usersauth.profile.Profile;
import usersauth.profile.ProfileField;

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
        return join(record, heir, vouched || heir.profile().mayBeSamePersonAs(record.profile()), vouched, change);
    }

    /** With {@code samePerson}, the heir is given what the record's own profile holds. */
    public static User join(User record, User heir, boolean samePerson, Change change) {
        return join(record, heir, samePerson, false, change);
    }

    private static User join(User record, User heir, boolean samePerson, boolean vouched, Change change) {
        Profile filled =
                samePerson ? heir.allowedOf(heir.profile().filledFrom(record.profile()), change.now()) : heir.profile();
        change.put((samePerson ? record.with(kept(record, filled.changesFrom(heir.profile()))) : record)
                .mergedInto(heir.id())
                .updatedAt(change.now()));
        if (record.isLive()) {
            change.put(new MergedRecord(heir.id(), record.id(), Stored.NEW, vouched))
                    .emit(new Event.UserMerged(heir.id(), record.id()))
                    .audit(AuditEntry.of(AuditEntry.Action.USER_MERGED, heir.id()))
                    .enqueue(Task.of(Task.Kind.FINISH_MERGE, change.now(), "userId", record.id()));
        }
        return heir.with(filled);
    }

    /** A handover's link may have reached the wrong person, and a detach must then know what it gave. */
    private static Profile kept(User record, List<String> given) {
        Profile all = record.isChild() ? record.profile() : Profile.EMPTY;
        List<String> others = all.changesFrom(Profile.EMPTY).stream()
                .filter(field -> !given.contains(field))
                .toList();
        return all.without(others).filledFrom(all.only(List.of(ProfileField.FIRST_NAME)));
    }

    /** Does nothing for a user who is not merged. */
    public void moveBelongings(String mergedUserId) {
        new MergeSteps(store, clock).finish(mergedUserId, null);
    }

    /** The same within a request. It moves what the person needs at once, and leaves a long ledger to the worker. */
    public void catchUp(String mergedUserId) {
        new MergeSteps(store, clock).catchUp(mergedUserId);
    }

    /** The rest of a merge, or of another move of a place. */
    public void finish(Task task) {
        if (task.kind() == Task.Kind.MOVE_SUBSCRIPTIONS) {
            new MergeSteps(store, clock).sendTheRest(task);
        } else {
            new MergeSteps(store, clock).finish(task.id("userId"), task);
        }
    }
}
