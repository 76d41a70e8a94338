package usersauth.staff;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import usersauth.membership.Member;
import usersauth.support.Page;
import usersauth.tools.memory.Gym;
import usersauth.tools.memory.World;

class MemberListTest {
    private final World world = new World();
    private final Gym gym = world.gym("gym");

    @ParameterizedTest
    @CsvSource({"9725,1", "9725,50", "0005,2", "0052,1", "0052,3", "0525,1"})
    void R66_thoseWhosePhoneEndsSoComeFirstAndEveryPageGoesOn(String digits, int limit) {
        List<String> starting = Stream.of("052-5550431", "052-5550432", "052-5550433")
                .map(this::walkIn)
                .toList();
        List<String> ending = Stream.of("052-555" + digits, "03-655" + digits)
                .map(this::walkIn)
                .toList();
        world.settle();

        List<String> found = Page.<Member>all(after -> world.wiring
                        .staff()
                        .memberList()
                        .page(Authority.ofOperator(gym.id), new MemberQuery(digits, null, null, limit), after))
                .map(member -> member.user().id())
                .toList();

        assertThat(found.subList(0, 2)).containsExactlyInAnyOrderElementsOf(ending);
        assertThat(found.subList(2, found.size())).isEqualTo(starting);
    }

    private String walkIn(String phone) {
        return gym.walkIn("{'firstName':'Dana','phone':'" + phone + "'}");
    }
}
