package usersauth.account;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import usersauth.membership.Membership;
import usersauth.profile.Profile;

/** A user with those of their items that the {@link Scope} of the read takes in. */
public record Account(User user, List<Stored> items) {

    public enum Scope {
        /** Memberships: what the answer to {@code GET /users/me} needs. */
        SUMMARY,
        /** Also devices and subscriptions, which a deletion ends, and where places have moved. */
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

    /** Whether that gym's member list has them, in whatever status. */
    public boolean hasPlaceIn(String organizationId) {
        return membershipOf(organizationId).filter(Membership::isOpen).isPresent();
    }

    /** Whether they have a membership there, other than one that a revoked invitation left and that never was anybody's. */
    public boolean couldPayIn(String organizationId) {
        return membershipOf(organizationId)
                .filter(place -> place.status() != Membership.Status.CANCELLED
                        || place.record() != null
                        || place.file().former() != null)
                .isPresent();
    }

    /** For a change to rest on: the membership, or else one that must not exist. */
    public Membership membershipIn(String organizationId) {
        return membershipOf(organizationId)
                .orElseGet(() -> Membership.pending(user.id(), organizationId, Membership.Role.MEMBER, Instant.EPOCH));
    }

    /** For somebody who has not signed up, the profile that they would get by doing so. No gym may see that one. */
    public Profile profile() {
        Profile profile = user.profile();
        if (user.isWaiting()) {
            for (Membership membership : byAgeOfRecord()) {
                if (membership.record() != null && membership.fillsAtSignUp()) {
                    profile = membership.record().fill(profile);
                }
            }
        }
        return profile;
    }

    /** The memberships in the order in which their records fill a profile. */
    public List<Membership> byAgeOfRecord() {
        return all(Membership.class).stream()
                .sorted(Comparator.comparing(each ->
                        each.record() == null ? Instant.MAX : each.record().since()))
                .toList();
    }

    /** With this membership in the place of the one that it has in that gym. */
    public Account with(Membership changed) {
        return new Account(
                user,
                items.stream()
                        .map(item -> item instanceof Membership own
                                        && own.organizationId().equals(changed.organizationId())
                                ? changed
                                : item)
                        .toList());
    }

    public Optional<MovedPlace> movedPlace(String organizationId) {
        return all(MovedPlace.class).stream()
                .filter(moved -> moved.organizationId().equals(organizationId))
                .findFirst();
    }

    /** The account after a change that wrote this user and no membership. */
    public Account after(User changed) {
        return new Account(changed.written(), items);
    }
}
