package usersauth.tools.staff;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import usersauth.account.Account;
import usersauth.tools.harness.Gym;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.Ran;
import usersauth.tools.harness.Reply;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Tokens;
import usersauth.tools.harness.Trees;
import usersauth.tools.harness.Wiretap;

/** Changing members: the last owner, stale edits, and the trail that it leaves. */
class MembersIT {
    @RegisterExtension
    static final TestStack stack = new TestStack();

    private final Gym gym = new Gym(stack);

    @Test
    void theLastActiveOwnerCannotGo() {
        gym.add("owner", "suspended");
        gym.add("owner", "pending_invitation");

        stack.table.assertUnchangedBy(() -> {
            for (String body : List.of("{'role':'admin'}", "{'status':'suspended'}", "{'status':'cancelled'}")) {
                gym.set(gym.owner, gym.owner.id(), body).expect(409, "last_owner");
            }
            gym.answer(gym.owner, "DELETE").expect(409, "last_owner");
            assertThat(stack.cli("member", "set", "--org", gym.id, "--id", gym.owner.id(), "--role", "coach")
                            .expect(1)
                            .err())
                    .contains("last_owner");
        });
    }

    @Test
    void ofTwoOwnersWhoLeaveAtOnceOneStays() {
        Person other = gym.add("owner", "active");
        stack.wiretap.before(
                "dynamodb TransactWriteItems",
                () -> stack.wiring()
                        .staff()
                        .ownMemberships()
                        .leave(stack.wiring().store().get(other.id(), Account.Scope.SUMMARY), gym.id));

        gym.answer(gym.owner, "DELETE").expect(409, "last_owner");

        assertThat(gym.owner.memberships()).containsExactly(gym.id + " owner active");
    }

    @Test
    void aStaleTagIsRefusedEvenIfTheMemberLooksTheSameAgain() {
        String id = gym.add("member", "active").id();
        Function<String, Reply> promote = tag -> stack.call(
                "PATCH",
                "/organizations/" + gym.id + "/members/" + id,
                Map.of("Authorization", "Bearer " + gym.owner.token(), "If-Match", tag),
                "{\"role\":\"coach\"}");
        String first = gym.card(gym.owner, id).header("ETag");
        gym.set(gym.owner, id, "{'status':'suspended'}").expect(200);
        String latest = gym.set(gym.owner, id, "{'status':'active'}").header("ETag");

        promote.apply(first).expect(412, "precondition_failed");

        assertThat(gym.card(gym.owner, id).header("ETag")).isEqualTo(latest);
        assertThat(promote.apply(latest).expect(200).text("role")).isEqualTo("coach");
    }

    @Test
    void eachChangeHasOneEntryAndItsEventsAndARepeatHasNone() {
        Person member = gym.add("member", "active");
        String impersonated =
                Tokens.of(gym.owner, token -> token.claims.putObject("act").put("sub", "user_support"));

        gym.set(gym.owner, member.id(), "{'role':'coach','status':'suspended'}").expect(200);
        stack.table.assertUnchangedBy(() -> gym.set(gym.owner, member.id(), "{'role':'coach','status':'suspended'}")
                .expect(200));
        stack.call(
                        "GET",
                        "/organizations/" + gym.id + "/members/" + member.id(),
                        Map.of("Authorization", "Bearer " + impersonated),
                        "")
                .expect(200);
        stack.cli("member", "set", "--org", gym.id, "--email", member.email(), "--status", "cancelled")
                .expect(0);
        member.patch("{'phone':'0522345678'}").expect(200);

        List<JsonNode> trail = gym.trail("userId=" + member.id());
        assertThat(trail).isEqualTo(gym.trail(""));
        assertThat(trail)
                .map(MembersIT::summary)
                .containsExactly(
                        "membership_changed operator [status] suspended cancelled",
                        "profile_read user [] null null",
                        "membership_changed user [role,status] active suspended");
        assertThat(trail.get(1).get("actor").toString()).contains(gym.owner.id(), "user_support");
        assertThat(member.call("GET", "/users/me/activity", "").json().get("entries"))
                .map(MembersIT::summary)
                .hasSize(5)
                .startsWith("user_updated user [phone] null null")
                .endsWith("user_created clerk [] null null");
        assertThat(stack.transcript.eventsOf(member.id()))
                .containsExactly(
                        "MEMBERSHIP_CANCELLED",
                        "MEMBERSHIP_ROLE_CHANGED",
                        "MEMBERSHIP_SUSPENDED",
                        "USER_CREATED",
                        "USER_UPDATED");
    }

    @Test
    void nothingIsShownUnlessItsEntryIsWritten() {
        Person member = gym.add("member", "active").with("'national_id':'123456782'");
        List<Supplier<Ran>> commands = List.of(
                () -> stack.cli("inspect", "--id", member.id(), "--reveal-national-id"),
                () -> stack.cli("user", "export", "--id", member.id()),
                () -> stack.cli("member", "show", "--org", gym.id, "--id", member.id()));
        stack.wiretap.fail("dynamodb TransactWriteItems", Wiretap.Fault.OUTAGE);

        gym.card(gym.owner, member.id()).expect(503);
        member.call("GET", "/users/me/export", "").expect(503);
        commands.forEach(command -> assertThat(command.get().expect(1).out()).isEmpty());

        stack.wiretap.heal();
        commands.forEach(command -> assertThat(command.get().expect(0).out()).contains("6782"));
        assertThat(Trees.column(stack.cli("audit", "--id", member.id()).lines(), "action"))
                .containsExactly("profile_read", "data_exported", "national_id_revealed", "user_created");
    }

    @Test
    @Tag("long")
    void theTrailPagesOutlastsErasureAndEndsWithItsRetention() {
        try (TestStack own = new TestStack(Map.of("AUDIT_RETENTION_MONTHS", "2"))) {
            Gym small = new Gym(own);
            Person member = small.add("member", "active");
            IntStream.range(0, 52)
                    .forEach(i ->
                            small.set(small.owner, member.id(), i % 2 == 0 ? "{'role':'coach'}" : "{'role':'member'}"));
            member.delete().expect(200);

            own.sweepAfter(Duration.ofDays(31));
            assertThat(Trees.column(small.trail(""), "at"))
                    .hasSize(53)
                    .isSortedAccordingTo(Comparator.comparing((String at) -> Instant.parse(at))
                            .reversed());
            assertThat(small.trail("userId=" + member.id())).hasSize(53);
            own.clock.skip(Duration.ofDays(32));
            assertThat(small.trail("")).isEmpty();
        }
    }

    @Test
    void anOperatorsCsvKeepsCellsAsText() {
        Person member = gym.add("member", "active")
                .with("'first_name':'=HYPERLINK(1)','last_name':'לוי, כהן','phone':'0522345678'");

        assertThat(stack.cli("member", "show", "--org", gym.id, "--id", member.id(), "--csv")
                        .expect(0)
                        .out())
                .startsWith("\uFEFFuserId,email,")
                .contains(",'=HYPERLINK(1),\"לוי, כהן\",", ",'+972522345678,");
        assertThat(Trees.column(
                        stack.cli("member", "list", "--org", gym.id, "--role", "member")
                                .lines(),
                        "userId"))
                .containsExactly(member.id());
    }

    private static String summary(JsonNode entry) {
        return String.join(
                " ",
                entry.get("action").asText(),
                entry.at("/actor/type").asText(),
                entry.get("fields").toString().replace("\"", ""),
                entry.get("oldStatus").asText(),
                entry.get("newStatus").asText());
    }
}
