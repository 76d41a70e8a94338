package usersauth.account;

import usersauth.support.Failure;
import usersauth.support.Problem;

/** Whose session a request carries, and whether somebody else is acting in it. */
public record Caller(String clerkId, boolean impersonated) {

    /** For what only the person may do: delete, consent, export. */
    public Caller inPerson() {
        if (impersonated) {
            throw Failure.of(Problem.IMPERSONATION_REFUSED);
        }
        return this;
    }
}
