package usersauth.tools.cli;

import java.util.Map;
import picocli.CommandLine.Option;
import usersauth.support.Json;

final class DryRunOption {
    @Option(names = "--dry-run", description = "Say what would change, and change nothing.")
    boolean on;

    void print(Map<String, Object> result, String done) {
        result.put("dryRun", on);
        System.out.println(Json.write(result));
        System.err.println(on ? "Nothing was changed." : done);
    }
}
