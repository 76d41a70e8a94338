package usersauth.tools.family;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import usersauth.tools.harness.Documents;
import usersauth.tools.harness.Gym;
import usersauth.tools.harness.Parent;
import usersauth.tools.harness.Services;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Tokens;
import usersauth.tools.harness.Trees;

/** How guardianships begin and end, also when parents are at odds or act at once. */
class GuardiansIT {
    private static final String COMMIT = "dynamodb TransactWriteItems";

    @RegisterExtension
    static final TestStack stack = new TestStack();

    private final Gym gym = new Gym(stack);
    private final Services services = new Services(stack);
    private final Parent mother = Parent.named(stack, "Rina");
    private final Parent father = Parent.named(stack, "Avi");
    private final String seven = Parent.aged(stack, 7);
    private final String child = mother.enrol(gym, "Noam", seven);

    @Test
    void aLinkMakesOneGuardianWhoKnowsTheBirthDate() {
        String earlier = mother.link(child, "guardian").expect(201).text("token");
        String token = mother.link(child, "guardian").expect(201).text("token");

        father.follow(earlier, seven).expect(404, "link_not_found");
        assertThat(father.join(token, "'preview':true").expect(200).text("for")).isEqualTo("guardian");
        new Parent(stack.clerk.signUp()).follow(token, seven).expect(403, "adult_required");
        father.follow(token, "2020-01-01").expect(400, "validation_failed");
        assertThat(father.follow(token, seven).expect(200).json().get("guardians"))
                .hasSize(2);

        father.follow(token, seven).expect(200);
        Parent.named(stack, "Dov").follow(token, seven).expect(404, "link_not_found");
        mother.remove(child, father).expect(204);
        father.follow(token, seven).expect(404, "link_not_found");
        assertThat(stack.table.items().toString()).doesNotContain(token);
    }

    @Test
    void oneOfSeveralGuardiansCannotShutTheOthersOut() {
        mother.share(child, father);

        father.remove(child, mother).expect(403, "forbidden");
        mother.call("DELETE", "/" + child, "").expect(403, "forbidden");
        mother.call("PATCH", "/" + child, "{'birthDate':'" + Parent.aged(stack, 17) + "'}")
                .expect(403, "forbidden");
        stack.clock.skip(Duration.ofDays(31));
        mother.remove(child, father).expect(403, "forbidden");

        father.share(child, Parent.named(stack, "Dov"));
        father.share(child, Parent.named(stack, "Eli"));
        Parent.named(stack, "Gil")
                .follow(father.link(child, "guardian").text("token"), seven)
                .expect(409, "too_many_guardians");
    }

    @Test
    void anOperatorSettlesADispute() {
        stack.cli("user", "guardian", "remove", "--id", child, "--guardian", mother.id())
                .expect(1);
        stack.cli("user", "guardian", "add", "--id", child, "--guardian", father.id(), "--dry-run")
                .expect(0);
        assertThat(father.children()).isEmpty();

        stack.cli("user", "guardian", "add", "--id", child, "--guardian", father.id())
                .expect(0);
        stack.cli("user", "guardian", "remove", "--id", child, "--guardian", mother.id())
                .expect(0);

        assertThat(guardians()).containsExactly(father.id());
        assertThat(mother.person().call("GET", "/users/me/activity", "").json().findValuesAsText("action"))
                .contains("guardian_removed");
        assertThat(stack.cli("user", "erase", "--id", father.id(), "--dry-run")
                        .json()
                        .at("/childrenDeleted/0")
                        .asText())
                .isEqualTo(child);
        stack.cli("user", "guardian", "add", "--id", mother.id(), "--guardian", father.id())
                .expect(1);
    }

    @Test
    void ofTwoWhoStepDownAtOnceOneStays() {
        mother.share(child, father);
        stack.wiretap.before(COMMIT, () -> father.remove(child, father).expect(204));

        mother.remove(child, mother).expect(409, "last_guardian");

        assertThat(guardians()).containsExactly(mother.id());
    }

    @Test
    void aHandoverKeepsThePlaceAndEndsGuardianshipsAndGrants() {
        String fifteen = Parent.aged(stack, 15);
        String maya = mother.enrol(gym, "Maya", fifteen);
        gym.bills(maya, "dance", "active", 1);
        Documents documents = new Documents(gym);
        documents.publish("waiver", true, null, "Words").expect(200);
        mother.call("PUT", "/" + maya + "/memberships/" + gym.id + "/consents/waiver", Documents.signature(1))
                .expect(200);
        mother.link(child, "self").expect(403, "forbidden");
        String token = mother.link(maya, "self").expect(201).text("token");
        Parent teenager = new Parent(stack.clerk.signUp());

        mother.follow(token, fifteen).expect(403, "forbidden");
        father.follow(token, fifteen).expect(409, "someone_else");
        assertThat(teenager.join(token, "'preview':true").text("for")).isEqualTo("handover");
        assertThat(teenager.follow(token, fifteen).expect(200).text("firstName"))
                .isEqualTo("Maya");

        assertThat(teenager.person().memberships()).containsExactly(gym.id + " member active");
        assertThat(stack.table.subscriptionsOf(teenager.id())).containsExactly("dance active");
        assertThat(documents.standing(teenager.id())).isEqualTo("due [waiver], granted []");
        assertThat(documents.ledger(teenager.id())).containsExactly("waiver true online");
        assertThat(mother.children()).containsExactly("Noam");
        mother.call("GET", "/" + maya, "").expect(404, "user_not_found");
    }

    @Test
    void atEighteenAGuardianCanOnlyLetGoAndStaffCanHandThePlaceOver() {
        String birthDate = Parent.aged(stack, 17);
        String maya = mother.enrol(gym, "Maya", birthDate);
        Documents documents = new Documents(gym);
        documents.publish("waiver", true, null, "Words").expect(200);
        mother.call("PUT", "/" + maya + "/memberships/" + gym.id + "/consents/waiver", Documents.signature(1))
                .expect(200);
        stack.clock.skip(Duration.ofDays(4));

        assertThat(mother.call("GET", "", "").json().at("/children/1").fieldNames())
                .toIterable()
                .containsExactly("id", "firstName", "lastName", "adult");
        for (String path : List.of("", "/export", "/memberships")) {
            mother.call("GET", "/" + maya + path, "").expect(403, "forbidden");
        }
        mother.link(maya, "guardian").expect(403, "forbidden");
        mother.link(maya, "self").expect(201);
        mother.remove(maya, mother).expect(204);

        Parent adult = new Parent(stack.clerk.signUp());
        assertThat(adult.follow(gym.link(maya).expect(201).text("token"), birthDate)
                        .expect(200)
                        .text("firstName"))
                .isEqualTo("Maya");
        assertThat(adult.person().memberships()).containsExactly(gym.id + " member active");
        assertThat(documents.standing(adult.id())).isEqualTo("due [waiver], granted []");
    }

    @Test
    void anImpersonatorMakesNoLink() {
        String token = Tokens.of(mother.person(), each -> each.claims.putObject("act"));

        stack.call(
                        "POST",
                        "/users/me/children/" + child + "/link",
                        Map.of("Authorization", "Bearer " + token),
                        "{\"for\":\"guardian\"}")
                .expect(403, "impersonation_refused");
    }

    private List<String> guardians() {
        return Trees.list(services.lookUp(child).at("/users/0/guardianIds")).stream()
                .map(JsonNode::asText)
                .toList();
    }

    @Test
    void staffSeeTheNameOfAGuardianWhoActedOnlyWhileTheCardShowsIt() {
        Supplier<JsonNode> guardians = () ->
                gym.call(gym.owner, "GET", "/audit", "").expect(200).json().get("guardians");
        mother.share(child, father);

        assertThat(Trees.column(guardians.get(), "firstName")).containsExactly("Rina");

        gym.set(gym.owner, child, "{'status':'cancelled'}").expect(200);
        assertThat(guardians.get()).isEmpty();
    }

    @Test
    void anActivityTellsAGuardianFromStaffWithoutAName() {
        String fifteen = Parent.aged(stack, 15);
        String maya = mother.enrol(gym, "Maya", fifteen);
        gym.card(gym.owner, maya).expect(200);
        Parent teenager = new Parent(stack.clerk.signUp());
        teenager.follow(mother.link(maya, "self").text("token"), fifteen).expect(200);
        mother.share(child, father);
        mother.remove(child, father).expect(204);

        JsonNode guardians = teenager.person()
                .call("GET", "/users/me/activity", "")
                .expect(200)
                .json()
                .get("guardians");
        JsonNode removal = father.person()
                .call("GET", "/users/me/activity", "")
                .expect(200)
                .json()
                .at("/entries/0");

        assertThat(Trees.column(guardians, "userId")).containsExactly(mother.id());
        assertThat(guardians.toString()).doesNotContain("Rina");
        assertThat(removal.get("action").asText()).isEqualTo("guardian_removed");
        assertThat(removal.get("via").asText()).isEqualTo("guardian");
    }

    @Test
    void aChildsDocumentSaysThatItChangedSinceTheGrant() {
        String membership = "/" + child + "/memberships/" + gym.id;
        Supplier<JsonNode> flag = () -> mother.call("GET", membership + "/documents", "")
                .expect(200)
                .json()
                .at("/documents/0/changedSinceGrant");
        Documents documents = new Documents(gym);
        documents.publish("photos", false, null, "Words").expect(200);
        mother.call("PUT", membership + "/consents/photos", Documents.signature(1))
                .expect(200);
        assertThat(flag.get().isMissingNode()).isTrue();

        documents.publish("photos", false, null, "Other words").expect(200);

        assertThat(flag.get().asBoolean()).isTrue();
    }
}
