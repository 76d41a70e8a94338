package usersauth.tools.stack;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import usersauth.tools.support.Home;
import usersauth.tools.support.Programs;
import usersauth.tools.support.Stop;
import usersauth.tools.support.TextFiles;

/** The private virtual environment that holds the emulator. */
final class PythonEnvironment {
    private PythonEnvironment() {}

    /** Returns its interpreter, installing first if the pinned requirements are not what it holds. */
    static Path ensure(Home home) throws IOException {
        Path parent = Files.createDirectories(home.root().resolve(".venv"));
        Path folder = parent.resolve("emulator");
        Path python = folder.resolve("bin/python");
        Path installed = folder.resolve("installed.txt");
        Path log = parent.resolve("install.log");
        String requirements = TextFiles.resource(PythonEnvironment.class, "requirements.txt");
        try (FileChannel lock =
                FileChannel.open(parent.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            lock.lock();
            if (Files.exists(python)
                    && Files.exists(installed)
                    && TextFiles.read(installed).equals(requirements)) {
                return python;
            }
            if (!Programs.succeeds(parent, log, "python3", "-c", "import sys; sys.exit(sys.version_info < (3, 10))")) {
                throw new Stop("Python is missing or too old: install python3, version 3.10 or newer");
            }
            System.err.println("Installing the AWS emulator into " + folder + "...");
            if (!Programs.succeeds(parent, log, "python3", "-m", "venv", "--clear", folder.toString())) {
                throw new Stop("python3 cannot create a virtual environment: install python3-venv (see " + log + ")");
            }
            Path wanted = folder.resolve("requirements.txt");
            TextFiles.write(wanted, requirements);
            if (!Programs.succeeds(parent, log, python.toString(), "-m", "pip", "install", "-r", wanted.toString())) {
                throw new Stop("pip could not install the AWS emulator; see " + log);
            }
            Files.move(wanted, installed);
            return python;
        }
    }
}
