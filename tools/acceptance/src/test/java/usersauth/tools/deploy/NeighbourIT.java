package usersauth.tools.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.eventbridge.EventBridgeClient;
import software.amazon.awssdk.services.eventbridge.model.Target;
import software.amazon.awssdk.services.sqs.SqsClient;
import software.amazon.awssdk.services.sqs.model.QueueAttributeName;
import usersauth.support.Json;
import usersauth.tools.harness.Documents;
import usersauth.tools.harness.Gym;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.Services;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Trees;
import usersauth.tools.harness.Wiretap;
import usersauth.tools.stack.LoadedFunction;
import usersauth.tools.stack.Template;
import usersauth.tools.support.Exchange;
import usersauth.tools.support.Home;

/** The example service: its own template and code, with the emulator's bus and queues and the stack's functions. */
@Tag("external")
class NeighbourIT {
    private static final Path EXAMPLE = Home.current().root().resolve("examples/neighbour");
    private static final Template TEMPLATE = Template.read(EXAMPLE.resolve("template.yaml"));

    @RegisterExtension
    static final TestStack stack = new TestStack();

    private final Gym gym = new Gym(stack);
    private final String name = "neighbour-" + UUID.randomUUID();

    @Test
    void itPassesLintAndAsksOnlyForOurOutputs() {
        assertThat(Sam.run(EXAMPLE, Map.of(), "validate", "--lint").out()).contains("is a valid SAM Template");
        assertThat(Template.of(Home.current()).root().child("Outputs").values().keySet())
                .containsAll(TEMPLATE.parameterDefaults().keySet());
    }

    @Test
    void samMakesAnAuthorizerThatCachesNothingAndGuardsTheRoute() {
        JsonNode resources =
                Sam.script(EXAMPLE, Map.of(), "neighbour.py", "transform").json();
        JsonNode authorizer = resources.findValue("x-amazon-apigateway-authorizer");

        assertThat(authorizer.get("authorizerResultTtlInSeconds").asText()).isEqualTo("0");
        assertThat(authorizer.path("identitySource")).isEmpty();
        assertThat(authorizer.get("enableSimpleResponses").booleanValue()).isTrue();
        assertThat(resources.findValue("paths").findValue("security").findValues("UsersAuth"))
                .hasSize(1);
        assertThat(resources
                        .at("/ApiUsersAuthAuthorizerPermission/Properties/FunctionName/Ref")
                        .asText())
                .isEqualTo("AuthorizerFunctionArn");
    }

    @Test
    void aFirstVisitActivatesAMembershipAndEachOpenDeviceGetsAPush() {
        String delivered = subscribe("NotifyFunction", "Activated");
        String pushes = queue("pushes");
        Person person = stack.clerk.signUp();
        person.patch("{'firstName':'Maya'}").expect(200);
        for (String call : List.of("PUT phone", "PUT tablet", "PUT lost", "DELETE lost")) {
            String[] words = call.split(" ", 2);
            person.call(
                            words[0],
                            "/users/me/devices",
                            Trees.quoted("{'token':'push-" + words[1] + "','platform':'ios'}"))
                    .expect(204);
        }
        gym.join(person, "coach", "pending_invitation");

        Map<String, Object> request = Services.authorizerEvent(Services.bearer(person.token()), gym.id);
        request.put("routeKey", TEMPLATE.routes().get(0).key());
        JsonNode context = new Services(stack).authorize(request).expect(200).context();
        assertThat(run("WelcomeFunction", "{\"requestContext\":{\"authorizer\":{\"lambda\":" + context + "}}}", pushes))
                .isEqualTo(Trees.of(Map.of("userId", person.id(), "role", "coach")));

        stack.stack().worker().settle();
        List<JsonNode> events = drain(delivered);
        assertThat(Trees.column(events, "detail-type")).containsExactly("MEMBERSHIP_ACTIVATED");
        String event = events.get(0).toString();

        stack.wiretap.fail("dynamodb", Wiretap.Fault.OUTAGE);
        assertThat(run("NotifyFunction", event, pushes).path("errorMessage").asText())
                .isEqualTo("service_unavailable");
        stack.wiretap.heal();

        assertThat(run("NotifyFunction", event, pushes).isNull()).isTrue();
        List<JsonNode> sent = drain(pushes);
        assertThat(Trees.column(sent, "token")).containsExactlyInAnyOrder("push-phone", "push-tablet");
        assertThat(Trees.column(sent, "firstName")).containsOnly("Maya");

        // As a replay would bring it, after the person has gone.
        person.delete().expect(200);
        assertThat(run("NotifyFunction", event, pushes).isNull()).isTrue();
        assertThat(drain(pushes)).isEmpty();
    }

    @Test
    void aChildsMessageGoesToTheDevicesOfWhoeverIsAGuardianNow() {
        String pushes = queue("pushes");
        Person mother = parent("push-mother");
        Person father = parent("push-father");
        String born = LocalDate.now(ZoneOffset.UTC).minusYears(7).toString();
        String link = gym.link(gym.walkIn("Tal", "052-5550461").text("userId")).text("token");
        String child = mother.call(
                        "POST", "/users/me/join", Json.write(Map.of("token", link, "child", "new", "birthDate", born)))
                .expect(200)
                .text("id");
        String path = "/users/me/children/" + child;
        String invitation = mother.call("POST", path + "/link", Json.write(Map.of("for", "guardian")))
                .expect(201)
                .text("token");
        father.call("POST", "/users/me/join", Json.write(Map.of("token", invitation, "birthDate", born)))
                .expect(200);
        String event =
                Json.write(Map.of("detail", Map.of("eventId", "one", "userId", child, "organizationId", gym.id)));

        run("NotifyFunction", event, pushes);
        List<JsonNode> sent = drain(pushes);
        assertThat(Trees.column(sent, "token")).containsExactlyInAnyOrder("push-mother", "push-father");
        assertThat(Trees.column(sent, "firstName")).containsOnly("Tal");

        mother.call("DELETE", path + "/guardians/" + father.id(), "").expect(204);
        run("NotifyFunction", event, pushes);
        assertThat(Trees.column(drain(pushes), "token")).containsExactly("push-mother");
    }

    @Test
    void whenAnOwnerGoesTheLimitIsThatOfWhoRemains() {
        String delivered = subscribe("LimitFunction", "OwnerMayHaveGone");
        String limits = queue("limits");
        Person second = gym.add("owner", "active");
        gym.add("member", "active");
        DynamoDbClient tables = createTiers();
        Map.of(gym.owner.id(), "500", second.id(), "1")
                .forEach((id, limit) -> tables.putItem(put -> put.tableName(name)
                        .item(Map.of("userId", AttributeValue.fromS(id), "memberLimit", AttributeValue.fromN(limit)))));

        gym.owner.delete().expect(200);
        stack.stack().worker().settle();
        String event = drain(delivered).stream()
                .map(JsonNode::toString)
                .filter(text -> text.contains(gym.id))
                .findFirst()
                .orElseThrow();
        assertThat(run("LimitFunction", event, limits).isNull()).isTrue();
        assertThat(drain(limits)).containsExactly(Trees.of(Map.of("organizationId", gym.id, "limit", 1, "over", true)));

        second.delete().expect(200);
        run("LimitFunction", event, limits);
        assertThat(run("LimitFunction", event.replace(gym.id, "nowhere"), limits)
                        .isNull())
                .isTrue();
        assertThat(drain(limits))
                .containsExactly(Trees.of(Map.of("organizationId", gym.id, "limit", 50, "over", false)));
    }

    @Test
    void aServiceThatStartsLateReachesWhoeverIsThereAlready() {
        String queue = queue("late");
        stack.wipe();
        Gym open = new Gym(stack);
        Gym closed = new Gym(stack);
        Stream.of(open, closed)
                .forEach(each -> each.add("member", "active")
                        .with("'device_tokens':[{'token':'push-" + each.id + "','platform':'ios'}]"));
        stack.cli("org", "close", "--org", closed.id, "--yes").expect(0);
        createTiers();

        assertThat(run("CatchUpFunction", "{}", queue).isNull()).isTrue();

        assertThat(drain(queue))
                .map(message -> message.path("token")
                        .asText(message.path("organizationId").asText()))
                .containsExactlyInAnyOrder(open.id, "push-" + open.id);
    }

    @Test
    void anOfferReachesOnlyThoseWhoseConsentStandsInThatGym() {
        String pushes = queue("offers");
        Documents documents = new Documents(gym);
        Documents elsewhere = new Documents(new Gym(stack));
        Stream.of(documents, elsewhere).forEach(each -> each.publish("offers", false, null, "Words"));
        for (String answer : List.of("granted", "withdrawn", "elsewhere")) {
            Person person = gym.add("member", "active")
                    .with("'device_tokens':[{'token':'push-" + answer + "','platform':'ios'}]");
            elsewhere.gym().join(person, "member", "active");
            (answer.equals("elsewhere") ? elsewhere : documents)
                    .grant(person, "offers", 1)
                    .expect(200);
            if (answer.equals("withdrawn")) {
                documents.withdraw(person, "offers").expect(200);
            }
        }

        run("OfferFunction", Json.write(Map.of("organizationId", gym.id, "offerId", "summer")), pushes);

        assertThat(Trees.column(drain(pushes), "token")).containsExactly("push-granted");
    }

    private static Person parent(String device) {
        Person person = stack.clerk.signUp();
        person.patch("{'birthDate':'1984-08-21'}").expect(200);
        return person.with("'device_tokens':[{'token':'" + device + "','platform':'ios'}]");
    }

    private DynamoDbClient createTiers() {
        DynamoDbClient tables = stack.wiring().table().client();
        tables.createTable(table -> table.tableName(name)
                .billingMode("PAY_PER_REQUEST")
                .keySchema(key -> key.attributeName("userId").keyType("HASH"))
                .attributeDefinitions(key -> key.attributeName("userId").attributeType("S")));
        return tables;
    }

    /** Puts the template's rule on the stack's bus, and returns a queue that gets what the function would. */
    private String subscribe(String function, String rule) {
        String url = queue("events");
        String arn = sqs().getQueueAttributes(
                        request -> request.queueUrl(url).attributeNames(QueueAttributeName.QUEUE_ARN))
                .attributes()
                .get(QueueAttributeName.QUEUE_ARN);
        String bus = stack.wiring().settings().required("EVENT_BUS_NAME");
        Json pattern = TEMPLATE.properties(function)
                .child("Events")
                .child(rule)
                .child("Properties")
                .child("Pattern");
        EventBridgeClient events = stack.wiring().aws().client(EventBridgeClient.builder());
        events.putRule(request -> request.name(name).eventBusName(bus).eventPattern(Json.write(pattern.values())));
        events.putTargets(request -> request.rule(name)
                .eventBusName(bus)
                .targets(Target.builder().id("queue").arn(arn).build()));
        return url;
    }

    private JsonNode run(String function, String event, String queue) {
        HttpServer lambda = Exchange.server(0);
        lambda.createContext("/2015-03-31/functions/", Exchange.handler(NeighbourIT::invoke));
        lambda.start();
        try {
            Template.FunctionSpec spec = TEMPLATE.function(function);
            Map<String, String> environment = spec.environment(Map.of(
                    "LookupFunctionArn",
                    "LookupFunction",
                    "OrganizationsFunctionArn",
                    "OrganizationsFunction",
                    "PushQueue",
                    queue,
                    "LimitQueue",
                    queue,
                    "Tiers",
                    name));
            environment.put("AWS_ENDPOINT_URL_LAMBDA", Exchange.urlOf(lambda));
            return Sam.script(EXAMPLE, environment, "neighbour.py", "invoke", spec.handler(), event)
                    .json();
        } finally {
            lambda.stop(0);
        }
    }

    /** Lambda's Invoke, since the emulator runs Java only through Docker. */
    private static void invoke(Exchange exchange) {
        try {
            exchange.reply(
                    200,
                    stack.invoke(
                                    exchange.path().split("/", -1)[3],
                                    exchange.json().values())
                            .getBytes(UTF_8));
        } catch (LoadedFunction.Crash crash) {
            exchange.addHeader("X-Amz-Function-Error", "Unhandled");
            exchange.json(200, Map.of("errorMessage", crash.getCause().getMessage()));
        }
    }

    private String queue(String purpose) {
        return sqs().createQueue(request -> request.queueName(name + "-" + purpose))
                .queueUrl();
    }

    private static List<JsonNode> drain(String queue) {
        return sqs()
                .receiveMessage(request ->
                        request.queueUrl(queue).maxNumberOfMessages(10).visibilityTimeout(3600))
                .messages()
                .stream()
                .map(message -> Trees.parse(message.body()))
                .toList();
    }

    private static SqsClient sqs() {
        return stack.wiring().aws().client(SqsClient.builder());
    }
}
