package usersauth.tools.explorer;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import usersauth.account.Account;
import usersauth.account.User;
import usersauth.dynamo.Item;
import usersauth.lambda.Wiring;
import usersauth.membership.GymLedgerLine;
import usersauth.membership.Member;
import usersauth.membership.Membership;
import usersauth.profile.Ages;
import usersauth.profile.Profile;
import usersauth.profile.ProfileField;
import usersauth.subscription.Subscription;
import usersauth.support.Failure;
import usersauth.support.Json;
import usersauth.support.Times;
import usersauth.tools.check.Breach;
import usersauth.tools.check.Items;
import usersauth.tools.check.TableCheck;
import usersauth.tools.memory.Person;

/** What always holds, once the worker has caught up. The numbers are those in docs/maintainers/guarantees.md. */
final class Rules {
    private static final Duration RETENTION = Duration.ofDays(30);
    /** A short value can be guessed from their digests. */
    private static final Set<String> DIGESTS = Set.of("import_entry", "claimed_contact", "contact_claim");

    private final Scene scene;
    private final Truth truth;
    private final Contents table;
    private final Instant now;
    private final IdentityHashMap<Account, Map<String, Object>> exports = new IdentityHashMap<>();

    Rules(Scene scene) {
        this.scene = scene;
        truth = scene.truth;
        table = scene.table;
        now = scene.world.now();
        for (Account account : table.accounts.values()) {
            if (account.user().isLive()
                    && !account.user().isWaiting()
                    && truth.humans.containsKey(account.user().id())) {
                exports.put(account, scene.world.wiring.staff().exports().of(account));
            }
        }
    }

    static List<Breach> breachesIn(Scene scene) {
        List<Breach> found = new ArrayList<>();
        Wiring wiring = scene.world.wiring;
        new TableCheck(wiring.table(), wiring.clock(), note -> {}, Duration.ZERO).find(found::add);
        return found;
    }

    void checkAll() {
        nobodyHasAnothers();
        subscriptionsAreWithTheirPlaces();
        erasuresLeaveNothing();
        guardiansTakeTheirPhones();
        nobodyIsLeftOver();
        exportsAreWhole();
        profilesKeepTheirRules();
        List<Breach> breaches = breachesIn(scene);
        Broken.unless(
                breaches.isEmpty(),
                8,
                () -> "check finds " + breaches.get(0).kind() + " in a table that nobody damaged");
    }

    void nobodyHasAnothers() {
        exports.forEach((account, export) -> {
            Map<String, Object> own = new HashMap<>(export);
            // They have the names of the person's family, and ids.
            own.keySet().removeAll(Set.of("children", "guardians", "activity"));
            for (Mark mark : Mark.in(own)) {
                boolean listedUnder = account.all(Membership.class).stream()
                        .anyMatch(place -> isOrStandsFor(account, truth.places.get(place.id()))
                                && isGivenByGym(mark, new Member(account.user(), place)));
                Broken.unless(mayHave(account, mark) || listedUnder, 1, () -> scene.nameOf(account) + " has " + mark);
            }
            for (Json line : new Json(export).children("gymConsents")) {
                Human signer =
                        truth.signatures.get(Times.parse(line.text("at"))).human();
                Broken.unless(
                        isOrStandsFor(account, signer),
                        1,
                        () -> scene.nameOf(account) + " is credited with " + signer + "'s signature");
            }
        });
        table.members()
                .filter(member -> member.exists()
                        && truth.places.containsKey(member.membership().id()))
                .forEach(this::checkCard);
    }

    private void checkCard(Member member) {
        Membership place = member.membership();
        Account holder = table.accounts.get(member.user().id());
        Human meant = truth.places.get(place.id());
        String gym = place.organizationId();
        Json card = scene.gym(gym).card(member.user().id());
        for (Mark mark : Mark.in(card.values())) {
            Broken.unless(
                    member.showsProfile() || mark.kind() != Mark.Kind.RECORDED_VALUE || gym.equals(mark.gym()),
                    1,
                    () -> gym + " sees another gym's value");
            Broken.unless(
                    mark.of() == meant || mayHave(holder, mark) || isShared(mark) || isGivenByGym(mark, member),
                    1,
                    () -> gym + "'s card for " + meant + " has " + mark);
        }
        if (card.get("consents").equals(List.of(Scene.WAIVER))) {
            Truth.Signed signed = truth.signatures.get(
                    place.file().decisions().on(Scene.WAIVER).at());
            Broken.unless(
                    signed.human() == meant || isOrStandsFor(holder, signed.human()),
                    1,
                    () -> signed.human() + "'s signature counts on " + meant + "'s place");
            Broken.unless(
                    !signed.byGuardian() || !Ages.isAdult(member.profile(), now),
                    1,
                    () -> "a guardian's signature counts for an adult");
        }
        for (GymLedgerLine line : holder.all(GymLedgerLine.class)) {
            Human signer = truth.signatures.get(line.decision().at()).human();
            Broken.unless(
                    !line.organizationId().equals(gym) || signer == meant || isOrStandsFor(holder, signer),
                    1,
                    () -> gym + " has " + signer + "'s signature on file for " + meant);
        }
        Broken.unless(
                place.role() == Membership.Role.MEMBER || truth.promotedPlaces.contains(place.id()),
                1,
                () -> meant + "'s place has another's role");
    }

    /** A gym may list anybody under any address. */
    private static boolean isGivenByGym(Mark mark, Member member) {
        return mark.kind() == Mark.Kind.ADDRESS
                && member.membership().offer().address() != null
                && Mark.in(member.membership().offer().address().value()).contains(mark);
    }

    private boolean mayHave(Account account, Mark mark) {
        return isOrStandsFor(account, mark.of())
                || (isShared(mark) && (isOrStandsFor(account, Human.MAYA) || mark.kind() == Mark.Kind.FAMILY_ADDRESS));
    }

    private boolean isOrStandsFor(Account account, Human human) {
        return truth.humans.get(account.user().id()) == human
                || truth.isMistaken(account.user().id(), human);
    }

    /** Gyms have these of Rina's in her children's records. */
    private static boolean isShared(Mark mark) {
        return mark.of() == Human.RINA && (mark.kind() == Mark.Kind.PHONE || mark.kind() == Mark.Kind.FAMILY_ADDRESS);
    }

    private void subscriptionsAreWithTheirPlaces() {
        List<Subscription> all = table.accounts.values().stream()
                .flatMap(account -> account.all(Subscription.class).stream())
                .toList();
        Broken.unless(all.size() == truth.bills.size(), 2, () -> "a subscription is lost, or is there twice");
        for (Subscription subscription : all) {
            Account holder = table.accounts.get(subscription.userId());
            Truth.Bill bill = truth.bills.get(subscription.id());
            if (!subscription.isOpen()) {
                continue;
            }
            Broken.unless(
                    holder.user().isLive(), 2, () -> "a subscription is open for somebody who is deleted or merged");
            Broken.unless(
                    !truth.closings.containsKey(subscription.organizationId()),
                    2,
                    () -> "a subscription is open in a closed gym");
            Broken.unless(
                    isRightHolder(holder, bill, subscription.organizationId()),
                    2,
                    () -> bill.ownId() == null
                            ? "the subscription for " + bill.human() + "'s place is with " + scene.nameOf(holder)
                                    + ", who does not have that place"
                            : bill.human() + "'s own subscription is with " + scene.nameOf(holder));
        }
    }

    private boolean isRightHolder(Account holder, Truth.Bill bill, String gym) {
        boolean hasSuchAPlace = holder.membershipOf(gym)
                .filter(place -> truth.places.get(place.id()) == bill.human())
                .isPresent();
        if (bill.ownId() != null) {
            // A child's goes along when their place does.
            return table.survivor(bill.ownId()).equals(holder)
                    || (hasSuchAPlace
                            && table.accounts.get(bill.ownId()).user().family().child())
                    || (hasSuchAPlace && !truth.humans.containsKey(bill.ownId()));
        }
        // Where two of one person's places met, one stayed.
        return table.members()
                .filter(member -> member.membership().id().equals(bill.placeId()))
                .findFirst()
                .map(member -> member.user().id().equals(holder.user().id()))
                .orElse(hasSuchAPlace || isOrStandsFor(holder, bill.human()));
    }

    private void erasuresLeaveNothing() {
        Set<String> erasedGyms = new HashSet<>(truth.closings.keySet());
        erasedGyms.removeIf(gym -> now.isBefore(truth.closings.get(gym).plus(RETENTION)));
        if (erasedGyms.isEmpty()
                && table.accounts.values().stream()
                        .allMatch(account -> account.user().lifetime().deletedAt() == null)) {
            return;
        }
        for (Item item : table.items) {
            String type = Items.typeOf(item);
            if (type.equals("audit")) {
                continue;
            }
            Account holder = table.holderOf(item);
            Instant deletedAt = holder == null ? null : holder.user().lifetime().deletedAt();
            boolean erased = deletedAt != null
                    && (holder.user().lifetime().erasedAt() != null || now.isAfter(deletedAt.plus(RETENTION)));
            Broken.unless(
                    !DIGESTS.contains(type) || !(erased || erasedGyms.contains(item.optionalText("organization_id"))),
                    3,
                    () -> "an erasure leaves an " + type);
            for (Mark mark : Mark.in(item)) {
                Broken.unless(
                        holder != null && !erased,
                        3,
                        () -> "after a person's erasure, " + mark + " is in an item of the type " + type);
                boolean wasGiven = type.equals("user")
                        && !table.accounts.get(item.text("id")).user().isWaiting();
                Broken.unless(
                        wasGiven
                                || !(erasedGyms.contains(mark.gym())
                                        || erasedGyms.contains(item.optionalText("organization_id"))),
                        3,
                        () -> "after a gym's erasure, " + mark + " is in an item of the type " + type);
                Broken.unless(
                        !isErased(mark.of()) || mayKeep(holder, mark),
                        3,
                        () -> mark + " outlasts their erasure, with " + scene.nameOf(holder));
            }
        }
    }

    /** No erasure of the guardian could find it later. */
    private void guardiansTakeTheirPhones() {
        for (Account child : scene.before.accounts.values()) {
            for (String guardianId : child.user().family().guardians().keySet()) {
                User after = table.survivor(child.user().id()).user();
                String phone =
                        scene.before.accounts.get(guardianId).user().profile().get(ProfileField.PHONE);
                boolean hadIt = phone != null
                        && phone.equals(scene.before
                                .accounts
                                .get(after.id())
                                .user()
                                .profile()
                                .get(ProfileField.PHONE));
                Broken.unless(
                        !after.isLive()
                                || after.family().guardians().containsKey(guardianId)
                                || phone == null
                                || !phone.equals(after.profile().get(ProfileField.PHONE))
                                || (hadIt && !after.isChild()),
                        3,
                        () -> "a former guardian's phone stays with the child");
            }
        }
    }

    private boolean isErased(Human human) {
        Account account = table.accounts.get(truth.accounts.get(human));
        return account != null && account.user().lifetime().erasedAt() != null;
    }

    /** A gym may still have a place for the person that nothing ties to their account, or that the wrong person took. */
    private boolean mayKeep(Account holder, Mark mark) {
        return isShared(mark)
                || isOrStandsFor(holder, mark.of())
                || holder.all(Membership.class).stream().anyMatch(place -> truth.places.get(place.id()) == mark.of())
                || (holder.user().isWaiting() && mark.kind() == Mark.Kind.ADDRESS);
    }

    private void nobodyIsLeftOver() {
        for (Account account : table.accounts.values()) {
            User user = account.user();
            List<Membership> places = account.all(Membership.class);
            boolean allEnded = places.stream().allMatch(place -> place.status() == Membership.Status.CANCELLED)
                    && account.all(Subscription.class).stream().noneMatch(Subscription::isOpen);
            Broken.unless(
                    user.lifetime().mergedInto() == null || allEnded,
                    4,
                    () -> "a merged id keeps a place or a subscription");
            Human linked = truth.linkedFrom.get(user.id());
            Broken.unless(
                    linked == null
                            || !user.isLive()
                            || !user.isLeftToGyms()
                            || !allEnded
                            || places.stream()
                                    .anyMatch(
                                            place -> place.record() != null && truth.places.get(place.id()) != linked),
                    4,
                    () -> linked + "'s old id is left over, with only ended memberships");
        }
    }

    private void exportsAreWhole() {
        IdentityHashMap<Account, Set<Mark>> shown = new IdentityHashMap<>();
        exports.forEach((account, export) -> shown.put(account, Mark.in(export)));
        for (Item item : table.items) {
            Account holder = Items.ownerOf(item.key()) == null ? null : table.holderOf(item);
            if (exports.containsKey(holder)) {
                for (Mark mark : Mark.in(item)) {
                    Broken.unless(
                            shown.get(holder).contains(mark)
                                    || exports.get(holder).toString().contains("withheld"),
                            5,
                            () -> scene.nameOf(holder) + "'s export lacks " + mark
                                    + ", which is in an item of the type " + Items.typeOf(item));
                }
            }
        }
    }

    private void profilesKeepTheirRules() {
        for (Account account : exports.keySet()) {
            User user = account.user();
            Profile profile = user.profile();
            Broken.unless(
                    !user.isChild() || profile.values().keySet().containsAll(Profile.OF_EVERY_CHILD),
                    6,
                    () -> "a child lacks a first name or a birth date");
            Broken.unless(
                    user.isChild() || !Ages.isUnder(Ages.OWN_ACCOUNT_FROM, profile, now),
                    6,
                    () -> "an account's birth date is under 13");
            for (String childId : user.family().childIds()) {
                Broken.unless(!Ages.isUnder(Ages.ADULT, profile, now), 6, () -> "a guardian is a minor");
                Broken.unless(
                        Ages.isAdult(profile, now) || isRefused(user, childId),
                        6,
                        () -> "a guardian with no birth date acts for a child");
            }
        }
    }

    private boolean isRefused(User guardian, String childId) {
        try {
            new Person(scene.world, guardian.id()).requestFor(childId, child -> child);
            return false;
        } catch (Failure refusal) {
            return true;
        }
    }
}
