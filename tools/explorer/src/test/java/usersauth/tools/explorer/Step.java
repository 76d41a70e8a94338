package usersauth.tools.explorer;

import java.util.function.Consumer;

/**
 * One operation, in words and in deed.
 *
 * @param subject whose place it is, if the operation makes one that has no record
 */
record Step(String words, Human subject, Consumer<Scene> action) {
    /** The operation makes no sense now, or nothing may follow it. */
    static final class Pointless extends RuntimeException {
        Pointless() {
            super(null, null, false, false);
        }
    }

    Step(String words, Consumer<Scene> action) {
        this(words, null, action);
    }

    static void onlyIf(boolean condition) {
        if (!condition) {
            throw new Pointless();
        }
    }

    @Override
    public String toString() {
        return words;
    }
}
