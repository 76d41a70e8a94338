package usersauth.account;

/** Says that the table has held a user of an earlier format, so that its member lists wait for {@code migrate}. */
public record Format1Seen() implements Stored {
    @Override
    public long revision() {
        return NEW;
    }
}
