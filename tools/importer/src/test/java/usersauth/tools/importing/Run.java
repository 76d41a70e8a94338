package usersauth.tools.importing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import usersauth.tools.memory.World;

/** An import into a world in memory, with what it told the operator. */
record Run(ImportId id, String summary, String said) {
    private static final List<String> OF_THE_COMMAND = List.of("--dry-run", "--readmit");

    /** Returns what it printed, with the summary. */
    String undo(World world) {
        PrintStream standardOutput = System.out;
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        System.setOut(new PrintStream(printed, true, UTF_8));
        try {
            String counts = new Undo(world.wiring, false).run(id);
            return printed.toString(UTF_8) + counts;
        } finally {
            System.setOut(standardOutput);
        }
    }

    static Run of(World world, String gym, String text, String... options) {
        List<String> given = List.of(options);
        ImportId id = ImportId.create(world.now());
        PrintStream standardError = System.err;
        ByteArrayOutputStream said = new ByteArrayOutputStream();
        System.setErr(new PrintStream(said, true, UTF_8));
        try {
            Path file = Files.writeString(Files.createTempFile("list", ".csv"), text);
            try {
                MemberList list = Reading.list(
                        file,
                        world.now(),
                        Stream.of(options)
                                .filter(option -> !OF_THE_COMMAND.contains(option))
                                .toArray(String[]::new));
                list.notes().forEach(System.err::println);
                Tally tally = new Import(
                                world.wiring,
                                new Import.Options(id, gym, given.contains("--readmit"), given.contains("--dry-run")))
                        .run(list, new Rejects(null, list));
                tally.skips().forEach(System.err::println);
                world.settle();
                return new Run(id, tally.summary(), said.toString(UTF_8));
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            System.setErr(standardError);
        }
    }
}
