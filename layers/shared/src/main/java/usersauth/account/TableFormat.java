package usersauth.account;

/** Says that every user has been brought to this format, which no function could find out without a scan. */
public record TableFormat(long format, long revision) implements Stored {
    public static final long CURRENT = 5;
}
