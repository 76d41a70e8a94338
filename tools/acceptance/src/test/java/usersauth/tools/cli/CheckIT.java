package usersauth.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import usersauth.account.Email;
import usersauth.dynamo.Item;
import usersauth.dynamo.Key;
import usersauth.membership.MemberCounts;
import usersauth.tools.harness.Damage;
import usersauth.tools.harness.Gym;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.Ran;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Trees;
import usersauth.tools.harness.Wiretap;

/** The command, on the emulator. The rules' own tests are in tools/admin. */
class CheckIT {
    @RegisterExtension
    static final TestStack stack = new TestStack();

    private final Damage damage = new Damage(stack);
    private Gym gym;
    private Person dana;
    private Key profile;

    @BeforeEach
    void open() {
        stack.wipe();
        gym = new Gym(stack);
        dana = gym.add("member", "active").changed("{'add_email':'second@example.com'}");
        dana.patch("{'firstName':'Dana','phone':'052-2345678'}").expect(200);
        dana.with("'device_tokens':[{'token':'push-1','platform':'ios'}]");
        profile = Key.user(dana.id(), Key.PROFILE);
        stack.stack().worker().settle();
    }

    @Test
    void whatIsDerivedAndWrongOrUnreadableIsPutRight() {
        List<String> before = withoutRevisions();
        damage.put(Item.at(Key.emailClaim(new Email("stray@example.com")))
                .with("item_type", "email_claim")
                .with("user_id", "nobody"));
        damage.put(Item.at(new Key(Key.MEMBERS + gym.id, "N#stray\t" + dana.id()))
                .with("item_type", "member_hint")
                .with("user_id", dana.id()));
        damage.set(Key.owners(gym.id), "user_ids", Set.of(dana.id()));
        damage.set(Key.counts(gym.id, MemberCounts.partOf(dana.id())), "active_count", 7);
        damage.set(Key.emailClaim(new Email(dana.email())), "user_id", null);

        Ran found = stack.cli("check").expect(1);
        assertThat(Trees.column(found.lines(), "kind"))
                .containsOnly(
                        "claim_without_user",
                        "list_differs",
                        "roster_differs",
                        "count_differs",
                        "unreadable_item",
                        "claim_differs");
        assertThat(found.out()).doesNotContain("@", "stray");
        assertThat(stack.cli("check", "--repair").expect(0).lines())
                .isNotEmpty()
                .allMatch(line -> line.get("repaired").asBoolean());
        stack.stack().worker().settle();

        assertThat(stack.cli("check").expect(0).out()).isEmpty();
        assertThat(withoutRevisions()).isEqualTo(before);
    }

    @Test
    void aLostProfileIsNamedByEveryToolAndNoRepairRemovesItsTraces() {
        damage.delete(profile);

        dana.me().expect(503, "account_damaged");
        assertThat(stack.transcript.logged("ERROR").toString())
                .contains("damaged user " + dana.id() + ": the profile item is missing");
        assertThat(kinds()).contains("pointer_without_user", "claim_without_user", "item_without_user");
        stack.table.assertUnchangedBy(() -> {
            stack.cli("check", "--repair").expect(1);
            Ran reconciled = stack.cli("reconcile", "--apply");
            assertThat(reconciled.json().get("finding").asText()).isEqualTo("damaged");
            assertThat(reconciled.err()).doesNotContain("In step").contains("users-auth check");
            assertThat(stack.cli("doctor").expect(1).out())
                    .contains("the table is damaged")
                    .doesNotContain("a migration is due");
        });
    }

    @Test
    void anUnreadableItemGivesItsUserAnErrorThatSaysSo() {
        damage.set(Key.user(dana.id(), Key.MEMBERSHIP + gym.id), "role", null);

        dana.me().expect(503, "account_damaged");
        assertThat(stack.transcript.logged("ERROR").toString())
                .contains("damaged user " + dana.id() + ": an item is unreadable");
    }

    @ParameterizedTest
    @ValueSource(strings = {"guardians", "child_ids"})
    void aGuardianshipThatOneSideLacksIsNamedAndAnOperatorSettlesIt(String attribute) {
        String child = childOfDana();
        stack.stack().worker().settle();
        stack.cli("check").expect(0);
        stack.table.assertUnchangedBy(() ->
                assertThat(stack.cli("reconcile", "--apply").expect(0).out()).isEmpty());
        damage.set(attribute.equals("guardians") ? Key.user(child, Key.PROFILE) : profile, attribute, null);

        stack.table.assertUnchangedBy(() -> assertThat(
                        stack.cli("check", "--repair").expect(1).lines())
                .extracting(
                        line -> line.get("kind").asText(),
                        line -> line.get("userId").asText(),
                        line -> line.path("guardianId").asText())
                .containsExactlyInAnyOrder(
                        tuple("guardianship_one_sided", child, dana.id()), tuple("child_without_guardian", child, "")));

        stack.cli("user", "guardian", "add", "--id", child, "--guardian", dana.id())
                .expect(0);
        stack.cli("check").expect(0);
    }

    @Test
    void aChildWhoseGuardianIsDeletedIsNamedOnlyIfTheWorkerWillNotFollow() {
        String child = childOfDana();
        stack.wiretap.inject(
                call -> call.is("dynamodb Query") && call.body().contains(child) ? Wiretap.Fault.OUTAGE : null);
        dana.delete().expect(200);
        stack.wiretap.heal();
        stack.cli("check").expect(0);
        damage.deleteAll("task");

        assertThat(kinds()).contains("child_without_guardian", "deletion_unfinished");

        stack.cli("check", "--repair").expect(0);
        stack.stack().worker().settle();
        assertThat(stack.table.user(child).hasNonNull("deleted_at")).isTrue();
    }

    @Test
    void aScanThatMeetsChangesHalfWayAndAWorkerThatIsBehindBreakNoRule() {
        gym.set(gym.owner, dana.id(), "{'status':'suspended'}").expect(200);
        List<JsonNode> earlier = stack.table.dump();
        stack.stack().worker().settle();
        gym.add("owner", "active");
        gym.walkIn("Noa", "052-7654321").expect(201);
        gym.set(gym.owner, dana.id(), "{'status':'active','role':'coach'}").expect(200);

        for (String stale : List.of("USER#", "COUNTS#", "COUNTED#", "MEMBERS#", "CLERK#", "ORG#", "OUTBOX#")) {
            Predicate<JsonNode> passed = item -> item.at("/pk/S").asText().startsWith(stale);
            List<JsonNode> torn = Stream.concat(
                            earlier.stream().filter(passed),
                            stack.table.dump().stream().filter(passed.negate()))
                    .toList();
            stack.wiretap.fail("dynamodb Scan", Wiretap.Fault.reply(200, "{\"Items\":" + torn + "}"));

            stack.table.assertUnchangedBy(
                    () -> assertThat(stack.cli("check", "--repair").expect(0).out())
                            .as(stale)
                            .isEmpty());
        }
    }

    @Test
    void aRepairUndoesNoChangeThatLandsJustBeforeIt() {
        damage.delete(Key.owners(gym.id));
        stack.wiretap.before("dynamodb TransactWriteItems", () -> gym.owner.delete());

        stack.cli("check", "--repair").expect(0);

        assertThat(stack.wiring().store().ownersOf(gym.id).orElseThrow().userIds())
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void aReleasedTableIsSoundBeforeAndAfterItsMigration(int format) {
        stack.wipe();
        stack.table.load(format);
        stack.cli("check").expect(0);
        stack.cli("migrate").expect(0);
        stack.cli("check").expect(0);

        stack.sweepAfter(Duration.ofMinutes(1));

        stack.cli("check").expect(0);
    }

    private String childOfDana() {
        dana.patch("{'birthDate':'1985-03-04'}").expect(200);
        LocalDate born =
                LocalDate.ofInstant(stack.clock.instant(), ZoneOffset.UTC).minusYears(8);
        return dana.call("POST", "/users/me/children", Trees.quoted("{'firstName':'Tal','birthDate':'" + born + "'}"))
                .expect(201)
                .text("id");
    }

    private static List<String> kinds() {
        return Trees.column(stack.cli("check").expect(1).lines(), "kind");
    }

    private static List<String> withoutRevisions() {
        return stack.table.items().stream()
                .map(item -> item.toString().replaceFirst("\"revision\":\\d+", ""))
                .toList();
    }
}
