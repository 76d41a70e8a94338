package usersauth.tools.resilience;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import usersauth.account.Email;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.TestClerk;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Trees;
import usersauth.tools.harness.Wiretap;

/** The races that matter most, each forced: one request is held just before it commits while another runs. */
class RacesIT {
    private static final String COMMIT = "dynamodb TransactWriteItems";

    @RegisterExtension
    static final TestStack stack = new TestStack();

    @Test
    void aPatchThatLosesToADeletionWritesNothing() {
        Person person = stack.clerk.signUp();
        stack.wiretap.before(COMMIT, () -> person.delete().expect(200));

        person.patch("{'nationalId':'123456782'}").expect(401);

        assertThat(person.stored().get("deleted_at").isTextual()).isTrue();
        assertThat(person.stored().has("national_id_encrypted")).isFalse();
    }

    @Test
    void aChildAddedDuringADeletionEndsWithIt() {
        Person person = stack.clerk.signUp();
        stack.wiretap.before(COMMIT, () -> stack.subscriptionChanged(person.id(), "'status':'active','version':1"));

        person.delete().expect(200);

        assertThat(person.stored().at("/subscriptions/0/status").asText()).isEqualTo("cancelled");
    }

    @Test
    void aTombstoneThatLandsDuringACreationWins() {
        Person person = stack.clerk.register(TestClerk.newEmail());
        stack.wiretap.before(COMMIT, () -> person.announceDeleted().expect(200));

        person.announced();

        assertThat(stack.table.usersWith(person.email())).isEmpty();
    }

    @Test
    void anImportThatLandsDuringASignUpIsLinked() {
        Person person = stack.clerk.register(TestClerk.newEmail());
        stack.wiretap.before(COMMIT, () -> stack.table.imported(person.email(), "'first_name':'Imported'"));

        assertThat(person.me().expect(200).text("firstName")).isEqualTo("Imported");

        assertThat(stack.table.usersWith(person.email())).hasSize(1);
    }

    @Test
    void aSlowRenameDoesNotUndoANewerOneAtClerk() {
        Person person = stack.clerk.signUp();
        stack.wiretap.before(
                "clerk PATCH", () -> person.patch("{'firstName':'Newer'}").expect(200));

        person.patch("{'firstName':'Older'}").expect(200);

        assertThat(person.me().text("firstName")).isEqualTo("Newer");
        assertThat(person.inClerk().get("first_name").asText()).isEqualTo("Newer");
    }

    @ParameterizedTest
    @ValueSource(strings = {"TransactionConflict", "ThrottlingError"})
    void aCancelledTransactionIsRetriedButNotForever(String reason) {
        Person person = stack.clerk.signUp();
        Wiretap.Fault cancelled = Wiretap.Fault.reply(
                400,
                Trees.quoted("{'__type':'TransactionCanceledException','CancellationReasons':[{'Code':'None'},{'Code':'"
                        + reason + "'}]}"));

        stack.wiretap.fail(COMMIT, 3, cancelled);
        person.patch("{'gender':'female'}").expect(200);

        stack.wiretap.fail(COMMIT, cancelled);
        assertThat(stack.wiretap.during(() -> person.patch("{'gender':'male'}").expect(503, "service_unavailable")))
                .filteredOn(call -> call.is(COMMIT))
                .hasSizeBetween(2, 30);
        assertThat(person.me().text("gender")).isEqualTo("female");
    }

    @Test
    void keysThatDynamoDbLeavesUnreadAreNotTakenAsAbsent() {
        String id = stack.table.imported("unread@example.com", "");
        Person person = stack.clerk.register("unread@example.com");
        AtomicBoolean first = new AtomicBoolean(true);
        stack.wiretap.inject(call -> call.is("dynamodb BatchGetItem") && first.getAndSet(false)
                ? Wiretap.Fault.reply(
                        200, "{\"UnprocessedKeys\":" + Trees.parse(call.body()).get("RequestItems") + "}")
                : null);

        assertThat(stack.wiretap.during(person::announced))
                .filteredOn(call -> call.is(COMMIT))
                .hasSize(1);

        assertThat(person.id()).isEqualTo(id);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anAddressThatIsLostBetweenTheReadsOfAWebhookIsClaimedAgain(boolean main) {
        Person person = stack.clerk.signUp();
        String address = main ? person.email() : TestClerk.newEmail();
        if (!main) {
            person.changed("{'add_email':'" + address + "'}");
        }
        JsonNode away = person.changeInClerk("{'email':'" + TestClerk.newEmail() + "'}");
        JsonNode back = person.changeInClerk("{'" + (main ? "email" : "add_email") + "':'" + address + "'}");
        stack.wiretap.before(
                "dynamodb Query",
                () -> stack.clerk.webhook("user.updated", away).expect(200));

        stack.clerk.webhook("user.updated", back).expect(200);

        assertThat(stack.wiring().store().claimOn(new Email(address)).holderId())
                .isEqualTo(person.id());
    }
}
