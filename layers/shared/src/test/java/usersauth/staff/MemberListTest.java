package usersauth.staff;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import usersauth.membership.Membership;
import usersauth.tools.memory.Gym;
import usersauth.tools.memory.Person;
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
        List<String> found = gym.search(gym.owner, digits, limit);

        assertThat(found.subList(0, 2)).containsExactlyInAnyOrderElementsOf(ending);
        assertThat(found.subList(2, found.size())).isEqualTo(starting);
    }

    @Test
    void R29_anyWordOfANameFindsItsMemberInAnyOrderAndSoDoAPhonesLastDigits() {
        Person coach = add("coach", Membership.Role.COACH);
        Person tamar = add("tamar", Membership.Role.MEMBER)
                .patch("{'firstName':'תמר','lastName':'אלמוג שגיא','phone':'052-5550431'}");
        Person dana = add("dana", Membership.Role.MEMBER).patch("{'firstName':'Anna-Maria','lastName':'בן־שגיא'}");

        assertThat(gym.search(gym.owner, "שגיא", 50)).containsExactlyInAnyOrder(tamar.id(), dana.id());
        for (String query : List.of("שגיא תמר", "אלמוג", "שג אל תמ", "0431")) {
            assertThat(gym.search(coach, query, 50)).as(query).containsExactly(tamar.id());
        }
        assertThat(gym.search(gym.owner, "שגיא MARIA", 50)).containsExactly(dana.id());
        assertThat(gym.search(gym.owner, "תמר maria", 50)).isEmpty();

        tamar.patch("{'lastName':'אלמוג'}");
        assertThat(gym.search(gym.owner, "שגיא", 50)).containsExactly(dana.id());
        assertThat(world.table.items().toString()).contains("שגיא", "maria");
        world.wiring.erasure().erase(world.wiring.deletion().forErasure(dana.account()));
        world.settle();
        assertThat(world.table.items().toString()).doesNotContain("שגיא", "maria");
    }

    @Test
    void aCommonWordIsNotTheOneLookedUpAndEveryPageGoesOnWithTheSame() {
        List<String> ids = IntStream.range(0, 60)
                .mapToObj(number -> gym.walkIn(
                        "{'firstName':'Dana','lastName':'Bat Levi%02d','phone':'052-55504%1$02d'}".formatted(number)))
                .toList();

        assertThat(gym.search(gym.owner, "dana levi1", 3)).isEqualTo(ids.subList(10, 20));
        assertThat(gym.search(gym.owner, "dana bat", 7)).hasSize(60).doesNotHaveDuplicates();
        assertThat(world.wiring
                        .staff()
                        .memberList()
                        .page(Authority.ofOperator(gym.id), new MemberQuery("dana levi59", null, null, 1), null)
                        .position())
                .isNull();
    }

    private Person add(String name, Membership.Role role) {
        Person person = world.signUp("", name + "@example.com");
        gym.enrol(person.id(), role);
        return person;
    }

    private String walkIn(String phone) {
        return gym.walkIn("{'firstName':'Dana','phone':'" + phone + "'}");
    }
}
