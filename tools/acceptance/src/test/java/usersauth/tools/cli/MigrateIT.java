package usersauth.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import usersauth.tools.harness.OldRelease;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.Released;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.TestTable;
import usersauth.tools.harness.Wiretap;

/** Upgrading from format 1. */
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
        try (OldRelease old = new OldRelease(stack, Released.FORMAT_1)) {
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
}
