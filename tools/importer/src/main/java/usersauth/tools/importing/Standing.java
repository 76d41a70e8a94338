package usersauth.tools.importing;

import java.util.List;

/** What a cell of a status column says. The words are in vocabulary.json, under these names. */
enum Standing {
    CURRENT,
    /** Invited or imported, and not signed up yet. They go in, as everybody does, to wait. */
    WAITING,
    LAPSED,
    YES,
    NO,
    /** About a mailing list, which says nothing of the membership. */
    MAILING,
    FILLER,
    UNKNOWN;

    boolean goesIn() {
        return this == CURRENT || this == WAITING;
    }

    /** A remark may follow, as in "Active (student)", so long as it does not say the opposite. */
    static Standing of(String cell) {
        Standing whole = ofWords(cell);
        String[] parts = cell.split(" \\p{Pd} |[(:,]", 2);
        if (whole != UNKNOWN || parts.length < 2) {
            return whole;
        }
        Standing main = ofWords(parts[0]);
        boolean stands = (main == LAPSED && !Vocabulary.STATUSES.mentions(parts[1], CURRENT))
                || (main.goesIn() && !Vocabulary.STATUSES.mentions(parts[1], LAPSED));
        return stands ? main : UNKNOWN;
    }

    private static Standing ofWords(String cell) {
        Standing whole = Vocabulary.STATUSES.meaning(cell);
        if (whole != null) {
            return whole == FILLER ? UNKNOWN : whole;
        }
        List<Standing> said = Vocabulary.STATUSES.phrases(cell).stream()
                .filter(standing -> standing != FILLER)
                .distinct()
                .toList();
        return said.size() == 1 && said.get(0) != YES && said.get(0) != NO ? said.get(0) : UNKNOWN;
    }
}
