package usersauth.support;

/** Every way in which a request can fail. The lower-cased name is the stable code that callers see. */
public enum Problem {
    VALIDATION_FAILED(400),
    INVALID_BODY(400),
    MISSING_SVIX_HEADERS(400),
    INVALID_WEBHOOK_SIGNATURE(400),
    WEBHOOK_SECRET_NOT_CONFIGURED(400),
    UNAUTHORIZED(401),
    EMAIL_NOT_VERIFIED(403),
    IMPERSONATION_REFUSED(403),
    USER_NOT_FOUND(404),
    EMAIL_IN_USE(409),
    BODY_TOO_LARGE(413),
    INTERNAL_ERROR(500),
    SERVICE_UNAVAILABLE(503),
    REVERIFICATION_REQUIRED(403),
    FORBIDDEN(403),
    ORGANIZATION_NOT_FOUND(404),
    MEMBERSHIP_NOT_FOUND(404),
    LAST_OWNER(409),
    INVALID_TRANSITION(409),
    PRECONDITION_FAILED(412),
    TOO_MANY_INVITATIONS(429),
    TOO_MANY_ADDITIONS(429),
    MIGRATION_REQUIRED(503),
    DOCUMENT_NOT_FOUND(404),
    DOCUMENT_CHANGED(409),
    TOO_MANY_DOCUMENTS(409),
    LINK_NOT_FOUND(404),
    ALREADY_MEMBER(409);

    private final int status;

    Problem(int status) {
        this.status = status;
    }

    public int status() {
        return status;
    }
}
