package usersauth.tools.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import usersauth.tools.harness.Ran;
import usersauth.tools.harness.RunningUp;
import usersauth.tools.harness.SharedEmulator;
import usersauth.tools.support.Home;
import usersauth.tools.support.TextFiles;

/** The release zip, unpacked outside the checkout, with a Maven on the path that only fails. */
@Tag("long")
class ReleaseIT {
    private static Path release;
    private static Map<String, String> withoutMaven;

    @BeforeAll
    static void unpack(@TempDir Path folder) throws IOException {
        try (ZipFile zip = ZipFile.builder()
                .setPath(System.getProperty("usersauth.release"))
                .get()) {
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                Path target = folder.resolve("my downloads").resolve(entry.getName());
                if (!entry.isDirectory()) {
                    Files.createDirectories(target.getParent());
                    Files.copy(zip.getInputStream(entry), target);
                    target.toFile().setExecutable((entry.getUnixMode() & 0100) != 0);
                    release = target.endsWith("template.yaml") ? target.getParent() : release;
                }
            }
        }
        SharedEmulator.endpoint();
        Files.createSymbolicLink(release.resolve(".venv"), Home.current().root().resolve(".venv"));
        Files.writeString(folder.resolve("mvn"), "#!/bin/sh\nexit 1\n").toFile().setExecutable(true);
        withoutMaven = Map.of("PATH", folder + File.pathSeparator + System.getenv("PATH"));
        TextFiles.write(release.resolve("members.csv"), TextFiles.resource(ReleaseIT.class, "/import/clean.csv"));
    }

    @AfterAll
    static void unlink() throws IOException {
        Files.delete(release.resolve(".venv"));
    }

    @Test
    void upAndTheOperatorsCommandsWork() throws IOException {
        try (RunningUp up = new RunningUp(release.resolve("users-auth"), release.resolve(".local"), withoutMaven)) {
            up.call("GET", "/users/me", "user_member", "").expect(200);

            assertThat(run("import", "members.csv", "--org", "org_9").out()).startsWith("2 created");
            assertThat(run("invite", "create", "--all-imported", "--org", "org_9")
                            .lines())
                    .hasSize(2);
            assertThat(run("reconcile").err()).contains("In step");
        }
    }

    /** The emulator runs Java functions only through Docker, so it is the resources and outputs that are exercised. */
    @Test
    @Tag("external")
    void samDeploysItToTheEmulatorAndCommandsFindTheStack() {
        Sam.deployToEmulator(
                release,
                withoutMaven,
                "released",
                "Stage=dev ClerkIssuer=https://127.0.0.1:1 ClerkApiUrl=http://127.0.0.1:1/v1"
                        + " FrontendOrigins=http://127.0.0.1:1");

        assertThat(run("import", "members.csv", "--org", "org_9", "--stack", "released")
                        .out())
                .startsWith("2 created");
        assertThat(run("inspect", "--email", "noa@example.com", "--reveal-national-id", "--stack", "released")
                        .json()
                        .get("national_id")
                        .asText())
                .isEqualTo("023456783");
        assertThat(run("invite", "list", "--org", "org_9", "--stack", "released")
                        .lines())
                .hasSize(2);
    }

    private static Ran run(String... arguments) {
        return Ran.program(
                        release,
                        withoutMaven,
                        Stream.concat(Stream.of("./users-auth"), Stream.of(arguments))
                                .toArray(String[]::new))
                .expect(0);
    }
}
