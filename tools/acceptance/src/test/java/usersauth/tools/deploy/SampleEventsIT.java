package usersauth.tools.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPEvent;
import com.amazonaws.services.lambda.runtime.tests.EventLoader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import usersauth.http.Request;
import usersauth.lambda.EventCodec;
import usersauth.support.Json;
import usersauth.tools.harness.TestStack;
import usersauth.tools.stack.StackInfo;
import usersauth.tools.stack.Template;
import usersauth.tools.support.Home;
import usersauth.tools.support.TextFiles;

class SampleEventsIT {

    static Stream<String> httpFunctions() {
        return Template.of(Home.current()).routes().stream()
                .map(Template.Route::function)
                .distinct();
    }

    /** Our codec replaces AWS's, so it is held to what AWS's makes of the same file. */
    @ParameterizedTest
    @MethodSource("httpFunctions")
    void ourCodecReadsASampleAsAwsDoes(String function) {
        String name = Template.of(Home.current()).function(function).shortName();
        Path file = Home.current().built().resolve("events/" + name + ".json");

        APIGatewayV2HTTPEvent theirs = EventLoader.loadApiGatewayHttpEvent(file.toString());
        APIGatewayV2HTTPEvent ours = new EventCodec().fromJson(TextFiles.read(file), APIGatewayV2HTTPEvent.class);

        assertThat(seenIn(ours)).isEqualTo(seenIn(theirs));
    }

    @Test
    void theStreamSampleIsADynamoDbEvent() {
        Path file = Home.current().built().resolve("events/worker-stream.json");

        assertThat(EventLoader.loadDynamoDbEvent(file.toString()).getRecords())
                .singleElement()
                .satisfies(record -> assertThat(
                                record.getDynamodb().getKeys().get("pk").getS())
                        .startsWith("OUTBOX#"));
    }

    @ParameterizedTest
    @CsvSource({", true", "false, false", "true, true"})
    void samLocalGetsTheBypassUnlessTheUserSetItAndTheStackOnlyIfTheyDid(String given, String forSam) {
        try (TestStack stack = new TestStack(given == null ? Map.of() : Map.of("TEST_AUTH_BYPASS", given))) {
            StackInfo info = stack.stack().info();
            Json file = TextFiles.readJson(info.state().resolve("sam-env.json"));

            assertThat(file.child("GetMeFunction").text("TEST_AUTH_BYPASS")).isEqualTo(forSam);
            assertThat(info.settingsOf("GetMeFunction"))
                    .containsEntry("TEST_AUTH_BYPASS", given == null ? "false" : given);
        }
    }

    private static List<Object> seenIn(APIGatewayV2HTTPEvent event) {
        Request request = new Request(event);
        return Arrays.asList(
                event.getRouteKey(),
                request.method(),
                request.headers(),
                request.origin(),
                request.pathParameter("id"),
                request.queryParameter("locale"),
                new String(request.body(), UTF_8));
    }
}
