package usersauth.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import usersauth.tools.harness.Gym;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.Released;
import usersauth.tools.harness.Rollback;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.TestTable;
import usersauth.tools.harness.Trees;
import usersauth.tools.harness.Wiretap;

/** Upgrading from format 1, and coming back from a rollback to it. */
class MigrateIT {
    private static final String PENDING = "'memberships':[{'organization_id':'org_1','status':'pending_invitation'}]";

    private final TestStack stack = new TestStack(Map.of("TEST_AUTH_BYPASS", "true"));

    @AfterEach
    void stop() {
        stack.close();
    }

    @Test
    void aDryRunAndASecondRunChangeNothing() {
        stack.table.load(1);
        Person noa = stack.clerk.register("noa@example.com", "{'id':'user_noa'}");
        noa.changeInClerk("{'add_email':'invited@example.com'}");
        stack.table.assertUnchangedBy(() -> assertThat(
                        stack.cli("migrate", "--dry-run").json().get("users").asInt())
                .isEqualTo(6));

        stack.cli("migrate").expect(0);

        assertThat(noa.stored().get("other_emails").toString()).contains("invited@example.com");
        assertThat(stack.table.items("merged_record")).hasSize(1);
        stack.table.assertUnchangedBy(() ->
                assertThat(stack.cli("migrate").json().get("due").asBoolean()).isFalse());
    }

    @Test
    void aCommandGoesOnIfItMayNotScanAndStopsIfTheScanFails() {
        String[] put = {"org", "put", "--org", "org_new", "--name", "North"};
        stack.wiretap.fail("dynamodb Scan", Wiretap.Fault.OUTAGE);
        stack.table.assertUnchangedBy(() -> stack.cli(put).expect(1));

        stack.wiretap.fail("dynamodb Scan", Wiretap.Fault.reply(400, "{\"__type\":\"AccessDeniedException\"}"));
        assertThat(stack.cli(put).expect(0).err()).contains("could not be scanned");
        assertThat(stack.table.items("organization")).hasSize(1);
        assertThat(stack.table.items("table_format")).isEmpty();
    }

    @Test
    void withoutClerkItLeavesTheAddressesToTheWorker() {
        stack.table.load(1);
        Person noa = stack.clerk.register("noa@example.com", "{'id':'user_noa'}");
        noa.changeInClerk("{'add_email':'second@example.com'}");
        stack.wiretap.fail("clerk", Wiretap.Fault.OUTAGE);

        assertThat(stack.cli("migrate").expect(0).err()).contains("the worker will fetch");

        stack.wiretap.heal();
        stack.sweepAfter(Duration.ofMinutes(1));
        assertThat(noa.stored().get("other_emails")).hasSize(1);
    }

    @Test
    void anOutageDoesNotLetAMisaddressedInvitationThrough() {
        Person desk = stack.clerk.signUp();
        stack.clock.skip(Duration.ofSeconds(1));
        desk.with("'format':1," + PENDING).changeInClerk("{'email':'moved@example.com'}");
        stack.wiretap.fail("clerk", upstream -> new Wiretap.Answer(429, Map.of("Retry-After", "0"), "{}"));

        stack.cli("migrate").expect(1);
        stack.wiretap.heal();
        stack.cli("migrate").expect(0);

        assertThat(desk.memberships()).containsExactly("org_1 member cancelled");
    }

    @Test
    @Tag("long")
    void whatTheReleaseGotWrongIsMended() {
        Person desk = stack.clerk.signUp();
        try (Rollback old = new Rollback(stack, Released.FORMAT_1)) {
            old.webhook("user.updated", desk.changeInClerk("{'email':'unverified@example.com','verified':false}"));
            old.cli("invite", "create", "--org", "org_1", "--role", "admin", "--email", desk.email());
            assertThat(old.call("PatchMeFunction", desk, "{'firstName':'\u200F'}")
                            .get("firstName")
                            .asText())
                    .hasSize(1);
            stack.wiretap.fail("clerk POST", 1, Wiretap.Fault.clerkError(400, "dev_monthly_email_limit_exceeded"));
            for (String address : List.of("refused@example.com", "sent@example.com")) {
                old.cli("invite", "create", "--org", "org_2", "--email", address);
                old.sweep();
            }
            stack.table.seed("{"
                    + TestTable.many(
                            "users",
                            103,
                            "{'email':'m%d@example.com','memberships':[{'organization_id':'big','status':'pending_invitation'}]}")
                    + "}");
            old.cli("invite", "create", "--org", "big", "--all-imported");
        }

        assertThat(stack.cli("migrate").expect(0).err()).contains("Revoked the invitation of " + desk.id());

        assertThat(desk.memberships()).containsExactly("org_1 admin cancelled");
        assertThat(desk.me().text("firstName")).isNull();
        assertThat(stack.invite("list --org org_2"))
                .map(line ->
                        line.get("email").asText() + " " + line.get("delivery").asText())
                .containsExactlyInAnyOrder("refused@example.com not_sent", "sent@example.com sent");
        assertThat(stack.table.items("queued_invitation")).hasSize(5);
        stack.sweepAfter(Duration.ofMinutes(1));
        stack.sweepAfter(Duration.ofMinutes(62));
        assertThat(stack.clerk.invitations()).hasSize(104);
    }

    @Test
    @Tag("long")
    void aRollbackLosesNothing() {
        String merged = stack.table.imported("noa@example.com", "'national_id':'123456782'," + PENDING);
        Person noa = stack.clerk.signUp().changed("{'add_email':'noa@example.com'}");
        Person leaver = stack.clerk.signUp().changed("{'add_email':'leaver@example.com'}");
        stack.table.imported("batch@example.com", PENDING);
        stack.invite("create --org org_1 --all-imported");
        stack.invite("create --org org_1 --email single@example.com");
        JsonNode before = noa.me().json();
        Gym gym = new Gym(stack);
        gym.invite(leaver.email(), "member").expect(202);

        try (Rollback old = new Rollback(stack, Released.FORMAT_1)) {
            assertThat(old.call("GetMeFunction", noa, "")).isEqualTo(before);
            old.call("PatchMeFunction", noa, "{'phone':'0522345678'}");
            old.call("ExportMeFunction", noa, "");
            assertThat(old.call("GetMeFunction", leaver, "")
                            .at("/memberships/0/status")
                            .asText())
                    .isEqualTo("pending_invitation");
            old.call("DeleteMeFunction", leaver, "");
            old.cli("invite", "create", "--org", "org_2", "--email", "noa@example.com");
            old.invoke(
                    "WorkerFunction",
                    Trees.quoted("{'detail-type':'SUBSCRIPTION_CHANGED','detail':{'userId':'" + merged
                            + "','subscriptionId':'sub_1','organizationId':'org_1','status':'active','version':1}}"));
            old.sweep();
            assertThat(stack.transcript.logged("ERROR")).isEmpty();
        }
        assertThat(noa.me().text("phone")).isEqualTo("+972522345678");
        assertThat(stack.cli("migrate").json().get("due").asBoolean()).isTrue();
        stack.sweepAfter(Duration.ofMinutes(2));

        assertThat(noa.memberships()).containsExactly("org_1 member active", "org_2 member active");
        assertThat(noa.stored().at("/subscriptions/0/status").asText()).isEqualTo("active");
        assertThat(stack.table.user(merged).get("merged_into").asText()).isEqualTo(noa.id());
        assertThat(stack.cli("inspect", "--email", "noa@example.com", "--reveal-national-id")
                        .json()
                        .get("national_id")
                        .asText())
                .isEqualTo("123456782");
        assertThat(Trees.column(stack.table.items("second_email_claim"), "user_id"))
                .containsExactly(noa.id());
        assertThat(stack.clerk.invitations())
                .containsExactlyInAnyOrder("single@example.com pending", "batch@example.com pending");
        assertThat(Trees.column(stack.invite("list --org org_1"), "delivery")).containsExactly("sent", "sent");
        assertThat(stack.table.items("member_hint").toString())
                .contains("522345678")
                .doesNotContain(leaver.email());
        assertThat(stack.table.backlog()).isEmpty();
        assertThat(stack.cli("migrate", "--dry-run").json().get("due").asBoolean())
                .isFalse();
    }
}
