package usersauth.tools.importing;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import usersauth.tools.importing.sheet.Sheet;
import usersauth.tools.importing.sheet.Sheets;
import usersauth.tools.support.Stop;

/** Finds the one sheet, or the one separator, under which a file has a table of members. */
final class TableSearch {
    private record Headed(Sheet sheet, Header header) {}

    private TableSearch() {}

    /** Adds a note on the sheets that it passes over. */
    static Table find(Path file, Hints hints, List<String> notes) throws IOException {
        Mapping mapping = Mapping.parse(hints.mapping);
        List<? extends Sheet> all = Sheets.of(file, hints.encoding, Vocabulary::proves);
        List<? extends Sheet> candidates =
                all.stream().filter(sheet -> isCandidate(sheet, hints)).toList();
        if (candidates.isEmpty()) {
            throw new Stop(
                    "the workbook has no " + (hints.sheet == null ? "visible sheet" : "sheet called " + hints.sheet)
                            + "; --sheet chooses among " + describe(all));
        }
        List<Stop> unreadable = new ArrayList<>();
        List<Headed> found = headed(candidates, mapping, unreadable);
        // Where nobody has an address, a person's row that says "email" somewhere looks like the header.
        if (hints.takesContacts()
                && found.stream()
                        .noneMatch(one -> Header.holdsNoData(one.header().titles()))) {
            List<Headed> byPhone = headed(candidates, mapping.by(Field.PHONE), new ArrayList<>());
            if (hints.children && byPhone.isEmpty()) {
                byPhone = headed(candidates, mapping.by(Field.PARENT_PHONE), new ArrayList<>());
            }
            found = byPhone.isEmpty() ? found : byPhone;
        }
        if (found.isEmpty()) {
            throw unreadable.size() == candidates.size() ? unreadable.get(0) : noHeader(all, candidates, hints);
        } else if (found.size() > 1 && found.get(0).sheet().tab() != null) {
            throw new Stop("members are in "
                    + describe(found.stream().map(Headed::sheet).toList()) + "; choose with --sheet");
        }
        Headed best = Collections.max(
                found,
                Comparator.comparing(one -> one.header().titles().cells().size() * 1000L
                        + one.header().reach()));
        List<? extends Sheet> others = all.stream()
                .filter(sheet ->
                        sheet.tab() != null && !sheet.tab().equals(best.sheet().tab()))
                .toList();
        if (!others.isEmpty() && hints.sheet == null) {
            notes.add("Not reading " + describe(others) + "; --sheet chooses one.");
        }
        if (Rejects.wrote(best.header().titles())
                && mapping.usesLetters(best.header().titles())) {
            throw new Stop("this is a file of refused rows, whose columns have moved and are named; leave out --map");
        }
        return new Table(best.sheet(), new Columns(best.header(), mapping, hints));
    }

    private static List<Headed> headed(List<? extends Sheet> sheets, Mapping mapping, List<Stop> unreadable)
            throws IOException {
        List<Headed> found = new ArrayList<>();
        for (Sheet sheet : sheets) {
            try {
                Header.find(sheet, mapping).ifPresent(header -> found.add(new Headed(sheet, header)));
            } catch (Stop stop) {
                // With the wrong separator, quoted cells look malformed.
                if (!sheet.isDelimited()) {
                    throw stop;
                }
                unreadable.add(stop);
            }
        }
        return found;
    }

    private static boolean isCandidate(Sheet sheet, Hints hints) {
        Sheet.Tab tab = sheet.tab();
        return tab == null || (hints.sheet == null ? !tab.hidden() : tab.name().equalsIgnoreCase(hints.sheet));
    }

    private static Stop noHeader(List<? extends Sheet> all, List<? extends Sheet> tried, Hints hints) {
        return new Stop("none of the first " + Header.LAST_LINE + " lines has a header for the email address"
                + (hints.takesContacts() ? " or the phone" : "")
                + (tried.get(0).isDelimited()
                        ? ", between commas, semicolons, tabs or bars"
                        : ", in " + describe(tried))
                + "; name it with --map \"HEADER=" + (hints.takesContacts() ? "phone" : "email")
                + "\", or by its letter"
                + (all.size() > tried.size() ? ", or choose another sheet with --sheet" : "")
                + (hints.children ? "" : ". A list with only parents' phones needs --children")
                + (hints.takesContacts() ? "" : ". A list with no addresses needs --without-email"));
    }

    private static String describe(List<? extends Sheet> sheets) {
        return sheets.stream().map(Sheet::description).collect(Collectors.joining(" and "));
    }
}
