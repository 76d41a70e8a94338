package usersauth.tools.importing;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import usersauth.tools.importing.sheet.Row;

/**
 * What the headers say about children and their parents. A parent who signs up with the address of a child's row would
 * get the child's name and ID.
 */
final class Family {
    private static final List<String> OUR_EXPORT = List.of("userid", "email", "role", "status", "contactemail");

    private final boolean namesChildren;
    private final boolean presumesChildren;

    /** The column of a parent's name, if the address may be that parent's. */
    private final @Nullable Integer parentOfAddress;

    private final @Nullable Integer beforeDate;
    private final List<Integer> furtherChildren;
    private final int exportedId;

    Family(Columns columns, Neighbours neighbours) {
        List<String> titles =
                IntStream.range(0, columns.width()).mapToObj(columns::title).toList();
        List<Heading> headings = titles.stream().map(Heading::of).toList();
        Integer email = columns.first(Field.EMAIL);
        boolean ownAddress = (email != null && headings.get(email).has(Term.CLIENT))
                || headings.stream().anyMatch(each -> each.has(Term.PARENT) && each.has(Term.EMAIL));
        List<Integer> names = columns.firstNames().isEmpty() ? columns.all(Field.BIRTH_DATE) : columns.firstNames();
        this.namesChildren = names.stream()
                .anyMatch(i -> headings.get(i).has(Term.CHILD)
                        || (!ownAddress && Vocabulary.WORDS.mentions(titles.get(i), Vocabulary.Word.OF_ANY_AGE)));
        // An operator who maps a column has said that it is the member's.
        this.presumesChildren = names.stream().anyMatch(i -> headings.get(i).has(Term.CHILD) && !columns.isMapped(i));
        if (email == null || ownAddress || columns.isMapped(email)) {
            this.parentOfAddress = null;
        } else {
            this.parentOfAddress =
                    (namesChildren ? neighbours.anyParent() : neighbours.parentBefore(email)).orElse(null);
        }
        Integer date = columns.first(Field.BIRTH_DATE);
        this.beforeDate = namesChildren && date != null && !columns.isMapped(date)
                ? neighbours.parentBefore(date).orElse(null)
                : null;
        boolean ofChildren = namesChildren;
        this.furtherChildren = IntStream.range(0, columns.width())
                .filter(i -> ofChildren && headings.get(i).ordinal() > 1)
                .filter(i -> !columns.isMapped(i) && neighbours.isUnreadChild(i))
                .boxed()
                .toList();
        List<String> keys = titles.stream().map(Vocabulary::key).toList();
        this.exportedId = keys.containsAll(OUR_EXPORT) ? keys.indexOf("userid") : -1;
    }

    /** Whether the member is headed as a child, a student or the like. */
    boolean namesChildren() {
        return namesChildren;
    }

    /** Whether every row with no birth date counts as a child's. */
    boolean presumesChildren() {
        return presumesChildren;
    }

    boolean addressMayBeParents(Row row) {
        return hasName(row, parentOfAddress);
    }

    boolean dateFollowsParent(Row row) {
        return hasName(row, beforeDate);
    }

    boolean hasFurtherChild(Row row) {
        return furtherChildren.stream().anyMatch(column -> hasName(row, column));
    }

    /** Our export has a parent's address apart, so a member's row with no birth date needs no doubt. */
    boolean isExported(Row row) {
        return exportedId >= 0 && !row.isEmpty(exportedId);
    }

    private static boolean hasName(Row row, @Nullable Integer column) {
        return column != null && !Cells.isUnknown(Field.FIRST_NAME, Cells.of(Field.FIRST_NAME, row, column));
    }
}
