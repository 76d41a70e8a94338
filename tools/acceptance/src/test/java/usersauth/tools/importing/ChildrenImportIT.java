package usersauth.tools.importing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import usersauth.tools.harness.Gym;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.Ran;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Trees;

class ChildrenImportIT {
    private static final String FLAG = "--children";
    private static final String SEVEN = bornAgo(7);
    private static final String FIFTEEN = bornAgo(15);
    private static final String HEADER = "first name,email,phone,birth date\n";
    private static final String RINA = "Rina,carmi@example.com,052-5550461,1984-08-21\n";
    private static final String TAL = "Tal,carmi@example.com,052-5550461," + SEVEN + "\n";
    private static final String OMER = "Omer,carmi@example.com,052-5550461," + FIFTEEN + "\n";
    private static final String FAMILY = HEADER + RINA + TAL + TAL.replace("Tal", "Gal") + OMER;

    @RegisterExtension
    static final TestStack stack = new TestStack();

    @RegisterExtension
    final Imports imports = new Imports(stack);

    private Gym gym;

    @BeforeEach
    void open() {
        gym = new Gym(stack);
    }

    @Test
    void aFamilyOnOnePhoneAndAddressIsFourPeopleWithFourLinksOnceAndCanBeUndone() {
        assertThat(imports.of(FAMILY, gym.id, "--without-email", "--dry-run")
                        .expect(3)
                        .err())
                .contains(FLAG);
        Ran first = imports.of(FAMILY, gym.id, "--without-email", FLAG).expect(0);

        assertThat(first.out()).startsWith("4 created");
        assertThat(stack.table.items("email_claim").toString()).containsOnlyOnce("carmi@");
        assertThat(imports.users())
                .filteredOn(user -> user.startsWith("carmi@"))
                .singleElement()
                .asString()
                .contains("|Rina|");
        stack.table.assertUnchangedBy(
                () -> assertThat(imports.of(FAMILY, gym.id, FLAG).expect(0).out())
                        .startsWith("0 created, 0 completed, 4 unchanged"));
        assertThat(Trees.column(invite("links"), "firstName")).containsExactlyInAnyOrder("Rina", "Tal", "Gal", "Omer");
        assertThat(invite("create", "--all-imported")).hasSize(1);

        assertThat(imports.undo(first).out()).startsWith("4 erased");
        stack.stack().worker().settle();
        assertThat(stack.table.items().toString()).doesNotContain("5550461", SEVEN);
    }

    @Test
    void aChildWhomAGuardianTookUpIsNotAddedAgainAndTheUndoLeavesThemWithTheGuardian() {
        Ran first = imports.of(HEADER + TAL, gym.id, FLAG).expect(0);
        Person mother = adult();
        String child = takeUp(mother, "tal", SEVEN);
        stack.stack().worker().settle();
        String export = stack.cli("member", "list", "--org", gym.id, "--role", "member", "--profiles", "--csv")
                .expect(0)
                .out();

        assertThat(imports.of(export, gym.id, FLAG).expect(0).out()).startsWith("0 created, 0 completed, 1 unchanged");
        assertThat(imports.of(export, "other", FLAG).expect(0).out()).startsWith("1 created");
        mother.call("PATCH", "/users/me/children/" + child, Trees.quoted("{'firstName':'Talia','phone':null}"))
                .expect(200);
        stack.stack().worker().settle();
        stack.table.assertUnchangedBy(() -> assertThat(
                        imports.of(HEADER + TAL, gym.id, FLAG).expect(0).out())
                .startsWith("0 created, 0 completed, 1 unchanged"));

        Ran undone = imports.undo(first);
        assertThat(undone.out() + undone.err()).contains("1 memberships withdrawn", "a guardian has taken them up");
        JsonNode left = mother.call("GET", "/users/me/children/" + child, "")
                .expect(200)
                .json();
        assertThat(left.get("birthDate").asText()).isEqualTo(SEVEN);
        assertThat(left.at("/memberships/0/status").asText()).isEqualTo("cancelled");
    }

    @Test
    void R59_R65_anExportHasTheGuardiansInColumnsKeepsItsCellsAsTextAndStillImports() {
        imports.of(HEADER + TAL, gym.id, FLAG).expect(0);
        gym.owner.patch("{'birthDate':'1980-01-01'}").expect(200);
        Person mother = adult();
        mother.patch("{'lastName':'TRUE','phone':'050-5550499'}").expect(200);
        String child = takeUp(mother, "tal", SEVEN);
        mother.call("PATCH", "/users/me/children/" + child, Trees.quoted("{'lastName':'x;=3+3;','phone':null}"))
                .expect(200);
        stack.stack().worker().settle();

        String export = stack.cli("member", "list", "--org", gym.id, "--profiles", "--csv")
                .expect(0)
                .out();
        String card = stack.cli("member", "show", "--org", gym.id, "--id", child, "--csv")
                .expect(0)
                .out();

        assertThat(export.lines().map(line -> line.split(",", -1).length).distinct())
                .hasSize(1);
        for (String csv : List.of(export, card)) {
            assertThat(csv)
                    .contains(
                            ",guardian1FirstName,guardian1LastName,guardian1Phone,guardian2FirstName,",
                            ",guardian4Phone\r\n",
                            ",Tal,\"x;'=3+3;\",",
                            ",Rina,'TRUE,'+972505550499,,,,,,,,,\r\n");
        }
        assertThat(imports.of(export, gym.id, FLAG).expect(0).out()).startsWith("0 created, 0 completed, 2 unchanged");
        assertThat(imports.of(card, gym.id, FLAG).expect(0).out()).startsWith("0 created, 0 completed, 1 unchanged");
        assertThat(imports.of(card, "other", FLAG).expect(0).out()).startsWith("1 created");
        assertThat(imports.users()).contains("|Tal|x;=3+3;|+972505550499|" + SEVEN + "||");
    }

    @Test
    void noChildsRowReachesTheParentWhoHasTheAddress() {
        Person mother = stack.clerk.register("carmi@example.com").announced();
        JsonNode before = mother.me().expect(200).json();
        String undated = "Ben,carmi@example.com,052-5550461,\n";

        assertThat(imports.of(HEADER + TAL + OMER + undated, gym.id, FLAG)
                        .expect(0)
                        .out())
                .startsWith("3 created");
        assertThat(mother.me().json()).isEqualTo(before);
    }

    @Test
    void whoeverAnEarlierListBroughtInByTheAddressIsNotAddedAgain() {
        imports.of(HEADER + RINA + TAL, gym.id).expect(3);
        Person rina = stack.clerk.register("carmi@example.com").announced();
        rina.patch("{'firstName':'Irina','phone':'050-5550499'}").expect(200);
        String ben = "first name,email,parent phone\nBen,bar@example.com,052-5550462\n";
        imports.of(ben, gym.id).expect(0);

        assertThat(imports.of(FAMILY, gym.id, FLAG).expect(0).out()).startsWith("3 created, 0 completed, 1 unchanged");
        assertThat(imports.of(ben, gym.id, FLAG).expect(0).out()).startsWith("0 created, 0 completed, 1 unchanged");
        takeUp(rina, "ben", SEVEN);
        assertThat(imports.of(ben, gym.id, FLAG).expect(0).out())
                .startsWith("0 created")
                .contains("1 skipped");
    }

    @Test
    void aChildWithAParentsFirstNameAndPhoneIsRefusedAndNotTakenForThem() {
        imports.of(HEADER + RINA, gym.id).expect(0);

        assertThat(imports.of(HEADER + TAL.replace("Tal", "Rina"), gym.id, FLAG)
                        .expect(3)
                        .err())
                .contains("another generation");
    }

    @Test
    void noCommandTakesAChildForSomebodyWhoIsWaiting() {
        imports.of(HEADER + TAL, gym.id, FLAG).expect(0);
        Person mother = adult();
        String child = takeUp(mother, "tal", SEVEN);
        String record = gym.walkIn("Ben", "052-5550462").expect(201).text("userId");
        stack.stack().worker().settle();
        JsonNode before = stack.table.user(child);

        assertThat(invite("create", "--all-imported")).isEmpty();
        assertThat(Trees.column(invite("list"), "userId")).containsExactly(record);
        assertThat(Trees.column(invite("links", "--renew"), "userId")).containsExactly(record);
        for (String heir : List.of(mother.id(), record)) {
            assertThat(stack.cli("user", "merge", "--from", child, "--into", heir)
                            .expect(1)
                            .err())
                    .contains("only by a guardian's link");
        }
        assertThat(stack.cli("user", "edit", "--id", child, "--email", "tal@example.com")
                        .expect(1)
                        .err())
                .contains("a child gets no address");
        stack.cli("user", "edit", "--id", child, "--birth-date", "1990-01-01").expect(1);
        assertThat(stack.cli("reconcile").expect(0).out()).doesNotContain(child);
        stack.cli("migrate").expect(0);
        assertThat(stack.cli("inspect", "--id", child).expect(0).out()).contains(mother.id(), SEVEN);
        assertThat(stack.table.user(child)).isEqualTo(before);

        stack.cli("user", "edit", "--id", child, "--last-name", "Carmi").expect(0);
        assertThat(mother.call("GET", "/users/me/children/" + child, "").text("lastName"))
                .isEqualTo("Carmi");
        assertThat(stack.cli("member", "show", "--org", gym.id, "--id", child)
                        .expect(0)
                        .out())
                .contains(mother.id());

        gym.set(gym.owner, child, "{'status':'cancelled'}").expect(200);
        stack.stack().worker().settle();
        assertThat(gym.walkIn("Tal", "052-5550461").expect(201).text("userId")).isEqualTo(child);
        assertThat(Trees.column(invite("list"), "state")).containsExactlyInAnyOrder("no_address", "asked_guardian");
        assertThat(invite("create", "--all-imported")).isEmpty();
        assertThat(Trees.column(invite("links", "--renew"), "userId")).containsExactly(record);
    }

    @Test
    void anOperatorCannotLeaveARecordUnder13WithAnAddressOrWithoutAPhone() {
        imports.of(HEADER + TAL, gym.id, FLAG).expect(0);
        String record = gym.search(gym.owner, "tal").get(0);

        stack.table.assertUnchangedBy(() -> {
            stack.cli("user", "edit", "--id", record, "--email", "tal@example.com")
                    .expect(1);
            assertThat(stack.cli("user", "edit", "--id", record, "--phone", "")
                            .expect(1)
                            .err())
                    .contains("has a phone");
        });
    }

    private static Person adult() {
        Person person = stack.clerk.signUp();
        person.patch("{'firstName':'Rina','birthDate':'1984-08-21'}").expect(200);
        return person;
    }

    private String takeUp(Person guardian, String name, String birthDate) {
        String token = gym.link(gym.search(gym.owner, name).get(0)).expect(201).text("token");
        String body = "{'token':'%s','child':'new','birthDate':'%s'}".formatted(token, birthDate);
        return guardian.call("POST", "/users/me/join", Trees.quoted(body))
                .expect(200)
                .text("id");
    }

    private List<JsonNode> invite(String command, String... options) {
        return stack.cli(Stream.concat(Stream.of("invite", command, "--org", gym.id), Stream.of(options))
                        .toArray(String[]::new))
                .expect(0)
                .out()
                .lines()
                .map(Trees::parse)
                .toList();
    }

    private static String bornAgo(int years) {
        return LocalDate.now(ZoneOffset.UTC).minusYears(years).minusMonths(3).toString();
    }
}
