package usersauth.http;

import usersauth.account.Account;
import usersauth.account.Caller;
import usersauth.account.Identity;
import usersauth.account.SignIn;
import usersauth.clerk.TokenVerifier;
import usersauth.support.Failure;
import usersauth.support.Problem;

/** Knows who is calling. */
public final class Authenticator {
    private static final String TEST_HEADER = "x-test-user-id";
    private static final String SCHEME = "Bearer ";

    private final TokenVerifier tokens;
    private final SignIn signIn;
    private final boolean testBypass;

    public Authenticator(TokenVerifier tokens, SignIn signIn, boolean testBypass) {
        this.tokens = tokens;
        this.signIn = signIn;
        this.testBypass = testBypass;
    }

    /** The caller's live account. */
    public Account account(Request request, Account.Scope scope) {
        return signIn.account(caller(request).clerkId(), scope);
    }

    /** The same, refused to anyone who impersonates the person. */
    public Account accountInPerson(Request request, Account.Scope scope) {
        return signIn.account(caller(request).inPerson().clerkId(), scope);
    }

    /** Every header that can name the caller: a cache must keep answers apart by each. */
    public String vary() {
        return testBypass ? "Authorization, " + TEST_HEADER : "Authorization";
    }

    private Caller caller(Request request) {
        if (testBypass && Identity.isClerkId(request.header(TEST_HEADER))) {
            return new Caller(request.header(TEST_HEADER), false);
        }
        String authorization = request.header("authorization");
        if (!authorization.regionMatches(true, 0, SCHEME, 0, SCHEME.length())) {
            throw Failure.of(Problem.UNAUTHORIZED, "no bearer token");
        }
        return tokens.verify(authorization.substring(SCHEME.length()).strip());
    }
}
