package usersauth.tools.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import usersauth.support.Json;
import usersauth.tools.stack.Template;
import usersauth.tools.support.Home;

/**
 * Hears every outside call of every test, and holds the whole suite to two rules: nothing secret or personal gets where
 * it must not be, and no function uses an action that its policy lacks, which the emulator would not notice.
 */
public final class Audit {
    private static final Pattern TOKEN =
            Pattern.compile("eyJ[\\w-]{8,}\\.[\\w-]{8,}\\.|whsec_|sk_test_|v1,[\\w+/]{40}");
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}+@._-]+");
    private static final Set<String> PERSONAL = Set.of(
            "email",
            "first_name",
            "last_name",
            "image_url",
            "phone",
            "birth_date",
            "gender",
            "emergency_contact_name",
            "emergency_contact_phone",
            "emergency_contact_relationship",
            "national_id_encrypted",
            "token",
            "source_ip",
            "user_agent");
    private static final Map<String, String> INNER_ACTIONS = Map.of(
            "Put", "PutItem", "Update", "UpdateItem", "Delete", "DeleteItem", "ConditionCheck", "ConditionCheckItem");

    private final Set<String> nationalIds = ConcurrentHashMap.newKeySet();
    private final Set<String> personalValues = ConcurrentHashMap.newKeySet();
    private final Map<String, Set<String>> used = new ConcurrentHashMap<>();
    private final Queue<String> leaksIntoItems = new ConcurrentLinkedQueue<>();

    public Audit() {
        // The refused ones never reach KMS, where the others are overheard.
        nationalIds.addAll(List.of("123456782", "111111111", "123456789"));
    }

    public void hear(Wiretap.Call call) {
        Set<String> actions = used.computeIfAbsent(call.caller(), caller -> ConcurrentHashMap.newKeySet());
        if (call.is("dynamodb TransactWriteItems")) {
            for (JsonNode action : Trees.parse(call.body()).get("TransactItems")) {
                actions.add("dynamodb:" + INNER_ACTIONS.get(action.fieldNames().next()));
                JsonNode item = action.at("/Put/Item");
                PERSONAL.stream()
                        .flatMap(name -> item.findValues(name).stream())
                        .map(value -> value.path("S").asText())
                        .filter(value -> value.length() > 3)
                        .forEach(personalValues::add);
                String text = item.toString();
                if (TOKEN.matcher(text).find() || nationalIds.stream().anyMatch(id -> holdsNumber(text, id))) {
                    leaksIntoItems.add(text);
                }
            }
        } else {
            actions.add(call.service() + ":" + call.action());
        }
        if (call.is("kms Encrypt")) {
            String plaintext = Trees.parse(call.body()).get("Plaintext").asText();
            nationalIds.add(new String(Base64.getDecoder().decode(plaintext), UTF_8));
        }
    }

    public void assertNothingLeaked(List<String> lines, Json secrets) {
        assertThat(leaksIntoItems).as("items that hold a secret").isEmpty();
        String all = String.join("\n", lines);
        assertThat(TOKEN.matcher(all).results().map(found -> found.group()))
                .as("tokens")
                .isEmpty();
        assertThat(all.contains(secrets.text("webhook_secret").substring("whsec_".length())))
                .as("the signing secret")
                .isFalse();
        assertThat(nationalIds).as("national IDs").noneMatch(id -> holdsNumber(all, id));
        // Single words are looked up rather than searched for, which keeps a run with thousands of people quick.
        Set<String> words =
                WORD.matcher(all).results().map(word -> word.group()).collect(Collectors.toSet());
        assertThat(personalValues.stream()
                        .filter(value -> WORD.matcher(value).matches() ? words.contains(value) : all.contains(value)))
                .as("personal values")
                .isEmpty();
        assertThat(words).as("addresses").noneMatch(word -> word.matches(".+@.+\\..+"));
    }

    public Set<String> actionsUsedBy(String function) {
        return used.getOrDefault(function, Set.of());
    }

    public void assertWithinPolicies() {
        Template template = Template.of(Home.current());
        for (Template.FunctionSpec function : template.functions()) {
            assertThat(actionsUsedBy(function.name()))
                    .as(function.name())
                    .isSubsetOf(Permission.actionsOfCode(template, function));
        }
    }

    private static boolean holdsNumber(String text, String id) {
        String digits = id.replaceFirst("^0+", "");
        return text.contains(digits)
                && Pattern.compile("(?<![\\da-f])0*" + digits + "(?![\\da-f])")
                        .matcher(text)
                        .find();
    }
}
