package usersauth.tools.importing;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import usersauth.tools.importing.sheet.Row;

/** No vocabulary has every header, so this looks at the cells for addresses and phones that the headers hide. */
final class ContactColumns {
    private final Columns columns;
    private final List<Count> ignored;
    private final List<Count> messengers;
    private int size;

    private static final class Count {
        final int column;
        int filled;
        int addresses;
        int phones;
        boolean hasOtherAddress;

        Count(int column) {
            this.column = column;
        }
    }

    ContactColumns(Columns columns) {
        this.columns = columns;
        this.ignored = IntStream.range(0, columns.width())
                .filter(i -> columns.field(i) == Field.IGNORE && !columns.isMapped(i))
                .mapToObj(Count::new)
                .toList();
        this.messengers = columns.all(Field.PHONE).stream()
                .filter(i -> columns.heading(i).has(Term.MESSENGER) && !columns.isMapped(i))
                .map(Count::new)
                .toList();
    }

    void observe(Row row) {
        size++;
        messengers.forEach(count -> countPhone(count, row));
        boolean hasPhone = columns.phones().stream().anyMatch(i -> Cells.hasDigitsOfPhone(row.cell(i)));
        for (Count count : ignored) {
            String cell = row.cell(count.column);
            if (Addresses.isOne(cell)) {
                count.addresses++;
                count.hasOtherAddress = count.hasOtherAddress || !isReadElsewhere(cell, row);
            }
            if (!hasPhone) {
                countPhone(count, row);
            }
        }
    }

    /** About addresses, which decide who gets a profile. */
    List<String> doubts() {
        return ignored.stream()
                .filter(count ->
                        isMany(count.addresses) && count.hasOtherAddress && !columns.namesSomeoneElse(count.column))
                .flatMap(count -> doubtAbout(count.column).stream())
                .toList();
    }

    /** Returns warnings for phones, which a second run can add. */
    List<String> settle() {
        // "SMS" as often heads a consent.
        messengers.stream()
                .filter(count -> count.phones == 0 || count.phones * 2 < count.filled)
                .forEach(count -> columns.giveUp(count.column));
        return Stream.concat(
                        ignored.stream().filter(count -> count.phones * 2 > count.filled),
                        messengers.stream().filter(count -> columns.field(count.column) == Field.IGNORE))
                .filter(count -> isMany(count.phones) && !columns.namesSomeoneElse(count.column))
                .map(count -> ("WARNING: %d of %d rows are read without a phone, although %s has one."
                                + " If these are the members' own, run the import with --map \"%s=phone\".")
                        .formatted(count.phones, size, columns.name(count.column), columns.handle(count.column)))
                .toList();
    }

    private static void countPhone(Count count, Row row) {
        String cell = Cells.of(Field.PHONE, row, count.column);
        if (!Cells.isUnknown(Field.PHONE, cell)) {
            count.filled++;
            count.phones += Cells.looksLikePhone(cell) ? 1 : 0;
        }
    }

    private boolean isReadElsewhere(String cell, Row row) {
        return columns.all(Field.EMAIL).stream()
                .anyMatch(i -> Addresses.read(row.cell(i)).equals(Addresses.read(cell)));
    }

    private boolean isMany(int rows) {
        return rows * 4 > size;
    }

    private Optional<String> doubtAbout(int column) {
        String advice = "pass --map \"%s=email\" if they are the members' own, or --map \"%1$s=ignore\""
                .formatted(columns.handle(column));
        Integer read = columns.first(Field.EMAIL);
        if (read == null) {
            return Optional.of(columns.name(column) + " holds email addresses; " + advice);
        }
        // A header that we know was ranked below the one that is read.
        boolean isKnown = Heading.of(columns.title(column)).field() == Field.EMAIL;
        return columns.isMapped(read) || isKnown
                ? Optional.empty()
                : Optional.of(columns.name(column) + " holds other email addresses than " + columns.name(read) + "; "
                        + advice);
    }
}
