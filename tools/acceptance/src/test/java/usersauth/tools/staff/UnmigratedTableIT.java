package usersauth.tools.staff;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import usersauth.account.Account;
import usersauth.account.Change;
import usersauth.account.Email;
import usersauth.account.User;
import usersauth.membership.Membership;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.Reply;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Trees;

/** The member list of a table that {@code migrate} has never seen: served if it is new, refused if it is of format 1. */
class UnmigratedTableIT {
    private final TestStack stack = new TestStack();

    @AfterEach
    void stop() {
        stack.close();
    }

    /** No command runs, since one would scan the table and mark it. */
    @Test
    void aNewTableServesItsListsAndNeedsNoMigration() {
        Person owner = joinWithoutACommand("owner@example.com", Membership.Role.OWNER);
        Person admin = joinWithoutACommand("admin@example.com", Membership.Role.ADMIN);

        assertThat(Trees.column(list(owner).expect(200).json().get("members"), "email"))
                .containsExactlyInAnyOrder("owner@example.com", "admin@example.com");
        owner.delete().expect(200);
        assertThat(list(admin).expect(200).json().get("members")).hasSize(1);

        assertThat(stack.table.items("table_format")).isEmpty();
        assertThat(stack.cli("doctor").out()).contains("stored format").doesNotContain("a migration is due");
    }

    @Test
    void anOwnerOfFormat1ClosesTheListToNewStaffToo() {
        Person owner = ofFormat1(joinWithoutACommand("owner@example.com", Membership.Role.OWNER));

        assertRefusedUntilMigrated(joinWithoutACommand("admin@example.com", Membership.Role.ADMIN));
        list(owner).expect(200);
    }

    @Test
    void soDoesAnAdminOfFormat1WhoInvitedThemToAGymWithNoOwner() {
        Person admin = ofFormat1(joinWithoutACommand("admin@example.com", Membership.Role.ADMIN));
        admin.call("POST", "/organizations/gym/invitations", Trees.quoted("{'email':'new@example.com','role':'admin'}"))
                .expect(202);

        assertRefusedUntilMigrated(stack.clerk.register("new@example.com").announced());
    }

    @Test
    void soDoesAnOwnerOfFormat1WhoHasGone() {
        Person owner = ofFormat1(joinWithoutACommand("owner@example.com", Membership.Role.OWNER));
        Person next = joinWithoutACommand("next@example.com", Membership.Role.OWNER);
        owner.delete().expect(200);

        assertRefusedUntilMigrated(next);
    }

    @Test
    void soDoesAnyUserOfFormat1WhenAnOperatorGivesAGymItsFirstOwner() {
        ofFormat1(joinWithoutACommand("member@example.com", Membership.Role.MEMBER));
        stack.invite("create --org gym --role owner --email new@example.com");

        assertRefusedUntilMigrated(stack.clerk.register("new@example.com").announced());
    }

    @Test
    void theCommandLineRefusesAShortListToo() {
        ofFormat1(joinWithoutACommand("member@example.com", Membership.Role.MEMBER));

        assertThat(stack.cli("member", "list", "--org", "gym").expect(1).err()).containsIgnoringCase("migrat");
    }

    private void assertRefusedUntilMigrated(Person caller) {
        list(caller).expect(503, "migration_required");
        stack.cli("migrate").expect(0);
        list(caller).expect(200);
    }

    private Reply list(Person caller) {
        stack.stack().worker().settle();
        return caller.call("GET", "/organizations/gym/members", "");
    }

    private Person joinWithoutACommand(String email, Membership.Role role) {
        stack.wiring().invitations().invite(new Email(email), "gym", role, Duration.ofDays(1));
        Person person = stack.clerk.register(email).announced();
        stack.stack().worker().settle();
        return person;
    }

    private Person ofFormat1(Person person) {
        User user =
                stack.wiring().store().get(person.id(), Account.Scope.SUMMARY).user();
        User old = new User(
                user.id(), user.login(), user.profile(), user.acceptedVersions(), user.lifetime(), user.revision());
        stack.wiring().store().commit(new Change(stack.clock.instant()).put(old));
        return person;
    }
}
