package usersauth.tools.family;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import usersauth.tools.harness.Documents;
import usersauth.tools.harness.Gym;
import usersauth.tools.harness.Parent;
import usersauth.tools.harness.Reply;
import usersauth.tools.harness.Services;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Trees;

/** A child's own routes, and their places in gyms. */
class ChildrenIT {
    @RegisterExtension
    static final TestStack stack = new TestStack();

    private final Gym gym = new Gym(stack);
    private final Services services = new Services(stack);
    private final Parent mother = Parent.named(stack, "Rina");
    private final Parent father = Parent.named(stack, "Avi");
    private final String seven = Parent.aged(stack, 7);

    @Test
    void aChildIsAddedOnceAndEditedByThePersonsOwnRules() {
        Reply added = mother.add("Noam", seven).expect(201);
        String child = "/" + added.text("id");

        assertThat(added.json().get("missingProfileFields")).hasToString("[\"lastName\"]");
        assertThat(mother.add("noam", seven).expect(200).text("id")).isEqualTo(added.text("id"));
        Reply edited = mother.call("PATCH", child, "{'lastName':'Levi','phone':'054-1234567','nationalId':'123456782'}")
                .expect(200);
        assertThat(edited.text("phone") + edited.text("nationalIdMasked")).isEqualTo("+972541234567***6782");
        assertThat(edited.json().get("profileComplete").asBoolean()).isTrue();
        assertThat(edited.json().at("/guardians/0/firstName").asText()).isEqualTo("Rina");
        for (String body : List.of(
                "{'birthDate':'1990-01-01'}",
                "{'birthDate':null}",
                "{'birthDate':'2999-01-01'}",
                "{'email':'a@example.com'}")) {
            mother.call("PATCH", child, body).expect(400, "validation_failed");
        }
        assertThat(mother.call("POST", "", "{}").expect(400).json().get("fields"))
                .hasSize(2);
        assertThat(mother.person().me().text("nationalIdMasked")).isNull();
        assertThat(stack.transcript.eventsOf(added.text("id")))
                .containsExactly("GUARDIAN_ADDED", "USER_CREATED", "USER_UPDATED");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            GET    |                                |
            PATCH  |                                | {'lastName':'Other'}
            DELETE |                                |
            GET    | /export                        |
            POST   | /link                          | {'for':'guardian'}
            DELETE | /guardians/MOTHER              |
            GET    | /memberships                   |
            PUT    | /memberships/GYM               |
            DELETE | /memberships/GYM               |
            GET    | /memberships/GYM/documents     |
            PUT    | /memberships/GYM/consents/form | {'version':1,'locale':'en'}
            DELETE | /memberships/GYM/consents/form |
            """)
    void toAnybodyButAGuardianTheChildIsAnUnknownId(String method, String below, String body) {
        String child = mother.enrol(gym, "Noam", seven);
        new Documents(gym).publish("form", true, null, "Words").expect(200);
        String path = Objects.toString(below, "").replace("GYM", gym.id).replace("MOTHER", mother.id());
        mother.share(child, father);
        father.remove(child, father).expect(204);
        JsonNode before = stack.table.user(child);

        for (Parent stranger : List.of(father, new Parent(gym.owner))) {
            for (String id : List.of(child, mother.id(), stranger.id(), "nobody")) {
                stranger.call(method, "/" + id + path, Objects.toString(body, ""))
                        .expect(404, "user_not_found");
            }
        }

        assertThat(stack.table.user(child)).isEqualTo(before);
        assertThat(mother.call(method, "/" + child + path, Objects.toString(body, ""))
                        .status())
                .isIn(path.contains("guardians") ? List.of(409) : List.of(200, 201));
    }

    @Test
    void aParentWhoTrainsThereTakesUpAChildsPlaceAndKeepsHerOwn() {
        gym.join(mother.person(), "member", "active");
        String token = Parent.placeFor(gym, "Noam", seven);
        gym.bills(gym.search(gym.owner, "Noam").get(0), "judo", "active", 1);
        JsonNode before = mother.person().me().json();

        assertThat(mother.join(token, "'preview':true").expect(200).text("for")).isEqualTo("child");
        father.follow(token, seven).expect(403, "guardian_required");
        mother.join(token, "'child':'new','birthDate':'2020-01-01'").expect(400, "validation_failed");
        String child = mother.join(token, "'child':'new','birthDate':'" + seven + "'")
                .expect(200)
                .text("id");

        assertThat(mother.join(token, "'child':'new','birthDate':'" + seven + "'")
                        .expect(200)
                        .text("id"))
                .isEqualTo(child);
        father.join(token, "'child':'new','birthDate':'" + seven + "'").expect(404, "link_not_found");
        assertThat(mother.person().me().json()).isEqualTo(before);
        assertThat(stack.table.subscriptionsOf(child)).containsExactly("judo active");
        JsonNode card = gym.card(gym.owner, child).expect(200).json();
        assertThat(card.get("status").asText() + card.at("/guardians/0/phone").asText())
                .isEqualTo("active+972525550188");
        gym.link(child).expect(409, "invalid_transition");
        assertThat(gym.set(gym.owner, child, "{'role':'coach'}").status()).isEqualTo(403);
        assertThat(mother.enrol(new Gym(stack), "Noam", seven))
                .as("in a second gym")
                .isEqualTo(child);

        mother.call("DELETE", "/" + child + "/memberships/" + gym.id, "").expect(200);
        assertThat(gym.card(gym.owner, child).expect(200).json().has("guardians"))
                .isFalse();
    }

    @Test
    void aTeenagersPlaceIsForEitherButNeverForTheWrongBirthDate() {
        String fifteen = Parent.aged(stack, 15);
        String token = Parent.placeFor(gym, "Maya", fifteen);
        String sibling = mother.add("Noam", seven).text("id");

        assertThat(mother.join(token, "'preview':true").expect(200).text("for")).isEqualTo("either");
        mother.follow(token, "1985-03-04").expect(400, "validation_failed");
        mother.follow(token, fifteen).expect(409, "someone_else");
        mother.join(token, "'child':'" + sibling + "','birthDate':'" + fifteen + "'")
                .expect(409, "someone_else");
        father.join(token, "'child':'" + sibling + "','birthDate':'" + fifteen + "'")
                .expect(404);

        assertThat(new Parent(stack.clerk.signUp())
                        .follow(token, fifteen)
                        .expect(200)
                        .text("firstName"))
                .isEqualTo("Maya");
    }

    @Test
    void theLedgerAndTheTrailNameTheGuardianAndNotWhereSheWas() {
        String child = mother.enrol(gym, "Noam", seven);
        mother.share(child, father);
        Documents documents = new Documents(gym);
        documents.publish("waiver", true, 24, "Words").expect(200);

        mother.call("PUT", "/" + child + "/memberships/" + gym.id + "/consents/waiver", Documents.signature(1))
                .expect(200);

        assertThat(documents.standing(child)).isEqualTo("due [], granted [waiver]");
        assertThat(documents.evidence(child).get(0).at("/actor/id").asText()).isEqualTo(mother.id());
        assertThat(gym.trail("userId=" + child))
                .filteredOn(entry -> entry.get("action").asText().equals("consent_granted"))
                .extracting(entry -> entry.at("/actor/id").asText())
                .containsExactly(mother.id());
        JsonNode export =
                father.call("GET", "/" + child + "/export", "").expect(200).json();
        assertThat(export.at("/gymConsents/0/sourceIp").isNull()).isTrue();
        assertThat(Trees.column(Trees.list(export.get("guardians")), "firstName"))
                .containsExactly("Rina", "Avi");
        assertThat(father.person()
                        .call("GET", "/users/me/export", "")
                        .json()
                        .at("/children/0/userId")
                        .asText())
                .isEqualTo(child);
    }

    @Test
    void otherServicesLearnWhoActsForWhom() {
        String child = mother.enrol(gym, "Noam", seven);

        Services.Verdict verdict = authorize(mother, child, gym.id).expect(200);

        assertThat(List.of(verdict.text("userId"), verdict.text("guardianId"), verdict.text("role")))
                .containsExactly(child, mother.id(), "member");
        authorize(father, child, gym.id).expect(403);
        authorize(mother, child, new Gym(stack).id).expect(403);
        services.authorize(mother.person(), gym.id).expect(403);
        JsonNode users = services.lookUp(child, mother.id()).get("users");
        assertThat(users.at("/0/guardianIds/0").asText()
                        + users.at("/1/childIds/0").asText())
                .isEqualTo(mother.id() + child);
    }

    private Services.Verdict authorize(Parent caller, String childId, String gymId) {
        Map<String, Object> event =
                Services.authorizerEvent(Services.bearer(caller.person().token()), gymId);
        event.put("pathParameters", Map.of("organizationId", gymId, "actingForChildId", childId));
        return services.authorize(event);
    }
}
