package usersauth.tools.staff;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import usersauth.support.Json;
import usersauth.tools.harness.Documents;
import usersauth.tools.harness.Gym;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.Reply;
import usersauth.tools.harness.TestClerk;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Trees;
import usersauth.tools.support.TextFiles;

/** What an owner uses to get everybody in, through the routes. The rules have their own tests. */
class ChasingIT {
    private static final String NOA = "{'firstName':'Noa','phone':'052-5550135','contactEmail':'noa@example.com'}";

    @RegisterExtension
    static final TestStack stack = new TestStack();

    private final Gym gym = new Gym(stack);
    private final String members = "/organizations/" + gym.id + "/members";

    @Test
    void aLinkThatStandsIsShownAndLeftAlone() {
        Reply added = call("POST", "", NOA).expect(201);
        String card = "/" + added.text("userId");
        assertThat(added.json().has("reopened") || added.json().get("invited").asBoolean())
                .isFalse();
        assertThat(call("GET", card, "").json().has("linkExpiresAt")).isFalse();

        Reply link = call("POST", card + "/link", "{'ifNone':true}").expect(201);

        assertThat(call("POST", card + "/link", "{'ifNone':true}").expect(200).text("expiresAt"))
                .isEqualTo(link.text("expiresAt"));
        Stream.of("{'ifNone':'yes'}", "{'ifnone':true}", "{")
                .forEach(body -> call("POST", card + "/link", body).expect(400));
        assertThat(call("GET", card, "").text("linkExpiresAt")).isEqualTo(link.text("expiresAt"));
        assertThat(gym.card(gym.add("coach", "active"), added.text("userId"))
                        .raw()
                        .body())
                .doesNotContain("linkExpiresAt", "noa@");
        stack.clerk
                .signUp()
                .call("POST", "/users/me/join", Json.write(Map.of("token", link.text("token"))))
                .expect(200);
    }

    @Test
    void aLeaverIsAddedAgainOrInvitedAgainAndTheirSignaturesCanBeSaved() {
        Documents documents = new Documents(gym);
        documents.publish("waiver", true, null, "=Words, and more").expect(200);
        Person noa = gym.add("member", "active").with("'first_name':'Noa','phone':'0525550135'");
        documents.grant(noa, "waiver", 1);
        assertThat(Trees.column(gym.list(gym.owner, "documentsDue=waiver"), "userId"))
                .containsExactly(gym.owner.id());
        call("GET", "?documentsDue=Waiver!", "").expect(400);
        gym.answer(noa, "DELETE").expect(200);
        stack.stack().worker().settle();

        assertThat(call("POST", "", NOA).expect(201).json().get("reopened").asBoolean())
                .isTrue();
        call("POST", "/" + noa.id() + "/link", "").expect(201);
        gym.answer(noa, "DELETE").expect(200);
        assertThat(call("GET", "/" + noa.id(), "").json().get("can").toString()).contains("invite");
        assertThat(call("PATCH", "/" + noa.id(), "{'status':'pending_invitation'}")
                        .expect(200)
                        .json()
                        .get("invited")
                        .asBoolean())
                .isTrue();
        stack.sweepAfter(Duration.ofDays(30));
        assertThat(gym.list(gym.owner, "status=pending_invitation")
                        .get(0)
                        .get("expired")
                        .asBoolean())
                .isTrue();

        JsonNode copy = stack.cli("member", "consents", "--org", gym.id).json();
        assertThat(Stream.of("userId", "firstName", "actorName", "via", "body")
                        .map(field -> copy.get(field).asText()))
                .containsExactly(noa.id(), "Noa", "Noa", "online", "=Words, and more");
        assertThat(stack.cli("member", "consents", "--org", gym.id, "--csv")
                        .expect(0)
                        .out())
                .hasLineCount(2)
                .doesNotContain(",\"=Words");
        assertThat(stack.cli("org", "close", "--org", gym.id).expect(1).err()).contains("member consents");
    }

    @Test
    void anImportedMembersMistypedAddressIsTakenOffAndItsHolderGetsNothing() {
        String wrong = TestClerk.newEmail();
        Path list = stack.stack().info().state().resolve("list.csv");
        TextFiles.write(list, "email,first name,phone\n" + wrong + ",Noa,052-5550135\n");
        stack.cli("import", list.toString(), "--org", gym.id).expect(0);
        gym.invite(wrong, "member").expect(202);
        stack.stack().worker().settle();

        Reply freed =
                call("POST", "/" + stack.table.idOf(wrong) + "/detach", "").expect(200);
        stack.stack().worker().settle();

        assertThat(freed.text("firstName") + " " + freed.text("email")).isEqualTo("Noa null");
        assertThat(stack.clerk.invitations()).contains(wrong + " revoked");
        assertThat(stack.clerk
                        .register(wrong)
                        .announced()
                        .call("GET", "/users/me/export", "")
                        .raw()
                        .body())
                .doesNotContain("Noa", "5550135", gym.id);
        stack.table.assertSound();
    }

    private Reply call(String method, String path, String body) {
        return gym.owner.call(method, members + path, Trees.quoted(body));
    }
}
