package usersauth.tools.support;

/** A bar on standard error: redrawn in place on a terminal, and otherwise a line for each tenth of a long run. */
public final class Progress {
    private static final int WIDTH = 30;
    private static final int LONG_RUN = 1000;

    @SuppressWarnings("SystemConsoleNull") // On the few JDKs that always have a console, a log gets redraws.
    private final boolean terminal = System.console() != null;

    private final long total;
    private long done;

    public Progress(int total) {
        this.total = total;
    }

    public synchronized void step() {
        int steps = terminal ? 100 : 10;
        done++;
        if (done * steps / total > (done - 1) * steps / total && (terminal || total >= LONG_RUN)) {
            int filled = (int) (done * WIDTH / total);
            System.err.printf(
                    "[%s%s] %d/%d%s",
                    "#".repeat(filled),
                    " ".repeat(WIDTH - filled),
                    done,
                    total,
                    terminal && done < total ? "\r" : "\n");
        }
    }

    public synchronized void say(String line) {
        System.err.println((terminal ? "\033[K" : "") + line);
    }
}
