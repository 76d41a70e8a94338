package usersauth.tools.importing;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import usersauth.membership.Member;
import usersauth.tools.memory.Gym;
import usersauth.tools.memory.Person;
import usersauth.tools.memory.World;

class FamilyListsTest {
    private static final String HEADER = "first name,last name,birth date,phone,email,national id\n";
    private static final String FLAG = "--children";

    private final World world = new World();
    private final Gym gym = world.gym("gym");

    @ParameterizedTest
    @CsvSource({"Tal,Bar-On,TAL,Bar On", "טל,ג'ורג',טל,ג׳ורג׳", "Пётр,Юдин,Петр,Юдин"})
    void R60_aChildWhoJoinedAndNowHasAPhoneOfTheirOwnIsOneChild(
            String first, String last, String firstLater, String lastLater) {
        imports(row(first, last, 12, "052-5550461", ""), FLAG);
        Person mother = world.signUp("Rina", "rina@example.com").patch("{'birthDate':'1984-08-21'}");
        String child = mother.joinFor("new", gym.link(members().get(0).user().id()), world.aged(12));
        mother.patch(child, "{'firstName':'Renamed'}");
        world.settle();
        String nextTerm = row(firstLater, lastLater, 12, "053-5550462", "child@example.com");

        for (Run run : List.of(imports(nextTerm, FLAG, "--dry-run"), imports(nextTerm, FLAG))) {
            assertThat(run.summary()).startsWith("0 created, 0 completed, 1 unchanged, 0 refused");
            assertThat(run.said()).contains("user " + child + " has these names and this birth date");
        }
        assertThat(members()).hasSize(1);
    }

    @Test
    void R60_soIsOneWhoStillWaitsAndHasComeOfAgeWithAnAddress() {
        String row = row("Tal", "Carmi", 17, "052-5550461", "");
        imports(row, FLAG);
        assertThat(imports(row, FLAG).said()).doesNotContain("Warning");
        String grown = row("Tal", "Carmi", 17, "053-5550462", "tal@example.com");
        world.skip(Duration.ofDays(3));

        assertThat(imports(grown, FLAG).said()).contains("these names and this birth date");
        assertThat(members()).singleElement().matches(member -> member.address() == null);
    }

    @Test
    void R60_aTwinANamesakeAndSomebodyWithAnotherNationalIdAreOtherChildren() {
        imports(row("Tal", "Carmi", 9, "052-5550461", "").replace(",\n", ",123456782\n"), FLAG);

        assertThat(imports(
                                row("Gal", "Carmi", 9, "052-5550462", "")
                                        + row("Tal", "Levi", 9, "052-5550463", "")
                                        + row("Tal", "Carmi", 8, "052-5550464", "")
                                        + row("Tal", "Carmi", 9, "052-5550465", "")
                                                .replace(",\n", ",023456783\n"),
                                FLAG)
                        .summary())
                .startsWith("4 created");
    }

    @Test
    void R63_R64_parentsKeepTheirAddressesAndAdultsWithNoBirthDateCanBeImportedApart() {
        String families = IntStream.range(10, 30)
                .mapToObj(i -> row("Tal", "Family " + (char) ('A' + i - 10), 7, "052-55504" + i, i + "@example.com")
                        + row("Rina", "Family " + (char) ('A' + i - 10), 35, "052-55504" + i, i + "@example.com"))
                .collect(Collectors.joining());
        String undated = IntStream.range(30, 70)
                .mapToObj(i -> "Dana,Levi,,052-55504%d,%1$d@example.com,\n".formatted(i))
                .collect(Collectors.joining());

        assertThat(imports(families + undated, FLAG, "--dry-run").said())
                .contains("WARNING: 40 of 80 rows", "--without-email in place of --children");
        imports(undated, "--without-email");

        assertThat(imports(families + undated, FLAG).summary()).startsWith("40 created, 0 completed, 40 unchanged");
        assertThat(members())
                .filteredOn(member -> member.address() == null)
                .hasSize(20)
                .allMatch(member -> member.profile().values().containsValue("Tal"));
    }

    private String row(String first, String last, int age, String phone, String address) {
        return String.join(",", first, last, world.aged(age), phone, address, "\n");
    }

    private Run imports(String rows, String... options) {
        return Run.of(world, gym.id, HEADER + rows, options);
    }

    private List<Member> members() {
        return gym.members().stream()
                .filter(member -> !member.user().id().equals(gym.owner.id()))
                .toList();
    }
}
