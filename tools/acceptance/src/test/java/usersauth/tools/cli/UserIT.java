package usersauth.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.Ran;
import usersauth.tools.harness.TestClerk;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.TestTable;
import usersauth.tools.harness.Trees;

/** Merging, editing and erasing one person's record. */
class UserIT {
    private static final String IMPORTED = """
            'first_name':'Tomer','phone':'0522345678','national_id':'123456782',
            'memberships':[{'organization_id':'org_1','status':'pending_invitation'}]""";

    @RegisterExtension
    static final TestStack stack = new TestStack();

    @BeforeEach
    void startEmpty() {
        stack.wipe();
    }

    @Test
    void anotherPersonsValuesAreNotCopiedUntilAnOperatorVouchesAndGoWithTheHeirsErasure() {
        String son = stack.table.imported("family@example.com", IMPORTED);
        stack.table.imported("daughter@example.com", "'first_name':'Gilat'");
        Person mother = stack.clerk
                .register(TestClerk.newEmail(), "{'first_name':'Rina'}")
                .announced();

        mother.changed("{'add_email':'family@example.com'}").changed("{'add_email':'daughter@example.com'}");

        assertThat(Stream.of("firstName", "phone", "nationalIdMasked").map(mother.me()::text))
                .containsExactly("Rina", null, null);
        assertThat(mother.call("GET", "/users/me/export", "").raw().body())
                .contains("family@example.com")
                .doesNotContain("Tomer");
        assertThat(merge(son, mother.id()).json().get("filled").toString()).contains("phone", "nationalId");
        assertThat(mother.me().text("nationalIdMasked")).isEqualTo("***6782");
        stack.cli("user", "erase", "--id", mother.clerkId(), "--yes").expect(0);
        assertThat(stack.table.items().toString())
                .doesNotContain("Tomer", "Gilat", "Rina", "example.com", "national_id");
        stack.clerk.call("GET", "/v1/users/" + mother.clerkId(), "").expect(404);
    }

    @Test
    @Tag("long")
    void aMergeOfAnySizeLosesNothingAndLiftsNothing() {
        String orphan = stack.table.imported(
                "old@example.com",
                TestTable.many("memberships", 120, "{'organization_id':'o%d','status':'pending_invitation'}") + ","
                        + TestTable.many("subscriptions", 60, "{'id':'s%d','organization_id':'o1'}") + ","
                        + TestTable.many("bookings", 110, "{'id':'b%d','status':'confirmed'}"));
        stack.table.imported(
                "old@example.com",
                "'memberships':[{'organization_id':'own','role':'owner'},{'organization_id':'x','status':'suspended'}]");
        Person person = stack.clerk.signUp().with("'memberships':[{'organization_id':'o0','status':'suspended'}]");
        stack.table.assertUnchangedBy(
                () -> stack.cli("user", "merge", "--from", orphan, "--into", person.id(), "--dry-run")
                        .expect(0));

        merge(orphan, person.id()).expect(0);
        stack.subscriptionChanged(orphan, "'status':'active','version':1");

        assertThat(person.memberships())
                .hasSize(122)
                .filteredOn(line -> !line.endsWith("member active"))
                .containsExactly("o0 member suspended", "own owner active", "x member suspended");
        assertThat(Stream.of("subscriptions", "bookings")
                        .map(list -> person.stored().get(list).size()))
                .containsExactly(61, 110);
        assertThat(stack.table.items())
                .filteredOn(item -> item.get("pk").asText().equals("USER#" + orphan))
                .map(item -> item.get("item_type").asText())
                .containsOnly("user", "moved_place");
        assertThat(stack.wiring().store().ownersOf("own").orElseThrow().userIds())
                .containsExactly(person.id());
        assertThat(Trees.column(stack.transcript.events(), "type"))
                .containsOnlyOnce("USER_MERGED")
                .doesNotContain("ORGANIZATION_OWNERLESS");
        assertThat(stack.clerk.register("old@example.com").memberships()).isEmpty();
    }

    @Test
    void aMergeThatCouldOpenSomebodysDataIsRefusedWithTheReason() {
        String one = stack.clerk.signUp().id();
        String other = stack.clerk.signUp().id();
        String imported = stack.table.imported("a@example.com", "");

        stack.table.assertUnchangedBy(() -> {
            assertThat(merge(one, other).expect(1).err()).contains("both records are linked to Clerk");
            assertThat(merge(one, imported).expect(1).err()).contains("swap");
            assertThat(merge(imported, imported).expect(1).err()).contains("same user");
            assertThat(merge("nobody", one).expect(1).err()).contains("no user has the id nobody");
        });
    }

    @Test
    void aMistypedAddressIsMendedAndInvitedAgain() {
        String id = stack.table.imported("tomer@example.con", IMPORTED);
        stack.invite("create --org org_1 --all-imported");
        stack.stack().worker().settle();
        Person other = stack.clerk.signUp();
        stack.table.assertUnchangedBy(() -> {
            assertThat(edit(id, "--email", other.email()).expect(1).err()).contains("user merge --from " + id);
            assertThat(edit(other.id(), "--email", "x@example.com").expect(1).err())
                    .contains("Clerk");
            assertThat(edit(id, "--email", "tomer@example.com", "--phone", "call me")
                            .expect(1)
                            .err())
                    .contains("phone");
            assertThat(edit(id, "--email", "tomer@example.com", "--dry-run").out())
                    .contains("email");
        });

        edit(id, "--email", "tomer@example.com", "--last-name", "Levi", "--phone", "")
                .expect(0);
        stack.invite("create --org org_1 --all-imported");
        stack.stack().worker().settle();

        assertThat(stack.clerk.invitations()).containsExactly("tomer@example.con revoked", "tomer@example.com pending");
        assertThat(Stream.of("id", "lastName", "phone")
                        .map(stack.clerk.register("tomer@example.com").me()::text))
                .containsExactly(id, "Levi", null);
        assertThat(stack.clerk.register("tomer@example.con").memberships()).isEmpty();
    }

    @Test
    void anImportedPersonIsErasedAtOnceAndOnlyWhenConfirmed() {
        String id = stack.table.imported("tomer@example.com", IMPORTED);
        stack.table.assertUnchangedBy(() -> {
            assertThat(stack.cli("user", "erase", "--id", id).expect(1).err()).contains("--yes");
            stack.cli("user", "erase", "--id", id, "--dry-run").expect(0);
        });

        stack.cli("user", "erase", "--id", id, "--yes").expect(0);
        stack.cli("user", "erase", "--id", id, "--yes").expect(0);

        assertThat(stack.table.items().toString()).doesNotContain("Tomer", "tomer@", "522345678", "national_id");
        assertThat(stack.transcript.eventsOf(id))
                .containsExactly("MEMBERSHIP_CANCELLED", "USER_DELETED", "USER_ERASED");
        assertThat(stack.table.tasks()).isEmpty();
    }

    private static Ran merge(String from, String into) {
        return stack.cli("user", "merge", "--from", from, "--into", into);
    }

    private static Ran edit(String id, String... options) {
        return stack.cli(Stream.concat(Stream.of("user", "edit", "--id", id), Stream.of(options))
                .toArray(String[]::new));
    }
}
