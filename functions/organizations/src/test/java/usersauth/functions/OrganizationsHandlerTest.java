package usersauth.functions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import usersauth.lambda.Wiring;
import usersauth.priming.OfflineContext;
import usersauth.support.Json;

/** What the handler decides by itself. Nothing listens at its endpoint, so an outside call would be an outage. */
class OrganizationsHandlerTest {
    private final List<String> log = new ArrayList<>();
    private final Wiring wiring = new Wiring(
            Map.of("AWS_REGION", "eu-central-1", "TABLE_NAME", "none", "LOCAL_AWS_ENDPOINT", "http://127.0.0.1:1"),
            log::add,
            Clock.systemUTC());

    @AfterEach
    void close() {
        wiring.close();
    }

    @Test
    void theKeepAliveTouchesNothing() {
        assertThat(call("{'routeKey':'keep-alive'}")).isEmpty();
        assertThat(log).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {}                                                            | action required, organizationId required
            {'action':'Dana','organizationId':7}                          | action invalid_choice, organizationId invalid_type
            {'action':'get','organizationId':'a\\nDana'}                  | organizationId invalid_characters
            {'action':'get','organizationId':'g','caller':['Dana']}       | caller invalid_type
            {'action':'get','organizationId':'g','Dana':1}                | the only fields of get are action, organizationId, caller
            {'action':'put','organizationId':'g','name':' '}              | name required
            {'action':'put','organizationId':'g','name':1,'locale':'Dana'} | name invalid_type, locale invalid_choice
            {'action':'enrol','organizationId':'g'}                       | userId required, role required
            {'action':'enrol','organizationId':'g','userId':'u','role':'Dana'} | role invalid_choice
            {'action':'set','organizationId':'g','userId':'u'}            | role required
            {'action':'set','organizationId':'g','userId':'u','status':'pending_invitation'} | status invalid_choice
            {'action':'set','organizationId':'g','userId':'u','firstName':'Dana'} | the only fields of set are action, organizationId, caller, userId, role, status
            """)
    void badInputIsExplainedAndNotQuoted(String event, String reason) {
        assertThatThrownBy(() -> call(event)).hasMessage("validation_failed: " + reason);
        assertThat(log).isNotEmpty().noneMatch(line -> line.contains("Dana"));
    }

    private Map<String, Object> call(String event) {
        return new OrganizationsHandler(wiring)
                .handleRequest(
                        Json.parse(event.replace('\'', '"')).values(), new OfflineContext(Duration.ofSeconds(5)));
    }
}
