package usersauth.tools.frontend;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import usersauth.audit.AuditEntry;
import usersauth.membership.Membership;
import usersauth.profile.ProfileField;
import usersauth.support.Actor;
import usersauth.support.Codes;
import usersauth.tools.harness.Ran;
import usersauth.tools.harness.RunningUp;
import usersauth.tools.harness.SharedEmulator;
import usersauth.tools.harness.Trees;
import usersauth.tools.pages.Pages;
import usersauth.tools.support.Home;
import usersauth.tools.support.TextFiles;

class PagesIT {

    @Test
    void l1_everyStringExistsInEveryLanguage() {
        Map<String, String> english = catalogue("en");

        for (String prefix : List.of(
                "auth.signIn.", "auth.signUp.", "complete-profile.", "accept-terms.", "member.membershipInactive")) {
            assertThat(english.keySet()).anyMatch(key -> key.startsWith(prefix));
        }
        Map.of("he", "\\p{IsHebrew}", "ru", "\\p{IsCyrillic}").forEach((language, script) -> {
            assertThat(catalogue(language).keySet()).isEqualTo(english.keySet());
            catalogue(language)
                    .forEach((key, text) ->
                            assertThat(placeholdersIn(text)).as(key).isEqualTo(placeholdersIn(english.get(key))));
            assertThat(catalogue(language).values())
                    .allSatisfy(text -> assertThat(text).containsPattern(script));
        });
    }

    @Test
    void whateverAnAuditEntryCanHoldHasAString() {
        Map<String, Enum<?>[]> kinds = Map.of(
                "audit.action.", AuditEntry.Action.values(),
                "audit.actor.", Actor.Type.values(),
                "member.role.", Membership.Role.values(),
                "member.status.", Membership.Status.values());
        List<String> keys = new ArrayList<>();
        kinds.forEach((prefix, values) -> Stream.of(values).forEach(value -> keys.add(prefix + Codes.of(value))));
        Stream.concat(
                        Stream.of(ProfileField.values()).map(ProfileField::apiName),
                        Stream.of("nationalId", "email", "otherEmails", "imageUrl", "role", "status", "name", "locale"))
                .forEach(field -> keys.add("field." + field));

        assertThat(catalogue("en").keySet()).containsAll(keys);
    }

    @Test
    void everyStringThatAPageNamesExists() throws IOException {
        Pattern named = Pattern.compile("(?:data-text=|data-label=|\\bt\\(|\\bstart\\()\"([^\"]+)\"");
        try (Stream<Path> files = Files.list(
                Home.current().root().resolve("tools/local-stack/src/main/resources/usersauth/tools/pages"))) {
            List<String> keys = files.filter(Files::isRegularFile)
                    .flatMap(file -> named.matcher(TextFiles.read(file)).results())
                    .map(match -> match.group(1))
                    .toList();

            assertThat(keys)
                    .contains("staff.card.saved", "staff.gyms")
                    .isSubsetOf(catalogue("en").keySet());
        }
    }

    /** The checks are in tools/node, in the files named *.spec.mjs. */
    @Test
    @Tag("external")
    void thePagesWorkInChromium() throws IOException {
        Path launcher = RunningUp.builtLauncher();
        Map<String, String> settings = Map.of("TEST_AUTH_BYPASS", "true", "INVITATIONS_PER_GYM_PER_DAY", "1");
        try (RunningUp up = new RunningUp(launcher, SharedEmulator.scratch("pages"), settings)) {
            assertThePersonasAreReadyAtOnce(up);
            Map<String, String> environment =
                    Map.of("STATE", up.info.state().toString(), "LAUNCHER", launcher.toString());

            Ran ran = Ran.program(Home.current().root().resolve("tools/node"), environment, "npm", "run", "browser");

            assertThat(ran.expect(0).out()).contains(" passed").doesNotContain("skipped");
        }
    }

    private static void assertThePersonasAreReadyAtOnce(RunningUp up) {
        JsonNode list = up.call("GET", "/organizations/org_1/members", "user_owner", "")
                .expect(200)
                .json();
        JsonNode coach = up.call("GET", "/users/me", "user_coach", "").json();

        assertThat(Trees.column(list.get("members"), "firstName"))
                .containsExactly("Orly", "אבי", "Ксения", "Maya", "Yael");
        assertThat(coach.at("/memberships/1/needsAnswer").asBoolean()).isTrue();
    }

    private static List<String> placeholdersIn(String text) {
        return Pattern.compile("\\{\\w+}")
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .sorted()
                .toList();
    }

    private static Map<String, String> catalogue(String language) {
        Map<String, String> strings = new TreeMap<>();
        flatten("", Trees.parse(TextFiles.resource(Pages.class, "locales/" + language + ".json")), strings);
        return strings;
    }

    private static void flatten(String prefix, JsonNode node, Map<String, String> strings) {
        node.properties().forEach(entry -> {
            if (entry.getValue().isTextual()) {
                strings.put(prefix + entry.getKey(), entry.getValue().asText());
            } else {
                flatten(prefix + entry.getKey() + ".", entry.getValue(), strings);
            }
        });
    }
}
