package usersauth.membership;

import java.time.Instant;
import java.util.HashSet;
import java.util.Set;
import usersauth.account.Account;
import usersauth.account.Change;
import usersauth.account.User;
import usersauth.profile.Profile;
import usersauth.subscription.Subscription;

/** Fills one person's profile from the records of the places that they take up in one change. Each record does so once. */
public final class TakingUp {
    private final User before;
    private final Account source;
    private final Instant now;
    private Profile profile;

    /** The source is the account that the places come from, read with its holdings. It may be the person's own. */
    public TakingUp(User person, Account source, Instant now) {
        this.before = person;
        this.profile = person.profile();
        this.source = source;
        this.now = now;
    }

    public static boolean isDue(Membership place) {
        return place.record() != null && place.record().takeUp() == null;
    }

    /** Whether the person can make the place theirs now. */
    public static boolean isOpenTo(User person, Membership place, Instant now) {
        return person.mayBe(place.file().recorded(), now);
    }

    /** As {@link Change#tryTo}, for a step that may take a place up. */
    public boolean tryTo(Change change, Runnable step) {
        Profile earlier = profile;
        boolean fitted = change.tryTo(step);
        profile = fitted ? profile : earlier;
        return fitted;
    }

    /** Returns the place with a note of what it gave, for the caller to write. Nobody who is waiting takes anything up. */
    public Membership of(Membership place) {
        GymRecord record = place.record();
        return record == null || record.takeUp() != null || before.isWaiting()
                ? place
                : note(place, record, record.fill(profile));
    }

    /** Whatever the first names, for a person who has a link or an operator's word. */
    public Membership vouched(Membership place, boolean withNames) {
        GymRecord record = place.record();
        if (record == null || before.isWaiting()) {
            return place;
        }
        Profile filled = profile.filledFrom(record.values());
        return note(place, record, withNames ? record.rename(filled) : filled);
    }

    /** The person as the places so far leave them. */
    public User user() {
        return before.with(profile);
    }

    /** Adds the person to the change, and returns them. */
    public User write(Change change) {
        if (profile.equals(before.profile())) {
            change.put(before);
            return before;
        }
        change.update(before, user());
        return user().updatedAt(change.now());
    }

    private Membership note(Membership place, GymRecord record, Profile wanted) {
        Profile filled = user().allowedOf(wanted, now);
        Set<String> fields = new HashSet<>(filled.changesFrom(profile));
        profile = filled;
        GymRecord.TakeUp first = record.takeUp();
        if (first != null) {
            fields.addAll(first.fields());
            return place.withRecord(
                    record.with(new GymRecord.TakeUp(first.at(), fields, first.subscriptionIds(), first.fromUserId())));
        }
        // What billing filed under the id of somebody who had signed up is their own.
        boolean paidForThePlace = place.file().former() == null
                && (source.user().isWaiting() || !source.user().id().equals(before.id()));
        Set<String> subscriptionIds = paidForThePlace ? Subscription.idsIn(source, place.organizationId()) : Set.of();
        String from =
                source.user().id().equals(before.id()) ? null : source.user().id();
        return place.withRecord(record.with(new GymRecord.TakeUp(now, fields, subscriptionIds, from)));
    }
}
