package usersauth.account;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import usersauth.membership.Membership;

/** A user with those of their items that the {@link Scope} of the read takes in. */
public record Account(User user, List<Stored> items) {

    public enum Scope {
        /** Memberships: what the answer to {@code GET /users/me} needs. */
        SUMMARY,
        /** Also devices and subscriptions: what a deletion ends. */
        HOLDINGS,
        /** Also bookings and the consent ledger. */
        EVERYTHING
    }

    public <T extends Stored> List<T> all(Class<T> type) {
        List<T> found = new ArrayList<>();
        for (Stored item : items) {
            if (type.isInstance(item)) {
                found.add(type.cast(item));
            }
        }
        return Collections.unmodifiableList(found);
    }

    public Optional<Membership> membershipOf(String organizationId) {
        return all(Membership.class).stream()
                .filter(membership -> membership.organizationId().equals(organizationId))
                .findFirst();
    }

    /** The account after a change that wrote this user and no membership. */
    public Account after(User changed) {
        return new Account(changed.written(), items);
    }
}
