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
    private final boolean dropBadCells;
    private final Instant now;
    private final List<String> notes = new ArrayList<>();

    public MemberList(Path file, Hints hints, Instant now) throws IOException {
        List<String> passedOver = new ArrayList<>();
        this.table = TableSearch.find(file, hints, passedOver);
        this.survey = new Survey(table, hints);
        this.addresses = new SharedAddresses();
        this.dropBadCells = hints.dropBadCells;
        this.now = now;
        notes.addAll(survey.notes());
        notes.addAll(passedOver);
        table.forEach(this::register, furniture -> {});
    }

    /** What was assumed and what is not read, for the operator. */
    public List<String> notes() {
        return notes;
    }

    Survey survey() {
        return survey;
    }

    void forEach(BiConsumer<Row, Verdict> visitor) throws IOException {
        table.forEach(row -> visitor.accept(row, judge(row)), furniture -> {});
    }

    private void register(Row row) {
        RowReader read = new RowReader(survey, row, dropBadCells, now);
        read.member().ifPresent(member -> {
            if (leftOut(row, read).isEmpty()) {
                addresses.claim(member, row.line());
            } else {
                addresses.mention(member, row.line());
            }
        });
    }

    private Verdict judge(Row row) {
        RowReader read = new RowReader(survey, row, dropBadCells, now);
        return leftOut(row, read)
                .orElseGet(() -> addresses.judge(
                        read.member().orElseThrow(), row.line(), table.columns().email(row), read.dropped()));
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
