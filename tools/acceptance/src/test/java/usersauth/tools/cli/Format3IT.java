package usersauth.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import usersauth.tools.harness.OldRelease;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.Released;
import usersauth.tools.harness.SharedEmulator;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Trees;

/** Upgrading a table that format 3's own code has filled. */
@Tag("long")
class Format3IT {
    private final TestStack stack = new TestStack();

    @AfterEach
    void stop() {
        stack.close();
    }

    @Test
    void eachValueGoesToTheGymThatGaveItAndLinksKeepWhatTheyWereWorth() throws IOException {
        Person ofA;
        Person ofB;
        Person noa = stack.clerk.register("noa.new@example.com");
        Person mother = stack.clerk.register("family@example.com", "{'first_name':'Rina'}");
        Person leaver = stack.clerk.register("leaver@example.com", "{'first_name':'Avner'}");
        Map<String, String> tokens = new HashMap<>();
        try (OldRelease old = new OldRelease(stack, Released.FORMAT_3)) {
            ofA = owner(old, "a");
            ofB = owner(old, "b");
            imports(
                    old,
                    "a",
                    "email,first name,last name,phone,tz\nrina@example.com,Rina,FromA,,\nnoa@example.com,Noaleh,,0525550133,023456783\nfamily@example.com,Tomer,,0525550135,\nleaver@example.com,,,,");
            imports(old, "b", "email,first name,phone\nrina@example.com,Rina,0525550132");
            old.request(
                            ofA,
                            "PATCH",
                            "/organizations/a/members/" + stack.table.idOf("rina@example.com"),
                            "{'gender':'female'}")
                    .expect(200);
            old.request(ofB, "POST", "/organizations/b/invitations", "{'email':'noa@example.com'}")
                    .expect(202);
            old.request(
                            noa,
                            "POST",
                            "/users/me/join",
                            "{'token':'" + link(old, ofA, stack.table.idOf("noa@example.com")) + "'}")
                    .expect(200);
            old.request(mother, "GET", "/users/me", "").expect(200);
            old.request(leaver, "DELETE", "/users/me/memberships/a", "").expect(200);
            for (String name : List.of("early", "late", "rephoned", "promoted", "כ״ץ")) {
                String id = old.request(
                                ofA,
                                "POST",
                                "/organizations/a/members",
                                "{'firstName':'" + name + "','phone':'0545550422'}")
                        .text("userId");
                tokens.put(name, link(old, ofA, id));
                for (String edit : Map.of(
                                "rephoned",
                                List.of("{'phone':'0545550423'}"),
                                "promoted",
                                List.of("{'role':'coach'}", "{'role':'member'}"))
                        .getOrDefault(name, List.of())) {
                    old.request(ofA, "PATCH", "/organizations/a/members/" + id, edit)
                            .expect(200);
                }
            }
            old.cli("org", "put", "--org", "c", "--owner", "boss@example.com");
            tokens.put(
                    "owner",
                    old.cli("invite", "links", "--org", "c")
                            .json()
                            .get("url")
                            .asText()
                            .replaceAll(".*#", ""));
        }

        assertThat(stack.clerk.signUp().join(tokens.get("early")).expect(200).text("phone"))
                .isEqualTo("+972545550422");
        ofA.call("GET", "/organizations/a/members/" + stack.table.idOf("rina@example.com"), "")
                .expect(503, "migration_required");
        stack.cli("migrate").expect(0);
        stack.sweepAfter(Duration.ofMinutes(1));

        assertThat(card(ofA, "a", "rina@example.com"))
                .contains("Rina", "FromA", "female")
                .doesNotContain("525550132");
        assertThat(card(ofB, "b", "rina@example.com"))
                .contains("Rina", "525550132")
                .doesNotContain("FromA", "female");
        assertThat(card(ofB, "b", "noa@example.com")).doesNotContain("Noaleh");
        assertThat(card(ofA, "a", "leaver@example.com")).contains("Avner");
        assertThat(Stream.of("firstName", "phone").map(noa.me()::text)).containsExactly("Noaleh", "+972525550133");
        assertThat(stack.cli("inspect", "--id", noa.id(), "--reveal-national-id")
                        .json()
                        .get("national_id")
                        .asText())
                .isEqualTo("023456783");
        stack.clerk.signUp().join(tokens.get("late")).expect(200);
        Stream.of("rephoned", "promoted", "owner")
                .forEach(name -> stack.clerk.signUp().join(tokens.get(name)).expect(404));
        ofA.call("POST", "/organizations/a/members", Trees.quoted("{'firstName':'כץ','phone':'0545550422'}"))
                .expect(200);
        assertThat(ofA.call("POST", "/organizations/a/members/" + mother.id() + "/detach", "")
                        .expect(200)
                        .text("phone"))
                .isEqualTo("+972525550135");
        assertThat(mother.me().text("firstName")).isEqualTo("Rina");
        stack.cli("user", "erase", "--id", noa.id(), "--yes").expect(0);
        stack.sweepAfter(Duration.ofMinutes(1));
        assertThat(stack.table.items().toString())
                .doesNotContainIgnoringCase("noaleh")
                .doesNotContain("525550133", "national_id_encrypted");
        assertThat(stack.table.backlog()).isEmpty();
        assertThat(stack.cli("migrate", "--dry-run").json().get("due").asBoolean())
                .isFalse();
    }

    private Person owner(OldRelease old, String gym) {
        Person owner = stack.clerk.register("owner@" + gym + ".example");
        old.cli("org", "put", "--org", gym, "--owner", owner.email());
        old.request(owner, "GET", "/users/me", "").expect(200);
        return owner;
    }

    private static void imports(OldRelease old, String gym, String list) throws IOException {
        old.cli(
                "import",
                Files.writeString(SharedEmulator.scratch("list").resolve("list.csv"), list)
                        .toString(),
                "--org",
                gym);
    }

    private static String link(OldRelease old, Person owner, String userId) {
        return old.request(owner, "POST", "/organizations/a/members/" + userId + "/link", "")
                .expect(201)
                .text("token");
    }

    private String card(Person owner, String gym, String address) {
        return owner.call("GET", "/organizations/" + gym + "/members/" + stack.table.idOf(address), "")
                .expect(200)
                .raw()
                .body();
    }
}
