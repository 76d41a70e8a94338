package usersauth.tools.bench;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * A row of our processes, each past its SnapStart hooks and yet to get a request. Priming is most of a run and keeps one
 * core waiting for the other, so several prime at once; none does while another is measured.
 */
final class Primed implements AutoCloseable {
    private static final int AT_ONCE = 3;

    interface Starter {
        Probe start(int number) throws IOException;
    }

    private final Deque<Probe> ready = new ArrayDeque<>();
    private final int count;
    private final Starter starter;
    private int started;

    Primed(int count, Starter starter) {
        this.count = count;
        this.starter = starter;
    }

    static Probe one(Starter starter) throws IOException {
        try (Primed row = new Primed(1, starter)) {
            return row.next();
        }
    }

    /** The caller closes it. Asking for the next may start more primings. */
    Probe next() throws IOException {
        if (ready.isEmpty()) {
            while (ready.size() < AT_ONCE && started < count) {
                ready.add(starter.start(started++));
                ready.getLast().beginInit();
            }
            for (Probe probe : ready) {
                probe.awaitPrimed();
            }
        }
        return ready.remove();
    }

    @Override
    public void close() {
        ready.forEach(Probe::close);
    }
}
