package usersauth.tools.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPEvent;
import com.amazonaws.services.lambda.runtime.tests.EventLoader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import usersauth.http.Request;
import usersauth.lambda.EventCodec;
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
