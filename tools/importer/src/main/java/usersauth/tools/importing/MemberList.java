package usersauth.tools.importing;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import usersauth.tools.importing.sheet.Row;

/** A file that has been read through: whatever would stop the import has stopped it, before any write. */
public final class MemberList {
    private final Table table;
    private final Survey survey;
    private final SharedAddresses addresses;
    private final SharedContacts contacts;
    private final Hints hints;
    private final Instant now;
    private final List<String> notes = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final Lines undated = new Lines();

    public MemberList(Path file, Hints hints, Instant now) throws IOException {
        List<String> passedOver = new ArrayList<>();
        this.table = TableSearch.find(file, hints, passedOver);
        this.survey = new Survey(table, hints);
        this.addresses = new SharedAddresses(now);
        this.contacts = new SharedContacts(hints.children);
        this.hints = hints;
        this.now = now;
        notes.addAll(survey.notes());
        notes.addAll(passedOver);
        table.forEach(this::register, furniture -> {});
        if (hints.takesContacts()) {
            // Who goes in without an address is known only once every address has been seen.
            table.forEach(this::registerContact, furniture -> {});
        }
        if (takesContacts() && !table.columns().all(Field.EMAIL).isEmpty()) {
            notes.add("An address that is left out becomes a new member's contactEmail, where staff can send a link.");
        }
        warnings.addAll(survey.warnings());
        undated.describe(
                        "WARNING: " + undated.count() + " of " + survey.size()
                                + " rows (%s) have an address of their own but no birth date, so they go in without the address, and each will need a join link. If they are adults, import them apart, and first: from a file of their own, with --without-email in place of --children. If this run has added them already, undo it before that.")
                .ifPresent(warnings::add);
        notes.addAll(warnings);
    }

    boolean takesContacts() {
        return hints.takesContacts();
    }

    boolean takesChildren() {
        return hints.children;
    }

    /** What was assumed and what is not read, for the operator. */
    public List<String> notes() {
        return notes;
    }

    /** The notes that must not be missed among the others. */
    public List<String> warnings() {
        return warnings;
    }

    Survey survey() {
        return survey;
    }

    void forEach(BiConsumer<Row, Verdict> visitor) throws IOException {
        table.forEach(row -> visitor.accept(row, judge(row)), furniture -> {});
    }

    private void register(Row row) {
        RowReader read = new RowReader(survey, row, hints, now);
        Member member = read.member();
        if (member.email() == null) {
            return;
        }
        boolean goesIn = leftOut(row, read).isEmpty();
        if (read.mayBeChild() && (goesIn || member.birthDate() != null)) {
            addresses.mentionChild(member);
        } else if (goesIn) {
            addresses.claim(member, row.line());
        } else {
            addresses.mention(member, row.line());
        }
    }

    private void registerContact(Row row) {
        if (byAddress(row) instanceof Verdict.Admitted admitted
                && admitted.member().hasContact()) {
            contacts.claim(admitted.member(), row.line());
            Member member = admitted.member();
            if (member.withheld() != null
                    && member.birthDate() == null
                    && !table.columns().family().presumesChildren()
                    && addresses.isOfOneRow(member.withheld())) {
                undated.add(row);
            }
        }
    }

    private Verdict judge(Row row) {
        Verdict verdict = byAddress(row);
        return verdict instanceof Verdict.Admitted admitted && admitted.member().email() == null
                ? contacts.judge(admitted, row.line(), table.columns().phones().get(0))
                : verdict;
    }

    private Verdict byAddress(Row row) {
        RowReader read = new RowReader(survey, row, hints, now);
        Member member = read.member();
        int column = table.columns().email(row);
        return leftOut(row, read).orElseGet(() -> {
            if (member.email() == null) {
                return new Verdict.Admitted(member, read.dropped());
            } else if (read.mayBeChild() || (takesContacts() && member.hasContact() && addresses.isShared(member))) {
                Defect shared = new Defect(
                        column,
                        "The address is left out. "
                                + (read.mayBeChild()
                                        ? "Without an adult's birth date, it may be a parent's"
                                        : "Somebody else in the list has this address too"));
                return new Verdict.Admitted(
                        member.withoutEmail(),
                        Stream.concat(read.dropped().stream(), Stream.of(shared))
                                .toList());
            }
            return addresses.judge(member, row.line(), column, read.dropped());
        });
    }

    private Optional<Verdict> leftOut(Row row, RowReader read) {
        // Where the cells have moved, the status is not in its column either.
        Optional<String> reason = survey.isLong(row) && !row.hidden()
                ? Optional.empty()
                : survey.selection().reasonToSkip(row);
        if (reason.isPresent()) {
            return Optional.of(new Verdict.Skipped(reason.get(), List.of()));
        }
        List<Defect> defects = survey.isLong(row)
                ? read.defects()
                : Stream.concat(read.defects().stream(), survey.selection().defects(row).stream())
                        .sorted(Comparator.comparing(Defect::column))
                        .toList();
        return defects.isEmpty() ? Optional.empty() : Optional.of(new Verdict.Refused(defects));
    }
}
