package usersauth.tools.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.TestClerk;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Trees;
import usersauth.tools.harness.Wiretap;

/** What Clerk really answers. */
class ClerkFaultsIT {
    @RegisterExtension
    static final TestStack stack = new TestStack();

    @BeforeEach
    void startEmpty() {
        stack.wipe();
    }

    @Test
    void r22_onlyEditedNamesAreSentSoARefusedOneHoldsNothingUp() {
        Person person = stack.clerk.signUp().changed("{'last_name':'Theirs'}");

        person.patch("{'firstName':'Dana'}").expect(200);
        assertThat(names(person)).containsExactly("Dana", "Theirs");

        stack.wiretap.inject(call -> call.is("clerk PATCH") && call.body().contains("www")
                ? Wiretap.Fault.clerkError(422, "form_param_format_invalid")
                : null);
        person.patch("{'firstName':'www.example.com'}").expect(200);
        person.patch("{'lastName':'Levi'}").expect(200);
        assertThat(names(person)).containsExactly("Dana", "Levi");

        person.patch("{'lastName':null}").expect(200);
        assertThat(names(person)).containsExactly("Dana", null);
    }

    @ParameterizedTest
    @CsvSource({"403,not_allowed_access,1", "409,attribute_managed_by_scim,1", "409,resource_locked,2"})
    void r23_aRefusalForGoodIsTriedOnceAndStaysVisible(int status, String code, int tries) {
        Person renamed = stack.clerk.signUp();
        Person leaving = stack.clerk.signUp();
        stack.wiretap.fail("clerk", Wiretap.Fault.clerkError(status, code));

        List<Wiretap.Call> calls = stack.wiretap.during(() -> {
            renamed.patch("{'firstName':'Dana'}").expect(200);
            leaving.delete().expect(200);
            stack.sweepAfter(Duration.ofHours(1));
        });

        assertThat(calls).filteredOn(call -> call.is("clerk PATCH")).hasSize(tries);
        assertThat(calls).filteredOn(call -> call.is("clerk DELETE")).hasSize(tries);
        assertThat(stack.transcript.logged(tries == 1 ? "WARN" : "ERROR").toString())
                .contains(code);
        assertThat(stack.cli("outbox", "list").lines())
                .filteredOn(task -> task.get("kind").asText().equals("delete_in_clerk"))
                .singleElement()
                .satisfies(task -> assertThat(task.get("lastError").asText()).contains(code));
        stack.wiretap.heal();
        stack.cli("outbox", "retry").expect(0);
        stack.sweepAfter(Duration.ZERO);
        stack.clerk.call("GET", "/v1/users/" + leaving.clerkId(), "").expect(404);
    }

    @ParameterizedTest
    @ValueSource(ints = {32, 500})
    void r24_deepMetadataStopsNothing(int depth) {
        String fields = "{'unsafe_metadata':" + "{'a':".repeat(depth) + "1" + "}".repeat(depth + 1);
        Person byWebhook = stack.clerk.register(TestClerk.newEmail(), fields).announced();
        Person byRequest = stack.clerk.register(TestClerk.newEmail(), fields);
        Person byReconcile = stack.clerk.register(TestClerk.newEmail(), fields);

        byRequest.me().expect(200);
        assertThat(Trees.column(stack.cli("reconcile", "--apply").expect(0).lines(), "clerkId"))
                .containsExactly(byReconcile.clerkId());

        assertThat(Stream.of(byWebhook, byRequest, byReconcile).map(Person::id)).doesNotContainNull();
    }

    /** The hundredth is the cursor of the second page. */
    @ParameterizedTest
    @ValueSource(ints = {0, 99})
    void r25_aUserWhoLeavesBetweenTwoPagesMakesNobodySkipped(int leaver) {
        List<Person> people = Stream.generate(() -> stack.clerk.register(TestClerk.newEmail()))
                .limit(102)
                .toList();
        AtomicInteger pages = new AtomicInteger();
        stack.wiretap.inject(call -> {
            if (call.action().equals("GET /users") && pages.incrementAndGet() == 2) {
                people.get(leaver).vanishFromClerk();
            }
            return null;
        });

        assertThat(Trees.column(stack.cli("reconcile").expect(0).lines(), "clerkId"))
                .containsExactlyElementsOf(people.stream().map(Person::clerkId).toList());
    }

    private static List<String> names(Person person) {
        return Stream.of("first_name", "last_name")
                .map(name -> person.inClerk().get(name).textValue())
                .toList();
    }
}
