package usersauth.membership;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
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

    private static final String BY_LAST_DIGITS = "T#";
    private static final String BY_WORD = "W#";
    private static final String BY_GIVEN_ADDRESS = "X#";

    /** Of a first name and a last name together. */
    static final int MAX_WORDS = 10;

    private static final int LAST_DIGITS = 4;

    /** Folding has made a hyphen of the maqaf and of every other dash. */
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[- ,/()\\[\\]]+");

    /** After at least seven digits, so that a short code such as *2700 is not taken for one. */
    private static final Pattern EXTENSION =
            Pattern.compile("(?i)^((?:\\D*\\d){7,}?)\\s*(?:x|ext\\.?|[#*,;]+) ?\\d{1,5}#?$");

    /** Keeps a key within DynamoDB's 1,024 bytes. */
    private static final int MAX_TERM = 128;

    private static final Pattern PHONE = Pattern.compile("[\\d\\p{Pd}\\p{Zs}+().\\u2212/]+");
    private static final Pattern WITH_COUNTRY = Pattern.compile("\\(?(\\+|00)");
    private static final Pattern DIALLING_PREFIX = Pattern.compile("^(00)?(972)?0?");

    private Positions() {}

    public static Set<String> of(Member member) {
        Membership membership = member.membership();
        String name = name(member, ProfileField.FIRST_NAME, ProfileField.LAST_NAME);
        Email address = member.address();
        String phone = member.profile().get(ProfileField.PHONE);
        Set<String> starts = new HashSet<>(List.of(roll(membership.role(), membership.status()) + cut(name)));
        if (!name.isEmpty()) {
            starts.add(BY_NAME + cut(name));
            starts.add(BY_NAME + cut(name(member, ProfileField.LAST_NAME, ProfileField.FIRST_NAME)));
        }
        if (address != null) {
            starts.add(BY_ADDRESS + cut(Text.fold(address.value())));
        }
        if (phone != null) {
            String digits = digits(EXTENSION.matcher(phone).replaceFirst("$1"));
            PhoneForms.of(subscriberDigits(phone)).forEach(form -> starts.add(BY_PHONE + form));
            starts.add(BY_LAST_DIGITS + digits.substring(Math.max(0, digits.length() - LAST_DIGITS)));
        }
        String reversed = name(member, ProfileField.LAST_NAME, ProfileField.FIRST_NAME);
        wordsOf(member).stream()
                .limit(MAX_WORDS)
                .filter(word -> !name.startsWith(word) && !reversed.startsWith(word))
                .forEach(word -> starts.add(BY_WORD + word));
        Stream.of(membership.offer().address(), member.contactEmail())
                .filter(given -> given != null && !given.equals(address))
                .forEach(given -> starts.add(BY_GIVEN_ADDRESS + cut(Text.fold(given.value()))));
        return starts.stream().map(start -> start + "\t" + membership.userId()).collect(Collectors.toSet());
    }

    /** @deprecated A gym has one list: see {@link #of}. */
    @Deprecated
    public static Map<String, Set<String>> byList(Member member) {
        return Map.of(member.membership().organizationId(), of(member));
    }

    /** @deprecated A gym has one list, under its own id. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public static String listOf(String organizationId, String start) {
        return organizationId;
    }

    static List<String> wordsOf(Member member) {
        return words(name(member, ProfileField.FIRST_NAME, ProfileField.LAST_NAME));
    }

    static List<String> words(String folded) {
        return BETWEEN_WORDS
                .splitAsStream(folded)
                .filter(word -> !word.isEmpty())
                .map(Positions::cut)
                .toList();
    }

    /** The starts of the positions of those who have a word in their name that starts with this one. */
    static List<String> ofWord(String word) {
        return List.of(BY_NAME + word, BY_WORD + word);
    }

    static boolean isByLastDigits(String position) {
        return position.startsWith(BY_LAST_DIGITS);
    }

    static boolean isPhone(String query) {
        return PHONE.matcher(Text.figures(query)).matches();
    }

    /** The starts of the positions that match a query as a whole, in their order. {@link MemberSearch} adds its words. */
    public static List<String> search(String query, boolean addressesToo) {
        List<String> starts = new ArrayList<>();
        String folded = cut(Text.fold(query));
        boolean byAddress = addressesToo && !folded.isEmpty() && !folded.contains(" ");
        if (byAddress) {
            starts.add(BY_ADDRESS + folded);
        }
        String name = cut(Text.foldName(query));
        if (!name.isEmpty()) {
            starts.add(BY_NAME + name);
        }
        if (isPhone(query) && !subscriberDigits(query).isEmpty()) {
            String typed = cut(subscriberDigits(query));
            // Only what is typed with a country is read so: the start of any other number could pass for one.
            boolean withCountry = WITH_COUNTRY.matcher(Text.figures(query)).lookingAt();
            (withCountry ? PhoneForms.of(typed) : Set.of(typed))
                    .stream().sorted().forEach(form -> starts.add(BY_PHONE + form));
        }
        if (isPhone(query) && digits(query).length() == LAST_DIGITS) {
            starts.add(BY_LAST_DIGITS + digits(query));
        }
        if (byAddress) {
            starts.add(BY_GIVEN_ADDRESS + folded);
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
        return DIALLING_PREFIX.matcher(digits(phone)).replaceFirst("");
    }

    private static String digits(String phone) {
        return Text.figures(phone).replaceAll("\\D", "");
    }

    private static String name(Member member, ProfileField leading, ProfileField following) {
        Map<ProfileField, String> values = member.profile().values();
        return (Text.foldName(values.getOrDefault(leading, "")) + " "
                        + Text.foldName(values.getOrDefault(following, "")))
                .strip();
    }

    private static String cut(String term) {
        return term.codePointCount(0, term.length()) <= MAX_TERM
                ? term
                : term.substring(0, term.offsetByCodePoints(0, MAX_TERM));
    }
}
