package usersauth.account;

/** Something that follows the person when their record is merged into another. */
public interface Belonging extends Stored {
    /** @deprecated Use {@link Change#tryTo}. */
    @Deprecated
    int MAX_ACTIONS = 12;

    /** Adds its move to the change. Where the heir has its like, it decides which of the two stays. */
    void follow(Account heir, Change change);
}
