package usersauth.lambda;

import usersauth.account.SignIn;
import usersauth.clerk.KeySet;
import usersauth.clerk.TokenVerifier;
import usersauth.clerk.WebhookVerifier;
import usersauth.http.Authenticator;

/** Builds what tells who is calling: a person with a token, or Clerk with a signature. */
final class CallerWiring {
    private CallerWiring() {}

    static Authenticator authenticator(Wiring wiring, Adapters adapters) {
        Settings settings = wiring.settings();
        KeySet keys = new KeySet(adapters.transport, settings::keySetUrl, wiring.clock());
        SignIn signIn = new SignIn(adapters.store, adapters.directory, wiring.identitySync());
        adapters.onForget(keys::forget);
        adapters.onForget(signIn::forget);
        return new Authenticator(
                new TokenVerifier(
                        keys, () -> settings.url("CLERK_ISSUER"), settings.authorizedParties(), wiring.clock()),
                signIn,
                wiring.family().children(),
                settings.testAuthBypass());
    }

    static WebhookVerifier webhookVerifier(Adapters adapters) {
        return new WebhookVerifier(adapters.secret("CLERK_WEBHOOK_SECRET"));
    }
}
