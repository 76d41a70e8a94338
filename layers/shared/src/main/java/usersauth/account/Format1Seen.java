package usersauth.account;

/** Says that the table has held a user of format 1, so that until its {@link TableFormat} a member list may be short. */
public record Format1Seen() implements Stored {
    @Override
    public long revision() {
        return NEW;
    }
}
