package usersauth.tools.harness;

import static org.assertj.core.api.Assertions.assertThatCode;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import usersauth.priming.SigningKey;

/** The one table of what a request may carry, and its verdict. {@code GET /users/me} and the authorizer both get each. */
public final class TokenCases {
    /** The headers are made for a person who has signed up. The code is the error's, and null for a 200. */
    public record Case(String name, int status, String code, Function<Person, Map<String, String>> headers) {}

    public static final List<Case> UNUSUAL = List.of(
            accepted("as issued", token -> {}),
            accepted(
                    "extra header fields",
                    token -> token.header.put("cat", "cl_B7d4").put("oiat", 1)),
            accepted("nbf ahead", token -> token.claims.put("nbf", token.now() + 3)),
            accepted("no azp", token -> token.claims.remove("azp")),
            accepted("no typ", token -> token.header.remove("typ")),
            accepted("version 1", token -> token.claims.remove(List.of("v", "jti", "sts"))),
            accepted("RS384", token -> token.header.put("alg", "RS384")),
            accepted("RS512", token -> token.header.put("alg", "RS512")),
            accepted("impersonated", token -> token.claims.putObject("act").put("sub", "user_support")),
            accepted("impersonated by nobody named", token -> token.claims.putObject("act")),
            accepted(
                    "no factor ever proved",
                    token -> token.claims.putArray("fva").add(-1).add(-1)),
            new Case("other letter case", 200, null, person -> Map.of("Authorization", "bearer " + person.token())));

    public static final List<Case> BAD = Stream.of(
                    Stream.of("exp", "sid", "sub", "iss")
                            .map(claim -> refused("no " + claim, token -> token.claims.remove(claim))),
                    Stream.of("none", "HS256", "PS256")
                            .map(algorithm -> refused(algorithm, token -> token.header.put("alg", algorithm))),
                    Stream.of("", "Bearer", "Bearer ", "Bearer a.b.c", "Bearer ..", "Basic dXNlcjpwYXNz")
                            .map(header -> unauthorized(
                                    "the header '" + header + "'", person -> Map.of("authorization", header))),
                    Stream.of(
                            unauthorized("no header", person -> Map.of()),
                            unauthorized(
                                    "the bypass, which is off", person -> Map.of("x-test-user-id", person.clerkId())),
                            refused("pending", token -> token.claims.put("sts", "pending")),
                            refused("OAuth", token -> token.header.put("typ", "at+jwt")),
                            refused("another issuer", token -> token.claims.put("iss", "https://other.example")),
                            refused("foreign azp", token -> token.claims.put("azp", "https://other.example")),
                            refused("expired", token -> token.claims.put("exp", token.now() - 10)),
                            refused("not yet valid", token -> token.claims.put("nbf", token.now() + 60)),
                            refused("issued in the future", token -> token.claims.put("iat", token.now() + 60)),
                            refused("unknown kid", token -> token.header.put("kid", "other")),
                            refused("no kid", token -> token.header.remove("kid")),
                            refused("another key", token -> token.signWith(SigningKey.generate())),
                            refused("a path for a subject", token -> token.claims.put("sub", "../invitations")),
                            refused("dots for a subject", token -> token.claims.put("sub", ".."))))
            .flatMap(cases -> cases)
            .toList();

    /** Good tokens, whose verdict depends on who is behind them. */
    public static final List<Case> PEOPLE = List.of(
            of("a newcomer", 200, null, person -> person.stack().clerk.register(TestClerk.newEmail())),
            of("an imported person's first visit", 200, null, person -> {
                String email = TestClerk.newEmail();
                person.stack().table.imported(email, "");
                return person.stack().clerk.register(email);
            }),
            of("unknown to Clerk", 401, "unauthorized", person -> new Person(person.stack(), "user_nobody", "")),
            of("deleted here", 401, "unauthorized", person -> {
                new Services(person.stack()).assertBothAnswer(200, Services.bearer(person.token()));
                person.delete().expect(200);
                return person;
            }),
            of("deleted at Clerk", 401, "unauthorized", person -> {
                person.vanishFromClerk();
                person.announceDeleted().expect(200);
                return person;
            }),
            of(
                    "no verified address",
                    403,
                    "email_not_verified",
                    person -> person.stack().clerk.register(TestClerk.newEmail(), "{'verified':false}")),
            of("another's address", 409, "email_in_use", person -> {
                // Clerk lists the address for both, which its stand-in would not allow.
                Person claimant = person.stack().clerk.register(TestClerk.newEmail());
                ObjectNode record = claimant.inClerk();
                ((ObjectNode) record.at("/email_addresses/0")).put("email_address", person.email());
                person.stack()
                        .wiretap
                        .fail("clerk GET /users/" + claimant.clerkId(), Wiretap.Fault.reply(200, record.toString()));
                return claimant;
            }));

    private TokenCases() {}

    public static void assertVerdicts(TestStack stack, List<Case> cases) {
        for (Case each : cases) {
            Map<String, String> headers = each.headers().apply(stack.clerk.signUp());
            assertThatCode(() -> {
                        Reply reply = new Services(stack).assertBothAnswer(each.status(), headers);
                        if (each.code() != null) {
                            reply.expect(each.status(), each.code());
                        }
                    })
                    .as(each.name())
                    .doesNotThrowAnyException();
            stack.wiretap.heal();
        }
    }

    private static Case accepted(String name, Consumer<Tokens> edit) {
        return new Case(name, 200, null, person -> Services.bearer(Tokens.of(person, edit)));
    }

    private static Case refused(String name, Consumer<Tokens> edit) {
        return unauthorized(name, person -> Services.bearer(Tokens.of(person, edit)));
    }

    private static Case unauthorized(String name, Function<Person, Map<String, String>> headers) {
        return new Case(name, 401, "unauthorized", headers);
    }

    private static Case of(String name, int status, String code, Function<Person, Person> caller) {
        return new Case(
                name,
                status,
                code,
                person -> Services.bearer(caller.apply(person).token()));
    }
}
