package usersauth.tools.resilience;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import usersauth.dynamo.FamilyItems;
import usersauth.support.Digests;
import usersauth.tools.harness.Parent;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Trees;

/** What the people of a random history do for children. It has its own dice, so it leaves the rest of a seed alone. */
final class FamilyHistory {
    private static final String CHILD = " /users/me/children/{childId}";

    private final TestStack stack;
    private final History history;
    private final FamilyPromises promises;
    private final Random random;
    private final String birthDate;

    FamilyHistory(TestStack stack, History history, long seed) {
        this.stack = stack;
        this.history = history;
        this.promises = history.promises.family;
        this.random = new Random(~seed * 0x9E3779B97F4A7C15L);
        this.birthDate = Parent.aged(stack, 7);
    }

    /** Prepares a round, and returns its requests. */
    List<Supplier<Boolean>> round(List<Person> people) {
        List<Person> adults = people.stream()
                .filter(person -> history.call(person, "PatchMeFunction", "{\"birthDate\":\"1985-03-04\"}"))
                .toList();
        if (adults.isEmpty()) {
            return List.of();
        } else if (promises.guardians().isEmpty()) {
            String clerkId = pick(adults).clerkId();
            JsonNode added = history.send(
                    "PatchMeFunction",
                    "POST /users/me/children",
                    clerkId,
                    Map.of(),
                    "{'firstName':'Child" + history.steps.size() + "','birthDate':'" + birthDate + "'}");
            promises.entitled(Trees.parse(added.get("body").asText()).get("id").asText(), clerkId);
            promises.check(stack.table.items());
        }
        String child = pick(List.copyOf(promises.guardians().keySet()));
        List<String> guardians = promises.guardians().get(child);
        List<Supplier<Boolean>> requests = new ArrayList<>();
        int choice = random.nextInt(guardians.size() == 1 ? 3 : 7);
        history.steps.add("family " + choice + " " + guardians);
        if (choice < 3) {
            JsonNode link = history.send(
                    "MembersFunction",
                    "POST" + CHILD + "/link",
                    pick(guardians),
                    Map.of("childId", child),
                    "{'for':'guardian'}");
            String token = Trees.parse(link.get("body").asText()).get("token").asText();
            adults.stream()
                    .filter(person -> !guardians.contains(person.clerkId()))
                    .forEach(person -> requests.add(() -> follow(token, child, person.clerkId())));
        }
        for (Person guardian : people.stream()
                .filter(person -> guardians.contains(person.clerkId()))
                .toList()) {
            if (choice == 6 || (choice == 5 && random.nextBoolean())) {
                requests.add(() -> history.delete(guardian));
            } else if (choice >= 2) {
                String caller = choice == 4 ? pick(guardians) : guardian.clerkId();
                requests.add(() -> remove(caller, child, guardian));
            }
        }
        adults.forEach(person -> requests.add(() -> succeeds(
                        "PatchMeFunction",
                        "PATCH" + CHILD,
                        person.clerkId(),
                        Map.of("childId", child),
                        "{'lastName':'By" + adults.indexOf(person) + "'}")
                && promises.acted(child, person.clerkId())));
        return requests;
    }

    private boolean follow(String token, String child, String clerkId) {
        succeeds(
                "MembersFunction",
                "POST /users/me/join",
                clerkId,
                Map.of(),
                "{'token':'" + token + "','birthDate':'" + birthDate + "'}");
        // By the link and not by the answer, which the holder's own deletion can turn into a refusal.
        String usedBy = new FamilyItems(stack.wiring().table())
                .withDigest(Digests.sha256(token))
                .orElseThrow()
                .usedBy();
        return new Person(stack, clerkId, "").id().equals(usedBy) && promises.admitted(token, child, clerkId);
    }

    private boolean remove(String caller, String child, Person guardian) {
        return succeeds(
                        "MembersFunction",
                        "DELETE" + CHILD + "/guardians/{userId}",
                        caller,
                        Map.of("childId", child, "userId", guardian.id()),
                        "")
                && promises.removed(child, guardian.clerkId());
    }

    private boolean succeeds(String function, String route, String clerkId, Map<String, String> path, String body) {
        int status = history.send(function, route, clerkId, path, body)
                .get("statusCode")
                .intValue();
        assertThat(status).as(route).isIn(200, 204, 401, 403, 404, 409);
        return status < 300;
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
