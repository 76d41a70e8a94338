package usersauth.tools.resilience;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.security.KeyPair;
import java.security.interfaces.RSAPublicKey;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import usersauth.priming.SigningKey;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Tokens;
import usersauth.tools.harness.Wiretap;

class KeySetIT {
    @RegisterExtension
    static final TestStack stack = new TestStack();

    private Person person;

    @BeforeEach
    void knowTheKeys() {
        stack.stack().functions().close();
        person = stack.clerk.signUp();
        person.me().expect(200);
    }

    @Test
    void knownKeysOutlastAShortOutageButNotALongOne() {
        stack.wiretap.fail("jwks", Wiretap.Fault.OUTAGE);
        stack.clock.skip(Duration.ofMinutes(30));

        assertThat(fetchesDuring(
                        () -> IntStream.range(0, 10).forEach(i -> person.me().expect(200))))
                .isEqualTo(1);
        stack.getMe(Tokens.of(person, token -> token.header.put("kid", "new"))).expect(503);

        stack.clock.skip(Duration.ofMinutes(31));
        person.me().expect(503, "service_unavailable");
    }

    @Test
    void unknownKidsCauseOneFetchPerCoolDown() {
        List<String> tokens = IntStream.range(0, 30)
                .mapToObj(i -> Tokens.of(person, token -> token.header.put("kid", "unknown" + i)))
                .toList();

        assertThat(fetchesDuring(
                        () -> tokens.forEach(token -> stack.getMe(token).expect(401))))
                .isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aNewKeyWorksAtOnceAndTheOldOneStops(boolean keepsItsKid) {
        KeyPair next = SigningKey.generate();
        ObjectNode keySet = (ObjectNode)
                stack.clerk.call("GET", "/.well-known/jwks.json", "").json();
        ObjectNode key = (ObjectNode) keySet.at("/keys/0");
        key.put(
                "n",
                Tokens.encode(((RSAPublicKey) next.getPublic()).getModulus().toByteArray()));
        key.put("kid", keepsItsKid ? key.get("kid").asText() : "next");
        stack.wiretap.fail("jwks", Wiretap.Fault.reply(200, keySet.toString()));

        stack.getMe(Tokens.of(person, token -> {
                    token.header.set("kid", key.get("kid"));
                    token.signWith(next);
                }))
                .expect(200);

        person.me().expect(401);
    }

    @Test
    void keysOfOtherKindsBesideOursAreSkipped() {
        ObjectNode keySet = (ObjectNode)
                stack.clerk.call("GET", "/.well-known/jwks.json", "").json();
        keySet.withArray("keys").insertObject(0).put("kty", "unheard-of").put("kid", "other");
        keySet.withArray("keys").insertObject(0).put("kty", "RSA").put("kid", "without-numbers");
        stack.wiretap.fail("jwks", Wiretap.Fault.reply(200, keySet.toString()));
        stack.clock.skip(Duration.ofHours(2));

        person.me().expect(200);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "<html>", "{}", "{\"keys\":[]}", "{\"keys\":7}", "{\"keys\":[null,7,{}]}"})
    void aKeySetWithoutAKeyIsAnOutage(String body) {
        stack.wiretap.fail("jwks", Wiretap.Fault.reply(200, body));
        stack.clock.skip(Duration.ofHours(2));

        person.me().expect(503, "service_unavailable");
    }

    @Test
    void aCallThatNeverEndsIsCutOff() {
        stack.clock.skip(Duration.ofHours(2));
        CompletableFuture<Wiretap.Answer> never = new CompletableFuture<>();
        stack.wiretap.fail("jwks", upstream -> never.join());

        person.me().expect(503, "service_unavailable");

        never.complete(null);
    }

    private static long fetchesDuring(Runnable work) {
        return stack.wiretap.during(work).stream()
                .filter(call -> call.is("jwks"))
                .count();
    }
}
