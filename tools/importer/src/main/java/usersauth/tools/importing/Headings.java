package usersauth.tools.importing;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** What each header means beside the others: under its group, next to other names, and after --map. */
final class Headings {
    static final String CONTACT_EMAIL = "contactEmail";
    private static final List<Field> WHOLE_DATE = List.of(Field.BIRTH_DATE, Field.BIRTH_MONTH, Field.BIRTH_YEAR);

    private final Header header;
    private final Map<Integer, Field> mapped;
    private final boolean children;
    private final List<Heading> headings = new ArrayList<>();

    private Headings(Header header, Map<Integer, Field> mapped, boolean children) {
        this.children = children;
        this.header = header;
        this.mapped = mapped;
        int width = IntStream.range(0, header.reach())
                        .filter(i ->
                                header.titles().line() == 0 || !header.titles().isEmpty(i) || mapped.containsKey(i))
                        .max()
                        .orElse(0)
                + 1;
        boolean childIsMember = namesOnlyTheChild(width);
        for (int i = 0; i < width; i++) {
            Field given = mapped.get(i);
            Heading heading = given != null ? Heading.of(title(i)).as(given) : inItsGroup(i);
            if (given == null && isOurContactEmail(i)) {
                heading = heading.as(Field.CONTACT_EMAIL);
            } else if (given == null && children && heading.isParentsPhone()) {
                heading = heading.as(Field.PARENT_PHONE);
            } else if (given == null && childIsMember) {
                heading = heading.ofChild();
            }
            // A field that the operator has mapped is taken from that column alone.
            headings.add(given == null && mapped.containsValue(heading.field()) ? Heading.NONE : heading);
        }
        settleNames();
        settleDateParts();
        dropOtherPeoplesContacts();
    }

    /** One for each column, up to the last that has a header. */
    static List<Heading> of(Header header, Map<Integer, Field> mapped, boolean children) {
        return new Headings(header, mapped, children).headings;
    }

    /** Beside a first name that is not said to be the child's, "Child's birth date" would go to the parent. */
    private boolean namesOnlyTheChild(int width) {
        List<Integer> names = IntStream.range(0, width)
                .filter(i -> List.of(Field.FIRST_NAME, Field.FULL_NAME)
                        .contains(mapped.getOrDefault(i, inItsGroup(i).ofChild().field())))
                .boxed()
                .toList();
        return names.stream().allMatch(i -> Heading.of(title(i)).has(Term.CHILD));
    }

    /** In another product's list, "Contact email" is the member's own. In our export it may be a parent's. */
    private boolean isOurContactEmail(int index) {
        List<String> keys =
                header.titles().filled().stream().map(Vocabulary::key).toList();
        return title(index).equals(CONTACT_EMAIL)
                || (Vocabulary.key(title(index)).equals("contactemail")
                        && keys.containsAll(List.of("userid", "email")));
    }

    private Heading inItsGroup(int index) {
        Header.Group group = header.groups().get(index);
        if (group == null || !qualifies(group)) {
            return Heading.of(title(index));
        } else if (Vocabulary.HEADERS.mentions(group.label(), Term.EMERGENCY)) {
            return Heading.of(title(index), true);
        }
        Heading alone = Heading.of(title(index));
        if (children
                && (alone.field() == Field.PHONE || alone.isParentsPhone())
                && Vocabulary.HEADERS.mentions(group.label(), Term.PARENT)) {
            return Heading.of(title(index) + " parent");
        } else if (Heading.namesAnother(group.label())
                || Vocabulary.HEADERS.mentions(group.label(), Term.CONTACT_PERSON)
                || isPlan(group, alone)) {
            return Heading.NONE;
        }
        Heading label = Heading.of(group.label());
        if (alone.isBareDatePart() && label.field() == Field.BIRTH_DATE) {
            return ofBirth(index);
        }
        return alone.field() == Field.PHONE && label.has(Term.ADDRESS) ? Heading.of(title(index) + " address") : alone;
    }

    private Heading ofBirth(int index) {
        return Heading.of(title(index) + " of birth");
    }

    /** "Name" under "Membership" is the plan's. */
    private static boolean isPlan(Header.Group group, Heading heading) {
        return heading.isBareName() && Heading.of(group.label()).isBareMembership();
    }

    /** A label over the whole table is its title, and a loose one such as "Coach: Dana" is a letterhead. */
    private boolean qualifies(Header.Group group) {
        boolean coversAll = IntStream.range(0, header.titles().cells().size())
                .allMatch(
                        i -> title(i).isEmpty() || group.equals(header.groups().get(i)));
        return !coversAll && (group.merged() || !group.label().matches("(?s).*:\\s*\\S.*"));
    }

    private void settleNames() {
        boolean hasLast = isPresent(Field.LAST_NAME);
        for (int i = 0; i < headings.size(); i++) {
            if (headings.get(i).field() == Field.FULL_NAME && !mapped.containsKey(i) && hasLast) {
                boolean isFirst =
                        headings.get(i).isBareName() && !headings.get(i).has(Term.CONTACT);
                if (isPresent(Field.FIRST_NAME) && !(isFirst && wasBare(Field.FIRST_NAME))) {
                    headings.set(i, headings.get(i).as(Field.IGNORE));
                } else if (isFirst) {
                    headings.set(i, headings.get(i).as(Field.FIRST_NAME));
                }
            }
        }
    }

    /** In "Year of birth, Month, Day", one header speaks for the three, unless a fourth shows another date beside them. */
    private void settleDateParts() {
        List<Integer> parts = IntStream.range(0, headings.size())
                .filter(i -> WHOLE_DATE.contains(headings.get(i).field())
                        || (headings.get(i).isBareDatePart() && !mapped.containsKey(i)))
                .boxed()
                .toList();
        boolean standTogether = parts.size() == 3 && parts.get(2) - parts.get(0) == 2;
        if (standTogether && WHOLE_DATE.stream().anyMatch(this::isPresent)) {
            List<Heading> read = parts.stream()
                    .map(i -> headings.get(i).field() == Field.IGNORE ? ofBirth(i) : headings.get(i))
                    .toList();
            if (read.stream().map(Heading::field).toList().containsAll(WHOLE_DATE)) {
                parts.forEach(i -> headings.set(i, read.get(i - parts.get(0))));
            }
        }
    }

    private boolean wasBare(Field field) {
        return IntStream.range(0, headings.size())
                .filter(i -> headings.get(i).field() == field)
                .allMatch(i -> headings.get(i).isBareName() && !mapped.containsKey(i));
    }

    /** Beside "Name 2", "Phone 2" and "Email 2" are a second person's. So is "Contact phone" beside a name and "Contact name", and "Shipping phone" beside "Shipping name". */
    private void dropOtherPeoplesContacts() {
        List<Heading> names = headings.stream()
                .filter(heading -> !heading.has(Term.EMERGENCY)
                        && (heading.field().isOwnName() || heading.isBareName() || heading.has(Term.CONTACT_PERSON)))
                .toList();
        boolean secondPerson = names.stream().anyMatch(name -> name.ordinal() > 1);
        boolean contactPerson =
                names.stream().anyMatch(Headings::isContact) && !names.stream().allMatch(Headings::isContact);
        boolean addressee = headings.stream().anyMatch(Heading::isAddressee);
        int mainEmail = headings.stream()
                .filter(heading -> heading.field() == Field.EMAIL)
                .mapToInt(Heading::rank)
                .min()
                .orElse(0);
        for (int i = 0; i < headings.size(); i++) {
            Heading heading = headings.get(i);
            boolean furtherEmail = heading.field() == Field.EMAIL && heading.rank() > mainEmail;
            if (!mapped.containsKey(i)
                    && !heading.has(Term.EMERGENCY)
                    && (heading.field() == Field.PHONE || heading.field().isOwnName() || furtherEmail)
                    && ((secondPerson && heading.ordinal() > 1)
                            || (contactPerson && isContact(heading))
                            || (addressee && heading.has(Term.ADDRESS)))) {
                headings.set(i, Heading.NONE);
            }
        }
    }

    private static boolean isContact(Heading heading) {
        return heading.has(Term.CONTACT) || heading.has(Term.CONTACT_PERSON);
    }

    private boolean isPresent(Field field) {
        return headings.stream().anyMatch(heading -> heading.field() == field);
    }

    private String title(int index) {
        return header.titles().cell(index);
    }
}
