package usersauth.tools.explorer;

import java.util.function.Supplier;

/** One of the rules in docs/maintainers/guarantees.md does not hold. Rule 0 stands for a crash. */
final class Broken extends RuntimeException {
    final int rule;

    Broken(int rule, String how) {
        super(how, null, false, false);
        this.rule = rule;
    }

    static void unless(boolean holds, int rule, Supplier<String> how) {
        if (!holds) {
            throw new Broken(rule, how.get());
        }
    }
}
