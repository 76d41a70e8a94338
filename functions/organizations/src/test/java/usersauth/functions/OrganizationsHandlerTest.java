package usersauth.functions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import usersauth.tools.harness.HandlerStack;

class OrganizationsHandlerTest {
    @RegisterExtension
    static final HandlerStack stack = new HandlerStack("organizations");

    private final OrganizationsHandler handler = new OrganizationsHandler(stack.wiring());

    @Test
    void theSampleGetsItsGymAndChangesNothing() {
        stack.assertTableUnchangedBy(() -> assertThat(HandlerStack.invoke(handler, stack.sample("organizations")))
                .containsEntry("organizationId", "org_1"));
    }

    @Test
    void anEmptyEventIsAnErrorThatNamesWhatIsMissing() {
        assertThatThrownBy(() -> HandlerStack.invoke(handler, Map.of()))
                .hasMessageStartingWith("validation_failed")
                .hasMessageContainingAll("action", "organizationId");
    }

    @Test
    void anUnknownFieldIsRefusedWithoutBeingQuoted() {
        Map<String, Object> event = stack.sample("organizations");
        event.put("maya@example.com", true);

        assertThatThrownBy(() -> HandlerStack.invoke(handler, event))
                .hasMessage("validation_failed: the only fields of get are action, organizationId, caller");
    }

    @Test
    void aFailingTableIsAnErrorThatNamesNoCause() {
        OrganizationsHandler failing = new OrganizationsHandler(stack.wiringWithoutTable());

        assertThatThrownBy(() -> HandlerStack.invoke(failing, stack.sample("organizations")))
                .hasMessage("service_unavailable")
                .hasNoCause();
    }
}
