package usersauth.tools.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import usersauth.support.Json;
import usersauth.tools.stack.LoadedFunction;
import usersauth.tools.stack.SampleEvents;
import usersauth.tools.stack.StackInfo;
import usersauth.tools.stack.Template;
import usersauth.tools.support.Home;
import usersauth.tools.support.Stop;
import usersauth.tools.support.TextFiles;

@Command(name = "invoke", description = "Run one built function on one event, against the local stack.")
final class InvokeCommand implements Callable<Integer> {
    @Mixin
    StateOption state;

    @Parameters(paramLabel = "FUNCTION", description = "For example GetMeFunction.")
    String name;

    @Option(
            names = {"-e", "--event"},
            paramLabel = "FILE",
            description = "The event, or - for standard input (default: the function's sample, freshly signed).")
    @Nullable
    String file;

    @Override
    public Integer call() throws IOException {
        Home home = Home.current();
        Template template = Template.of(home);
        Template.FunctionSpec spec = template.function(name);
        StackInfo stack = state.running();
        Map<String, String> settings = stack.settingsOf(spec.name());
        StackInfo.settingsIn(System.getenv()).forEach((variable, value) -> {
            settings.put(variable, value);
            // A secret that is set, even to nothing, replaces the stored one.
            settings.remove(variable + "_ID");
        });
        String event = Json.write(event(home, spec, stack));
        Consumer<String> log = System.err::println;
        try (LoadedFunction function = new LoadedFunction(home, template, spec, settings, log, Clock.systemUTC())) {
            System.out.println(function.invoke(event));
            return 0;
        } catch (LoadedFunction.Crash crash) {
            throw new Stop(spec.name() + " failed: " + crash.getMessage());
        }
    }

    private Map<String, Object> event(Home home, Template.FunctionSpec spec, StackInfo stack) throws IOException {
        if (file == null) {
            return SampleEvents.refreshed(SampleEvents.read(home, spec.shortName()), stack, null);
        }
        String text = file.equals("-")
                ? TextFiles.decode(System.in.readAllBytes(), "the event")
                : TextFiles.read(Path.of(file));
        return TextFiles.json(text, "the event").values();
    }
}
