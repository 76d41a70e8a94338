package usersauth.functions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import usersauth.support.Json;
import usersauth.tools.harness.HandlerStack;
import usersauth.tools.harness.Trees;

class LookupHandlerTest {
    @RegisterExtension
    static final HandlerStack stack = new HandlerStack("lookup");

    private final LookupHandler handler = new LookupHandler(stack.wiring());
    private final LookupHandler withoutTable = new LookupHandler(stack.wiringWithoutTable());

    @Test
    void theSampleGetsItsUsersTheirDevicesAndTheMissingId() {
        JsonNode answer = Trees.of(HandlerStack.invoke(handler, stack.sample("lookup")));

        assertThat(Trees.column(answer.get("users"), "firstName")).containsExactly("Maya", "Orly");
        assertThat(answer.findValuesAsText("token")).containsExactly("persona-push-token");
        assertThat(answer.get("missing")).isEqualTo(Trees.of(List.of("nobody")));
    }

    @Test
    void aFailingTableIsAnErrorThatNamesNoCause() {
        assertThatThrownBy(() -> HandlerStack.invoke(withoutTable, stack.sample("lookup")))
                .hasMessage("service_unavailable")
                .hasNoCause();
    }

    /** A read would end in the error above. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {}                                         | userIds must be a list
            {'userIds':'a'}                            | userIds must be a list
            {'userIds':['a',1]}                        | each of userIds must be a string
            {'userIds':[null]}                         | each of userIds must be a string
            {'userIds':[],'include':'devices'}         | include must be a list
            {'userIds':[],'include':['nationalId']}    | include can name only devices
            {'userIds':[],'include':[null]}            | include can name only devices
            {'userIds':[],'includes':['devices']}      | the only fields are userIds and include
            {'userIds':[],'routeKey':'a@example.com'}  | the only fields are userIds and include
            """)
    void badInputIsExplainedAndReadsNothing(String input, String reason) {
        Map<String, Object> event = Json.parse(Trees.quoted(input)).values();

        assertThatThrownBy(() -> HandlerStack.invoke(withoutTable, event)).hasMessage("validation_failed: " + reason);
    }
}
