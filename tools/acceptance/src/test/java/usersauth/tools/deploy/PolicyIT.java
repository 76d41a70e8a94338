package usersauth.tools.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import usersauth.tools.harness.Gym;
import usersauth.tools.harness.Permission;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.Services;
import usersauth.tools.harness.TestClerk;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.TestTable;
import usersauth.tools.harness.Wiretap;
import usersauth.tools.stack.Template;
import usersauth.tools.support.Home;

/** Every test checks that no function goes beyond its policy. This one checks that no policy goes beyond its function. */
@Tag("long")
class PolicyIT {
    @RegisterExtension
    static final TestStack stack = new TestStack();

    @Test
    void eachFunctionUsesExactlyTheActionsThatItIsAllowed() {
        Template template = Template.of(Home.current());
        for (Template.Route route : template.routes()) {
            if (!route.path().startsWith("/webhooks")) {
                invitedOwner()
                        .call(
                                route.method(),
                                route.path()
                                        .replace("{organizationId}", "org_1")
                                        .replaceAll("\\{\\w+}", "1"),
                                "{}");
            }
        }
        invitedOwner()
                .announced()
                .patch("{'firstName':'Dana','nationalId':'123456782'}")
                .expect(200);
        Services services = new Services(stack);
        services.authorize(invitedOwner(), "org_1").expect(200);
        services.lookUpWithDevices(stack.clerk
                .signUp()
                .with("'device_tokens':[{'token':'push-1','platform':'ios'}]")
                .id());
        Gym gym = new Gym(stack);
        Person moved = stack.clerk.signUp();
        gym.invite(moved.email(), "coach").expect(202);
        moved.changeInClerk("{'email':'" + TestClerk.newEmail() + "'}");
        services.enrol(gym.id, moved.id(), "member");
        services.enrol(gym.id, moved.id(), "owner");
        Person coach = stack.clerk.signUp();
        gym.invite(coach.email(), "coach").expect(202);
        services.enrol(gym.id, coach.id(), "member");
        Person holder = stack.clerk.signUp();
        holder.vanishFromClerk();
        stack.clerk.register(holder.email()).announced().announceDeleted().expect(200);
        stack.wiretap.fail("clerk DELETE", 1, Wiretap.Fault.OUTAGE);
        stack.clerk
                .signUp()
                .with(TestTable.many("memberships", 30, "{'organization_id':'o%d','role':'owner'}"))
                .delete()
                .expect(200);
        stack.sweepAfter(Duration.ofMinutes(1));

        assertThat(template.functions())
                .allSatisfy(function -> assertThat(stack.audit().actionsUsedBy(function.name()))
                        .as(function.name())
                        .containsExactlyInAnyOrderElementsOf(Permission.actionsOfCode(template, function)));
    }

    private static Person invitedOwner() {
        String email = TestClerk.newEmail();
        stack.table.imported(
                email, "'memberships':[{'organization_id':'org_1','role':'owner','status':'pending_invitation'}]");
        Person person = stack.clerk.register(email);
        String second = TestClerk.newEmail();
        stack.table.imported(second, "'memberships':[{'organization_id':'org_2'}]");
        person.changeInClerk("{'add_email':'" + second + "'}");
        person.changeInClerk("{'add_email':'" + TestClerk.newEmail() + "'}");
        return person;
    }
}
