package usersauth.tools.importing;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import usersauth.lambda.Wiring;
import usersauth.membership.Enrolment;
import usersauth.membership.Membership;
import usersauth.support.Failure;
import usersauth.tools.support.Exchange;
import usersauth.tools.support.Stop;

/** Enrols each good row, a few at a time, each in a transaction of its own. */
public final class Import {
    private static final int AT_ONCE = 8;

    private final Map<Enrolment.Outcome, Integer> counts = new ConcurrentHashMap<>();
    private final AtomicReference<@Nullable Stop> breakdown = new AtomicReference<>();
    private final Enrolment enrolment;
    private final Instant now;
    private final String organizationId;
    private final boolean dryRun;

    public Import(Wiring wiring, String organizationId, boolean dryRun) {
        this.enrolment = wiring.enrolment();
        this.now = wiring.clock().instant();
        this.organizationId = organizationId;
        this.dryRun = dryRun;
    }

    public Map<Enrolment.Outcome, Integer> run(MemberList list, Rejects rejects) throws IOException {
        RowReader reader = new RowReader(list, now);
        Progress progress = new Progress(list.size());
        ExecutorService writers = Executors.newFixedThreadPool(AT_ONCE, Exchange::daemon);
        Semaphore free = new Semaphore(AT_ONCE);
        try {
            list.forEach(row -> {
                throwIfBroken();
                List<RowReader.Defect> defects = new ArrayList<>();
                RowReader.Member member = reader.read(row, defects);
                if (member == null) {
                    List<String> causes = defects.stream()
                            .map(defect -> list.columns().name(defect.column()) + ": " + defect.cause())
                            .toList();
                    causes.forEach(cause -> progress.say("line " + row.line() + ", " + cause));
                    rejects.add(row, String.join("; ", causes));
                    progress.step();
                    return;
                }
                free.acquireUninterruptibly();
                writers.execute(() -> {
                    try {
                        enrol(member, row.line());
                        progress.step();
                    } finally {
                        free.release();
                    }
                });
            });
        } finally {
            free.acquireUninterruptibly(AT_ONCE);
            writers.shutdown();
        }
        throwIfBroken();
        if (counts.values().stream().mapToInt(Integer::intValue).sum() + rejects.count() != list.size()) {
            throw new Stop("not every row was accounted for; if the file changed meanwhile, run the import again");
        }
        return counts;
    }

    private void enrol(RowReader.Member member, long line) {
        try {
            Enrolment.Outcome outcome = dryRun
                    ? enrolment.preview(member.email(), member.profile(), member.nationalId(), organizationId)
                    : enrolment
                            .enrol(
                                    member.email(),
                                    member.profile(),
                                    member.nationalId(),
                                    organizationId,
                                    Membership.Role.MEMBER)
                            .outcome();
            counts.merge(outcome, 1, Integer::sum);
        } catch (RuntimeException e) {
            breakdown.compareAndSet(
                    null,
                    new Stop("the import broke off at line " + line + " ("
                            + Failure.from(e).reason() + "); what is in stays in, so run it again"));
        }
    }

    private void throwIfBroken() {
        Stop stop = breakdown.get();
        if (stop != null) {
            throw stop;
        }
    }
}
