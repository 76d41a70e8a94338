package usersauth.tools.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;
import usersauth.support.Json;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.Reply;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Together;
import usersauth.tools.harness.Trees;
import usersauth.tools.support.TextFiles;

class PatchIT {
    @RegisterExtension
    static final TestStack stack = new TestStack();

    @TestFactory
    Stream<DynamicTest> phones() {
        return Stream.concat(
                cases("phones.json", "phone", "phone", "stored"),
                cases("phones.json", "emergencyContactPhone", "emergencyContactPhone", "stored"));
    }

    @TestFactory
    Stream<DynamicTest> nationalIds() {
        return cases("national-ids.json", "nationalId", "nationalIdMasked", "masked");
    }

    @Test
    void anExtensionIsNotLost() {
        assertThat(stack.clerk.signUp().patch("{'phone':'03-6532407 ext. 12'}").text("phone"))
                .isEqualTo("03-6532407 ext. 12");
    }

    @Test
    void absentFieldsStayAndNullOrEmptyClears() {
        Person person = stack.clerk.signUp();
        Reply full = person.patch("""
                {'firstName':'Ксения','lastName':'Doe','phone':'0522345678','birthDate':'1990-04-23','gender':'non_binary',
                 'emergencyContactName':'Eli','emergencyContactPhone':'036532407','nationalId':'123456782'}""");
        assertThat(full.json().get("profileComplete").asBoolean()).isTrue();

        Reply cleared = person.patch("{'lastName':null,'gender':'','phone':' ','nationalId':null}");

        assertThat(cleared.json().get("missingProfileFields"))
                .isEqualTo(Trees.of(List.of("lastName", "phone", "gender")));
        assertThat(cleared.text("firstName")).isEqualTo("Ксения");
        assertThat(cleared.text("nationalIdMasked")).isNull();
        assertThat(person.stored().has("national_id_encrypted")).isFalse();
        assertThat(person.inClerk().get("last_name").isNull()).isTrue();
        stack.table.assertUnchangedBy(
                () -> person.patch("{'firstName':'Ксения'}").expect(200));
    }

    @Test
    void everyBadFieldIsListedAndNothingIsSaved() {
        Person person = stack.clerk.signUp();

        stack.table.assertUnchangedBy(() -> {
            JsonNode fields = person.patch("""
                            {'firstName':'Fine','lastName':'a\\u0000b','emergencyContactName':'%s','phone':5,
                             'emergencyContactPhone':'%s','birthDate':'1990-02-30','gender':'Male','email':'a@b.co',
                             'emergencyContactRelationship':'%s','nationalId':123456782,'role':null}""".formatted("x".repeat(257), "1".repeat(51), "y".repeat(101)))
                    .expect(400, "validation_failed")
                    .json()
                    .get("fields");

            assertThat(Trees.list(fields))
                    .map(field -> field.get("field").asText() + " "
                            + field.get("code").asText())
                    .containsExactly(
                            "lastName invalid_characters",
                            "emergencyContactName too_long",
                            "phone invalid_type",
                            "emergencyContactPhone too_long",
                            "birthDate invalid_date",
                            "gender invalid_choice",
                            "email read_only",
                            "emergencyContactRelationship too_long",
                            "nationalId invalid_type",
                            "role unknown_field");
        });
    }

    @Test
    void lengthIsCountedInCharactersAndTextStaysText() {
        Person person = stack.clerk.signUp();
        for (String name : List.of("😀".repeat(256), "<b>\"x\"</b> :v #n = SET", "می\u200Cخواهم")) {
            person.call("PATCH", "/users/me", Json.write(Map.of("firstName", name)))
                    .expect(200);
            assertThat(person.me().text("firstName")).isEqualTo(name);
        }
        person.patch("{'firstName':'half \\ud83d'}").expect(400, "validation_failed");
    }

    @Test
    void ageRunsFromThirteenToOneHundredAndTwenty() {
        Person person = stack.clerk.signUp();
        LocalDate today = LocalDate.now(ZoneOffset.UTC);
        Map.of(
                        today.minusYears(13).toString(),
                        200,
                        today.minusYears(13).plusDays(2).toString(),
                        400,
                        today.minusYears(121).plusDays(2).toString(),
                        200,
                        today.minusYears(121).toString(),
                        400,
                        "23/04/1990",
                        400,
                        "1990-4-23",
                        400)
                .forEach((date, status) ->
                        person.patch("{'birthDate':'" + date + "'}").expect(status));
    }

    @Test
    void concurrentPatchesOfDifferentFieldsAllTakeEffect() {
        Person person = stack.clerk.signUp();
        Map<String, String> fields = Map.of(
                "firstName", "First",
                "lastName", "Last",
                "phone", "+972522345678",
                "birthDate", "1990-04-23",
                "gender", "female",
                "emergencyContactName", "Contact",
                "emergencyContactPhone", "+97236532407",
                "emergencyContactRelationship", "Sister");

        List<Reply> replies = Together.run(fields.entrySet().stream()
                .<Supplier<Reply>>map(
                        field -> () -> person.patch("{'" + field.getKey() + "':'" + field.getValue() + "'}"))
                .toList());

        assertThat(replies).extracting(Reply::status).containsOnly(200);
        Reply me = person.me();
        fields.forEach((name, value) -> assertThat(me.text(name)).isEqualTo(value));
        assertThat(person.inClerk().get("first_name").asText()).isEqualTo("First");
        assertThat(person.inClerk().get("last_name").asText()).isEqualTo("Last");
    }

    private static Stream<DynamicTest> cases(String file, String field, String shownAs, String expected) {
        Person person = stack.clerk.signUp();
        return Trees.list(Trees.parse(TextFiles.resource(PatchIT.class, "/cases/" + file))).stream()
                .map(row -> DynamicTest.dynamicTest(field + " " + row.get("typed"), () -> {
                    Reply reply = person.call("PATCH", "/users/me", "{\"" + field + "\":" + row.get("typed") + "}");
                    if (row.has("refused")) {
                        assertThat(Trees.column(reply.expect(400).json().get("fields"), "field"))
                                .containsExactly(field);
                    } else {
                        assertThat(reply.expect(200).text(shownAs))
                                .isEqualTo(row.get(expected).asText());
                    }
                }));
    }
}
