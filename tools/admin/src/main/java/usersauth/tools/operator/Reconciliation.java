package usersauth.tools.operator;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import usersauth.account.Account;
import usersauth.account.ClearedName;
import usersauth.account.ClerkUser;
import usersauth.account.Email;
import usersauth.account.Identity;
import usersauth.account.IdentitySync;
import usersauth.account.Stored;
import usersauth.account.User;
import usersauth.dynamo.Item;
import usersauth.dynamo.ItemReader;
import usersauth.lambda.Wiring;
import usersauth.support.Codes;
import usersauth.support.Conflict;
import usersauth.support.Failure;
import usersauth.support.Problem;
import usersauth.tools.support.Stop;

/** Compares every linked user with Clerk, and mends a difference as its lost webhook would have. */
public final class Reconciliation {

    /** In the order of mending: a deletion or a change frees an address that a missing user may need. */
    public enum Kind {
        /** The Clerk id points at a user whose item is gone or unreadable, which nothing at Clerk can mend. */
        DAMAGED,
        DELETED,
        EMAIL_CHANGED,
        PICTURE_CHANGED,
        MISSING,
        ID_NOT_IN_CLERK,
        NAME_MISSING
    }

    public record Finding(
            Kind kind, String clerkId, @Nullable ClerkUser source) {}

    private final Wiring wiring;

    public Reconciliation(Wiring wiring) {
        this.wiring = wiring;
    }

    /** Ours are read first, so that whoever signs up during the run cannot look deleted. */
    public List<Finding> find(@Nullable Integer maxDeletions) {
        Map<String, User> unmatched = new HashMap<>();
        Set<String> known = new HashSet<>();
        List<Finding> findings = readOurs(unmatched, known);
        int linked = unmatched.size();
        ClerkRoll.forEach(
                wiring.clerk(),
                theirs -> difference(theirs, unmatched.remove(theirs.id()), !known.add(theirs.id()))
                        .ifPresent(kind -> findings.add(new Finding(kind, theirs.id(), theirs))));
        int cap = requireNonNullElse(
                maxDeletions, unmatched.size() == linked ? 0 : Math.max(5, Math.min(200, linked / 10)));
        if (unmatched.size() > cap) {
            throw new Stop(unmatched.size() + " of " + linked
                    + " users look deleted, as they would with a key for another Clerk"
                    + " instance, so nothing was changed. If the key is right, pass --max-deletions "
                    + unmatched.size());
        }
        // Absence from a list is too little to delete anyone on.
        unmatched.forEach((clerkId, ours) -> {
            ClerkUser theirs = Patience.with(() -> wiring.clerk().find(clerkId)).orElse(null);
            (theirs == null ? Optional.of(Kind.DELETED) : difference(theirs, ours, true))
                    .ifPresent(kind -> findings.add(new Finding(kind, clerkId, theirs)));
        });
        findings.sort(Comparator.comparing(Finding::kind));
        return findings;
    }

    public String mend(Finding finding) {
        ClerkUser source = finding.source();
        if (finding.kind() == Kind.DAMAGED) {
            return "left";
        } else if (source == null) {
            return wiring.deletion().followClerk(finding.clerkId()) ? "deleted" : "unchanged";
        }
        IdentitySync.Result result = Patience.with(() -> wiring.identitySync().apply(source));
        String userId = result.userId();
        if (userId != null && wiring.userIdHints().isOutOfStep(source, userId)) {
            Patience.with(() -> {
                wiring.clerk().keepUserId(source.id(), userId);
                return userId;
            });
        }
        return finding.kind() == Kind.ID_NOT_IN_CLERK && userId != null ? "stored" : Codes.of(result.outcome());
    }

    private Optional<Kind> difference(ClerkUser theirs, @Nullable User ours, boolean known) {
        Email email = theirs.verifiedEmail();
        if (ours == null) {
            return known || email == null ? Optional.empty() : Optional.of(Kind.MISSING);
        }
        if (!ours.login().hasAddressesOf(theirs)) {
            return Optional.of(Kind.EMAIL_CHANGED);
        }
        if (!Objects.equals(theirs.imageUrl(), ours.login().imageUrl())) {
            return Optional.of(Kind.PICTURE_CHANGED);
        }
        if (!ClearedName.toFill(ours, theirs.names(), wiring.store()).isEmpty()) {
            return Optional.of(Kind.NAME_MISSING);
        }
        return wiring.userIdHints().isOutOfStep(theirs, ours.id())
                ? Optional.of(Kind.ID_NOT_IN_CLERK)
                : Optional.empty();
    }

    /** Returns the damaged. */
    private List<Finding> readOurs(Map<String, User> live, Set<String> known) {
        Set<String> unresolved = new HashSet<>();
        Scans.of(wiring.table(), "attribute_exists(clerk_id)").forEach(item -> {
            String clerkId = item.text("clerk_id");
            known.add(clerkId);
            Stored stored = readable(item);
            if (stored instanceof User user && user.isLive()) {
                live.put(clerkId, user);
            } else if (stored instanceof Identity pointer && pointer.deletedAt() == null) {
                unresolved.add(clerkId);
            }
        });
        return unresolved.stream()
                .filter(clerkId -> !live.containsKey(clerkId) && isDamaged(clerkId))
                .map(clerkId -> new Finding(Kind.DAMAGED, clerkId, null))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private static @Nullable Stored readable(Item item) {
        try {
            return ItemReader.readIfKnown(item);
        } catch (RuntimeException damaged) {
            return null;
        }
    }

    /** The scan may have passed the user's place just before they signed up, so this looks again. */
    private boolean isDamaged(String clerkId) {
        try {
            return wiring.store()
                    .identity(clerkId)
                    .map(Identity::userId)
                    .map(id -> Conflict.retry(conflicts -> wiring.store().get(id, Account.Scope.SUMMARY)))
                    .filter(account -> !clerkId.equals(account.user().login().clerkId()))
                    .isPresent();
        } catch (Failure failure) {
            if (failure.problem() != Problem.ACCOUNT_DAMAGED) {
                throw failure;
            }
            return true;
        }
    }
}
