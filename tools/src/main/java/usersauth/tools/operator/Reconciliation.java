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
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import usersauth.account.ClerkUser;
import usersauth.account.Email;
import usersauth.account.Login;
import usersauth.account.User;
import usersauth.dynamo.Item;
import usersauth.dynamo.ItemReader;
import usersauth.dynamo.Table;
import usersauth.lambda.Wiring;
import usersauth.support.Backoff;
import usersauth.support.Codes;
import usersauth.support.Failure;
import usersauth.support.Problem;
import usersauth.tools.support.Stop;

/** Compares every linked user with Clerk, and mends a difference as its lost webhook would have. */
public final class Reconciliation {
    private static final int SCAN_PAGE = 1000;
    private static final int MAX_TRIES = 5;

    /** In the order of mending: a deletion or a change frees an address that a missing user may need. */
    public enum Kind {
        DELETED,
        EMAIL_CHANGED,
        PICTURE_CHANGED,
        MISSING
    }

    public record Finding(
            Kind kind, String clerkId, @Nullable ClerkUser source) {}

    private final Wiring wiring;

    public Reconciliation(Wiring wiring) {
        this.wiring = wiring;
    }

    /** Ours are read first, so that whoever signs up during the run cannot look deleted. */
    public List<Finding> find(@Nullable Integer maxDeletions) {
        Map<String, Login> unmatched = new HashMap<>();
        Set<String> known = new HashSet<>();
        readOurs(unmatched, known);
        int linked = unmatched.size();
        List<Finding> findings = new ArrayList<>();
        int offset = 0;
        for (List<ClerkUser> page = page(offset); !page.isEmpty(); page = page(offset)) {
            offset += page.size();
            for (ClerkUser theirs : page) {
                difference(theirs, unmatched.remove(theirs.id()), !known.add(theirs.id()))
                        .ifPresent(kind -> findings.add(new Finding(kind, theirs.id(), theirs)));
            }
        }
        int cap = requireNonNullElse(
                maxDeletions, unmatched.size() == linked ? 0 : Math.max(5, Math.min(200, linked / 10)));
        if (unmatched.size() > cap) {
            throw new Stop(unmatched.size() + " of " + linked
                    + " users look deleted, as they would with a key for another Clerk"
                    + " instance, so nothing was changed. If the key is right, pass --max-deletions "
                    + unmatched.size());
        }
        // A deletion during the paging shifts the pages, so absence from the list proves nothing.
        unmatched.forEach((clerkId, ours) -> {
            ClerkUser theirs = patiently(() -> wiring.clerk().find(clerkId)).orElse(null);
            (theirs == null ? Optional.of(Kind.DELETED) : difference(theirs, ours, true))
                    .ifPresent(kind -> findings.add(new Finding(kind, clerkId, theirs)));
        });
        findings.sort(Comparator.comparing(Finding::kind));
        return findings;
    }

    public String mend(Finding finding) {
        ClerkUser source = finding.source();
        if (source == null) {
            return wiring.deletion().followClerk(finding.clerkId()) ? "deleted" : "unchanged";
        }
        return Codes.of(patiently(() -> wiring.identitySync().apply(source)).outcome());
    }

    private static Optional<Kind> difference(ClerkUser theirs, @Nullable Login ours, boolean known) {
        Email email = theirs.verifiedEmail();
        if (ours == null) {
            return known || email == null ? Optional.empty() : Optional.of(Kind.MISSING);
        }
        if (email != null && !email.equals(ours.email())) {
            return Optional.of(Kind.EMAIL_CHANGED);
        }
        return Objects.equals(theirs.imageUrl(), ours.imageUrl())
                ? Optional.empty()
                : Optional.of(Kind.PICTURE_CHANGED);
    }

    private void readOurs(Map<String, Login> live, Set<String> known) {
        Table table = wiring.table();
        for (Map<String, AttributeValue> attributes : table.client()
                .scanPaginator(scan -> scan.tableName(table.name())
                        .consistentRead(true)
                        .limit(SCAN_PAGE)
                        .filterExpression("attribute_exists(clerk_id)"))
                .items()) {
            Item item = new Item(attributes);
            known.add(item.text("clerk_id"));
            if (ItemReader.read(item) instanceof User user && user.isLive()) {
                live.put(item.text("clerk_id"), user.login());
            }
        }
    }

    private List<ClerkUser> page(int offset) {
        return patiently(() -> wiring.clerk().usersFrom(offset));
    }

    /** A long run meets Clerk's rate limit, which it shares with the service, and the odd failed call. */
    private static <T> T patiently(Supplier<T> call) {
        for (int tries = 1; ; tries++) {
            try {
                return call.get();
            } catch (Failure failure) {
                if (tries == MAX_TRIES || failure.problem() != Problem.SERVICE_UNAVAILABLE) {
                    throw failure;
                }
                Backoff.sleep(failure.retryAfter());
            }
        }
    }
}
