package usersauth.tools.importing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import usersauth.account.Email;
import usersauth.profile.Profile;
import usersauth.profile.ProfileField;
import usersauth.support.Json;
import usersauth.tools.memory.Gym;
import usersauth.tools.memory.Person;
import usersauth.tools.memory.World;

class UndoTest {
    private static final String ADDRESS = "noa@example.com";
    private static final String NOA =
            "email,first name,phone,dob,tz\nnoa@example.com,Noa,0525550101,1990-04-23,023456783\n";

    private final World world = new World();
    private final Gym gym = world.gym("gym");
    private final Gym other = world.gym("other");

    @Test
    void valuesThatItFilledGoUnlessThePersonChangedThem() {
        Person noa = world.signUp("Noa", ADDRESS);
        Run imported = Run.of(world, gym.id, NOA);
        noa.visit();
        noa.patch("{'phone':'0525550199'}");

        assertThat(imported.undo(world)).contains("phone, changed since", "1 profiles restored");

        assertThat(noa.profile())
                .isEqualTo(
                        Profile.EMPTY.with(ProfileField.FIRST_NAME, "Noa").with(ProfileField.PHONE, "+972525550199"));
    }

    @ParameterizedTest
    @CsvSource({"other,true,Noa||+972525550101", "other,false,Noa|Wrong|", "gym,true,", "gym,false,Noa|Wrong|"})
    void twoImportsOfOnePersonAreUndoneInEitherOrder(String secondGym, boolean firstGoesFirst, String left) {
        Run first = Run.of(world, gym.id, "email,first name,last name\nnoa@example.com,Noa,Wrong");
        Run second = Run.of(world, secondGym, NOA);

        (firstGoesFirst ? first : second).undo(world);

        assertThat(holder().map(id -> world.account(id).profile())
                        .map(profile -> Stream.of(ProfileField.FIRST_NAME, ProfileField.LAST_NAME, ProfileField.PHONE)
                                .map(field -> Objects.toString(profile.get(field), ""))
                                .collect(Collectors.joining("|"))))
                .isEqualTo(Optional.ofNullable(left));

        (firstGoesFirst ? second : first).undo(world);
        world.settle();

        assertThat(world.table.items().toString())
                .doesNotContain("noa@", "Noa", "525550101", "1990-04-23", "national_id_", "Wrong", "import_id");
    }

    @Test
    void aMembershipIsFollowedThroughAMergeAndWhatTheMergeLeftIsErased() {
        Run imported = Run.of(world, gym.id, NOA);
        Person rina = world.signUp("Rina", "rina@example.com");
        rina.setAddresses("rina@example.com", ADDRESS);

        imported.undo(world);

        assertThat(rina.memberships()).containsExactly("gym member cancelled");
        assertThat(world.table.items().toString()).doesNotContain("Noa", "525550101", "national_id_");
    }

    @ParameterizedTest
    @ValueSource(strings = {"nothing", "cancels her", "had invited her"})
    void theWrongGymSeesNoProfileAfterTheUndoWhateverItDid(String act) {
        if (act.equals("had invited her")) {
            gym.invite(ADDRESS, "member");
        }
        Run mistake = Run.of(world, gym.id, NOA);
        Run.of(world, other.id, NOA);
        String id = holder().orElseThrow();
        if (act.equals("cancels her")) {
            gym.set(id, "{'status':'cancelled'}");
        }
        assertThat(gym.card(id).text("firstName")).isEqualTo("Noa");

        mistake.undo(world);

        assertThat(world.account(id).profile().get(ProfileField.FIRST_NAME)).isEqualTo("Noa");
        assertThat(Json.write(gym.card(id).values())).doesNotContain("Noa", "525550101", "***6783");
        assertThat(gym.search(gym.owner, "0525550101", 10)).isEmpty();
    }

    private Optional<String> holder() {
        return world.wiring.store().holderOf(new Email(ADDRESS));
    }
}
