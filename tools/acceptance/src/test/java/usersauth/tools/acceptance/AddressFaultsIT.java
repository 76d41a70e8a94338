package usersauth.tools.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.TestClerk;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Trees;
import usersauth.tools.support.TextFiles;

/** An address is evidence about a person, not the person. */
class AddressFaultsIT {
    private static final String PENDING = "'memberships':[{'organization_id':'org_1','status':'pending_invitation'}]";

    @RegisterExtension
    static final TestStack stack = new TestStack();

    @ParameterizedTest
    @ValueSource(strings = {"unverified", "imported", "another user's", "webhook lost", "second, webhook lost"})
    void r14_anAddressThatWasGivenUpGivesNothing(String how) {
        String desk = TestClerk.newEmail();
        String next = TestClerk.newEmail();
        Person person = stack.clerk.register(desk).announced();
        switch (how) {
            case "unverified" -> person.changed("{'email':'" + next + "','verified':false}");
            case "imported" -> {
                stack.table.imported(next, "");
                person.changed("{'email':'" + next + "'}");
            }
            case "another user's" -> {
                ObjectNode record = person.changeInClerk("{'email':'" + next + "'}");
                ((ObjectNode) record.at("/email_addresses/0"))
                        .put("email_address", stack.clerk.signUp().email());
                stack.clerk.webhook("user.updated", record).expect(200);
            }
            case "webhook lost" -> person.changeInClerk("{'email':'" + next + "'}");
            default ->
                person.changed("{'add_email':'%s','primary_email':'%1$s'}".formatted(next))
                        .changeInClerk("{'remove_email':'" + desk + "'}");
        }

        assertThat(Trees.column(stack.invite("create --org org_1 --role admin --email " + desk), "outcome"))
                .containsExactly("invited");

        assertThat(person.memberships()).isEmpty();
        assertThat(person.me().text("email")).isNotEqualTo(desk);
        assertThat(stack.clerk.register(desk).memberships()).containsExactly("org_1 admin active");
    }

    @Test
    void r14_aLateWebhookDoesNotHandOverWhatCameAfterTheAddressWasGivenUp() {
        Person person = stack.clerk.register(TestClerk.newEmail());
        JsonNode late = person.inClerk();
        person.changeInClerk("{'email':'" + TestClerk.newEmail() + "'}");
        String importedId = stack.table.imported(person.email(), PENDING);

        stack.clerk.webhook("user.created", late).expect(200);

        assertThat(person.memberships()).isEmpty();
        assertThat(stack.table.user(importedId).get("clerk_id").isNull()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"{'add_email':'%s'}", "{'add_email':'%s','primary_email':'%1$s'}", "{'email':'%s'}"})
    void r15_aVerifiedAddressMergesTheImportedRecordAndAnUnverifiedOneDoesNothing(String verify) {
        String noa = TestClerk.newEmail();
        String importedId = stack.table.imported(noa, "'first_name':'Nurit','national_id':'123456782'," + PENDING);
        Person person = stack.clerk.signUp().changed("{'add_email':'" + noa + "','verified':false}");
        assertThat(person.memberships()).isEmpty();

        person.changed(verify.formatted(noa));

        assertThat(person.stored().at("/memberships/0/status").asText()).isEqualTo("active");
        assertThat(person.me().text("email")).isEqualTo(verify.equals("{'add_email':'%s'}") ? person.email() : noa);
        assertThat(person.me().text("nationalIdMasked")).isEqualTo("***6782");
        assertThat(stack.cli("inspect", "--email", noa, "--reveal-national-id")
                        .json()
                        .get("national_id")
                        .asText())
                .isEqualTo("123456782");
        assertThat(stack.table.user(importedId).get("merged_into").asText()).isEqualTo(person.id());
        assertThat(stack.transcript.eventsOf(person.id()))
                .containsOnly("MEMBERSHIP_ACTIVATED", "MEMBERSHIP_MOVED", "USER_CREATED", "USER_MERGED", "USER_UPDATED")
                .containsOnlyOnce("MEMBERSHIP_ACTIVATED", "MEMBERSHIP_MOVED", "USER_CREATED", "USER_MERGED");
    }

    @Test
    void r15_theFirstRequestAndReconcileShareTheRule() {
        Person first = stack.clerk.register(TestClerk.newEmail());
        Person missed = stack.clerk.signUp();
        for (Person person : List.of(first, missed)) {
            String second = TestClerk.newEmail();
            stack.table.imported(second, PENDING);
            person.changeInClerk("{'add_email':'" + second + "'}");
        }

        assertThat(first.memberships()).containsExactly("org_1 member active");
        assertThat(missed.memberships()).isEmpty();
        stack.cli("reconcile", "--apply").expect(0);
        assertThat(missed.memberships()).containsExactly("org_1 member active");
    }

    @Test
    void r16_anInvitationToASecondAddressReachesItsUser() {
        String second = TestClerk.newEmail();
        Person person = stack.clerk.signUp().changed("{'add_email':'" + second + "'}");

        assertThat(Trees.column(stack.invite("create --org org_1 --email " + second), "outcome"))
                .containsExactly("has_account");

        assertThat(person.memberships()).containsExactly("org_1 member active");
        person.delete().expect(200);
        assertThat(stack.clerk.register(second).memberships()).isEmpty();
    }

    @Test
    void r17_aRevokedInvitationDoesNotBlockItsAddress() {
        String address = TestClerk.newEmail();
        stack.invite("create --org org_1 --email " + address);
        stack.invite("revoke --org org_1 --email " + address);

        Person person = stack.clerk.signUp().changed("{'email':'" + address + "'}");

        assertThat(person.me().text("email")).isEqualTo(address);
        assertThat(person.memberships()).containsExactly("org_1 member cancelled");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void r26_ofTwoRecordsOfTheSameAgeClerkSaysWhichHolds(boolean rightOneFirst) {
        Person person = stack.clerk.signUp();
        String right = TestClerk.newEmail();
        ObjectNode record = person.changeInClerk("{'email':'" + right + "'}");
        ObjectNode twin = record.deepCopy();
        ((ObjectNode) twin.at("/email_addresses/0")).put("email_address", TestClerk.newEmail());

        stack.clerk.webhook("user.updated", rightOneFirst ? record : twin).expect(200);
        stack.clerk.webhook("user.updated", rightOneFirst ? twin : record).expect(200);

        assertThat(person.me().text("email")).isEqualTo(right);
    }

    @Test
    void r27_pastedTextIsCleanedOnEveryWayIn(@TempDir Path folder) {
        String values =
                "'%s':'\u200F','%s':'\u200B\u3164','%s':'\u200E1990-04-23\u200F','phone':'\u202A+1 555 0100\u202C','%s':'١٢٣٤٥٦٧٨٢'";
        String[] api = {"firstName", "lastName", "birthDate", "nationalId"};
        Person patched = stack.clerk
                .register(TestClerk.newEmail(), "{'first_name':'Dana'}")
                .announced();
        patched.patch("{" + values.formatted((Object[]) api) + "}").expect(200);
        Person seeded =
                stack.clerk.signUp().with(values.formatted("first_name", "last_name", "birth_date", "national_id"));
        Person edited = stack.clerk.signUp();
        stack.cli(
                        "user",
                        "edit",
                        "--id",
                        edited.id(),
                        "--first-name",
                        "\u200F",
                        "--birth-date",
                        "\u200E1990-04-23",
                        "--phone",
                        "\u202A+1 555 0100",
                        "--national-id",
                        "١٢٣٤٥٦٧٨٢")
                .expect(0);
        String address = TestClerk.newEmail();
        TextFiles.write(
                folder.resolve("list.csv"),
                "email,first name,birth date,phone,national id\n\u200F" + address
                        + ",\u200B,\u200E1990-04-23,\u202A+1 555 0100\u202C,١٢٣٤٥٦٧٨٢\n");
        stack.cli("import", folder + "/list.csv", "--org", "org_1").expect(0);
        stack.invite("create --org org_2 --email \u202A" + address + "\u202C");
        Person imported = stack.clerk
                .register(address, "{'first_name':'\u200F','last_name':'\u2800'}")
                .announced();

        for (Person person : List.of(patched, seeded, edited, imported)) {
            assertThat(Stream.of("firstName", "lastName", "birthDate", "phone", "nationalIdMasked")
                            .map(person.me()::text))
                    .containsExactly(null, null, "1990-04-23", "+1 555 0100", "***6782");
        }
        assertThat(imported.memberships()).hasSize(2);
    }
}
