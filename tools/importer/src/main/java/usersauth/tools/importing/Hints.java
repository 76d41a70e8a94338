package usersauth.tools.importing;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What the operator has said about the file. */
public final class Hints {
    @Option(
            names = "--map",
            paramLabel = "COLUMN=FIELD",
            description =
                    "Say what a column, named by its header or its letter, holds: email, contact_email, first_name, last_name,"
                            + " full_name, phone, parent_phone, birth_date (or its day, beside birth_month and birth_year),"
                            + " gender, national_id, emergency_contact_name,"
                            + " emergency_contact_last_name, emergency_contact_phone, emergency_contact_relationship, status,"
                            + " or ignore.")
    Map<String, String> mapping = new LinkedHashMap<>();

    @Option(
            names = "--only",
            paramLabel = "COLUMN=VALUE",
            description = "Take only the rows with this value. Repeat it for more values, or more columns.")
    List<String> only = new ArrayList<>();

    @Option(names = "--date-order", paramLabel = "dmy|mdy", description = "For dates that could be read either way.")
    Dates.@Nullable Order dateOrder;

    @Option(
            names = "--name-order",
            paramLabel = "given-first|surname-first",
            converter = FullNames.OrderOption.class,
            description = "For full names in one column.")
    FullNames.@Nullable Order nameOrder;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "Such as windows-1255, if the file does not show it.")
    @Nullable
    Charset encoding;

    @Option(names = "--sheet", paramLabel = "NAME", description = "Among several member lists, or a hidden one.")
    @Nullable
    String sheet;

    @Option(
            names = "--drop-bad-cells",
            description = "Let a row in without a bad cell, unless that is its address or name.")
    boolean dropBadCells;

    @Option(
            names = "--without-email",
            description =
                    "Also take in, by first name and phone, each row that has no address or shares one. The file then needs no address column.")
    boolean withoutEmail;

    @Option(
            names = "--children",
            description = "As --without-email, and also take in children under 13, and a parent's phone for a missing"
                    + " one. Only a row with an adult's birth date keeps its address.")
    boolean children;

    /** Whether a row may go in by its first name and phone. */
    boolean takesContacts() {
        return withoutEmail || children;
    }
}
