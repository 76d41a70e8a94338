package usersauth.tools.staff;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URLEncoder;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import usersauth.tools.harness.Gym;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Trees;

class SearchIT {
    @RegisterExtension
    static final TestStack stack = new TestStack();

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
    void aSearchForSeveralWordsGoesOnFromItsCursor() {
        Gym gym = new Gym(stack);
        List<String> ids = Stream.of("052-5550431", "052-5550432")
                .map(phone -> gym.walkIn("תמר שגיא", phone).expect(201).text("userId"))
                .toList();

        assertThat(Trees.column(gym.list(gym.owner, "limit=1&query=" + URLEncoder.encode("שג תמ", UTF_8)), "userId"))
                .containsExactlyInAnyOrderElementsOf(ids);
    }
}
