package usersauth.tools.importing;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import usersauth.tools.importing.sheet.Row;

/**
 * What the headers say about children and their parents. A parent who signs up with a child's row's address would get
 * the child's name and ID.
 *
 * @param namesChildren whether the member is headed as a child, a student or the like
 * @param presumesChildren whether a row with no birth date counts as a child's
 * @param dateAfterParent in such a list, the column of birth dates if it may be the parents'
 * @param furtherChildren in such a list, the columns of other children's names
 * @param exportedId the column of user ids, if the file is our own export
 */
record Family(
        boolean namesChildren,
        boolean presumesChildren,
        boolean addressFollowsParent,
        @Nullable Integer dateAfterParent,
        List<Integer> furtherChildren,
        @Nullable Integer exportedId) {

    static Family of(Columns columns, Neighbours neighbours) {
        List<Integer> names = columns.firstNames().isEmpty() ? columns.all(Field.BIRTH_DATE) : columns.firstNames();
        Integer email = columns.first(Field.EMAIL);
        boolean addressFollowsParent =
                email != null && !columns.isMapped(email) && neighbours.followsParentsName(email);
        List<Integer> young = names.stream()
                .filter(i ->
                        isChilds(columns, i) || Vocabulary.WORDS.mentions(columns.title(i), Vocabulary.Word.OF_ANY_AGE))
                .toList();
        // An operator who maps the column has said that it is the member's.
        boolean presumes =
                young.stream().anyMatch(i -> !columns.isMapped(i) && (isChilds(columns, i) || addressFollowsParent));
        Integer date = columns.first(Field.BIRTH_DATE);
        return new Family(
                !young.isEmpty(),
                presumes,
                addressFollowsParent,
                presumes && date != null && !columns.isMapped(date) && neighbours.followsParentsName(date)
                        ? date
                        : null,
                IntStream.range(0, columns.width())
                        .filter(i -> !young.isEmpty() && !columns.isMapped(i) && neighbours.isUnreadChild(i))
                        .filter(i -> Heading.of(columns.title(i)).ordinal() > 1)
                        .boxed()
                        .toList(),
                exportedId(columns));
    }

    boolean hasFurtherChild(Row row) {
        return furtherChildren.stream().anyMatch(i -> !Cells.isUnknown(Field.FIRST_NAME, row.cell(i)));
    }

    /** Our export has a parent's address apart, so a member's row with no birth date needs no doubt. */
    boolean isExported(Row row) {
        return exportedId != null && !row.isEmpty(exportedId);
    }

    private static boolean isChilds(Columns columns, int index) {
        return Heading.of(columns.title(index)).has(Term.CHILD);
    }

    private static @Nullable Integer exportedId(Columns columns) {
        List<String> titles = IntStream.range(0, columns.width())
                .mapToObj(i -> Vocabulary.key(columns.title(i)))
                .toList();
        return titles.containsAll(List.of("userid", "email", "contactemail")) ? titles.indexOf("userid") : null;
    }
}
