package usersauth.tools.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import usersauth.dynamo.Table;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.Reply;
import usersauth.tools.harness.TestStack;

/** A name that reaches Clerk after a sign-up without one. */
class LateNamesIT {
    @RegisterExtension
    static final TestStack stack = new TestStack();

    private final Person person = stack.clerk.signUp();

    @Test
    void r31_itFillsOursAndNeverReplacesIt() {
        person.changed("{'first_name':'נועה'}").changed("{'first_name':'Noa','last_name':'Levi'}");
        assertThat(names()).containsExactly("נועה", "Levi");
        assertThat(stack.transcript.eventsOf(person.id()))
                .containsExactly("USER_CREATED", "USER_UPDATED", "USER_UPDATED");
    }

    @Test
    void r31_aNameThatThePersonClearedStaysEmptyEvenOnceTheTrailHasExpired() {
        person.patch("{'lastName':'Levi'}").expect(200);
        person.patch("{'lastName':null}").expect(200);
        stack.table.items("audit").forEach(this::remove);
        person.changed("{'first_name':'Noa','last_name':'Levi'}");
        assertThat(names()).containsExactly("Noa", null);
    }

    @Test
    void r31_soDoesOneThatWasClearedInFormat2() {
        person.patch("{'firstName':'Noa'}").expect(200);
        person.patch("{'firstName':''}").expect(200);
        stack.table.items("cleared_name").forEach(this::remove);
        person.with("'format':2").changed("{'first_name':'Noa'}");
        assertThat(names()).containsExactly(null, null);
        stack.cli("migrate").expect(0);
        person.changed("{'first_name':'Noa','last_name':'Levi'}");
        assertThat(names()).containsExactly(null, "Levi");
    }

    @Test
    void r31_reconcileMendsALostWebhook() {
        person.changeInClerk("{'last_name':'Levi'}");
        assertThat(stack.cli("reconcile", "--apply").out()).contains("name_missing", person.clerkId());
        assertThat(names()).containsExactly(null, "Levi");
        assertThat(stack.cli("reconcile").out()).doesNotContain("name_missing");
    }

    private void remove(JsonNode item) {
        Table table = stack.wiring().table();
        table.client()
                .deleteItem(request -> request.tableName(table.name())
                        .key(Map.of(
                                "pk",
                                AttributeValue.fromS(item.get("pk").asText()),
                                "sk",
                                AttributeValue.fromS(item.get("sk").asText()))));
    }

    private List<String> names() {
        Reply me = person.me();
        return Arrays.asList(me.text("firstName"), me.text("lastName"));
    }
}
