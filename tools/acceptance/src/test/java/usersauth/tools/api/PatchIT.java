package usersauth.tools.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import usersauth.support.Json;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.Reply;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Together;
import usersauth.tools.harness.Trees;

class PatchIT {
    @RegisterExtension
    static final TestStack stack = new TestStack();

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

        stack.table.assertUnchangedBy(() -> assertThat(person.patch(
                                "{'firstName':'Fine','lastName':'half \\ud83d','nationalId':123456782,'role':null}")
                        .expect(400, "validation_failed")
                        .json()
                        .get("fields"))
                .map(field ->
                        field.get("field").asText() + " " + field.get("code").asText())
                .containsExactly("lastName invalid_characters", "nationalId invalid_type", "role unknown_field"));
    }

    @Test
    void textStaysText() {
        Person person = stack.clerk.signUp();
        for (String name : List.of("😀".repeat(256), "<b>\"x\"</b> :v #n = SET", "می\u200Cخواهم")) {
            person.call("PATCH", "/users/me", Json.write(Map.of("firstName", name)))
                    .expect(200);
            assertThat(person.me().text("firstName")).isEqualTo(name);
        }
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
}
