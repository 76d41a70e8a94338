package usersauth.tools.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import software.amazon.awssdk.services.eventbridge.EventBridgeClient;
import software.amazon.awssdk.services.eventbridge.model.PutEventsRequestEntry;
import usersauth.support.Json;
import usersauth.tools.fixture.Seeder;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Trees;
import usersauth.tools.stack.SampleEvents;
import usersauth.tools.stack.Stack;
import usersauth.tools.support.Home;

class SubscriptionIT {
    @RegisterExtension
    static final TestStack stack = new TestStack();

    @Test
    void theSampleEventPutOnTheBusReachesTheUser() {
        Seeder.seed(Stack.personas(), stack.wiring(), stack.stack().info());
        Json sample = SampleEvents.read(Home.current(), "worker-subscription-changed");
        PutEventsRequestEntry entry = PutEventsRequestEntry.builder()
                .eventBusName(stack.wiring().settings().required("EVENT_BUS_NAME"))
                .source(sample.text("source"))
                .detailType(sample.text("detail-type"))
                .detail(Json.write(sample.get("detail")))
                .build();

        stack.wiring().aws().client(EventBridgeClient.builder()).putEvents(request -> request.entries(entry));
        stack.stack().worker().settle();

        assertThat(stack.table
                        .user(sample.child("detail").text("userId"))
                        .at("/subscriptions/0/version")
                        .asInt())
                .isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"123", "321", "2313", "3312"})
    void theHighestVersionWinsInAnyOrder(String order) {
        Person person = stack.clerk.signUp();
        Map<Integer, String> statuses = Map.of(1, "trialing", 2, "cancelled", 3, "active");

        order.chars()
                .map(digit -> digit - '0')
                .forEach(version -> stack.subscriptionChanged(
                        person.id(), "'status':'" + statuses.get(version) + "','version':" + version));

        JsonNode stored = person.stored().get("subscriptions");
        assertThat(Trees.column(stored, "status")).containsExactly("active");
        assertThat(stored.get(0).has("cancelled_at")).isFalse();
    }

    @Test
    void oneForADeletedUserIsCancelledAtOnce() {
        Person person = stack.clerk.signUp();
        person.delete().expect(200);

        stack.subscriptionChanged(person.id(), "'status':'active','version':4");
        stack.subscriptionChanged(person.id(), "'status':'active','version':4");
        stack.subscriptionChanged(person.id(), "'status':'cancelled','version':5");

        JsonNode stored = person.stored().at("/subscriptions/0");
        assertThat(stored.get("status").asText()).isEqualTo("cancelled");
        assertThat(stored.get("cancel_at_period_end").asBoolean()).isTrue();
        assertThat(stack.transcript.eventsOf(person.id())).containsOnlyOnce("SUBSCRIPTION_CANCELLED");
    }
}
