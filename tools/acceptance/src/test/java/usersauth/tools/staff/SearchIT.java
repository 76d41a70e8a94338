package usersauth.tools.staff;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import usersauth.tools.harness.Gym;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.Released;
import usersauth.tools.harness.Rollback;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.TestTable;
import usersauth.tools.harness.Trees;

class SearchIT {
    @RegisterExtension
    static final TestStack stack = new TestStack();

    @Test
    void R29_anyWordOfANameFindsItsMemberInAnyOrderAndSoDoAPhonesLastDigits() {
        Gym gym = new Gym(stack);
        Person coach = gym.add("coach", "active");
        Person tamar =
                gym.add("member", "active").with("'first_name':'תמר','last_name':'אלמוג שגיא','phone':'052-5550431'");
        Person dana = gym.add("member", "active").with("'first_name':'Anna-Maria','last_name':'בן־שגיא'");

        assertThat(gym.search(gym.owner, "שגיא")).containsExactlyInAnyOrder(tamar.id(), dana.id());
        for (String query : List.of("שגיא תמר", "אלמוג", "שג אל תמ", "0431")) {
            assertThat(gym.search(coach, query)).as(query).containsExactly(tamar.id());
        }
        assertThat(gym.search(gym.owner, "שגיא MARIA")).containsExactly(dana.id());
        assertThat(gym.search(gym.owner, "תמר maria")).isEmpty();

        tamar.patch("{'lastName':'אלמוג'}").expect(200);
        assertThat(gym.search(gym.owner, "שגיא")).containsExactly(dana.id());
        stack.cli("user", "erase", "--id", dana.id(), "--yes").expect(0);
        stack.stack().worker().settle();
        assertThat(stack.table.items().toString()).doesNotContain("שגיא", "maria");
    }

    @Test
    void R30_theAddressThatTheGymGaveIsSearchedAndOtherAddressesAreNot() {
        Gym gym = new Gym(stack);
        Person coach = gym.add("coach", "active");
        gym.invite("shira.gym@example.com", "member").expect(202);
        Person shira = stack.clerk
                .register("shira.gym@example.com")
                .announced()
                .changed("{'email':'shira.main@example.com'}")
                .changed("{'add_email':'shira.private@example.com'}");
        stack.stack().worker().settle();

        for (String query : List.of("shira.gym@", "shira.main@", "SHIRA.")) {
            assertThat(gym.search(gym.owner, query)).as(query).containsExactly(shira.id());
            assertThat(gym.search(coach, query)).as(query).isEmpty();
        }
        assertThat(gym.search(gym.owner, "shira.private@")).isEmpty();
    }

    @Test
    void aCommonWordIsNotTheOneLookedUpAndEveryPageGoesOnWithTheSame() {
        Gym gym = new Gym(stack);
        stack.table.seed("{"
                + TestTable.many(
                        "users",
                        60,
                        "{'first_name':'Dana','last_name':'Bat Levi%02d','phone':'052-55504%1$02d','memberships':[{'organization_id':'"
                                + gym.id + "'}]}")
                + "}");

        assertThat(Trees.column(gym.list(gym.owner, "limit=3&query=dana+levi1"), "lastName"))
                .containsExactlyElementsOf(IntStream.range(10, 20)
                        .mapToObj(number -> "Bat Levi" + number)
                        .toList());
        assertThat(gym.list(gym.owner, "limit=7&query=dana+bat")).hasSize(60).doesNotHaveDuplicates();
        assertThat(gym.call(gym.owner, "GET", "/members?limit=1&query=dana+levi59", "")
                        .text("nextCursor"))
                .isNull();
    }

    @Test
    @Tag("long")
    void theReleasesWorkerCopesWithTheNewPositionsAndMigrateMendsWhatItLeaves() {
        try (TestStack own = new TestStack()) {
            Gym gym = new Gym(own);
            String name = "'first_name':'aa bb cc dd ee','last_name':'ff gg hh ii jj','phone':'052-5550431',";
            Person busy = gym.add("member", "active")
                    .with(name
                            + TestTable.many(
                                    "memberships", 40, "{'organization_id':'o%d','invited_as':'given@example.com'}"));
            String cancelled = gym.walkIn("Yossi", "054-5550422").text("userId");
            String erased = gym.walkIn("Benny", "054-5550422").text("userId");
            String waiting = gym.walkIn("Omer", "054-5550422").text("userId");
            gym.set(gym.owner, waiting, "{'lastName':'Aviv'}").expect(200);
            own.cli("member", "list", "--org", gym.id, "--profiles").expect(0);
            own.stack().worker().settle();

            try (Rollback old = new Rollback(own, Released.FORMAT_2)) {
                String members = "/organizations/" + gym.id + "/members";
                old.request(
                                busy,
                                "PATCH",
                                "/users/me",
                                "{'firstName':'Tamar','lastName':'Almog Sagi','phone':'052-5550432'}")
                        .expect(200);
                old.request(gym.owner, "PATCH", members + "/" + cancelled, "{'status':'cancelled'}")
                        .expect(200);
                old.cli("user", "erase", "--id", erased, "--yes");
                old.cli("invite", "create", "--org", gym.id, "--all-imported");
                for (int round = 0; round < 3; round++) {
                    own.clock.skip(Duration.ofMinutes(1));
                    old.sweep();
                }
                old.request(gym.owner, "GET", "/organizations/" + gym.id + "/audit", "")
                        .expect(200);
                assertThat(old.request(gym.owner, "GET", members, "")
                                .expect(200)
                                .json()
                                .get("members"))
                        .hasSize(4);
                assertThat(own.transcript.logged("ERROR")).isEmpty();
                assertThat(own.table.backlog()).isEmpty();
            }
            assertThat(Trees.column(own.table.items("member_hint"), "sk"))
                    .noneMatch(position -> position.matches("(?s)[WX]#.*|.*aa bb.*"));
            for (String oldWay : List.of("tamar", "almog", "tamar almog sagi", "almog sagi tam", "052-5550432")) {
                assertThat(gym.search(gym.owner, oldWay)).as(oldWay).containsExactly(busy.id());
            }
            assertThat(gym.search(gym.owner, "sagi")).isEmpty();

            own.cli("migrate").expect(0);
            own.stack().worker().settle();
            assertThat(gym.search(gym.owner, "sagi"))
                    .isEqualTo(gym.search(gym.owner, "0432"))
                    .containsExactly(busy.id());
            assertThat(own.table.user(cancelled).hasNonNull("deleted_at")).isTrue();
            assertThat(own.table.user(waiting).at("/memberships/0").has("expires_at"))
                    .isFalse();
            assertThat(Trees.column(own.table.items("contact_claim"), "user_id"))
                    .containsExactlyInAnyOrder(cancelled, waiting);
            assertThat(own.cli("migrate", "--dry-run").json().get("due").asBoolean())
                    .isFalse();
        }
    }
}
