package usersauth.account;

/**
 * Lists a record under the user that it was merged into, for erasure, for revealing an ID, and for {@code migrate}.
 *
 * @param vouched whether an operator or a guardian said that the two are one person, whatever their names
 */
public record MergedRecord(String userId, String mergedUserId, long revision, boolean vouched) implements Stored {
    public MergedRecord(String userId, String mergedUserId, long revision) {
        this(userId, mergedUserId, revision, false);
    }
}
