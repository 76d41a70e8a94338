package usersauth.tools.importing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import usersauth.tools.harness.Ran;
import usersauth.tools.harness.SharedEmulator;
import usersauth.tools.harness.TestStack;
import usersauth.tools.support.TextFiles;

/** Runs the import and its undo against a stack. As an extension, it empties the stack before each test. */
record Imports(TestStack stack, Path folder) implements BeforeEachCallback {
    static final List<String> THE_TWO = List.of(
            "noa@example.com|נועה|לוי|+972522345678|1990-04-23|female|6783",
            "omer@example.com|עומר|ג'ורג'|+97236532407|1985-11-02|male|");
    static final String CLEAN = TextFiles.resource(Imports.class, "/import/clean.csv");

    Imports(TestStack stack) {
        this(stack, SharedEmulator.scratch("imports"));
    }

    @Override
    public void beforeEach(ExtensionContext context) {
        stack.wipe();
    }

    static byte[] sample(String name) {
        try (InputStream in = Imports.class.getResourceAsStream("/import/" + name)) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static String idIn(String standardError) {
        Matcher command = Pattern.compile("users-auth import --undo (\\S+)").matcher(standardError);
        assertThat(command.find()).as(standardError).isTrue();
        return command.group(1);
    }

    /** Into org_1, from a file whose name says nothing of its format. */
    Ran run(byte[] content, String... options) {
        try {
            return of(Files.write(folder.resolve("members"), content), "org_1", options);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Ran of(String text, String gym, String... options) {
        try {
            return of(Files.writeString(folder.resolve("list.csv"), text), gym, options);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Ran of(Path file, String gym, String... options) {
        return cli(Stream.of("import", file.toString(), "--org", gym, "--rejects", folder + "/rejects.csv"), options);
    }

    Ran undo(Ran imported, String... options) {
        return cli(Stream.of("import", "--undo", idIn(imported.err())), options).expect(0);
    }

    String rejects() {
        return TextFiles.read(folder.resolve("rejects.csv"));
    }

    List<String> users() {
        return stack.table.items("user").stream()
                .map(stack.table::withProfile)
                .map(user -> Stream.of(
                                "email",
                                "first_name",
                                "last_name",
                                "phone",
                                "birth_date",
                                "gender",
                                "national_id_last_four")
                        .map(name -> user.path(name).asText())
                        .collect(Collectors.joining("|")))
                .sorted()
                .toList();
    }

    private Ran cli(Stream<String> words, String... options) {
        return stack.cli(Stream.concat(words, Stream.of(options)).toArray(String[]::new));
    }
}
