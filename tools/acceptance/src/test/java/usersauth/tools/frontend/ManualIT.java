package usersauth.tools.frontend;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import usersauth.tools.harness.Ran;
import usersauth.tools.harness.RunningUp;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Trees;
import usersauth.tools.stack.StackInfo;
import usersauth.tools.support.Home;
import usersauth.tools.support.TextFiles;

/** Runs the manual's examples on the sample people, and follows its links. */
class ManualIT {
    private static final Path ROOT = Home.current().root().toAbsolutePath().normalize();

    /** Commands, and straight after them their answer. */
    private static final Pattern EXAMPLE =
            Pattern.compile("```sh\n((?:(?!```).)*)```\n\n```(json|text)\n(.*?)```", Pattern.DOTALL);

    private static final Pattern LINK = Pattern.compile("(?:]\\(|src=\")(?!https?:)([^)\"#\\s]*)#?([^)\"\\s]*)");
    private static final String ANY = "…";

    static Stream<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.walk(ROOT.resolve("docs"));
                Stream<Path> top = Files.list(ROOT)) {
            return Stream.concat(top, docs)
                    .filter(file -> file.toString().endsWith(".md"))
                    .map(ROOT::relativize)
                    .toList()
                    .stream();
        }
    }

    static Stream<Path> pagesWithExamples() throws IOException {
        return pages().filter(page -> EXAMPLE.matcher(read(page)).find());
    }

    @ParameterizedTest
    @MethodSource("pagesWithExamples")
    @Tag("long")
    void eachExampleGivesTheAnswerThatIsShown(Path page) throws IOException {
        List<MatchResult> examples = EXAMPLE.matcher(read(page)).results().toList();
        try (TestStack stack = new TestStack()) {
            stack.stack().announce();
            StackInfo info = stack.stack().info();
            String script = examples.stream()
                    .map(example -> example.group(1))
                    .collect(Collectors.joining("printf '\\f'\n"))
                    .replace("http://127.0.0.1:3000", info.apiUrl())
                    .replace("./users-auth", "users_auth");
            String command =
                    "users_auth() { '%s' \"$@\" --state '%s'; }\n".formatted(RunningUp.builtLauncher(), info.state());
            Path file = info.state().resolve("example.sh");
            TextFiles.write(file, command + script);

            String[] answers = Ran.program(info.state(), Map.of("no_proxy", "*"), "bash", "-e", file.toString())
                    .expect(0)
                    .out()
                    .split("\f", -1);

            assertThat(answers).hasSameSizeAs(examples);
            for (int i = 0; i < answers.length; i++) {
                MatchResult example = examples.get(i);
                if (example.group(2).equals("text")) {
                    assertThat(answers[i])
                            .as(example.group(1))
                            .contains(example.group(3).lines().toList());
                } else {
                    assertShows(Trees.parse(example.group(3)), Trees.parse(answers[i]), example.group(1) + answers[i]);
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyLinkResolves(Path page) {
        LINK.matcher(read(page)).results().forEach(link -> {
            Path target = link.group(1).isEmpty()
                    ? ROOT.resolve(page)
                    : ROOT.resolve(page).resolveSibling(link.group(1));
            assertThat(target).as(page + " " + link.group()).exists();
            if (!link.group(2).isEmpty()) {
                assertThat(read(target)
                                .lines()
                                .filter(line -> line.startsWith("#"))
                                .map(line -> line.replaceFirst("#+ ", "")
                                        .toLowerCase(Locale.ROOT)
                                        .replaceAll("[^\\w -]", "")
                                        .replace(' ', '-')))
                        .as(page + " " + link.group())
                        .contains(link.group(2));
            }
        });
    }

    @Test
    void theIndexHasEveryPage() throws IOException {
        assertThat(pages().filter(page -> page.startsWith("docs") && !page.endsWith("README.md")))
                .isNotEmpty()
                .allSatisfy(page -> assertThat(read(Path.of("docs/README.md")))
                        .contains("(" + Path.of("docs").relativize(page) + ")"));
    }

    /** The manual shortens an answer by leaving fields out. */
    private static void assertShows(JsonNode shown, JsonNode answer, String where) {
        if (shown.isObject()) {
            shown.properties()
                    .forEach(field ->
                            assertShows(field.getValue(), answer.path(field.getKey()), where + " /" + field.getKey()));
        } else if (shown.isArray()) {
            assertThat(answer.isArray() ? answer.size() : -1).as(where).isEqualTo(shown.size());
            IntStream.range(0, shown.size()).forEach(i -> assertShows(shown.get(i), answer.get(i), where));
        } else if (shown.asText().equals(ANY)) {
            assertThat(answer.isTextual()).as(where).isTrue();
        } else {
            assertThat(answer).as(where).isEqualTo(shown);
        }
    }

    private static String read(Path page) {
        return TextFiles.read(ROOT.resolve(page));
    }
}
