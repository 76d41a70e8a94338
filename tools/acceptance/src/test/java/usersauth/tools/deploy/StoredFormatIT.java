package usersauth.tools.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import usersauth.dynamo.Item;
import usersauth.dynamo.ItemReader;
import usersauth.dynamo.ItemWriter;
import usersauth.dynamo.Key;
import usersauth.dynamo.Table;
import usersauth.outbox.Task;
import usersauth.staff.Authority;
import usersauth.tools.harness.Parent;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Trees;
import usersauth.tools.support.TextFiles;

/** A dump of a table as a release wrote it. Never edit one to make this pass: write a migration, and add a new dump. */
class StoredFormatIT {
    private final TestStack stack = new TestStack();

    @AfterEach
    void stop() {
        stack.close();
    }

    @ParameterizedTest
    @CsvSource({"1, 13", "2, 24", "3, 29", "4, 39", "5, 41"})
    void everyItemOpensAndIsWrittenBackWhole(int format, int types) {
        stack.table.load(format);
        Table table = stack.wiring().table();
        assertThat(Set.copyOf(Trees.column(stack.table.items(), "item_type"))).hasSize(types);

        assertThat(table.client().scan(scan -> scan.tableName(table.name())).items())
                .filteredOn(attributes ->
                        !attributes.get("item_type").s().matches(".*email_claim|member_hint|audit|member_counts"))
                .allSatisfy(attributes -> {
                    Item item = new Item(attributes);
                    Item written = item.text("item_type").endsWith("task")
                            ? ItemWriter.write(ItemReader.task(item))
                            : ItemWriter.write(ItemReader.read(item))
                                    .with(
                                            "revision",
                                            Long.valueOf(
                                                    attributes.get("revision").n()));
                    Map<String, AttributeValue> kept = new HashMap<>(attributes);
                    // Tasks have left their extra partitions, and an expiry has its own name again.
                    kept.keySet()
                            .removeAll(item.text("item_type").endsWith("task") ? Set.of("pk", "item_type") : Set.of());
                    Optional.ofNullable(kept.remove("answer_by")).ifPresent(expiry -> kept.put("expires_at", expiry));
                    assertThat(written.attributes()).containsAllEntriesOf(kept);
                });
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void thePeopleOfFormat1AreServedAsTheyWere(boolean migrated) {
        stack.table.load(1);
        if (migrated) {
            stack.cli("migrate").expect(0);
        }
        ObjectNode expected =
                (ObjectNode) Trees.parse(TextFiles.resource(StoredFormatIT.class, "/stored/format-1/export.json"));
        Person noa = new Person(stack, "user_noa", "noa@example.com");

        ObjectNode export =
                (ObjectNode) noa.call("GET", "/users/me/export", "").expect(200).json();

        expected.remove("exportedAt");
        assertThat(export.retain(
                        expected.properties().stream().map(Map.Entry::getKey).toList()))
                .isEqualTo(expected);
        for (String deleted : List.of("user_gone", "user_erased", "user_never_seen")) {
            stack.getMe(stack.clerk.token(deleted)).expect(401);
        }
        String invitedId =
                stack.table.usersWith("invited@example.com").get(0).get("id").asText();
        assertThat(stack.clerk.register("invited@example.com").announced().id()).isEqualTo(invitedId);
        stack.clerk
                .signUp()
                .call("PUT", "/users/me/devices", "{\"token\":\"push-noa\",\"platform\":\"ios\"}")
                .expect(204);
        assertThat(noa.stored().at("/device_tokens/0/deleted_at").isTextual()).isTrue();
    }

    @Test
    void format2AnswersAsItDid() {
        stack.table.load(2);
        stack.cli("migrate").expect(0);
        assertAnswersAsItDid(2, 6);
        assertThat(stack.cli(
                                "import",
                                "--undo",
                                stack.table
                                        .items("imported_row")
                                        .get(0)
                                        .get("import_id")
                                        .asText())
                        .expect(0)
                        .out())
                .contains("2 erased");
    }

    @Test
    void format3AnswersAsItDidAndItsLinkAndTasksStillWork() {
        stack.table.load(3);
        // The dump was made with a clock far ahead, so that DynamoDB's expiry leaves its links alone.
        stack.clock.skip(Duration.between(stack.clock.instant(), Instant.parse("2070-01-01T01:00:00Z")));
        // A command reads the real clock, by which the links have decades to run.
        assertThat(stack.cli("migrate").json().get("due").asBoolean()).isTrue();

        assertAnswersAsItDid(3, 6);
        stack.clerk
                .signUp()
                .call("POST", "/users/me/join", TextFiles.resource(StoredFormatIT.class, "/stored/format-3/join.json"))
                .expect(200);
        assertThat(Trees.column(stack.table.tasks(), "kind")).contains("review_offers", "delete_abandoned");
        stack.sweepAfter(Duration.ofMinutes(1));
        assertThat(stack.table.backlog()).isEmpty();
        assertThat(stack.clerk.register("heir@example.com").memberships()).containsExactly("org_2 owner active");
        assertThat(stack.clerk.register("friend@example.com").memberships()).containsExactly("org_1 admin cancelled");
    }

    @Test
    void format4AnswersAsItDidAndItsLinksAndTasksStillWork() {
        stack.table.load(4);
        stack.clock.skip(Duration.between(stack.clock.instant(), Instant.parse("2070-01-01T01:00:00Z")));
        assertAnswersAsItDid(4, 9);

        for (String link : List.of("join", "guardian")) {
            Parent.named(stack, "Dov")
                    .person()
                    .call(
                            "POST",
                            "/users/me/join",
                            TextFiles.resource(StoredFormatIT.class, "/stored/format-4/" + link + ".json"))
                    .expect(200);
        }
        assertThat(Trees.column(stack.table.tasks(), "kind")).contains("close_gym", "erase_gym_record");
        stack.sweepAfter(Duration.ofDays(31));
        assertThat(stack.table.tasks()).isEmpty();
    }

    @Test
    void format5IsSoundAndWhatItAddedStillWorks() {
        stack.table.load(5);
        stack.clock.skip(Duration.between(stack.clock.instant(), Instant.parse("2070-01-03T00:00:00Z")));
        stack.table.assertSound();
        String father = stack.table.idOf("dov@five.example");
        String stranger = stack.table.idOf("uri@five.example");

        String child = stack.wiring()
                .staff()
                .detach()
                .run(Authority.ofOperator("five"), father)
                .user()
                .id();
        stack.cli("org", "close", "--org", "five", "--yes").expect(0);
        stack.sweepAfter(Duration.ofMinutes(1));

        assertThat(stack.table.user(father).has("birth_date")).isFalse();
        assertThat(stack.table.user(child).get("gym_consents")).hasSize(2);
        assertThat(stack.table.subscriptionsOf(child)).containsExactly("hers cancelled");
        assertThat(stack.table.subscriptionsOf(stranger)).containsExactly("early cancelled");
        assertThat(stack.table.backlog()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"1, 9", "2, 14"})
    void itsTasksAreCarriedOut(int format, int kinds) {
        stack.table.load(format);
        assertThat(Set.copyOf(Trees.column(stack.table.tasks(), "kind"))).hasSize(kinds);
        stack.cli("migrate").expect(0);

        for (int sweep = 0; sweep < 2; sweep++) {
            stack.sweepAfter(Duration.ofDays(365));
        }

        assertThat(stack.table.tasks()).isEmpty();
        assertThat(Trees.column(stack.transcript.events(), "type"))
                .contains("USER_DELETED", "USER_ERASED", "ORGANIZATION_OWNERLESS");
    }

    private void assertAnswersAsItDid(int format, int count) {
        JsonNode answers =
                Trees.parse(TextFiles.resource(StoredFormatIT.class, "/stored/format-" + format + "/answers.json"));
        assertThat(answers).hasSize(count).allSatisfy(asked -> {
            JsonNode answer = new Person(stack, asked.get("as").asText(), "")
                    .call("GET", asked.get("path").asText(), "")
                    .expect(200)
                    .json();
            asked.get("answer")
                    .properties()
                    .forEach(field -> assertHolds(
                            answer.get(field.getKey()), field.getValue(), asked.get("path") + " " + field.getKey()));
        });
    }

    /** Today's answer may have more fields. */
    private static void assertHolds(JsonNode today, JsonNode then, String path) {
        if (then.isObject()) {
            then.properties()
                    .forEach(field ->
                            assertHolds(today.path(field.getKey()), field.getValue(), path + "/" + field.getKey()));
        } else if (then.isArray()) {
            assertThat(today).as(path).hasSameSizeAs(then);
            IntStream.range(0, then.size()).forEach(i -> assertHolds(today.get(i), then.get(i), path + "/" + i));
        } else {
            assertThat(today).as(path).isEqualTo(then);
        }
    }

    @Test
    void whatALaterReleaseStoresIsPassedOverAndItsTasksWait() {
        Person person = stack.clerk.signUp();
        Table table = stack.wiring().table();
        Item task = ItemWriter.write(Task.of(Task.Kind.ERASE, Instant.EPOCH)).with("kind", "not_yet_invented");
        for (Item item : List.of(task, Item.at(Key.user(person.id(), "NEWS")).with("item_type", "not_yet_invented"))) {
            table.client().putItem(put -> put.tableName(table.name()).item(item.attributes()));
        }

        person.me().expect(200);
        person.delete().expect(200);
        stack.sweepAfter(Duration.ofDays(31));

        assertThat(stack.table.tasks())
                .singleElement()
                .matches(left -> left.get("failures").asInt() == 0);
        assertThat(stack.cli("migrate").json().get("due").asBoolean()).isFalse();
    }
}
