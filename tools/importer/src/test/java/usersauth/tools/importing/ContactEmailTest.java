package usersauth.tools.importing;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import usersauth.account.Email;
import usersauth.dynamo.Item;
import usersauth.profile.ProfileField;
import usersauth.tools.memory.Gym;
import usersauth.tools.memory.Person;
import usersauth.tools.memory.World;

class ContactEmailTest {
    private static final String HEADER = "first name,email,phone,birth date\n";
    private static final String TAL = "Tal,home@example.com,052-5550461,2022-03-14\n";

    private final World world = new World();
    private final Gym gym = world.gym("gym");

    @Test
    void anAddressThatARowMayNotHaveIsNotedClaimsNothingAndGoesWithTheUndo() {
        world.gym("other").imports("taken@example.com", "{'firstName':'Omer'}");
        Run run = Run.of(world, gym.id, HEADER + TAL + """
Dana,couple@example.com,052-5550462,1984-08-21
Avi,couple@example.com,052-5550463,1984-08-21
Lev,taken@example.com,052-5550464,1984-08-21
Noa,noa@example.com,052-5550465,1984-08-21
""", "--children");

        assertThat(members(gym))
                .containsExactly(
                        "Avi null couple@example.com",
                        "Dana null couple@example.com",
                        "Lev null taken@example.com",
                        "Noa noa@example.com null",
                        "Tal null home@example.com");
        assertThat(world.wiring.store().holderOf(new Email("home@example.com"))).isEmpty();

        undo(run);
        assertThat(stored()).contains("taken@").doesNotContain("home@", "couple@");
    }

    @Test
    void anUndoTakesItFromAChildWhomAGuardianKeeps() {
        Run run = Run.of(world, gym.id, HEADER + TAL, "--children");
        Person mother = world.signUp("Rina", "rina@example.com").patch("{'birthDate':'1984-08-21'}");
        mother.joinFor("new", gym.link(gym.members().get(1).user().id()), "2022-03-14");
        assertThat(stored()).contains("home@");

        undo(run);

        assertThat(stored()).contains("Tal").doesNotContain("home@");
    }

    @ParameterizedTest
    @ValueSource(strings = {"email", "contactEmail"})
    void aDeletedPersonsAddressDoesNotComeBackInTheirChildsRow(String column) {
        Run.of(world, gym.id, HEADER + "Rina,home@example.com,052-5550461,1984-08-21\n");
        world.signUp("Rina", "home@example.com").delete();
        world.settleAfter(Duration.ofDays(400));
        String list = HEADER.replace("email", column) + TAL;

        assertThat(Run.of(world, gym.id, list, "--children", "--dry-run").said())
                .contains("No contactEmail is stored");
        assertThat(Run.of(world, gym.id, list, "--children", "--readmit").summary())
                .startsWith("1 created");
        assertThat(stored()).contains("Tal").doesNotContain("home@");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "userId,email,firstName,phone,contactEmail",
                "USERID,EMAIL,FIRSTNAME,PHONE,CONTACTEMAIL",
                "No.,email,firstName,phone,contactEmail"
            })
    void ourExportsColumnIsNeverTheMembersAddress(String header) {
        String export =
                header + "\n1,,Tal,052-5550461,home@example.com\n2,noa@example.com,Noa,052-5550462,work@example.com\n";

        assertThat(Run.of(world, gym.id, export, "--dry-run").summary())
                .startsWith("1 created, 0 completed, 0 unchanged, 1 refused");
        Run run = Run.of(world, gym.id, export, "--without-email");

        assertThat(members(gym)).containsExactly("Noa noa@example.com work@example.com", "Tal null home@example.com");
        undo(run);
        assertThat(stored()).doesNotContain("home@", "work@");
    }

    @Test
    void anotherListsContactEmailIsTheMembersOwnAndAParentsColumnIsNotedOnRequest() {
        Run.of(world, gym.id, "Name,Contact Email\nNoa,noa@example.com\n");
        Run.of(
                world,
                gym.id,
                "שם,נייד,מייל הורה\nטל,052-5550461,home@example.com\n",
                "--children",
                "--map=C=contact_email");

        assertThat(members(gym)).containsExactly("Noa noa@example.com null", "טל null home@example.com");
    }

    private void undo(Run run) {
        new Undo(world.wiring, false).run(run.id());
        world.settle();
    }

    private String stored() {
        return world.table.items().stream().map(Item::attributes).toList().toString();
    }

    /** Each one's first name, address and contact address. */
    private static List<String> members(Gym gym) {
        return gym.members().stream()
                .skip(1)
                .map(member -> member.profile().get(ProfileField.FIRST_NAME)
                        + Stream.of(member.address(), member.contactEmail())
                                .map(address -> " " + (address == null ? null : address.value()))
                                .collect(Collectors.joining()))
                .toList();
    }
}
