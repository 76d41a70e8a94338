package usersauth.tools.importing;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import usersauth.account.Email;
import usersauth.profile.Profile;
import usersauth.profile.ProfileField;
import usersauth.tools.support.Stop;

/**
 * The rows of a file that give the same address. Whoever signs up with it gets the profile, so it must be one person's.
 * It keeps a few bytes for each address, however many rows share it.
 */
final class SharedAddresses {
    private static final String NAMELESS = "? ";

    /** For a child whose row has no birth date. */
    private static final int PRESUMED_AGE = 10;

    private static final class Claim {
        final String name;
        final int firstLine;
        int lastLine;
        /** The first row that is somebody else's than the first. */
        int rivalLine;
        /** Zero until a row has a national ID. */
        int idHash;

        Claim(String name, int line) {
            this.name = name;
            this.firstLine = line;
        }
    }

    private final Map<String, Claim> claims = new HashMap<>();
    private final Map<String, Claim> leftOut = new HashMap<>();

    /** The earliest birth date among the rows that may be children's. */
    private final Map<String, LocalDate> children = new HashMap<>();

    private final Set<String> ofSeveralChildren = new HashSet<>();
    private final LocalDate today;

    SharedAddresses(Instant now) {
        today = LocalDate.ofInstant(now, ZoneOffset.UTC);
    }

    /** For a row that is otherwise good. */
    void claim(Member member, long line) {
        Claim claim = claims.computeIfAbsent(address(member), address -> new Claim(name(member), (int) line));
        int idHash = member.nationalId() == null
                ? 0
                : Objects.hash(member.nationalId().digits());
        boolean otherId = idHash != 0 && claim.idHash != 0 && idHash != claim.idHash;
        if (claim.rivalLine == 0 && (otherId || !agree(claim.name, name(member)))) {
            claim.rivalLine = (int) line;
        }
        claim.idHash = claim.idHash == 0 ? idHash : claim.idHash;
        claim.lastLine = (int) line;
    }

    /** A row that is refused or skipped claims no address, but its person may still be the one who reads that mail. */
    void mention(Member member, long line) {
        leftOut.putIfAbsent(address(member), new Claim(name(member), (int) line));
    }

    /** A child's row claims no address, and does not take it from a parent. */
    void mentionChild(Member member) {
        if (children.containsKey(address(member))) {
            ofSeveralChildren.add(address(member));
        }
        children.merge(
                address(member),
                requireNonNullElse(member.birthDate(), today.minusYears(PRESUMED_AGE)),
                (one, other) -> one.isBefore(other) ? one : other);
    }

    /** Whether another adult's row has this address too, even one that is left out, or that of a child who may be a brother or a sister. Only once all have been claimed. */
    boolean isShared(Member member) {
        Claim claim = claims.get(address(member));
        Claim other = leftOut.get(address(member));
        return claim != null
                && (claim.rivalLine != 0
                        || (other != null && !agree(other.name, claim.name))
                        || isTooYoungForParent(member));
    }

    /** An elder sister of 19 is listed under the mother's address as the little ones are. */
    private boolean isTooYoungForParent(Member adult) {
        LocalDate child = children.get(address(adult));
        LocalDate born = adult.birthDate();
        return child != null
                && (born == null
                        || born.plusYears(KnownPeople.YEARS_OF_A_GENERATION).isAfter(child));
    }

    /** Whether only one row that may be a child's has the address, and no other row. */
    boolean isOfOneRow(Email email) {
        String address = email.value();
        return !claims.containsKey(address) && !leftOut.containsKey(address) && !ofSeveralChildren.contains(address);
    }

    /** For a row that was claimed, once all have been. */
    Verdict judge(Member member, long line, int emailColumn, List<Defect> warnings) {
        Claim claim = claims.get(address(member));
        if (claim == null) {
            throw new Stop("the file changed while it was being read; run the import again");
        } else if (claim.rivalLine != 0) {
            boolean likeFirst = line != claim.rivalLine && agree(claim.name, name(member));
            return new Verdict.Refused(List.of(about(
                    emailColumn,
                    "Line %d has the same email address for somebody else; each person needs an address of their own,"
                            + " or else a first name and a phone, by which --without-email takes them",
                    likeFirst ? claim.rivalLine : claim.firstLine)));
        } else if (isTooYoungForParent(member)) {
            return new Verdict.Refused(
                    List.of(
                            new Defect(
                                    emailColumn,
                                    "A child's row has this address too, and this person is too young to be the parent; give them a phone, or an address of their own")));
        } else if (line != claim.lastLine) {
            return new Verdict.Skipped(
                    "repeated further down",
                    List.of(about(
                            emailColumn, "Line %d is the same person again, and that later row wins", claim.lastLine)));
        }
        List<Defect> all = new ArrayList<>(warnings);
        Claim other = leftOut.get(address(member));
        if (other != null && !agree(other.name, claim.name)) {
            all.add(about(
                    emailColumn,
                    "Line %d, which is left out, has this address too; check whose it is",
                    other.firstLine));
        }
        return new Verdict.Admitted(member, all);
    }

    private static Defect about(int emailColumn, String cause, int otherLine) {
        return new Defect(emailColumn, cause.replace("%d", Integer.toString(otherLine)));
    }

    private static String address(Member member) {
        return requireNonNull(member.email()).value();
    }

    private static boolean agree(String name, String other) {
        return Profile.EMPTY
                .with(ProfileField.FIRST_NAME, name)
                .mayBeSamePersonAs(Profile.EMPTY.with(ProfileField.FIRST_NAME, other));
    }

    /** Without a first name, whatever else tells relatives apart. */
    private static String name(Member member) {
        String first = member.profile().get(ProfileField.FIRST_NAME);
        return first != null
                ? first
                : NAMELESS
                        + Vocabulary.key(requireNonNullElse(member.profile().get(ProfileField.LAST_NAME), ""))
                        + requireNonNullElse(member.profile().get(ProfileField.BIRTH_DATE), "");
    }
}
