package usersauth.tools.importing;

import java.util.List;

/** What the file alone says should become of a row. */
sealed interface Verdict {
    record Admitted(Member member, List<Defect> warnings) implements Verdict {}

    record Refused(List<Defect> defects) implements Verdict {}

    /** Left out on purpose, and counted by its reason. */
    record Skipped(String reason, List<Defect> warnings) implements Verdict {}
}
