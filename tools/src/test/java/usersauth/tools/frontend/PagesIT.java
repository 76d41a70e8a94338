package usersauth.tools.frontend;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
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
            assertThat(catalogue(language).values())
                    .allSatisfy(text -> assertThat(text).containsPattern(script));
        });
    }

    /** The checks are in tools/node/pages.spec.mjs. */
    @Test
    @Tag("external")
    void thePagesWorkInChromium() throws IOException {
        Path launcher = RunningUp.builtLauncher();
        try (RunningUp up =
                new RunningUp(launcher, SharedEmulator.scratch("pages"), Map.of("TEST_AUTH_BYPASS", "true"))) {
            Map<String, String> environment =
                    Map.of("STATE", up.info.state().toString(), "LAUNCHER", launcher.toString());

            Ran ran = Ran.program(Home.current().root().resolve("tools/node"), environment, "npm", "run", "browser");

            assertThat(ran.expect(0).out()).contains(" passed").doesNotContain("skipped");
        }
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
