package usersauth.tools.importing;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import usersauth.tools.harness.Gym;
import usersauth.tools.harness.Ran;
import usersauth.tools.harness.TestStack;

/** The acceptance cases about lists. The importer's own tests have their other forms. */
class ListFaultsIT {
    @RegisterExtension
    static final TestStack stack = new TestStack();

    @RegisterExtension
    final Imports imports = new Imports(stack);

    @Test
    void R42_ourOwnExportGoesIntoTheSameGymOrAnother() {
        Gym gym = new Gym(stack);
        imports.of(Imports.CLEAN, gym.id).expect(0);
        gym.walkIn("יוסי", "0545550422").expect(201);
        gym.invite("invited@example.com", "member").expect(202);
        gym.add("member", "suspended");
        stack.stack().worker().settle();
        String export = stack.cli("member", "list", "--org", gym.id, "--profiles", "--csv")
                .expect(0)
                .out();

        assertThat(imports.of(export, gym.id, "--without-email").expect(0).out())
                .as(export)
                .startsWith("0 created, 0 completed, 5 unchanged, 0 refused, 1 skipped");
        imports.of(export, "other", "--without-email").expect(0);
        stack.stack().worker().settle();

        assertThat(stack.cli("member", "list", "--org", "other", "--profiles", "--csv")
                        .expect(0)
                        .out()
                        .lines()
                        .skip(1))
                .hasSize(5)
                .anyMatch(row -> row.contains("noa@example.com"))
                .anyMatch(row -> row.contains("יוסי") && row.contains("+972545550422"))
                .anyMatch(row -> row.contains("invited@example.com"))
                .anyMatch(row -> row.contains(gym.owner.email()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"SMS", "WhatsApp", "וואטסאפ", "СМС"})
    void R43_aPhoneUnderAMessengersNameIsRead(String header) {
        imports.of("email,first name," + header + "\nnoa@example.com,Noa,052-5550441\n", "org_1")
                .expect(0);

        assertThat(imports.users()).containsExactly("noa@example.com|Noa||+972525550441|||");
    }

    @Test
    void R43_phonesUnderAnUnknownHeaderAreTheLastThingSaidAndTheAdviceAddsThem() {
        String list = "email,first name,Reach at\nnoa@example.com,Noa,052-5550441\n";

        Ran first = imports.of(list, "org_1").expect(0);

        assertThat(first.err().lines()).last().asString().startsWith("WARNING").contains("--map \"Reach at=phone\"");
        assertThat(imports.of(list, "org_1", "--map", "Reach at=phone")
                        .expect(0)
                        .err())
                .doesNotContain("WARNING");
        assertThat(imports.users()).containsExactly("noa@example.com|Noa||+972525550441|||");
    }

    @Test
    void R44_anIgnoredColumnOfAddressesStopsTheImport() {
        String list = "first name,Registrant Email,User Email\nNoa,noa@example.com,rina@example.com\n";

        stack.table.assertUnchangedBy(() ->
                assertThat(imports.of(list, "org_1").expect(1).err()).contains("--map \"Registrant Email=email\""));
        imports.of(list, "org_1", "--map", "Registrant Email=email").expect(0);

        assertThat(imports.users()).containsExactly("noa@example.com|Noa|||||");
    }
}
