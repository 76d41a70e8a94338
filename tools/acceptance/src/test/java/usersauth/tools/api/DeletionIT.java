package usersauth.tools.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.Reply;
import usersauth.tools.harness.TestClerk;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.TestTable;
import usersauth.tools.harness.Together;
import usersauth.tools.harness.Tokens;
import usersauth.tools.harness.Trees;

class DeletionIT {
    @RegisterExtension
    static final TestStack stack = new TestStack();

    @Test
    void p1_onlyTheLastOwnerLeavesAnOrganizationOwnerlessAndNobodyIsPromoted() {
        Person first = member("org_p1", "owner");
        Person last = member("org_p1", "owner");
        Person admin = member("org_p1", "admin");

        first.delete().expect(200);
        assertThat(ownerless("org_p1")).isZero();
        last.delete().expect(200);

        assertThat(ownerless("org_p1")).isEqualTo(1);
        assertThat(admin.me().json().at("/memberships/0/role").asText()).isEqualTo("admin");
    }

    @Test
    void p1_twoOwnersLeavingAtOnceAreAnnouncedOnceAndANewOwnerStartsOver() {
        Together.run(List.of(member("org_two", "owner")::delete, member("org_two", "owner")::delete));
        assertThat(ownerless("org_two")).isEqualTo(1);

        member("org_two", "owner").delete().expect(200);

        assertThat(ownerless("org_two")).isEqualTo(2);
    }

    /** More than a transaction takes, and more than a page of a query. */
    @Test
    @Tag("long")
    void acceptanceAndCascadeHaveNoSizeLimit() {
        Person person = stack.clerk
                .signUp()
                .with(TestTable.many("memberships", 520, "{'organization_id':'o%d','status':'pending_invitation'}")
                        + ","
                        + TestTable.many("subscriptions", 60, "{'id':'s%d','organization_id':'o1'}") + ","
                        + TestTable.many("device_tokens", 110, "{'token':'push-%d','platform':'ios'}"));
        assertThat(Trees.column(person.me().json().get("memberships"), "status"))
                .hasSize(520)
                .containsOnly("active");

        person.delete().expect(200);
        person.me().expect(401);
        List<String> events = stack.transcript.eventsOf(person.id());

        JsonNode stored = person.stored();
        assertThat(Trees.column(stored.get("memberships"), "deleted_at")).doesNotContainNull();
        assertThat(Trees.column(stored.get("device_tokens"), "deleted_at")).doesNotContainNull();
        assertThat(Trees.column(stored.get("subscriptions"), "status")).containsOnly("cancelled");
        assertThat(Stream.of("MEMBERSHIP_ACTIVATED", "MEMBERSHIP_CANCELLED", "SUBSCRIPTION_CANCELLED")
                        .map(type -> Collections.frequency(events, type)))
                .containsExactly(520, 520, 60);
    }

    @Test
    void afterTheRetentionPeriodOnlyIdsAndTimesRemain() {
        try (TestStack own = new TestStack(Map.of("ERASURE_RETENTION_DAYS", "7"))) {
            Person person = own.clerk
                    .register(TestClerk.newEmail(), "{'image_url':'https://img.example/me'}")
                    .announced()
                    .with(TestTable.many("device_tokens", 60, "{'token':'push-%d','platform':'ios'}") + ","
                            + TestTable.many("consents", 120, """
                            {'document_id':'d%d','type':'terms','version':'1','locale':'en',
                             'source_ip':'192.0.2.7','user_agent':'Browser/1'}"""));
            person.patch("{'firstName':'Dana','phone':'0522345678','birthDate':'1990-04-23','gender':'female'}");
            person.delete().expect(200);

            own.sweepAfter(Duration.ofDays(6));
            assertThat(person.stored().get("first_name").asText()).isEqualTo("Dana");
            own.sweepAfter(Duration.ofDays(1));

            assertThat(own.table.items("user").get(0).fieldNames())
                    .toIterable()
                    .containsExactlyInAnyOrder(
                            "pk",
                            "sk",
                            "item_type",
                            "revision",
                            "id",
                            "clerk_id",
                            "clerk_updated_at",
                            "format",
                            "accepted_versions",
                            "created_at",
                            "updated_at",
                            "deleted_at",
                            "erased_at");
            assertThat(Trees.column(own.table.items(), "item_type"))
                    .containsOnly("user", "identity", "consent", "audit", "table_format");
            assertThat(own.table.items("consent")).hasSize(120);
            assertThat(own.table.items().toString()).doesNotContain("192.0.2.7", "Browser/1", person.email());
            assertThat(own.transcript.eventsOf(person.id())).containsOnlyOnce("USER_ERASED");
            person.me().expect(401);
        }
    }

    @Test
    void aRecentSignInCanBeRequiredInTheFormThatClerksFrontendExpects() {
        try (TestStack own = new TestStack(Map.of("DELETE_REVERIFICATION_MINUTES", "10"))) {
            Person person = own.clerk.signUp();
            Function<String, Reply> delete = fva -> own.call(
                    "DELETE",
                    "/users/me",
                    Map.of(
                            "Authorization",
                            "Bearer " + Tokens.of(person, token -> token.claims.set("fva", Trees.parse(fva)))),
                    "");

            for (String stale : List.of("[11,0]", "[-1,-1]", "null", "[]", "\"0\"")) {
                JsonNode refusal = delete.apply(stale).expect(403).json();
                assertThat(refusal.get("code").asText()).isEqualTo("reverification_required");
                assertThat(refusal.get("clerk_error")).isEqualTo(Trees.parse(Trees.quoted("""
                        {'type':'forbidden','reason':'reverification-error',
                         'metadata':{'reverification':{'level':'first_factor','afterMinutes':10}}}""")));
            }
            delete.apply("[10,-1]").expect(200);
        }
    }

    private static Person member(String organization, String role) {
        return stack.clerk
                .signUp()
                .with("'memberships':[{'organization_id':'" + organization + "','role':'" + role + "'}]");
    }

    private static long ownerless(String organization) {
        return stack.transcript.events().stream()
                .filter(event -> event.get("type").asText().equals("ORGANIZATION_OWNERLESS")
                        && event.get("organizationId").asText().equals(organization))
                .count();
    }
}
