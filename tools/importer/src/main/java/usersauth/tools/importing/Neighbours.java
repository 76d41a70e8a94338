package usersauth.tools.importing;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a column's group, and the column before it, say about whose it is. */
record Neighbours(Header header, List<Heading> headings) {

    /** Whether its header, or the group above it, names a parent, a coach, an emergency contact or the like. */
    boolean namesSomeoneElse(int index) {
        return Stream.of(Term.PARENT, Term.SOMEONE_ELSE, Term.EMERGENCY, Term.CONTACT_PERSON)
                .anyMatch(term -> names(index, term));
    }

    boolean isUnderStrangeGroup(int index) {
        Header.Group group = header.groups().get(index);
        if (group == null) {
            return false;
        }
        Heading label = Heading.of(group.label());
        return group.merged()
                && group.firstColumn() > 0
                && (label.terms().isEmpty() || label.has(Term.CHILD))
                && !Vocabulary.HEADERS.mentions(group.label(), Term.EMERGENCY);
    }

    boolean followsSomeoneElse(int index) {
        return followsContact(index)
                || (index > 0
                        && Heading.namesAnother(title(index - 1))
                        && !headings.get(index).has(Term.ADDRESS));
    }

    Optional<Integer> anyParent() {
        return IntStream.range(0, headings.size())
                .boxed()
                .filter(this::isParentsName)
                .findFirst();
    }

    /** The nearest name before it, if that is a parent's and its own header does not say whose it is. */
    Optional<Integer> parentBefore(int index) {
        return nameBefore(index).filter(this::isParentsName);
    }

    /** Whether that name is of a child who is not the member. */
    boolean followsUnreadChild(int index) {
        return nameBefore(index).filter(this::isUnreadChild).isPresent();
    }

    boolean isUnreadChild(int index) {
        Heading heading = Heading.of(title(index));
        return headings.get(index).field() == Field.IGNORE
                && heading.has(Term.CHILD)
                && heading.ofChild().field().isOwnName();
    }

    private boolean isParentsName(int index) {
        Heading heading = Heading.of(title(index));
        return names(index, Term.PARENT)
                && (heading.terms().equals(List.of(Term.PARENT))
                        || heading.without(Term.PARENT).field().isOwnName());
    }

    private Optional<Integer> nameBefore(int index) {
        if (Stream.of(Term.CHILD, Term.CLIENT, Term.MEMBER).anyMatch(Heading.of(title(index))::has)) {
            return Optional.empty();
        }
        return Stream.iterate(index - 1, i -> i >= 0, i -> i - 1)
                .filter(i -> headings.get(i).field().isOwnName() || isParentsName(i) || isUnreadChild(i))
                .findFirst();
    }

    boolean followsContact(int index) {
        return index > 0
                && !headings.get(index).has(Term.MEMBER)
                && !headings.get(index).has(Term.CLIENT)
                && headings.get(index - 1).field().code().startsWith("emergency_");
    }

    private boolean names(int index, Term term) {
        Header.Group group = header.groups().get(index);
        return Vocabulary.HEADERS.mentions(title(index), term)
                || (group != null && group.merged() && Vocabulary.HEADERS.mentions(group.label(), term));
    }

    private String title(int index) {
        return header.titles().cell(index);
    }
}
