package usersauth.tools.migration;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.account.Stored;
import usersauth.lambda.Wiring;
import usersauth.membership.LastOwnership;
import usersauth.membership.Membership;
import usersauth.membership.OfferCheck;
import usersauth.membership.Owners;
import usersauth.support.Codes;
import usersauth.support.Conflict;

/** Notes who made each offer of a role that format 1 or 2 stored, and takes back those that have lapsed. */
final class OfferRepair {
    private final Wiring wiring;
    private final AccountStore store;
    private final Survey survey;
    private final Consumer<String> notes;

    OfferRepair(Wiring wiring, Survey survey, Consumer<String> notes) {
        this.wiring = wiring;
        this.store = wiring.store();
        this.survey = survey;
        this.notes = notes;
    }

    void run() {
        survey.endedOwners.values().forEach(this::noteLastOwner);
        for (Membership offered : List.copyOf(survey.offersWithoutGiver)) {
            // Taken back first: once it has a giver, a repeated run would not come back to it.
            if (wiring.staff().offerReview().review(offered.userId(), offered.organizationId())) {
                notes.accept("Took back the offer of %s to %s in %s: whoever made it can no longer grant it."
                        .formatted(Codes.of(offered.role()), offered.userId(), offered.organizationId()));
            }
            Conflict.retry(conflicts -> noteGiver(offered))
                    .filter(noted -> Membership.BY_UNKNOWN.equals(noted.offeredBy()))
                    .ifPresent(survey.unsettledOffers::add);
        }
    }

    private Optional<Membership> noteGiver(Membership surveyed) {
        Account account = store.get(surveyed.userId(), Account.Scope.SUMMARY);
        Optional<Membership> noted = account.membershipOf(surveyed.organizationId())
                .filter(Survey::lacksGiver)
                .map(offered -> offered.givenBy(OfferCheck.giverInTrail(offered, store)));
        noted.ifPresent(offered -> store.commit(
                new Change(wiring.clock().instant()).put(account.user()).put(offered)));
        return noted;
    }

    /** Of the deleted owners of a gym that has none now, the one who went last, if still active then, was the last owner. */
    private void noteLastOwner(Membership ended) {
        String gym = ended.organizationId();
        if (survey.offersWithoutGiver.stream()
                        .noneMatch(offered -> offered.organizationId().equals(gym))
                || !store.ownersOf(gym).map(Owners::userIds).orElse(Set.of()).isEmpty()
                || store.trailOf(ended.userId()).stream()
                        .noneMatch(record -> gym.equals(record.entry().organizationId())
                                && record.at().equals(ended.deletedAt())
                                && "active".equals(record.entry().transition().get("oldStatus")))) {
            return;
        }
        Conflict.retry(conflicts -> {
            Optional<LastOwnership> known = store.lastOwnership(ended.userId());
            Set<String> gyms =
                    new HashSet<>(known.map(LastOwnership::organizationIds).orElse(Set.of()));
            gyms.add(gym);
            store.commit(new Change(wiring.clock().instant())
                    .put(new LastOwnership(ended.userId(), gyms, Stored.revisionOf(known))));
            return gyms;
        });
    }
}
