package usersauth.tools.importing;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import usersauth.account.Email;
import usersauth.support.Text;

/** Takes an address out of what mail programs and spreadsheets wrap around one. */
final class Addresses {
    private static final int LONGEST_CELL = 600;
    private static final Pattern AFTER_NAME = Pattern.compile("([^<>]*)<([^<>]*)>;?|([^()]*)\\(([^()]*@[^()]*)\\)");
    private static final Pattern QUOTED = Pattern.compile("[\"'‘’“”«](.*?)[\"'‘’“”»]?");
    private static final Pattern LINK = Pattern.compile("(?i)^mailto:");

    private Addresses() {}

    static boolean isOne(String cell) {
        return cell.indexOf('@') > 0 && Email.parse(unwrap(cell)).isPresent();
    }

    static Optional<Email> read(String cell) {
        return Email.typed(unwrap(cell));
    }

    private static String unwrap(String cell) {
        String text = cell.length() > LONGEST_CELL ? "" : Text.trim(Text.withoutInvisibles(cell));
        Matcher named = AFTER_NAME.matcher(text);
        if (named.matches()) {
            int name = named.group(1) != null ? 1 : 3;
            String address = bare(named.group(name + 1));
            // What stands before it must not be a second address.
            return !named.group(name).contains("@") || bare(named.group(name)).equalsIgnoreCase(address)
                    ? address
                    : text;
        }
        return bare(text);
    }

    private static String bare(String text) {
        Matcher quoted = QUOTED.matcher(Text.trim(text));
        return LINK.matcher(Text.trim(quoted.matches() ? quoted.group(1) : text))
                .replaceFirst("");
    }
}
