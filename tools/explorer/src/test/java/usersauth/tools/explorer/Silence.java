package usersauth.tools.explorer;

import java.io.OutputStream;
import java.io.PrintStream;
import java.util.function.Supplier;

/** The commands' rules print their progress, and here they run thousands of times. */
final class Silence {
    private Silence() {}

    static <T> T during(Supplier<T> work) {
        PrintStream out = System.out;
        PrintStream err = System.err;
        PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream());
        System.setOut(nowhere);
        System.setErr(nowhere);
        try {
            return work.get();
        } finally {
            System.setOut(out);
            System.setErr(err);
        }
    }
}
