package usersauth.membership;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import usersauth.account.Email;
import usersauth.profile.ProfileField;
import usersauth.support.Text;

/**
 * Where a member stands in a gym's list: once in the roll, by role, status and name, and once for each thing that a search
 * can find. A position starts with what is looked for, so every page is a read of a key range. This is stored format.
 */
public final class Positions {
    private static final String ROLL = "L#";
    private static final String BY_NAME = "N#";
    private static final String BY_ADDRESS = "E#";
    private static final String BY_PHONE = "P#";

    /** Keeps a key within DynamoDB's 1,024 bytes. */
    private static final int MAX_TERM = 128;

    private static final Pattern PHONE = Pattern.compile("[\\d\\p{Pd}\\p{Zs}+().\\u2212/]+");
    private static final Pattern DIALLING_PREFIX = Pattern.compile("^(00)?(972)?0?");

    private Positions() {}

    public static Set<String> of(Member member) {
        Membership membership = member.membership();
        String first = Text.fold(requireNonNullElse(member.profile().get(ProfileField.FIRST_NAME), ""));
        String last = Text.fold(requireNonNullElse(member.profile().get(ProfileField.LAST_NAME), ""));
        String name = (first + " " + last).strip();
        Email address = member.address();
        String phone = member.profile().get(ProfileField.PHONE);
        Set<String> starts = new HashSet<>(List.of(roll(membership.role(), membership.status()) + cut(name)));
        if (!name.isEmpty()) {
            starts.add(BY_NAME + cut(name));
            starts.add(BY_NAME + cut((last + " " + first).strip()));
        }
        if (address != null) {
            starts.add(BY_ADDRESS + cut(Text.fold(address.value())));
        }
        if (phone != null) {
            starts.add(BY_PHONE + subscriberDigits(phone));
        }
        return starts.stream().map(start -> start + "\t" + membership.userId()).collect(Collectors.toSet());
    }

    /** The starts of the positions that a search looks at, in their order. */
    public static List<String> search(String query, boolean addressesToo) {
        List<String> starts = new ArrayList<>();
        String folded = cut(Text.fold(query));
        if (addressesToo && !folded.isEmpty()) {
            starts.add(BY_ADDRESS + folded);
        }
        if (!folded.isEmpty()) {
            starts.add(BY_NAME + folded);
        }
        if (PHONE.matcher(Text.figures(query)).matches()
                && !subscriberDigits(query).isEmpty()) {
            starts.add(BY_PHONE + cut(subscriberDigits(query)));
        }
        return starts;
    }

    /** The start of the positions of those who have exactly this number. */
    static String ofPhone(String subscriberDigits) {
        return BY_PHONE + subscriberDigits + "\t";
    }

    /** The same for the roll. Null is any role, or any status. */
    public static List<String> browse(Membership.@Nullable Role role, Membership.@Nullable Status status) {
        if (status == null) {
            return List.of(role == null ? ROLL : ROLL + rank(role));
        }
        return Stream.of(Membership.Role.values())
                .filter(each -> role == null || each == role)
                .map(each -> roll(each, status))
                .sorted()
                .toList();
    }

    private static String roll(Membership.Role role, Membership.Status status) {
        int rank = switch (status) {
            case ACTIVE -> 1;
            case SUSPENDED -> 2;
            case PENDING_INVITATION -> 3;
            case CANCELLED -> 4;
        };
        return ROLL + rank(role) + rank + "#";
    }

    private static int rank(Membership.Role role) {
        return switch (role) {
            case OWNER -> 1;
            case ADMIN -> 2;
            case COACH -> 3;
            case MEMBER -> 4;
        };
    }

    /** What 054-1234567, +972 54 123 4567 and 00972541234567 have in common. */
    static String subscriberDigits(String phone) {
        return DIALLING_PREFIX
                .matcher(Text.figures(phone).replaceAll("\\D", ""))
                .replaceFirst("");
    }

    private static String cut(String term) {
        return term.codePointCount(0, term.length()) <= MAX_TERM
                ? term
                : term.substring(0, term.offsetByCodePoints(0, MAX_TERM));
    }
}
