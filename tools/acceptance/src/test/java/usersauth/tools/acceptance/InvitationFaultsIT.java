package usersauth.tools.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.TestTable;
import usersauth.tools.harness.Trees;
import usersauth.tools.harness.Wiretap;

/** Invitations that really go out. */
class InvitationFaultsIT {
    private static final String ADDRESS = "new@example.com";
    private static final String CREATE = "create --org org_1 --email " + ADDRESS;

    /** One for each test: they skip time, which the command line does not. */
    private final TestStack stack = new TestStack();

    @AfterEach
    void stop() {
        stack.close();
    }

    @Test
    void r18_aRefusedEmailIsShownAsNotSentAndCanBeSentAgain() {
        stack.wiretap.fail("clerk POST", Wiretap.Fault.clerkError(400, "dev_monthly_email_limit_exceeded"));
        stack.invite(CREATE);
        assertThat(listed()).isEqualTo("invited waiting null");

        assertThat(stack.wiretap.during(() -> stack.sweepAfter(Duration.ofMinutes(1))))
                .filteredOn(call -> call.is("clerk POST"))
                .hasSize(1);

        assertThat(listed()).isEqualTo("not_sent not_sent dev_monthly_email_limit_exceeded");
        stack.wiretap.heal();
        assertThat(Trees.column(stack.invite(CREATE), "outcome")).containsExactly("invited");
        stack.stack().worker().settle();
        assertThat(listed()).isEqualTo("invited sent null");
        assertThat(stack.clerk.invitations()).containsExactly(ADDRESS + " pending");
    }

    @ParameterizedTest
    @ValueSource(strings = {"clerk GET /invitations", "clerk POST /invitations/", "clerk POST /invitations"})
    void r19_invitingAgainAfterARevocationSendsASecondEmail(String throttled) {
        stack.invite(CREATE);
        stack.stack().worker().settle();
        AtomicBoolean once = new AtomicBoolean();
        boolean onCreate = throttled.equals("clerk POST /invitations");
        stack.wiretap.inject(
                call -> (onCreate ? call.toString().equals(throttled) : call.is(throttled)) && !once.getAndSet(true)
                        ? Wiretap.Fault.clerkError(429, "too_many_requests")
                        : null);

        stack.invite("revoke --org org_1 --email " + ADDRESS);
        stack.stack().worker().settle();
        stack.invite(CREATE);
        stack.sweepAfter(Duration.ofMinutes(1));

        assertThat(once).isTrue();
        assertThat(stack.clerk.invitations()).hasSize(2).endsWith(ADDRESS + " pending");
        assertThat(stack.table.backlog()).isEmpty();
    }

    @Test
    void r20_eachGymsEmailGoesWithItsOwnLifetime() {
        stack.invite(CREATE + " --days 1");
        stack.invite("create --org org_2 --days 30 --email " + ADDRESS);

        stack.stack().worker().settle();

        assertThat(stack.clerk.call("GET", "/dev/invitations", "").json().get("invitations"))
                .map(sent -> Duration.ofMillis(sent.get("expires_at").asLong()
                                - sent.get("created_at").asLong())
                        .toDays())
                .containsExactly(1L, 30L);
    }

    @Test
    void r21_aMemberWhoSignedUpTooLateIsInvitedWithTheRest() {
        stack.table.imported(ADDRESS, """
                'memberships':[{'organization_id':'org_1','role':'coach','status':'pending_invitation',
                 'invited_at':'2020-01-01T00:00:00Z','expires_at':'2020-02-01T00:00:00Z'}]""");
        Person person = stack.clerk.register(ADDRESS);
        assertThat(person.memberships()).containsExactly("org_1 coach pending_invitation");

        assertThat(Trees.column(stack.invite("create --org org_1 --all-imported"), "outcome"))
                .containsExactly("has_account");

        assertThat(person.memberships()).containsExactly("org_1 coach active");
    }

    @Test
    @Tag("long")
    void aSingleInvitationPassesABatchAndTwoBatchesShareTheHour() {
        batch("big", 170);
        stack.stack().worker().settle();
        batch("small", 45);
        stack.invite(CREATE);
        stack.stack().worker().settle();
        assertThat(Stream.of("big", "small", "new").map(this::sentTo)).containsExactly(80L, 0L, 1L);

        stack.sweepAfter(Duration.ofMinutes(62));
        assertThat(Stream.of("big", "small").map(this::sentTo)).containsExactly(120L, 40L);

        stack.sweepAfter(Duration.ofMinutes(62));
        stack.sweepAfter(Duration.ofMinutes(2));
        assertThat(Stream.of("big", "small").map(this::sentTo)).containsExactly(170L, 45L);
        assertThat(stack.table.backlog()).isEmpty();
        assertThat(stack.transcript.logged("ERROR")).isEmpty();
    }

    private void batch(String gym, int size) {
        stack.table.seed("{"
                + TestTable.many(
                        "users",
                        size,
                        "{'email':'" + gym + "%d@example.com','memberships':[{'organization_id':'" + gym
                                + "','status':'pending_invitation'}]}")
                + "}");
        assertThat(stack.invite("create --all-imported --org " + gym)).hasSize(size);
    }

    private long sentTo(String prefix) {
        return stack.clerk.invitations().stream()
                .filter(line -> line.startsWith(prefix))
                .count();
    }

    private String listed() {
        JsonNode line = stack.invite("list --org org_1").get(0);
        return Stream.of("state", "delivery", "code")
                .map(name -> line.get(name).asText())
                .collect(Collectors.joining(" "));
    }
}
