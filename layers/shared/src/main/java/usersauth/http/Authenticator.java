package usersauth.http;

import static java.util.Objects.requireNonNullElse;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import usersauth.account.Account;
import usersauth.account.Caller;
import usersauth.account.Identity;
import usersauth.account.SignIn;
import usersauth.clerk.TokenVerifier;
import usersauth.family.Children;
import usersauth.support.Actor;
import usersauth.support.Failure;
import usersauth.support.Json;
import usersauth.support.Problem;

/** Finds out who is calling, from the bearer token. Where the test bypass is on, a header can stand for the token. */
public final class Authenticator {
    private static final String TEST_HEADER = "x-test-user-id";
    private static final String CHILD = "childId";
    private static final String SCHEME = "Bearer ";

    private final TokenVerifier tokens;
    private final SignIn signIn;
    private final @Nullable Children children;
    private final boolean testBypass;

    /** Lets nobody act for a child. */
    public Authenticator(TokenVerifier tokens, SignIn signIn, boolean testBypass) {
        this(tokens, signIn, null, testBypass);
    }

    public Authenticator(TokenVerifier tokens, SignIn signIn, @Nullable Children children, boolean testBypass) {
        this.children = children;
        this.tokens = tokens;
        this.signIn = signIn;
        this.testBypass = testBypass;
    }

    /** The caller's account. On a route that names a child it is the child's, and the caller must be their guardian. */
    public Account account(Request request, Account.Scope scope) {
        return subject(account(caller(request), scope), request, CHILD, scope);
    }

    /** The same, refused to anyone who impersonates the person. */
    public Account accountInPerson(Request request, Account.Scope scope) {
        return subject(account(caller(request).inPerson(), scope), request, CHILD, scope);
    }

    /** The same, refused unless the person has proved who they are within that many minutes; 0 asks for no proof. */
    public Account accountJustSignedIn(Request request, Account.Scope scope, long minutes) {
        Caller caller = caller(request).inPerson();
        Account account = subject(account(caller, scope), request, CHILD, scope);
        if (minutes > 0 && !caller.signedInWithin(minutes)) {
            // Clerk's useReverification() looks for exactly this, asks for a password, and repeats the call.
            Map<String, Object> wanted =
                    Map.of("reverification", Json.object("level", "first_factor", "afterMinutes", minutes));
            throw Failure.of(Problem.REVERIFICATION_REQUIRED)
                    .showing(Map.of(
                            "clerk_error",
                            Json.object("type", "forbidden", "reason", "reverification-error", "metadata", wanted)));
        }
        return account;
    }

    /** Whether {@link #account(Request, Account.Scope)} would give a child's account. */
    public static boolean namesChild(Request request) {
        return request.pathParameter(CHILD) != null || request.route().contains("{" + CHILD + "}");
    }

    /** The child whom that path parameter names, or else the caller. A route that has it and comes without it is refused. */
    public Account subject(Account caller, Request request, String parameter, Account.Scope scope) {
        String childId = request.pathParameter(parameter);
        if (childId == null && !request.route().contains("{" + parameter + "}")) {
            return caller;
        } else if (childId == null || children == null) {
            throw Failure.of(Problem.USER_NOT_FOUND);
        }
        return children.actedFor(caller.user(), childId, scope);
    }

    /** Every header that can name the caller: a cache must keep answers apart by each. */
    public String vary() {
        return testBypass ? "Authorization, " + TEST_HEADER : "Authorization";
    }

    /**
     * Also sets whom the audit trail names as the actor. If this request has to create the user, that is Clerk, as it would
     * be for the webhook. For all that follows, it is the caller.
     */
    public Account account(Caller caller, Account.Scope scope) {
        String impersonator = caller.impersonated() ? requireNonNullElse(caller.impersonator(), "unknown") : null;
        new Actor(Actor.Type.CLERK, caller.clerkId(), impersonator).takeOver();
        Account account = signIn.account(caller, scope);
        new Actor(Actor.Type.USER, account.user().id(), impersonator).takeOver();
        return account;
    }

    public Caller caller(Request request) {
        if (testBypass && Identity.isClerkId(request.header(TEST_HEADER))) {
            return new Caller(signIn.clerkIdFor(request.header(TEST_HEADER)), false, null, null, 0, null);
        }
        String authorization = request.header("authorization");
        if (!authorization.regionMatches(true, 0, SCHEME, 0, SCHEME.length())) {
            throw Failure.of(Problem.UNAUTHORIZED, "no bearer token");
        }
        return tokens.verify(authorization.substring(SCHEME.length()).strip());
    }
}
