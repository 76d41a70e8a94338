package usersauth.account;

/** Something of a user's that must not outlive the user. */
public interface Holding extends Stored {

    boolean isOpen();

    /** Adds its ending, and the events that go with it, to the change. */
    void end(Change change);
}
