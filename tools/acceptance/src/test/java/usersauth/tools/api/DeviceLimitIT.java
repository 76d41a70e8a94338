package usersauth.tools.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.Reply;
import usersauth.tools.harness.Services;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.TestTable;
import usersauth.tools.harness.Together;
import usersauth.tools.harness.Trees;
import usersauth.tools.harness.Wiretap;

class DeviceLimitIT {
    @RegisterExtension
    static final TestStack stack = new TestStack();

    private final Person person = stack.clerk.signUp();

    @Test
    void theTwentyThatWereRegisteredLastStay() {
        IntStream.range(0, 10).forEach(number -> call(person, "PUT", "push-a-" + number));
        call(person, "PUT", "push-a-0");
        IntStream.range(10, 22).forEach(number -> call(person, "PUT", "push-a-" + number));

        assertThat(lookedUp(person))
                .hasSize(20)
                .contains("push-a-0", "push-a-3", "push-a-21")
                .doesNotContain("push-a-1", "push-a-2");
        assertStoredAndClaimed(person, 20);
        assertThat(Trees.column(
                        person.call("GET", "/users/me/activity", "").json().get("entries"), "action"))
                .filteredOn(action -> action.startsWith("device"))
                .hasSize(22 + 2);
        call(stack.clerk.signUp(), "PUT", "push-a-1");
    }

    @Test
    void withdrawnTokensCountAndGoBeforeAnyOpenOne() {
        call(person, "PUT", "push-b-phone");
        for (int number = 0; number < 23; number++) {
            call(person, "PUT", "push-b-" + number);
            call(person, "DELETE", "push-b-" + number);
        }

        assertThat(lookedUp(person)).containsExactly("push-b-phone");
        assertStoredAndClaimed(person, 20);
    }

    @Test
    void aTokenThatChangesHandsCountsForItsNewUserWhoKeepsItsClaim() {
        Person next = stack.clerk.signUp().with(tokens(20, "push-c-next"));
        person.with(tokens(20, "push-c"));

        call(next, "PUT", "push-c-7");
        call(person, "PUT", "push-c-new");

        assertThat(lookedUp(next)).hasSize(20).contains("push-c-7");
        assertThat(lookedUp(person)).hasSize(20).doesNotContain("push-c-7");
        assertStoredAndClaimed(next, 20);
        assertStoredAndClaimed(person, 20);
    }

    @Test
    void aTokenTakenJustAsItIsPushedOutStaysWithWhoeverTookIt() {
        Person next = stack.clerk.signUp();
        call(person, "PUT", "d-oldest");
        person.with(tokens(19, "push-d"));

        stack.wiretap.before("dynamodb TransactWriteItems", () -> call(next, "PUT", "d-oldest"));
        call(person, "PUT", "d-new");

        assertThat(lookedUp(next)).containsExactly("d-oldest");
        assertStoredAndClaimed(person, 20);
    }

    @Test
    void theLimitHoldsWhenSeveralRegisterAtOnce() {
        person.with(tokens(17, "push-e"));

        Together.run(IntStream.range(0, 6)
                .<Supplier<Reply>>mapToObj(number -> () -> call(person, "PUT", "e-raced-" + number))
                .toList());

        assertThat(lookedUp(person))
                .filteredOn(token -> token.contains("raced"))
                .hasSize(6);
        assertStoredAndClaimed(person, 20);
    }

    @Test
    void aSurplusFromAnEarlierReleaseIsExportedButNotLookedUpAndGoesWithTheNextRegistration() {
        person.with(tokens(100, "f-old")).with(tokens(20, "f-late"));

        assertThat(lookedUp(person)).hasSize(20).allMatch(token -> token.startsWith("f-late"));
        JsonNode export = person.call("GET", "/users/me/export", "").expect(200).json();
        assertThat(export.get("devices")).hasSize(120);
        assertThat(export.has("devicesLeftOut")).isFalse();

        stack.wiretap.inject(
                call -> call.is("dynamodb TransactWriteItems") && !call.body().contains("f-old-3")
                        ? Wiretap.Fault.OUTAGE
                        : null);
        person.call("PUT", "/users/me/devices", body("f-old-3")).expect(503);
        assertStoredAndClaimed(person, 75);
        stack.wiretap.heal();
        call(person, "PUT", "f-old-3");

        assertThat(lookedUp(person))
                .filteredOn(token -> token.startsWith("f-old"))
                .containsExactly("f-old-3");
        assertStoredAndClaimed(person, 20);
    }

    @Test
    void anExportSaysHowManyTokensDidNotFitAndAnOperatorsHasThemAll() {
        person.with(tokens(90, "g".repeat(4000)));
        person.with(tokens(1, "g-latest"));

        JsonNode export = person.call("GET", "/users/me/export", "").expect(200).json();

        assertThat(export.get("devicesLeftOut").asInt())
                .isPositive()
                .isEqualTo(91 - export.get("devices").size());
        assertThat(Trees.column(export.get("devices"), "token")).contains("g-latest-0");
        assertThat(stack.cli("user", "export", "--id", person.id()).json().get("devices"))
                .hasSize(91);
    }

    @Test
    void aMergeAddsNoTokenAndErasureRemovesEverySurplusOne() {
        String record = stack.table.imported("devices@example.com", tokens(30, "h-record"));
        person.with(tokens(30, "push-h")).changed("{'add_email':'devices@example.com'}");
        stack.stack().worker().settle();

        assertThat(stack.table.user(record).get("merged_into").asText()).isEqualTo(person.id());
        assertThat(lookedUp(person)).hasSize(20).noneMatch(token -> token.contains("record"));

        stack.cli("user", "erase", "--id", person.id(), "--yes").expect(0);

        for (String type : List.of("device_token", "device_claim")) {
            assertThat(Trees.column(stack.table.items(type), "user_id")).doesNotContain(record, person.id());
        }
    }

    private static String tokens(int count, String prefix) {
        return TestTable.many("device_tokens", count, "{'token':'" + prefix + "-%d','platform':'ios'}");
    }

    private static String body(String token) {
        return Trees.quoted("{'token':'" + token + "','platform':'ios'}");
    }

    private static Reply call(Person caller, String method, String token) {
        return caller.call(method, "/users/me/devices", body(token)).expect(204);
    }

    private static List<String> lookedUp(Person owner) {
        return new Services(stack).lookUpWithDevices(owner.id()).findValuesAsText("token");
    }

    private static void assertStoredAndClaimed(Person owner, int count) {
        assertThat(owner.stored().get("device_tokens")).hasSize(count);
        assertThat(Trees.column(stack.table.items("device_claim"), "user_id"))
                .filteredOn(owner.id()::equals)
                .hasSize(count);
    }
}
