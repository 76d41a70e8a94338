package usersauth.tools.resilience;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import usersauth.support.Json;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.Reply;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Trees;

/** What the people of one history do at Clerk: they come and go, and add, verify, drop and swap four addresses. */
final class ClerkHistory {
    private static final List<String> EDITS =
            List.of("email", "add_email", "add_email", "add_email", "primary_email", "remove_email");

    final List<Person> people = new ArrayList<>();
    /** The webhooks that Clerk owes. */
    final List<JsonNode> undelivered = new ArrayList<>();

    private final TestStack stack;
    private final Random random;
    private final long seed;
    private final Promises promises;
    private final List<String> steps;

    ClerkHistory(TestStack stack, Random random, long seed, Promises promises, List<String> steps) {
        this.stack = stack;
        this.random = random;
        this.seed = seed;
        this.promises = promises;
        this.steps = steps;
    }

    void change() {
        int choice = people.isEmpty() ? 0 : random.nextInt(12);
        Map<String, Object> fields = Json.object("verified", random.nextInt(5) > 0, "webhook", false);
        if (choice < 3) {
            String id = "user_" + seed + "_" + steps.size();
            fields.putAll(Map.of("id", id, "email", email()));
            steps.add("sign-up " + fields);
            if (stack.clerk.call("POST", "/dev/sign-up", Json.write(fields)).status() == 200) {
                people.add(new Person(stack, id, ""));
                queue("user.created", people.get(people.size() - 1).inClerk());
            }
            return;
        }
        Person person = pick(people);
        if (choice < 10) {
            fields.put(pick(EDITS), email());
            update(person, fields);
        } else if (choice < 11) {
            swap(person, pick(people));
        } else {
            steps.add("leave " + person.clerkId());
            Reply reply = stack.clerk.call("DELETE", "/dev/users/" + person.clerkId(), Json.write(fields));
            if (reply.status() == 200) {
                queue("user.deleted", reply.json());
            }
        }
    }

    /** By way of a spare address, since Clerk never lets two people have one. */
    private void swap(Person one, Person other) {
        Optional<String> first = promises.verifiedBy(one.clerkId()).stream().min(String::compareTo);
        Optional<String> second = promises.verifiedBy(other.clerkId()).stream().min(String::compareTo);
        if (first.isPresent() && second.isPresent()) {
            update(one, Json.object("email", "spare@example.com", "webhook", false));
            update(other, Json.object("email", first.get(), "webhook", false));
            update(one, Json.object("email", second.get(), "webhook", false));
        }
    }

    private void update(Person person, Map<String, Object> fields) {
        steps.add("update " + person.clerkId() + " " + fields);
        fields.put("image_url", "https://img.example/" + steps.size());
        Reply reply = stack.clerk.call("PATCH", "/dev/users/" + person.clerkId(), Json.write(fields));
        if (reply.status() == 200) {
            queue("user.updated", reply.json());
        }
    }

    private void queue(String type, JsonNode data) {
        promises.clerkSaid(data);
        undelivered.add(Trees.MAPPER.createObjectNode().put("type", type).set("data", data));
    }

    String email() {
        return "shared" + random.nextInt(4) + "@example.com";
    }

    <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
