package usersauth.tools.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import usersauth.support.Json;
import usersauth.tools.fixture.Seeder;
import usersauth.tools.harness.Gym;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.TestClerk;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Wiretap;
import usersauth.tools.stack.Functions;
import usersauth.tools.stack.SampleEvents;
import usersauth.tools.stack.Stack;
import usersauth.tools.stack.StackInfo;
import usersauth.tools.stack.Template;
import usersauth.tools.support.Home;

/** The part of the releases that shows only when the functions run. It needs no git history. */
@Tag("long")
class ReleasedBehaviourIT {
    /** Each field is text, or with a # a number. */
    private static final Map<String, String> FIELDS_BY_EVENT = Map.ofEntries(
            Map.entry("USER_CREATED", "userId clerkId"),
            Map.entry("USER_LINKED", "userId clerkId"),
            Map.entry("USER_UPDATED", "userId #revision"),
            Map.entry("USER_DELETED", "userId clerkId"),
            Map.entry("USER_ERASED", "userId"),
            Map.entry("MEMBERSHIP_ACTIVATED", "userId membershipId organizationId #revision"),
            Map.entry("MEMBERSHIP_CANCELLED", "userId membershipId organizationId reason #revision"),
            Map.entry("MEMBERSHIP_SUSPENDED", "userId membershipId organizationId #revision"),
            Map.entry("MEMBERSHIP_ROLE_CHANGED", "userId membershipId organizationId role previousRole #revision"),
            Map.entry("USER_MERGED", "userId mergedUserId"),
            Map.entry("SUBSCRIPTION_CANCELLED", "userId subscriptionId organizationId"),
            Map.entry("CONSENT_RECORDED", "userId documentId"),
            Map.entry("ORGANIZATION_OWNERLESS", "organizationId"),
            Map.entry("EMAIL_CONFLICT", "userId otherUserId"));

    private static final String SETTINGS = "STAGE NODE_ENV TEST_AUTH_BYPASS TABLE_NAME NATIONAL_ID_KEY_ID"
            + " EVENT_BUS_NAME METRIC_NAMESPACE CLERK_ISSUER CLERK_AUTHORIZED_PARTIES CLERK_API_URL CLERK_SECRET_KEY"
            + " CLERK_SECRET_KEY_ID CLERK_WEBHOOK_SECRET CLERK_WEBHOOK_SECRET_ID INVITATION_REDIRECT_URL"
            + " LEGAL_CACHE_SECONDS ERASURE_RETENTION_DAYS LOCAL_AWS_ENDPOINT LOCAL_JWKS_URL LOCAL_AWS_REGION"
            + " AUDIT_RETENTION_MONTHS DELETE_REVERIFICATION_MINUTES INVITATIONS_PER_GYM_PER_DAY USER_ID_IN_TOKEN";

    @Test
    void everyReleasedEventIsPublishedWithItsFields() {
        try (TestStack stack = new TestStack()) {
            provokeConflict(stack);
            mergeAndManage(stack);
            liveAndLeave(stack);
            List<JsonNode> events = stack.transcript.events();

            assertThat(FIELDS_BY_EVENT).allSatisfy((type, ids) -> {
                Set<String> fields = new TreeSet<>();
                events.stream()
                        .filter(event -> event.get("type").asText().equals(type))
                        .forEach(event -> event.fieldNames().forEachRemaining(name -> {
                            if (event.get(name).isTextual()) {
                                fields.add(name);
                            } else if (event.get(name).isIntegralNumber()) {
                                fields.add("#" + name);
                            }
                        }));
                assertThat(fields).as(type).contains(("eventId occurredAt " + ids).split(" "));
            });
        }
    }

    @Test
    void everyReleasedSettingIsStillRead() {
        Set<String> read = ConcurrentHashMap.newKeySet();
        Home home = Home.current();
        Template template = Template.of(home);
        try (TestStack stack = new TestStack(Map.of("TEST_AUTH_BYPASS", "true"))) {
            StackInfo info = stack.stack().info();
            Seeder.seed(Stack.personas(), stack.wiring(), info);
            stack.cli("invite", "create", "--email", TestClerk.newEmail(), "--org", "org_1")
                    .expect(0);
            try (Functions functions = new Functions(
                    home, template, name -> watched(info.settingsOf(name), read), line -> {}, stack.clock)) {
                for (Template.FunctionSpec function : template.functions()) {
                    Json sample = SampleEvents.read(home, function.shortName());
                    String caller = function.shortName().equals("delete-me") ? "user_admin" : "user_coach";
                    functions.invoke(function.name(), Json.write(SampleEvents.refreshed(sample, info, caller)));
                }
            }
        }

        assertThat(read).contains(SETTINGS.split(" "));
    }

    private static void provokeConflict(TestStack stack) {
        Person holder = stack.clerk.signUp();
        Person claimant = stack.clerk.signUp();
        ObjectNode record = claimant.changeInClerk("{'first_name':'Dana'}");
        ((ObjectNode) record.at("/email_addresses/0")).put("email_address", holder.email());
        stack.wiretap.fail("clerk GET /users/" + claimant.clerkId(), Wiretap.Fault.reply(200, record.toString()));
        stack.clerk.webhook("user.updated", record).expect(200);
        stack.wiretap.heal();
    }

    private static void mergeAndManage(TestStack stack) {
        Gym gym = new Gym(stack);
        String second = TestClerk.newEmail();
        stack.table.imported(second, "");
        Person member = gym.add("member", "active").changed("{'add_email':'" + second + "'}");
        gym.set(gym.owner, member.id(), "{'role':'coach'}").expect(200);
        gym.set(gym.owner, member.id(), "{'status':'suspended'}").expect(200);
    }

    private static void liveAndLeave(TestStack stack) {
        String email = TestClerk.newEmail();
        stack.table.imported(
                email,
                "'memberships':[{'organization_id':'org_1','role':'owner','status':'pending_invitation'}],"
                        + "'subscriptions':[{'id':'sub_1','organization_id':'org_1','status':'active'}]");
        stack.table.seed(
                "{'legal_documents':[{'type':'terms','version':'1','locale':'en','url':'https://example.com/t'}]}");
        Person owner = stack.clerk.register(email).announced();
        owner.patch("{'gender':'female'}").expect(200);
        JsonNode document = owner.call("GET", "/legal/documents", "").json().at("/documents/0/id");
        owner.call("POST", "/users/me/consents", "{\"documentIds\":[" + document + "]}")
                .expect(200);
        owner.delete().expect(200);
        stack.sweepAfter(Duration.ofMinutes(1));
        stack.sweepAfter(Duration.ofDays(31));
    }

    private static Map<String, String> watched(Map<String, String> settings, Set<String> read) {
        return new HashMap<>(settings) {
            @Override
            public String get(Object name) {
                read.add((String) name);
                return super.get(name);
            }
        };
    }
}
