package usersauth.tools.support;

import java.io.IOException;
import java.nio.file.Path;

/** Runs other programs to their end. */
public final class Programs {
    private Programs() {}

    /** Appends all output to the log. False if the program failed or is missing. */
    public static boolean succeeds(Path directory, Path log, String... command) {
        try {
            Process process = new ProcessBuilder(command)
                    .directory(directory.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()))
                    .start();
            Thread killer = new Thread(process::destroy);
            Runtime.getRuntime().addShutdownHook(killer);
            process.getOutputStream().close();
            int status = process.waitFor();
            Runtime.getRuntime().removeShutdownHook(killer);
            return status == 0;
        } catch (IOException e) {
            return false;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
