package usersauth.tools.importing;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import usersauth.membership.Enrolment;
import usersauth.tools.importing.sheet.Row;
import usersauth.tools.support.Progress;

/** Accounts for every row, and tells the operator of each that needs a look. */
public final class Tally {
    private static final int MAX_REASONS = 50;

    private final Map<Enrolment.Outcome, Integer> enrolled = new EnumMap<>(Enrolment.Outcome.class);
    private final Map<String, Integer> skipped = new TreeMap<>();
    private final Columns columns;
    private final Rejects rejects;
    private final Progress progress;

    Tally(Survey survey, Rejects rejects) {
        this.columns = survey.columns();
        this.rejects = rejects;
        this.progress = new Progress(survey.size());
    }

    synchronized void enrolled(Enrolment.Outcome outcome) {
        enrolled.merge(outcome, 1, Integer::sum);
        progress.step();
    }

    synchronized void skipped(String reason) {
        skipped.merge(skipped.size() < MAX_REASONS || skipped.containsKey(reason) ? reason : "others", 1, Integer::sum);
        progress.step();
    }

    synchronized void refused(Row row, List<Defect> defects) {
        List<String> causes =
                defects.stream().map(defect -> defect.describe(columns)).toList();
        boolean isFirst = rejects.count() == 0;
        rejects.add(row, String.join("; ", causes));
        if (isFirst) {
            rejects.file().ifPresent(file -> progress.say("Refused rows go to " + file + ", without national IDs."));
        }
        causes.forEach(cause -> progress.say("line " + row.line() + ", " + cause));
        progress.step();
    }

    void warn(Row row, List<Defect> warnings) {
        warnings.forEach(warning -> progress.say("Warning: line " + row.line() + ", " + warning.describe(columns)));
    }

    synchronized int total() {
        return sum(enrolled) + sum(skipped) + rejects.count();
    }

    public synchronized List<String> skips() {
        return skipped.entrySet().stream()
                .map(skip -> "Skipped " + skip.getValue() + (skip.getValue() == 1 ? " row: " : " rows: ")
                        + skip.getKey() + ".")
                .toList();
    }

    public synchronized String summary() {
        return enrolled.getOrDefault(Enrolment.Outcome.CREATED, 0) + " created, "
                + enrolled.getOrDefault(Enrolment.Outcome.COMPLETED, 0) + " completed, "
                + enrolled.getOrDefault(Enrolment.Outcome.UNCHANGED, 0) + " unchanged, "
                + rejects.count() + " refused"
                + (skipped.isEmpty() ? "" : ", " + sum(skipped) + " skipped");
    }

    private static int sum(Map<?, Integer> counts) {
        return counts.values().stream().mapToInt(Integer::intValue).sum();
    }
}
