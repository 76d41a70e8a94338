package usersauth.tools.migration;

import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.account.ClearedName;
import usersauth.account.Stored;
import usersauth.account.User;
import usersauth.audit.AuditEntry;
import usersauth.audit.AuditRecord;
import usersauth.dynamo.DynamoJoinLinks;
import usersauth.lambda.Wiring;
import usersauth.membership.Contact;
import usersauth.membership.FormerMember;
import usersauth.membership.GymRecord;
import usersauth.membership.ImportEntry;
import usersauth.membership.JoinLink;
import usersauth.membership.JoinLinkStore;
import usersauth.membership.Member;
import usersauth.membership.Membership;
import usersauth.membership.Offer;
import usersauth.profile.Profile;
import usersauth.profile.ProfileField;
import usersauth.subscription.Subscription;
import usersauth.support.Actor;
import usersauth.support.Conflict;

/** Moves what gyms gave out of one user's profile and into their records. Each step can be repeated. */
final class RecordRepair {

    private final Wiring wiring;
    private final AccountStore store;
    private final JoinLinkStore links;
    private final String userId;
    private @Nullable List<AuditRecord> trail;

    RecordRepair(Wiring wiring, String userId) {
        this.wiring = wiring;
        this.store = wiring.store();
        this.links = new DynamoJoinLinks(wiring.table());
        this.userId = userId;
    }

    /** Its last step marks the user as being in today's format. */
    void run() {
        Conflict.retryEachStep(this::step);
    }

    private boolean step() {
        trail = null;
        Account account = store.get(userId, Account.Scope.HOLDINGS);
        User user = account.user();
        Change change = new Change(wiring.clock().instant());
        if (!user.awaitsMigration()) {
            return false;
        }
        List<JoinLink> ownLinks = links.allFor(userId);
        if (user.lifetime().erasedAt() != null || (account.items().isEmpty() && ownLinks.isEmpty())) {
            return finish(user, user.profile(), change);
        }
        Map<Membership, Account> moved = movedByLinks(account, ownLinks);
        RecordSplit split = new RecordSplit(account, List.copyOf(moved.keySet()), store, this::trail);
        Profile left = user.profile();
        for (Map.Entry<Membership, Account> place : moved.entrySet()) {
            Profile values = split.valuesOf(place.getKey(), user.profile());
            left = left.without(values.sharedWith(left));
            if (reunite(place.getKey(), place.getValue(), values, change)) {
                store.commit(change.put(user));
                return true;
            }
        }
        for (Membership place : account.all(Membership.class)) {

            Membership next =
                    user.isWaiting() ? whileWaiting(place, user, split, ownLinks) : signedUp(place, account, split);
            left = left.without(new Member(user, next).profile().sharedWith(left));
            if (!next.equals(place) && !change.tryTo(() -> change.put(next))) {
                break;
            }
            split.entriesOf(place.organizationId()).stream()
                    .filter(entry -> entry.organizationId() == null)
                    .forEach(entry ->
                            change.tryTo(() -> entry.fileUnder(entry.userId(), place.organizationId(), change)));
        }
        if (!change.actions().isEmpty()) {
            store.commit(change.put(user).listedAlready(userId));
            return true;
        }
        moved.forEach((place, joiner) -> refile(place, joiner, split, change));
        ownLinks.forEach(link -> LinkRepair.keepStanding(link, account, store, change));
        return finish(user, user.isWaiting() ? left : user.profile(), change);
    }

    private boolean finish(User user, Profile profile, Change change) {
        for (ProfileField name : List.of(ProfileField.FIRST_NAME, ProfileField.LAST_NAME)) {
            if (user.isLive() && !user.isWaiting() && profile.get(name) == null && wasCleared(name)) {
                change.overwrite(new ClearedName(userId, name, Stored.NEW));
            }
        }
        store.commit(change.put(user.with(profile).migrated()));
        return false;
    }

    /** Format 2 wrote no item for it. A name that the person has edited, and that is empty now, was cleared. */
    private boolean wasCleared(ProfileField name) {
        return trail().stream()
                .anyMatch(record -> record.actor().type() == Actor.Type.USER
                        && record.entry().organizationId() == null
                        && record.entry().action() == AuditEntry.Action.USER_UPDATED
                        && record.entry().fields().contains(name.apiName()));
    }

    private static Membership whileWaiting(Membership place, User user, RecordSplit split, List<JoinLink> ownLinks) {
        Profile values = split.valuesOf(place, user.profile());
        boolean imported = !split.rowsOf(place.organizationId()).isEmpty();
        // An operator's invitation of a bare address brought somebody in too, and told the gym nothing.
        boolean listed = split.broughtIn(place)
                && (place.invitation() == null
                        || !values.equals(Profile.EMPTY)
                        || ownLinks.stream()
                                .anyMatch(link -> link.organizationId().equals(place.organizationId())));
        if (!user.isLive() || place.record() != null || !(imported || listed)) {
            return place;
        }
        GymRecord.Source source = imported || !user.login().isEmpty() ? GymRecord.Source.IMPORT : GymRecord.Source.DESK;
        Membership next = place.withRecord(new GymRecord(values, source, place.createdAt()));
        // Staff saw the address that the user has now, which an operator may have corrected.
        return split.broughtIn(place) ? next.with(Offer.vouched(user.login().email())) : next;
    }

    /** The profile is the person's by now, so a gym gets only what its own rows provably gave. */
    private Membership signedUp(Membership place, Account account, RecordSplit split) {
        String gym = place.organizationId();
        Membership next = withFormerMember(place, account.user());
        String origin = store.mergedInto(userId).stream()
                .filter(id -> links.latest(id, gym)
                        .filter(link -> userId.equals(link.usedBy()))
                        .isPresent())
                .findFirst()
                .orElse(null);
        if (place.record() != null || (origin == null && split.rowsOf(gym).isEmpty())) {
            return next;
        }
        Profile profile = account.user().profile();
        Profile values = split.valuesOf(place, profile).filledFrom(typedAtTheDesk(origin, gym, profile));
        Set<String> given = values.changesFrom(Profile.EMPTY).stream()
                .filter(field -> origin != null
                        || split.rowsOf(gym).stream().anyMatch(row -> row.gave(ImportEntry.storedName(field), profile)))
                .collect(Collectors.toSet());
        Instant takenUpAt = timesOf(gym, transition -> "active".equals(transition.get("newStatus")))
                .min(Comparator.naturalOrder())
                .orElse(place.createdAt());
        boolean billedBefore = trail().stream()
                .anyMatch(record -> record.entry().action() == AuditEntry.Action.SUBSCRIPTION_CHANGED
                        && record.at().isBefore(takenUpAt));
        return next.withRecord(new GymRecord(
                values,
                split.rowsOf(gym).isEmpty() ? GymRecord.Source.DESK : GymRecord.Source.IMPORT,
                place.createdAt(),
                new GymRecord.TakeUp(
                        takenUpAt,
                        given,
                        billedBefore || origin != null ? Subscription.idsIn(account, gym) : Set.of(),
                        origin)));
    }

    /** The first name and phone, if the desk's claim shows that they are the ones that it typed. */
    private Profile typedAtTheDesk(@Nullable String origin, String gym, Profile profile) {
        boolean typed = origin != null
                && Contact.of(gym, profile)
                        .flatMap(contact -> store.contactClaim(contact.digest()))
                        .filter(claim -> claim.userId().equals(origin))
                        .isPresent();
        return typed ? profile.only(List.of(ProfileField.FIRST_NAME, ProfileField.PHONE)) : Profile.EMPTY;
    }

    /** What the gym could see when the person left is known only if nothing of theirs has changed since. */
    private Membership withFormerMember(Membership place, User user) {
        if (!user.isLive()
                || place.status() != Membership.Status.CANCELLED
                || place.file().former() != null
                || place.offer().equals(Offer.RETRACTED)) {
            return place;
        }
        boolean unchanged = timesOf(
                        place.organizationId(),
                        transition -> "cancelled".equals(transition.get("newStatus"))
                                && Set.of("active", "suspended").contains(transition.getOrDefault("oldStatus", "")))
                .anyMatch(leftAt -> !leftAt.isBefore(user.lifetime().updatedAt()));
        return unchanged ? place.with(place.file().with(FormerMember.of(user))) : place;
    }

    /** The places that a link moved while this user lived on for another gym, each with the account that has it. */
    private Map<Membership, Account> movedByLinks(Account account, List<JoinLink> ownLinks) {
        Map<Membership, Account> moved = new LinkedHashMap<>();
        for (JoinLink link : ownLinks) {
            if (link.usedBy() != null
                    && !link.usedBy().equals(userId)
                    && !link.usedBy().equals(account.user().lifetime().mergedInto())) {
                Account joiner = store.get(link.usedBy(), Account.Scope.HOLDINGS);

                joiner.membershipOf(link.organizationId()).ifPresent(place -> moved.put(place, joiner));
            }
        }
        return moved;
    }

    /** Gives the person what the link left behind, unless they have been erased since. Returns whether it was due. */
    private boolean reunite(Membership place, Account joiner, Profile values, Change change) {
        if (place.record() != null || joiner.user().lifetime().erasedAt() != null) {
            return false;
        }
        Instant joinedAt = store.trailOf(place.userId()).stream()
                .filter(record -> record.entry().action() == AuditEntry.Action.MEMBERSHIP_MOVED
                        && place.organizationId().equals(record.entry().organizationId()))
                .map(AuditRecord::at)
                .findFirst()
                .orElse(place.createdAt());
        User person = joiner.user();
        Profile kept = person.isLive() ? values : values.withoutNationalId();
        Profile filled = place.fillsAtSignUp() ? person.profile().filledFrom(kept) : person.profile();
        GymRecord.TakeUp takeUp = new GymRecord.TakeUp(
                joinedAt,
                Set.copyOf(filled.changesFrom(person.profile())),
                Subscription.idsIn(joiner, place.organizationId()),
                userId);
        change.put(place.withRecord(new GymRecord(kept, GymRecord.Source.IMPORT, place.createdAt(), takeUp)));
        if (filled.equals(person.profile())) {
            change.put(person);
        } else {
            change.update(person, person.with(filled));
        }
        return true;
    }

    /** The entries go last and with the values, since they are what tells those values apart. */
    private void refile(Membership place, Account joiner, RecordSplit split, Change change) {
        for (ImportEntry row : split.rowsOf(place.organizationId())) {
            if (joiner.user().lifetime().erasedAt() != null) {
                change.remove(row);
            } else if (place.id().equals(row.membershipId())) {
                row.fileUnder(place.userId(), place.organizationId(), change);
            }
        }
    }

    private Stream<Instant> timesOf(String gym, Predicate<Map<String, String>> transition) {
        return trail().stream()
                .filter(record -> gym.equals(record.entry().organizationId())
                        && transition.test(record.entry().transition()))
                .map(AuditRecord::at);
    }

    private List<AuditRecord> trail() {
        if (trail == null) {
            trail = store.trailOf(userId);
        }
        return trail;
    }
}
