package usersauth.tools.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import usersauth.support.Json;

/** A cgroup of the benchmark's own, below the one that it runs in. Where that is not allowed, it limits nothing. */
final class CpuLimit implements AutoCloseable {
    /** With Linux's usual 100 ms, a whole request would fit in one period's allowance, and never feel the limit. */
    private static final int PERIOD_MICROS = 20_000;

    private final double cores;
    private @Nullable Path group;
    private @Nullable String refusal;

    CpuLimit(double cores) throws IOException {
        this.cores = cores;
        try {
            group = Files.createDirectory(ownGroup()
                    .resolve("users-auth-bench-" + ProcessHandle.current().pid()));
            allow(group, cores);
        } catch (IOException e) {
            refusal = "no cgroup with a processor limit can be made here (" + e + ")";
            close();
        }
    }

    /** With all of its threads. */
    void admit(long pid, double share) throws IOException {
        if (group != null) {
            allow(group, share);
            write(group.resolve("cgroup.procs"), pid);
        }
    }

    Map<String, Object> report() {
        return refusal != null
                ? Json.object("applied", false, "reason", refusal)
                : Json.object(
                        "applied", true,
                        "cores", Math.round(cores * 100) / 100.0,
                        "periodMillis", PERIOD_MICROS / 1000);
    }

    /** Its processes must have ended. */
    @Override
    public void close() throws IOException {
        if (group != null) {
            Files.delete(group);
            group = null;
        }
    }

    private static void allow(Path group, double share) throws IOException {
        long quota = Math.round(share * PERIOD_MICROS);
        if (Files.exists(group.resolve("cpu.cfs_quota_us"))) {
            write(group.resolve("cpu.cfs_period_us"), PERIOD_MICROS);
            write(group.resolve("cpu.cfs_quota_us"), quota);
        } else {
            write(group.resolve("cpu.max"), quota + " " + PERIOD_MICROS);
        }
    }

    /** Version 1 has a hierarchy for the processor; version 2 has one for everything, with no controller named. */
    private static Path ownGroup() throws IOException {
        Path unified = Path.of("/sys/fs/cgroup");
        for (String line : Files.readAllLines(Path.of("/proc/self/cgroup"))) {
            String[] fields = line.split(":", 3);
            if (List.of(fields[1].split(",", -1)).contains("cpu")) {
                return Path.of("/sys/fs/cgroup/cpu", fields[2]);
            } else if (fields[1].isEmpty()) {
                unified = Path.of("/sys/fs/cgroup", fields[2]);
            }
        }
        return unified;
    }

    /** Never creates the file: in an ordinary folder, that would pass for a limit. */
    private static void write(Path file, Object value) throws IOException {
        Files.writeString(file, value.toString(), StandardOpenOption.WRITE);
    }
}
