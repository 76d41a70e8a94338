package usersauth.tools.restore;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import usersauth.account.Abandonment;
import usersauth.account.Account;
import usersauth.account.Family;
import usersauth.account.IdentitySync;
import usersauth.account.Lifetime;
import usersauth.account.Login;
import usersauth.account.User;
import usersauth.dynamo.DynamoStore;
import usersauth.dynamo.Item;
import usersauth.dynamo.ItemWriter;
import usersauth.dynamo.Key;
import usersauth.dynamo.Table;
import usersauth.legal.Consent;
import usersauth.legal.LegalDocument;
import usersauth.membership.MemberIndex;
import usersauth.membership.Membership;
import usersauth.outbox.Event;
import usersauth.outbox.Task;
import usersauth.profile.Profile;
import usersauth.tools.check.FamilyRules;
import usersauth.tools.check.Items;
import usersauth.tools.check.Logins;
import usersauth.tools.check.UserItems;
import usersauth.tools.restore.Verdict.Reason;

/** Plans one user's restore. The service raises their revision with each change to their items, and a script does not. */
final class UserRestore {
    private final LiveTable live;
    private final Table copy;
    private final String userId;
    private final Instant now;
    private final UserItems items;
    private final @Nullable Item seen;
    private final Traces traces;
    private final List<Item> savedItems;
    private final List<Item> seenItems;
    private Plan plan = new Plan();

    UserRestore(LiveTable live, Table copy, String userId, Instant now) {
        this.live = live;
        this.copy = copy;
        this.userId = userId;
        this.now = now;
        items = UserItems.read(live.table, live.census, userId);
        seen = items.profile();
        traces = new Traces(live, copy, items, now);
        savedItems =
                new ArrayList<>(copy.range(Key.USER + userId, DynamoStore.FIRST, DynamoStore.LAST, Integer.MAX_VALUE));
        seenItems = new ArrayList<>(items.own());
    }

    /** The keys are those of the user's items outside their partition that differ. */
    Plan plan(List<Key> outside) {
        Item saved = savedItems.stream()
                .filter(item -> item.key().equals(items.profileKey()))
                .findFirst()
                .orElse(Item.at(items.profileKey()));
        Account account = UserItems.accountIn(
                savedItems.stream().filter(Items::isReadable).toList());
        savedItems.addAll(copy.getAll(outside).values());
        seenItems.addAll(live.table.getAll(outside).values());
        plan.restOn(items.profileKey(), seen);
        long ahead = Versions.revisionOf(seen) - Versions.revisionOf(saved);
        if (account == null) {
            plan.note(Verdict.left(saved, Reason.UNREADABLE_IN_COPY));
        } else if (seen != null && Versions.hasEndedSince(saved, seen)) {
            plan.note(Verdict.left(saved, seen.optionalText("merged_into") == null ? Reason.DELETED : Reason.MERGED));
        } else if (ahead == 0) {
            unchanged(saved, account.user());
        } else if (ahead > 0 && seen != null) {
            changed(saved, seen, account);
        } else {
            lost(saved, account);
        }
        return plan;
    }

    private void unchanged(Item saved, User user) {
        new OwnItems(live, traces, user, true, plan).plan(savedItems, seenItems);
        putPointer(user);
        if (!Versions.areEqual(saved, seen)) {
            restoreProfile(Versions.raised(saved, 1), user);
        } else if (plan.putsAnything()) {
            finish(Versions.raised(saved, 1));
        }
    }

    private void changed(Item saved, Item newer, Account then) {
        plan.note(Versions.newer(saved, newer));
        Account account = items.account();
        if (account != null) {
            if (account.user().revision() - then.user().revision() >= Versions.PAST_ANY_LOST) {
                // An earlier run has put the profile back, and may have been killed before it could say what it left
                // out.
                noteDoubts(saved, then, account.user());
            }
            new OwnItems(live, traces, account.user(), false, plan).plan(savedItems, seenItems);
            putPointer(account.user());
            if (plan.putsAnything()) {
                finish(Versions.raised(newer, 1));
            }
        }
    }

    /** The profile is gone, or its revision is, so anything may have happened to the user before that. */
    private void lost(Item saved, Account account) {
        User user = account.user();
        List<Item> wanted = Logins.itemsOf(user);
        List<Key> keys = Stream.concat(wanted.stream().map(Item::key), Logins.claimKeysOf(user).stream())
                .toList();
        Map<Key, Item> logins = live.table.getAll(keys);
        Family family = Guardianships.of(user, live, copy, traces, plan, now);
        Lifetime ending = traces.ending(user, logins);
        if (ending != null) {
            bury(saved, user.with(family), ending);
        } else if (user.awaitsMigration()) {
            plan.note(Verdict.left(saved, Reason.EARLIER_FORMAT));
        } else if (traces.loginChanged(user, logins)) {
            plan.note(Verdict.left(saved, Reason.LOGIN_CHANGED));
        } else if (!user.isLive()
                || Versions.contradict(saved, seen)
                || (logins.isEmpty() && traces.mayHaveDeparted(account))
                || (user.isChild() && !isKnownToAnybody(account, family))) {
            plan.note(Verdict.left(saved, Reason.IN_DOUBT));
        } else {
            OwnItems own = new OwnItems(live, traces, user, false, plan);
            own.plan(savedItems, seenItems);
            if (plan.verdicts().stream().anyMatch(Verdict::needsAttention) && Abandonment.hasNoPlace(own.result())) {
                // Without the place that is in doubt, the worker would delete them.
                Plan nothing = new Plan();
                plan.verdicts().stream().filter(Verdict::needsAttention).forEach(nothing::note);
                nothing.note(Verdict.left(saved, Reason.IN_DOUBT));
                plan = nothing;
                return;
            }
            keys.forEach(key -> plan.finishWith(writes -> writes.restOn(key, logins.get(key))));
            wanted.stream()
                    .filter(item -> !logins.containsKey(item.key()))
                    .forEach(item -> plan.finishWith(writes -> writes.put(item, null)));
            User back =
                    user.with(family).with(withoutWhatMayHaveChanged(account)).accepting(acceptedVersions(user));
            noteDoubts(saved, account, back);
            String clerkId = user.login().clerkId();
            if (clerkId != null && !back.profile().equals(user.profile())) {
                // Clerk's names fill the gaps.
                plan.finishWith(writes -> writes.enqueue(IdentitySync.task(clerkId, now)));
            }
            // Nor may a second run take the copy's revision for proof that nothing has changed.
            restoreProfile(Versions.raised(ItemWriter.write(back), Versions.PAST_ANY_LOST), user);
        }
    }

    /** A value that the person has changed since, or that a detach has taken from them, must not come back. */
    private Profile withoutWhatMayHaveChanged(Account saved) {
        Profile profile = saved.user().profile().without(traces.trail().changedFields());
        for (Membership place : saved.all(Membership.class)) {
            Item item = ItemWriter.write(place);
            boolean stillHere = items.own().stream()
                    .anyMatch(own -> own.key().equals(item.key()) && place.id().equals(own.optionalText("id")));
            if (place.record() != null && !stillHere && traces.wentElsewhere(item)) {
                profile = place.record().takeBack(profile);
            }
        }
        return saved.user().allowedOf(profile, now);
    }

    /** The ledger has what they have accepted since. Without it they would be asked again, and could not answer. */
    private Map<String, String> acceptedVersions(User saved) {
        Map<String, String> accepted = new HashMap<>(saved.acceptedVersions());
        for (Item item : items.own()) {
            if (Items.stored(item) instanceof Consent consent) {
                accepted.merge(consent.type(), consent.version(), BinaryOperator.maxBy(LegalDocument.VERSION_ORDER));
            }
        }
        return accepted;
    }

    private void noteDoubts(Item saved, Account then, User back) {
        List<String> relatives = FamilyRules.relativesOf(then.user()).stream()
                .filter(id -> !FamilyRules.relativesOf(back).contains(id))
                .toList();
        if (!relatives.isEmpty()) {
            plan.note(new Verdict(saved, Reason.GUARDIANSHIP_IN_DOUBT, relatives));
        }
        Set<String> fields = traces.trail().changedFields();
        fields.addAll(withoutWhatMayHaveChanged(then).changesFrom(then.user().profile()));
        if (!fields.isEmpty()) {
            plan.note(new Verdict(saved, Reason.VALUES_IN_DOUBT, List.copyOf(fields)));
        }
    }

    /** A child has no pointer, and so a deletion leaves no tombstone. */
    private boolean isKnownToAnybody(Account child, Family family) {
        return !family.guardians().isEmpty()
                || child.all(Membership.class).stream().anyMatch(place -> traces.confirm(child.user(), place));
    }

    /** Other items name the user, so they get an item with ids and times only, which the worker finishes as any other. */
    private void bury(Item saved, User user, Lifetime ending) {
        plan.note(Verdict.left(saved, ending.mergedInto() == null ? Reason.DELETED : Reason.MERGED));
        if (traces.areAllGone() && user.isLive()) {
            return;
        }
        String clerkId = items.naming().stream()
                .filter(item -> Items.typeOf(item).equals("identity"))
                .map(item -> item.text("clerk_id"))
                .findFirst()
                .orElse(ending.mergedInto() == null ? user.login().clerkId() : null);
        User blank = new User(
                userId,
                new Login(clerkId, null, null, 0),
                Profile.EMPTY,
                Map.of(),
                ending,
                user.revision() + Versions.PAST_ANY_LOST,
                User.CURRENT_FORMAT,
                user.family());
        finish(ItemWriter.write(blank));
        if (ending.mergedInto() == null && !live.owed.has(userId, Task.Kind.FINISH_DELETION, Task.Kind.ERASE)) {
            plan.finishWith(writes -> writes.enqueue(Task.of(Task.Kind.ERASE, now, "userId", userId)));
        }
    }

    /** A repair makes a lost one again, but dares not replace one that is unreadable. */
    private void putPointer(User user) {
        for (Item pointer : Logins.itemsOf(user)) {
            Item there = items.around().get(pointer.key());
            if (user.isLive()
                    && Items.typeOf(pointer).equals("identity")
                    && items.account() != null
                    && user.login().equals(items.account().user().login())
                    && !Versions.areEqual(pointer, there)
                    && !Versions.contradict(pointer, there)) {
                plan.put(pointer, there);
            }
        }
    }

    private void restoreProfile(Item profile, User user) {
        plan.note(Verdict.restored(profile));
        finish(profile);
        if (user.isLive()) {
            Event event = new Event.UserUpdated(userId, Versions.revisionOf(profile));
            plan.finishWith(writes -> writes.enqueue(Task.event(event, now)));
        }
    }

    /** The higher revision stops a request that has read the damaged items from writing them back. */
    private void finish(Item profile) {
        plan.finishWith(writes -> writes.put(profile, seen).enqueue(MemberIndex.task(userId, Set.of(), now)));
    }
}
