package usersauth.tools.support;

public final class Terminal {
    private Terminal() {}

    /** The launcher says: on some JDKs there is a console even in a pipe. */
    public static boolean showsOutput() {
        return Boolean.getBoolean("usersauth.terminal");
    }
}
