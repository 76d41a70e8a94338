package usersauth.tools.resilience;

import static org.assertj.core.api.Assertions.assertThat;
import static usersauth.tools.resilience.Operation.request;
import static usersauth.tools.resilience.Operation.signUp;

import java.util.List;
import java.util.function.BooleanSupplier;
import usersauth.lambda.Wiring;
import usersauth.membership.Contact;
import usersauth.membership.Listing;
import usersauth.profile.Profile;
import usersauth.profile.ProfileField;
import usersauth.support.Failure;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Trees;
import usersauth.tools.importing.ImportId;

/** What is done for a person who has no address. */
final class DeskOperations {
    private static final String MEMBERS = "/organizations/org_1/members";
    private static final String YOSSI = "{'firstName':'Yossi','phone':'054-5550422','role':'coach'}";

    private DeskOperations() {}

    static List<Operation> all() {
        return List.of(
                new Operation("desk add", stack -> answered(staff(stack, "owner"), "POST", MEMBERS, YOSSI, 200, 201)),
                new Operation("desk correct", stack -> {
                    Person owner = staff(stack, "owner");
                    return request(owner, "PATCH", added(owner), "{'phone':'054-5550400','lastName':'Ben Malka'}");
                }),
                new Operation("desk cancel", stack -> {
                    Person owner = staff(stack, "owner");
                    // If only the answer was lost, the retry finds nobody.
                    return answered(owner, "PATCH", added(owner), "{'status':'cancelled'}", 200, 404);
                }),
                new Operation("desk offer lapses", stack -> {
                    Person admin = staff(stack, "admin");
                    added(admin);
                    return request(admin, "DELETE", "/users/me/memberships/org_1", "");
                }),
                new Operation("desk list with profiles", stack -> {
                    added(staff(stack, "owner"));
                    return OperatorOperations.command(stack, "member", "list", "--org", "org_1", "--profiles");
                }),
                new Operation("desk import", stack -> {
                    staff(stack, "owner");
                    return () -> importRow(stack);
                }),
                new Operation("desk import undone", stack -> {
                    staff(stack, "owner");
                    assertThat(importRow(stack)).isTrue();
                    return OperatorOperations.command(
                            stack, "import", "--undo", ImportId.of("imp_sweep").value());
                }));
    }

    /** Through the wiretap, as the command would, but under a fixed import id. */
    private static boolean importRow(TestStack stack) {
        Profile profile =
                Profile.EMPTY.with(ProfileField.FIRST_NAME, "Yossi").with(ProfileField.PHONE, "+972545550422");
        try (Wiring wiring = new Wiring(stack.stack().info().allSettings(), line -> {}, stack.clock)) {
            wiring.staff()
                    .contactEnrolment()
                    .admit(
                            Contact.of("org_1", profile).orElseThrow(),
                            profile,
                            null,
                            new Listing.Source(ImportId.of("imp_sweep").value(), 2, false));
            return true;
        } catch (Failure outage) {
            return false;
        }
    }

    private static Person staff(TestStack stack, String role) {
        return signUp(stack).with("'memberships':[{'organization_id':'org_1','role':'" + role + "'}]");
    }

    /** Returns the member's path. */
    private static String added(Person staff) {
        return MEMBERS + "/"
                + staff.call("POST", MEMBERS, Trees.quoted(YOSSI)).expect(201).text("userId");
    }

    private static BooleanSupplier answered(
            Person caller, String method, String path, String body, int one, int other) {
        return () -> {
            int status = caller.call(method, path, Trees.quoted(body)).status();
            assertThat(status).isIn(one, other, 503);
            return status != 503;
        };
    }
}
