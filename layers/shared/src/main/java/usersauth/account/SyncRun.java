package usersauth.account;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import usersauth.account.Account.Scope;
import usersauth.account.IdentitySync.Outcome;
import usersauth.account.IdentitySync.Result;
import usersauth.audit.AuditEntry;
import usersauth.membership.Acceptance;
import usersauth.membership.MembershipMerge;
import usersauth.membership.TakingUp;
import usersauth.outbox.Event;
import usersauth.outbox.Task;
import usersauth.profile.Profile;
import usersauth.support.Conflict;

/** The applying of one record from Clerk: nearly always one transaction, and more when many addresses have changed. */
final class SyncRun {
    private final AccountStore store;
    private final Directory directory;
    private final AddressBook addresses;
    private final InstantSource clock;

    /** The addresses that Clerk lists for another user too, each with that user's id. */
    private final Map<Email, String> refused = new HashMap<>();

    private final Set<String> mergedIds = new LinkedHashSet<>();
    private final Set<String> evictedClerkIds = new LinkedHashSet<>();
    private ClerkUser source;
    private boolean current;
    private int steps;
    private Result result = new Result(Outcome.UNCHANGED, null);

    SyncRun(AccountStore store, Directory directory, InstantSource clock, ClerkUser source, boolean current) {
        this.store = store;
        this.directory = directory;
        this.addresses = new AddressBook(store, directory, clock);
        this.clock = clock;
        this.source = source;
        this.current = current;
    }

    Result result() {
        return result;
    }

    Set<String> mergedIds() {
        return mergedIds;
    }

    Set<String> evictedClerkIds() {
        return evictedClerkIds;
    }

    /** Returns whether another step is needed. */
    boolean step() {
        AccountStore.Claims claims = store.claimsOf(source.id(), source.verifiedEmails());
        steps++;
        if (claims.identity() == null) {
            return admit(claims.byAddress());
        }
        Optional<Account> account = claims.identity()
                .liveUserId()
                .map(userId -> store.get(userId, Scope.SUMMARY))
                .filter(found -> found.user().isLive());
        if (account.isEmpty()) {
            return end(Outcome.DELETED);
        }
        User user = account.get().user();
        Login login = user.login();
        if (!login.isLinked()) {
            // The pointer is visible, and the link that came with it is not yet.
            throw new Conflict();
        }
        if (source.updatedAt() < login.clerkUpdatedAt()) {
            report(Outcome.UNCHANGED, user);
            return false;
        }
        if (source.updatedAt() == login.clerkUpdatedAt() && !login.hasAddressesOf(source) && isOutdated()) {
            return true;
        }
        return follow(account.get(), UserClaims.of(user, claims.byAddress(), steps == 1, store), clock.instant());
    }

    private boolean admit(Map<Email, AddressClaim> claims) {
        Email primary = source.verifiedEmail();
        if (primary == null) {
            return end(Outcome.EMAIL_NOT_VERIFIED);
        }
        if (refused.containsKey(primary)) {
            return end(Outcome.EMAIL_IN_USE);
        }

        Account holder = addresses.entry(requireNonNull(claims.get(primary))).account();
        if (holder != null && holder.user().login().isLinked()) {
            return contest(holder.user(), requireNonNull(claims.get(primary)));
        }
        if (holder != null) {
            return isOutdated() || follow(holder, claims, clock.instant());
        }
        Instant now = clock.instant();
        return follow(new Account(User.create(Login.EMPTY, Profile.EMPTY, now), List.of()), claims, now);
    }

    private boolean follow(Account account, Map<Email, AddressClaim> claims, Instant now) {
        User before = account.user();
        AddressPlan plan = AddressPlan.of(before, source, claims, refused.keySet());
        Change change = new Change(now);
        User user = before.login().isLinked()
                ? before.with(ClearedName.fillOthers(before, source.names(), store, change))
                : before;
        List<String> merged = new ArrayList<>();
        Account heir = account;
        for (Email email : plan.examined()) {
            AddressClaim claim = requireNonNull(claims.get(email));
            Account holder = before.id().equals(claim.holderId())
                    ? null
                    : addresses.entry(claim).account();
            if (holder != null && holder.user().login().isLinked()) {
                return contest(holder.user(), claim);
            } else if (holder != null && isOutdated()) {
                return true;
            } else if (holder != null) {
                // Until the sign-up below, the person's names lie in their records and at Clerk.
                boolean samePerson = account.profile()
                        .filledFrom(user.profile())
                        .filledFrom(source.names())
                        .mayBeSamePersonAs(holder.user().profile());
                user = Merge.join(holder.user(), user, samePerson, change);
                heir = before.login().isLinked() ? heir : MembershipMerge.suspendLike(holder, heir, change);
                merged.add(holder.user().id());
            }
        }
        user = user.with(plan.carryOut(before, source, claims, refused.keySet(), change));
        if (user.equals(before) && change.actions().isEmpty()) {
            report(refused.isEmpty() ? Outcome.UNCHANGED : Outcome.EMAIL_CONFLICT, user);
            return false;
        }
        refused.values().stream()
                .distinct()
                .limit(1)
                .forEach(otherId -> change.emit(new Event.EmailConflict(before.id(), otherId)));
        if (!plan.complete()) {
            change.enqueue(IdentitySync.task(source.id(), change.now()));
        }
        // A place that a merge has just suspended is written already, and fills the profile at the first visit.
        Account untouched = new Account(
                before, heir.items().stream().filter(account.items()::contains).toList());
        Outcome outcome = before.login().isLinked() ? update(before, user, change) : link(untouched, user, change);
        store.commit(change);
        mergedIds.addAll(merged);
        report(outcome, user);
        return !plan.complete();
    }

    /** Gyms' records fill the profile first, and Clerk's names only what they leave empty. */
    private Outcome link(Account account, User signedUp, Change change) {
        TakingUp taking = new TakingUp(signedUp, account, change.now());
        if (!Acceptance.signUp(account, taking, store, change)) {
            change.enqueue(Task.of(Task.Kind.ACCEPT_INVITATIONS, change.now(), "userId", signedUp.id()));
        }
        User user = signedUp.with(taking.user().profile().filledFrom(source.names()));
        change.put(user.updatedAt(change.now())).put(Identity.of(source.id(), user.id()));
        if (user.revision() == Stored.NEW) {
            change.emit(new Event.UserCreated(user.id(), source.id()))
                    .audit(AuditEntry.of(AuditEntry.Action.USER_CREATED, user.id()));
            return Outcome.CREATED;
        }
        change.emit(new Event.UserLinked(user.id(), source.id()))
                .audit(AuditEntry.of(AuditEntry.Action.USER_LINKED, user.id())
                        .changing(user.changesFrom(account.user())))
                .relist(user.id());

        return Outcome.LINKED;
    }

    private Outcome update(User before, User user, Change change) {
        List<String> changed = user.changesFrom(before);
        if (changed.equals(List.of("otherEmails"))) {
            // No other service has a copy of these.
            change.put(user)
                    .audit(AuditEntry.of(AuditEntry.Action.USER_UPDATED, user.id())
                            .changing(changed));
        } else if (changed.isEmpty()) {
            change.put(user);
        } else {
            change.update(before, user);
        }
        if (!refused.isEmpty()) {
            return Outcome.EMAIL_CONFLICT;
        }
        return changed.isEmpty() ? Outcome.UNCHANGED : Outcome.UPDATED;
    }

    private boolean contest(User holder, AddressClaim claim) {
        String holderClerkId = requireNonNull(holder.login().clerkId());
        if (holderClerkId.equals(source.id())) {
            // This very person was admitted between our reads.
            throw new Conflict();
        }
        if (addresses.contest(holder, claim)) {
            evictedClerkIds.add(holderClerkId);
        } else {
            refused.put(claim.email(), holder.id());
        }
        return true;
    }

    /**
     * A webhook may be days old, so Clerk is asked before one hands over a record, and when two of the same age differ.
     * If Clerk knows nothing newer, the signed record stands.
     */
    private boolean isOutdated() {
        if (current) {
            return false;
        }
        ClerkUser signed = source;
        source = directory
                .find(signed.id())
                .filter(found -> found.updatedAt() >= signed.updatedAt())
                .orElse(signed);
        current = true;
        return !source.equals(signed);
    }

    private boolean end(Outcome outcome) {
        result = new Result(outcome, null);
        return false;
    }

    /** The first step that changed something names the outcome. */
    private void report(Outcome outcome, User user) {
        if (result.outcome() == Outcome.UNCHANGED) {
            result = new Result(outcome, user.id());
        }
    }
}
