package usersauth.tools.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** A gym of its own for a test, with an owner. */
public final class Gym {
    private static final AtomicInteger NUMBERS = new AtomicInteger();

    public final String id = "gym_" + NUMBERS.incrementAndGet();
    public final Person owner;
    private final TestStack stack;

    public Gym(TestStack stack) {
        this.stack = stack;
        owner = add("owner", "active");
    }

    public Person add(String role, String status) {
        return join(stack.clerk.signUp(), role, status);
    }

    public Person join(Person person, String role, String status) {
        return person.with(
                "'memberships':[{'organization_id':'%s','role':'%s','status':'%s'}]".formatted(id, role, status));
    }

    /** The path is below the gym's, and the body has single quotes. */
    public Reply call(Person caller, String method, String path, String body) {
        return caller.call(method, "/organizations/" + id + path, Trees.quoted(body));
    }

    public Reply set(Person caller, String userId, String body) {
        return call(caller, "PATCH", "/members/" + userId, body);
    }

    public Reply invite(String email, String role) {
        return call(owner, "POST", "/invitations", "{'email':'" + email + "','role':'" + role + "'}");
    }

    /** The owner adds somebody at the desk. */
    public Reply walkIn(String firstName, String phone) {
        return call(owner, "POST", "/members", "{'firstName':'" + firstName + "','phone':'" + phone + "'}");
    }

    public Reply link(String userId) {
        return call(owner, "POST", "/members/" + userId + "/link", "");
    }

    public Reply detach(Person caller, String userId) {
        return call(caller, "POST", "/members/" + userId + "/detach", "");
    }

    /** Imports a CSV list into this gym, and returns the summary. */
    public String imports(String list, String... options) {
        try {
            Path file = Files.writeString(SharedEmulator.scratch("list").resolve("list.csv"), list);
            return stack.cli(Stream.concat(Stream.of("import", file.toString(), "--org", id), Stream.of(options))
                            .toArray(String[]::new))
                    .expect(0)
                    .out();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Billing's event for a subscription of this gym. */
    public void bills(String userId, String subscriptionId, String status, int version) {
        stack.invoke(
                "WorkerFunction",
                Map.of(
                        "detail-type",
                        "SUBSCRIPTION_CHANGED",
                        "detail",
                        Map.of(
                                "userId",
                                userId,
                                "subscriptionId",
                                subscriptionId,
                                "organizationId",
                                id,
                                "status",
                                status,
                                "version",
                                version)));
    }

    public Reply card(Person caller, String userId) {
        return call(caller, "GET", "/members/" + userId, "");
    }

    /** Every page. */
    public List<JsonNode> list(Person caller, String parameters) {
        return all(caller, "/members?" + parameters, "members");
    }

    /** The ids that a search finds. */
    public List<String> search(Person caller, String query) {
        return Trees.column(list(caller, "query=" + URLEncoder.encode(query, UTF_8)), "userId");
    }

    public List<JsonNode> trail(String parameters) {
        return all(owner, "/audit?" + parameters, "entries");
    }

    public Reply answer(Person person, String method) {
        return person.call(method, "/users/me/memberships/" + id, "");
    }

    List<JsonNode> all(Person caller, String path, String member) {
        List<JsonNode> rows = new ArrayList<>();
        for (String cursor = ""; cursor != null; ) {
            Reply page = call(caller, "GET", path + "&cursor=" + cursor, "").expect(200);
            page.json().get(member).forEach(rows::add);
            cursor = page.text("nextCursor");
        }
        return rows;
    }
}
