package usersauth.tools.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import usersauth.tools.stack.StackInfo;
import usersauth.tools.support.Loopback;

@Command(name = "events", description = "Print every event that reached the local bus, one JSON object a line.")
final class EventsCommand implements Callable<Integer> {
    @Mixin
    StateOption state;

    @Override
    public Integer call() throws IOException {
        Path log = StackInfo.eventLog(state.folder);
        if (!Files.exists(log) || Files.exists(StackInfo.file(state.folder))) {
            // So that the events of a request that has just been answered are among them.
            Loopback.post(state.running().apiUrl() + "/local/settle", Map.of());
        }
        if (Files.exists(log)) {
            Files.copy(log, System.out);
        }
        return 0;
    }
}
