package usersauth.tools.importing;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import usersauth.account.Account;
import usersauth.account.Departure;
import usersauth.account.Email;
import usersauth.lambda.Wiring;
import usersauth.membership.Enrolment;
import usersauth.membership.Enrolment.Admission;
import usersauth.membership.Enrolment.Outcome;
import usersauth.membership.GymRecord;
import usersauth.profile.NationalId;
import usersauth.profile.Profile;
import usersauth.profile.ProfileField;
import usersauth.staff.Authority;
import usersauth.staff.MemberQuery;
import usersauth.support.Conflict;
import usersauth.support.Page;
import usersauth.support.Text;

/** Tells a row that goes by first name and phone from the people whom the gym has, where those two mislead. It writes nothing. */
final class KnownPeople {
    /** Birth dates that are closer may be one person's, corrected. */
    static final int YEARS_OF_A_GENERATION = 15;

    private final Wiring wiring;
    private final String gym;

    /** Who was in the gym before the run, by names and birth date. Read once, so that no row depends on how far the others have got. */
    private final Map<String, Known> byNamesAndDate = new HashMap<>();

    private record Known(
            String userId, boolean hasAddress, @Nullable String idEnding) {}

    KnownPeople(Wiring wiring, String gym) {
        this.wiring = wiring;
        this.gym = gym;
    }

    /** Needed only for {@link #underAnotherPhone}. */
    void readMembers() {
        Authority operator = Authority.ofOperator(gym);
        MemberQuery all = MemberQuery.parse(name -> null);
        Page.<usersauth.membership.Member>all(
                        after -> wiring.staff().memberList().page(operator, all, after))
                .forEach(member -> viewsOf(member)
                        .forEach(values -> namesAndDate(values)
                                .ifPresent(key -> byNamesAndDate.putIfAbsent(
                                        key,
                                        new Known(
                                                member.user().id(),
                                                member.address() != null,
                                                values.nationalId() == null
                                                        ? null
                                                        : values.nationalId().lastFour())))));
    }

    /** The id of whoever has the row's names and birth date. A child moves from a parent's phone to their own, and in the end gets an address. */
    Optional<String> underAnotherPhone(Member row) {
        NationalId id = row.nationalId();
        return namesAndDate(row.profile())
                .map(byNamesAndDate::get)
                .filter(known -> row.email() == null || !known.hasAddress())
                .filter(known ->
                        id == null || known.idEnding() == null || id.lastFour().equals(known.idEnding()))
                .map(Known::userId);
    }

    /** An earlier list may have given this person the address, and they may have another phone by now, or had none. */
    Optional<Admission> underWithheldAddress(Member row, boolean readmit) {
        Email address = row.withheld();
        if (address == null) {
            return Optional.empty();
        }
        Account holder = Conflict.retry(conflicts -> wiring.addressBook().stored(address))
                .account();
        if (holder != null && viewsOf(holder).anyMatch(values -> isSamePerson(values, row.profile()))) {
            return Optional.of(
                    new Admission(Outcome.UNCHANGED, null, holder.user().id()));
        }
        return Departure.ofNamed(gym, address, row.profile())
                .filter(named -> !readmit)
                .flatMap(named -> wiring.store().departure(named.digest()))
                .map(moved -> new Admission(Outcome.UNCHANGED, Enrolment.Doubt.JOINED, null));
    }

    /** Whether the gym had the address for somebody who was deleted, or whose membership has moved away from it. */
    boolean hasLeft(Email address) {
        return wiring.store().departure(Departure.of(gym, address).digest()).isPresent();
    }

    /** Whether the row was found unchanged only because a parent and a child have one first name and phone. */
    boolean isNamesake(Member row, Admission admission) {
        String userId = admission.userId();
        if (row.email() != null || admission.outcome() != Outcome.UNCHANGED || userId == null) {
            return false;
        }
        return viewsOf(wiring.store().get(userId, Account.Scope.SUMMARY))
                .findFirst()
                .filter(values -> areAGenerationApart(values, row.profile()))
                .isPresent();
    }

    /** What the gym's staff see of the person, and then what its record says. An undone import leaves neither. */
    private Stream<Profile> viewsOf(Account account) {
        return usersauth.membership.Member.of(account, gym).stream().flatMap(KnownPeople::viewsOf);
    }

    private static Stream<Profile> viewsOf(usersauth.membership.Member member) {
        return Stream.concat(
                Stream.of(member.profile()),
                Stream.ofNullable(member.membership().record()).map(GymRecord::values));
    }

    private static Optional<String> namesAndDate(Profile values) {
        String first = values.get(ProfileField.FIRST_NAME);
        String born = values.get(ProfileField.BIRTH_DATE);
        return first == null || born == null
                ? Optional.empty()
                : Optional.of(born
                        + Text.foldName(first + " " + requireNonNullElse(values.get(ProfileField.LAST_NAME), ""))
                                .replaceAll("[- ]", ""));
    }

    private static boolean isSamePerson(Profile stored, Profile row) {
        return stored.get(ProfileField.FIRST_NAME) != null
                && stored.mayBeSamePersonAs(row)
                && !areAGenerationApart(stored, row);
    }

    private static boolean areAGenerationApart(Profile one, Profile other) {
        LocalDate first = birthDate(one);
        LocalDate second = birthDate(other);
        return first != null
                && second != null
                && Math.abs(ChronoUnit.YEARS.between(first, second)) >= YEARS_OF_A_GENERATION;
    }

    private static @Nullable LocalDate birthDate(Profile profile) {
        String date = profile.get(ProfileField.BIRTH_DATE);
        return date == null ? null : LocalDate.parse(date);
    }
}
