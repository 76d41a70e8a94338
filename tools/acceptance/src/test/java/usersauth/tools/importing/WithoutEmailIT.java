package usersauth.tools.importing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import usersauth.tools.harness.Gym;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.Ran;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Trees;

class WithoutEmailIT {
    private static final String FLAG = "--without-email";
    private static final String LIST = new String(Imports.sample("lists/without-email.csv"), UTF_8);
    private static final String YOSSI = "first name,phone,national id\nYossi,054-5550422,123456782\n";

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
    void aSharedAddressGoesToNobodyARepeatAddsNobodyAndTheUndoLeavesNothing() {
        stack.table.assertUnchangedBy(() ->
                assertThat(imports.of(LIST, gym.id, FLAG, "--dry-run").out()).contains("4 created"));
        Ran first = imports.of(LIST, gym.id, FLAG).expect(3);

        assertThat(first.out()).startsWith("4 created, 0 completed, 0 unchanged, 1 refused");
        assertThat(imports.users())
                .contains("|רונית|אביב|+972525550421|||", "|עומר|אביב|+972525550421|||", "|יוסי|מלכה|+972545550422|||");
        assertThat(imports.users().toString() + stack.table.items("email_claim"))
                .doesNotContain("aviv.family");
        assertThat(Trees.column(gym.list(gym.owner, "query=aviv.family"), "contactEmail"))
                .hasSize(2)
                .allMatch(note -> note.startsWith("aviv.family@"));
        stack.table.assertUnchangedBy(() -> {
            assertThat(imports.of(LIST, gym.id, FLAG).out()).startsWith("0 created, 0 completed, 4 unchanged");
            gym.walkIn("יוסי", "0545550422").expect(200);
        });

        gym.set(gym.owner, gym.search(gym.owner, "יוסי").get(0), "{'phone':'054-5550400'}")
                .expect(200);
        assertThat(imports.of(LIST, gym.id, FLAG).out()).startsWith("0 created");
        assertThat(imports.undo(first).out()).startsWith("4 erased");
        stack.stack().worker().settle();
        assertThat(stack.table.items().toString())
                .doesNotContain("55504", "contact_claim", "claimed_contact", "departure");
        assertThat(imports.of(LIST, gym.id, FLAG).out()).startsWith("4 created");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void afterAJoinUnderAnotherNameARepeatAddsNobodyAndTheUndoTakesTheMembershipBack(boolean anotherGymHasThem) {
        Ran first = imports.of(YOSSI, gym.id, FLAG).expect(0);
        String record = gym.search(gym.owner, "yossi").get(0);
        if (anotherGymHasThem) {
            stack.table.seed("{'users':[{'id':'" + record
                    + "','memberships':[{'organization_id':'other','status':'pending_invitation'}]}]}");
        }
        Person joseph = join(record);

        stack.table.assertUnchangedBy(() ->
                assertThat(imports.of(YOSSI, gym.id, FLAG).out()).startsWith("0 created, 0 completed, 1 unchanged"));
        assertThat(imports.undo(first).out()).contains("1 memberships withdrawn");
        assertThat(joseph.memberships()).containsExactly(gym.id + " member cancelled");
        assertThat(imports.of(YOSSI, gym.id, FLAG).out()).startsWith("1 created");
    }

    @Test
    void anAddressThatAnotherStoredPersonHasIsSharedTooAndNeverBringsThemIn() {
        String omer = "first name,phone,email\nOmer,052-5550421,family@example.com\n";
        stack.table.imported("family@example.com", "'first_name':'Ronit'");

        assertThat(imports.of(omer, gym.id).expect(3).err()).contains(FLAG);
        assertThat(imports.of(omer, gym.id, FLAG).expect(0).out()).startsWith("1 created");
        Person ronit = stack.clerk.register("family@example.com").announced();
        assertThat(imports.of(omer, gym.id, FLAG).out()).startsWith("0 created, 0 completed, 1 unchanged");
        assertThat(ronit.memberships()).isEmpty();
    }

    /** Somebody who then takes another name and phone. */
    private Person join(String record) {
        Person person = stack.clerk.signUp();
        String token = gym.call(gym.owner, "POST", "/members/" + record + "/link", "")
                .expect(201)
                .text("token");
        person.call("POST", "/users/me/join", Trees.quoted("{'token':'" + token + "'}"))
                .expect(200);
        person.patch("{'firstName':'Joseph','phone':'050-5550499'}").expect(200);
        stack.stack().worker().settle();
        return person;
    }
}
