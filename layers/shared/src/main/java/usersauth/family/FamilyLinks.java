package usersauth.family;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.Caller;
import usersauth.account.Change;
import usersauth.account.Family;
import usersauth.account.Merge;
import usersauth.account.Stored;
import usersauth.account.User;
import usersauth.audit.AuditEntry;
import usersauth.membership.LinkLimits;
import usersauth.membership.Membership;
import usersauth.profile.ProfileField;
import usersauth.support.Codes;
import usersauth.support.Digests;
import usersauth.support.Failure;
import usersauth.support.FieldErrors;
import usersauth.support.Json;
import usersauth.support.Problem;
import usersauth.support.Text;

/** Makes and takes a guardian's links: for another guardian, and for the child's own account. */
public final class FamilyLinks {

    /** A link as its maker gets it. */
    public record Made(String token, Instant expiresAt) {
        @Override
        public String toString() {
            return "<family link>";
        }
    }

    /** What the holder is shown. {@code joined} says that they have used it already. */
    public record Preview(
            FamilyLink.Purpose purpose, @Nullable String firstName, boolean joined) {}

    private final AccountStore store;
    private final FamilyLinkStore links;
    private final InstantSource clock;

    public FamilyLinks(AccountStore store, FamilyLinkStore links, InstantSource clock) {
        this.store = store;
        this.links = links;
        this.clock = clock;
    }

    /** Voids the caller's earlier link for that child and purpose. */
    public Made make(Account read, String childId, Supplier<Json> body) {
        return Caller.edit(store, read, Account.Scope.SUMMARY, caller -> {
            String makerId = caller.user().id();
            User child = new Children(store, clock)
                    .guardedBy(caller.user(), childId, Account.Scope.SUMMARY)
                    .user();
            Children.requireKnownAge(caller.user());
            FamilyLink.Purpose purpose = purposeIn(body.get());
            Change change = new Change(clock.instant());
            if (!FamilyLink.mayBeMade(purpose, child, change.now())) {
                throw Failure.of(Problem.FORBIDDEN, "the child's age or another guardian rules this link out");
            }
            String token = LinkLimits.newToken();
            FamilyLink link =
                    new FamilyLink(Digests.sha256(token), childId, makerId, purpose, change.now(), 0, null, Stored.NEW);
            Family.Guardian maker = requireNonNull(child.family().guardians().get(makerId));
            Map<String, String> latest = new HashMap<>(maker.links());
            String earlier = latest.put(Codes.of(purpose), link.tokenDigest());
            Optional.ofNullable(earlier)
                    .flatMap(links::withDigest)
                    .filter(old -> old.usedBy() == null)
                    .ifPresent(change::remove);
            store.commit(change.put(link)
                    .put(child.with(child.family()
                            .withGuardian(makerId, new Family.Guardian(maker.since(), maker.addedBy(), latest))))
                    .audit(AuditEntry.of(AuditEntry.Action.FAMILY_LINK_MADE, childId)
                            .via(Codes.of(purpose))));
            return new Made(token, link.expiresAt());
        });
    }

    public boolean has(String tokenDigest) {
        return links.withDigest(tokenDigest).isPresent();
    }

    public Preview preview(Account read, String tokenDigest) {
        return withLink(read, tokenDigest, (caller, link) -> {
            Account done = resultFor(caller, link);
            User child = done != null ? done.user() : open(link, caller.user(), new Change(clock.instant()));
            return new Preview(link.purpose(), child.profile().get(ProfileField.FIRST_NAME), done != null);
        });
    }

    /** Returns the child for a new guardian, and the caller's own account after a handover. */
    public Account use(Account read, String tokenDigest, String birthDate) {
        FamilyLink used = withLink(read, tokenDigest, (caller, link) -> {
            if (resultFor(caller, link) != null) {
                return link;
            }
            Change change = new Change(clock.instant());
            User child = open(link, caller.user(), change);
            if (link.purpose() == FamilyLink.Purpose.GUARDIAN) {
                Children.requireAdult(caller.user(), change.now());
            }
            LinkLimits.requireBirthDate(
                    child.profile(),
                    birthDate,
                    () -> store.commit(new Change(change.now()).put(link.afterWrongDate())));
            if (link.purpose() == FamilyLink.Purpose.GUARDIAN) {
                change.put(Guardianship.begin(child, caller.user(), link.makerId(), change));
            } else {
                LinkLimits.requireSamePerson(child.profile(), caller.user(), change.now());
                requireNoOtherPlace(caller, child);
                User heir = Merge.begin(Guardianship.endAll(child, store, change), caller.user(), true, change);
                change.update(caller.user(), heir);
            }
            store.commit(change.put(link.afterUseBy(caller.user().id())));
            return link;
        });
        // So that the next request shows it all. The worker would finish the merge too.
        new Merge(store, clock).catchUp(used.childId());
        return Caller.accountOf(
                store,
                used.purpose() == FamilyLink.Purpose.SELF ? read.user().id() : used.childId(),
                Account.Scope.SUMMARY);
    }

    /** A parent who trains in the child's gym would lose the child's place in their own, and no detach could part them. */
    private void requireNoOtherPlace(Account caller, User child) {
        for (Membership place : store.get(child.id(), Account.Scope.SUMMARY).all(Membership.class)) {
            boolean meets = caller.membershipOf(place.organizationId())
                    .filter(Membership::isOpen)
                    .isPresent();
            if (meets && !caller.profile().mayBeSamePersonAs(child.profile())) {
                throw Failure.of(Problem.SOMEONE_ELSE);
            }
        }
    }

    private <T> T withLink(Account read, String tokenDigest, BiFunction<Account, FamilyLink, T> rule) {
        return Caller.edit(store, read, Account.Scope.SUMMARY, caller -> {
            FamilyLink link = links.withDigest(tokenDigest).orElseThrow(() -> Failure.of(Problem.LINK_NOT_FOUND));
            try {
                return rule.apply(caller, link);
            } catch (Failure refusal) {
                if (refusal.problem() == Problem.LINK_NOT_FOUND || refusal.problem() == Problem.ALREADY_MEMBER) {
                    // The reads may have seen half of the caller's other click. A transaction sees all of it or none.
                    store.commit(new Change(clock.instant()).restOn(link).restOn(caller.user()));
                }
                throw refusal;
            }
        });
    }

    /** Null unless the caller has used the link, and still has what it gave. */
    private @Nullable Account resultFor(Account caller, FamilyLink link) {
        if (!caller.user().id().equals(link.usedBy())) {
            return null;
        } else if (link.purpose() == FamilyLink.Purpose.SELF) {
            return caller;
        }
        return caller.user().family().childIds().contains(link.childId())
                ? new Children(store, clock).actedFor(caller.user(), link.childId(), Account.Scope.SUMMARY)
                : null;
    }

    /** Returns the child. A maker who is deleted may still be listed as a guardian for a moment. */
    private User open(FamilyLink link, User caller, Change change) {
        User child = store.get(link.childId(), Account.Scope.SUMMARY).user();
        User maker = store.get(link.makerId(), Account.Scope.SUMMARY).user();
        if (!link.stands(child, change.now()) || !maker.isLive()) {
            throw Failure.of(Problem.LINK_NOT_FOUND);
        } else if (child.family().guardians().containsKey(caller.id())) {
            throw Failure.of(
                    link.purpose() == FamilyLink.Purpose.SELF ? Problem.FORBIDDEN : Problem.ALREADY_MEMBER,
                    "the caller is a guardian");
        }
        if (link.purpose() == FamilyLink.Purpose.GUARDIAN) {
            // A handover writes every guardian anyway.
            change.restOn(maker);
        }
        return child;
    }

    private static FamilyLink.Purpose purposeIn(Json body) {
        FieldErrors errors = new FieldErrors();
        errors.allowOnly(Set.of("for"), body.values().keySet());
        FamilyLink.Purpose purpose =
                errors.check("for", () -> Codes.parse(FamilyLink.Purpose.class, Text.id(body.get("for"))));
        errors.throwIfAny();
        return requireNonNull(purpose);
    }
}
