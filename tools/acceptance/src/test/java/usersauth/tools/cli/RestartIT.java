package usersauth.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import software.amazon.awssdk.services.eventbridge.EventBridgeClient;
import software.amazon.awssdk.services.eventbridge.model.PutEventsRequestEntry;
import usersauth.aws.Aws;
import usersauth.net.Transport;
import usersauth.tools.harness.Ran;
import usersauth.tools.harness.SharedEmulator;
import usersauth.tools.harness.Trees;
import usersauth.tools.stack.AwsResources;
import usersauth.tools.stack.Emulator;
import usersauth.tools.stack.Stack;
import usersauth.tools.support.Exchange;
import usersauth.tools.support.Home;

/** The worker is never started here, so that events are still on the bus's queue at each stop. */
@Tag("long")
class RestartIT {
    private static final String NAME = "restarted";

    private final Path state = SharedEmulator.scratch("restart");

    @Test
    void noEventIsLostWhetherTheStackOrItsEmulatorStopsFirst() throws IOException {
        Stack orphan;
        try (Emulator emulator = Emulator.start(Home.current(), state, true)) {
            orphan = stackOn(emulator);
            publish(emulator, "FIRST", "SECOND");
        }
        orphan.close();

        try (Emulator emulator = Emulator.start(Home.current(), state, true);
                Stack stack = stackOn(emulator)) {
            publish(emulator, "THIRD");
        }

        assertThat(Trees.column(
                        Ran.inProcess("events", "--state", state.toString())
                                .expect(0)
                                .lines(),
                        "type"))
                .containsExactly("FIRST", "SECOND", "THIRD");
    }

    private Stack stackOn(Emulator emulator) {
        return new Stack(
                Exchange.server(0),
                new Stack.Options(
                        Home.current(), state, NAME, emulator.endpoint(), Map.of(), line -> {}, Clock.systemUTC()));
    }

    private static void publish(Emulator emulator, String... types) {
        List<PutEventsRequestEntry> entries = Stream.of(types)
                .map(type -> PutEventsRequestEntry.builder()
                        .eventBusName(NAME)
                        .source("test")
                        .detailType(type)
                        .detail("{}")
                        .build())
                .toList();
        try (Transport transport = new Transport();
                EventBridgeClient bus = Aws.local(transport, AwsResources.REGION, emulator.endpoint(), "local")
                        .client(EventBridgeClient.builder())) {
            bus.putEvents(request -> request.entries(entries));
        }
    }
}
