package usersauth.support;

/** A call to Clerk's Backend API failed, or could not be made. Some rules carry on without Clerk's answer. */
public final class ClerkFailure extends Failure {
    public ClerkFailure(Failure failure) {
        super(
                failure.problem(),
                "Clerk: " + failure.reason(),
                failure.fields(),
                failure.retryAfter(),
                failure.getCause());
    }
}
