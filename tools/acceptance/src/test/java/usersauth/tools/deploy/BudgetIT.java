package usersauth.tools.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import usersauth.tools.harness.Documents;
import usersauth.tools.harness.Gym;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.Reply;
import usersauth.tools.harness.TestClerk;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Trees;
import usersauth.tools.harness.Wiretap;
import usersauth.tools.stack.Template;
import usersauth.tools.support.Home;

/** What speed rests on, pinned without a clock: the calls of a warm request, and the size of what is deployed. */
class BudgetIT {
    private static final String QUERY = "dynamodb Query";
    private static final String COMMIT = "dynamodb TransactWriteItems";

    /** An owner's deletion reads the gym's other owners. */
    private static final String ROSTER = "dynamodb GetItem";

    private static final String IS_GYM_OPEN = "dynamodb GetItem";

    @RegisterExtension
    static final TestStack stack = new TestStack(Map.of("LEGAL_CACHE_SECONDS", "3600"));

    private Person person;

    @BeforeEach
    void warmUp() {
        person = stack.clerk.signUp().with("""
                'memberships':[{'organization_id':'org_1','role':'owner'}],'device_tokens':[{'token':'push-1','platform':'ios'}],
                'consents':[{'document_id':'d','type':'terms','version':'1','locale':'en'}]""");
        person.me().expect(200);
        person.patch("{'lastName':'Warm','nationalId':'123456782'}").expect(200);
        person.call("GET", "/users/" + person.id(), "").expect(200);
    }

    @Test
    void aReadIsOneQueryOfOnlyWhatItShows() {
        assertThat(callsOf(person::me)).containsExactly(QUERY);
        assertThat(callsOf(() -> person.call("GET", "/users/" + person.id(), "")))
                .containsExactly(QUERY);

        AtomicReference<String> read = new AtomicReference<>();
        stack.wiretap.fail(QUERY, upstream -> {
            Wiretap.Answer answer = upstream.get();
            read.set(answer.body());
            return answer;
        });
        person.me();
        assertThat(Trees.parse(read.get()).findValues("item_type"))
                .map(type -> type.get("S").asText())
                .containsExactly("membership", "user");
    }

    @Test
    void aGymsDocumentsAreOneReadWhichAnInstanceKeeps() {
        Gym gym = new Gym(stack);
        Documents documents = new Documents(gym);
        documents.publish("waiver", true, null, "Words").expect(200);
        documents.grant(gym.owner, "waiver", 1).expect(200);
        stack.stack().worker().settle();
        Supplier<Reply> page = () -> gym.call(gym.owner, "GET", "/members", "");
        page.get().expect(200);
        List<String> warm = callsOf(page);

        documents.publish("health", true, null, "Words").expect(200);

        assertThat(callsOf(page)).hasSize(warm.size() + 1);
        assertThat(callsOf(page)).isEqualTo(warm);
        gym.owner.me();
        assertThat(callsOf(gym.owner::me)).containsExactly(QUERY);
    }

    @Test
    void aPatchIsAQueryAndACommit() {
        assertThat(callsOf(() -> person.patch("{'gender':'male'}"))).containsExactly(QUERY, COMMIT);
        assertThat(callsOf(() -> person.patch("{'nationalId':'123456782'}")))
                .containsExactly(QUERY, "kms Encrypt", COMMIT);
        assertThat(callsOf(() -> person.patch("{'firstName':'Dana'}")))
                .containsExactly(QUERY, COMMIT, "clerk PATCH /users/" + person.clerkId(), COMMIT);
    }

    @Test
    void aDeletionIsThreeCallsToTheTableOneForEachOwnedGymAndOneToClerk() {
        stack.clerk.signUp().delete().expect(200);
        stack.wiretap.fail(COMMIT, Wiretap.Fault.OUTAGE);
        // The only way to teach this function the pointer without deleting the person.
        person.delete().expect(503);
        stack.wiretap.heal();

        assertThat(callsOf(person::delete))
                .containsExactly(QUERY, ROSTER, COMMIT, "clerk DELETE /users/" + person.clerkId(), COMMIT);
    }

    @Test
    void eachWebhookIsThreeCallsToTheTableOrFewerAndOneForEachGymToEnterOrOwned() {
        String lookUp = "dynamodb BatchGetItem";
        JsonNode created = stack.clerk.register(TestClerk.newEmail()).inClerk();
        String invited = TestClerk.newEmail();
        stack.table.imported(invited, "'memberships':[{'organization_id':'org_1','status':'pending_invitation'}]");
        JsonNode linked = stack.clerk.register(invited).inClerk();
        JsonNode updated = person.changeInClerk("{'email':'" + TestClerk.newEmail() + "'}");

        assertThat(callsOf(() -> stack.clerk.webhook("user.created", created))).containsExactly(lookUp, COMMIT);
        assertThat(callsOf(() -> stack.clerk.webhook("user.created", linked)))
                .filteredOn(call -> !call.startsWith("secretsmanager"))
                .containsExactly(
                        lookUp, QUERY, "clerk GET /users/" + linked.get("id").asText(), IS_GYM_OPEN, COMMIT);
        assertThat(callsOf(() -> stack.clerk.webhook("user.updated", updated))).containsExactly(lookUp, QUERY, COMMIT);
        assertThat(callsOf(stack.clerk.signUp()::announceDeleted)).containsExactly("dynamodb GetItem", QUERY, COMMIT);
        assertThat(callsOf(person::announceDeleted)).containsExactly("dynamodb GetItem", QUERY, ROSTER, COMMIT);
    }

    @Test
    void theLayerAndTheJarsAreSmallAndHoldOneHttpClient() throws IOException {
        Template template = Template.of(Home.current());
        List<File> layer = filesIn(template.layerUri());

        assertThat(layer.stream().mapToLong(File::length).sum()).isBetween(1L, 20_000_000L);
        assertThat(layer)
                .map(File::getName)
                .filteredOn(name -> name.contains("client") && !name.contains("spi"))
                .singleElement()
                .asString()
                .startsWith("httpclient5");
        for (Template.FunctionSpec function : template.functions()) {
            assertThat(filesIn(function.codeUri())).singleElement().matches(jar -> jar.length() <= 100_000);
        }
    }

    private static List<File> filesIn(String folder) throws IOException {
        try (Stream<Path> files = Files.walk(Home.current().built().resolve(folder))) {
            return files.map(Path::toFile).filter(File::isFile).toList();
        }
    }

    private static List<String> callsOf(Supplier<Reply> request) {
        return stack.wiretap.during(() -> request.get().expect(200)).stream()
                .map(Wiretap.Call::toString)
                .toList();
    }
}
