package usersauth.tools.staff;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import usersauth.tools.harness.Gym;
import usersauth.tools.harness.Person;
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
}
