package usersauth.tools.staff;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import usersauth.account.Change;
import usersauth.audit.AuditEntry;
import usersauth.dynamo.DynamoStore;
import usersauth.dynamo.Table;
import usersauth.tools.harness.Gym;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.Reply;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Trees;

class TrailPagingIT {
    @RegisterExtension
    static final TestStack stack = new TestStack();

    private final Gym gym = new Gym(stack);
    private final Person member = gym.add("member", "active");
    private final AuditEntry read =
            AuditEntry.of(AuditEntry.Action.PROFILE_READ, member.id()).in(gym.id);
    private final AuditEntry own = AuditEntry.of(AuditEntry.Action.DEVICE_REGISTERED, member.id());

    @Test
    void entriesThatExpiredUnderAShorterRetentionHideNoOlderOne() {
        write(read, 60, 24, Duration.ofDays(100));
        write(read, 120, 1, Duration.ofDays(90));
        write(read, 45, 24, Duration.ofDays(80));
        write(read, 10, 1, Duration.ofDays(70));

        assertThat(gym.call(gym.owner, "GET", "/audit", "").json().get("entries"))
                .hasSize(50);
        assertThat(gym.trail("")).hasSize(105);
        assertThat(gym.trail("userId=" + member.id())).hasSize(105);
        assertThat(Trees.column(activityFrom(""), "action"))
                .filteredOn("profile_read"::equals)
                .hasSize(105);
        assertThat(stack.cli("audit", "--org", gym.id).lines()).hasSize(105);
    }

    @Test
    void aPersonsLongTrailNeitherHidesTheirEntriesFromTheGymNorIsReadWhole() {
        write(read, 55, 24, Duration.ofDays(3));
        write(AuditEntry.of(AuditEntry.Action.PROFILE_READ, gym.owner.id()).in(gym.id), 500, 24, Duration.ofDays(2));
        write(read.in("elsewhere"), 5, 24, Duration.ofDays(2));
        write(own, 1100, 24, Duration.ofDays(1));

        assertThat(gym.trail("userId=" + member.id()))
                .hasSize(55)
                .allMatch(entry -> entry.get("userId").asText().equals(member.id())
                        && entry.get("organizationId").asText().equals(gym.id));
        assertThat(stack.wiretap.during(() -> gym.call(gym.owner, "GET", "/audit?userId=" + member.id(), "")))
                .filteredOn(call -> call.body().contains("AUDIT#USER#"))
                .hasSize(1);
    }

    @Test
    @Tag("long")
    void anExportHasTheLatestEntriesAndACursorToTheRest() {
        int earlier = activityFrom("").size();
        write(own, 5060, 24, Duration.ofDays(1));

        Reply export = member.call("GET", "/users/me/export", "").expect(200);

        assertThat(export.json().get("activity")).hasSize(5000);
        assertThat(activityFrom(export.text("activityCursor"))).hasSize(60 + earlier);
    }

    private List<JsonNode> activityFrom(String start) {
        List<JsonNode> entries = new ArrayList<>();
        for (String cursor = start; cursor != null; ) {
            Reply page = member.call("GET", "/users/me/activity?cursor=" + cursor, "")
                    .expect(200);
            page.json().get("entries").forEach(entries::add);
            cursor = page.text("nextCursor");
        }
        return entries;
    }

    /** As the service wrote them that long ago, with that retention. */
    private static void write(AuditEntry entry, int count, int months, Duration age) {
        DynamoStore store = new DynamoStore(
                new Table(stack.wiring().aws(), stack.wiring().table().name(), months));
        Instant then = stack.clock.instant().minus(age);
        for (int written = 0; written < count; ) {
            Change change = new Change(then);
            for (; written < count && change.actions().size() < 98; written++) {
                change.audit(entry);
            }
            store.commit(change);
        }
    }
}
