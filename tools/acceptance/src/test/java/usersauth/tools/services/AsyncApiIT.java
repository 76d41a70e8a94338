package usersauth.tools.services;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.lang.reflect.RecordComponent;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import usersauth.account.Change;
import usersauth.membership.Membership;
import usersauth.outbox.Event;
import usersauth.outbox.EventType;
import usersauth.support.Codes;
import usersauth.tools.harness.AsyncApi;
import usersauth.tools.harness.Ran;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Trees;
import usersauth.tools.support.Home;
import usersauth.tools.support.TextFiles;

class AsyncApiIT {
    private static final String GOOD = Trees.quoted("""
            {'type':'MEMBERSHIP_CANCELLED','eventId':'5f0c1c1e-7a55-4a5c-9d0b-2f6a3c1d9e10',\
            'occurredAt':'2026-01-05T10:00:00Z','userId':'u','membershipId':'m','organizationId':'o','reason':'left','revision':2}""");

    @RegisterExtension
    static final TestStack stack = new TestStack();

    @Test
    void itsMessagesFieldsAndCodesAreTheServices() {
        List<String> types = Stream.of(EventType.values()).map(Enum::name).toList();
        assertThat(AsyncApi.SPEC.at("/channels/ours/messages").fieldNames())
                .toIterable()
                .containsExactlyInAnyOrderElementsOf(types);
        assertThat(Event.class.getPermittedSubclasses()).hasSameSizeAs(types).allSatisfy(event -> {
            String type = types.stream()
                    .filter(name -> name.replace("_", "").equalsIgnoreCase(event.getSimpleName()))
                    .findFirst()
                    .orElseThrow();
            assertThat(AsyncApi.payloadOf(type).get("properties").fieldNames())
                    .toIterable()
                    .containsExactlyElementsOf(Stream.concat(
                                    Stream.of("eventId", "type", "occurredAt"),
                                    Stream.of(event.getRecordComponents()).map(RecordComponent::getName))
                            .toList());
        });
        assertThat(AsyncApi.SPEC.at("/components/schemas/Reason/enum"))
                .isEqualTo(
                        Trees.of(Stream.of(Event.Reason.values()).map(Codes::of).toList()));
        assertThat(AsyncApi.SPEC.at("/components/schemas/Role/enum"))
                .isEqualTo(Trees.of(
                        Stream.of(Membership.Role.values()).map(Codes::of).toList()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            MEMBERSHIP_CANCELLED | MEMBERSHIP_FROZEN
            "membershipId":"m",  | ``
            "userId":"u"         | "userId":"u","firstName":"Dana"
            "revision":2         | "revision":"2"
            left                 | bored
            T10:00:00Z           | ``
            """)
    void aWrongEventIsFound(String right, String wrong) {
        AsyncApi.assertDescribes(List.of(GOOD));

        assertThatThrownBy(() -> AsyncApi.assertDescribes(List.of(GOOD.replace(right, wrong))))
                .hasMessageContaining("docs/asyncapi.yaml");
    }

    @Test
    void aStackThatPublishedAWrongEventFailsItsTest() {
        TestStack own = new TestStack();
        own.wiring().store().commit(new Change(own.clock.instant()).emit(EventType.USER_ERASED, "id", "u"));

        assertThatThrownBy(own::close).hasMessageContaining("userId").hasMessageContaining("docs/asyncapi.yaml");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            true  | 'status':'active','version':1
            true  | 'status':'past_due','version':2,'cancelAtPeriodEnd':true
            true  | 'status':'expired','version':3,'cancelAtPeriodEnd':null
            false | 'status':'frozen','version':1
            false | 'status':'active'
            false | 'status':'active','version':0
            false | 'status':'active','version':'1'
            false | 'status':'active','version':1,'cancelAtPeriodEnd':'yes'
            """)
    void theWorkerTakesFromBillingWhatTheDocumentAllows(boolean valid, String fields) {
        String userId = stack.clerk.signUp().id();
        JsonNode detail = Trees.parse(Trees.quoted(
                "{'userId':'" + userId + "','subscriptionId':'sub_1','organizationId':'org_1'," + fields + "}"));

        assertThat(AsyncApi.faultsOf("SUBSCRIPTION_CHANGED", detail).isEmpty()).isEqualTo(valid);
        if (valid) {
            assertThat(stack.subscriptionChanged(userId, fields)).contains("\"applied\":true");
        } else {
            assertThatThrownBy(() -> stack.subscriptionChanged(userId, fields)).hasMessageContaining("invalid fields");
        }
    }

    @Test
    @Tag("external")
    void asyncApisOwnParserAcceptsItAndRefusesABrokenCopy(@TempDir Path folder) {
        Path broken = folder.resolve("broken.yaml");
        TextFiles.write(broken, TextFiles.read(AsyncApi.FILE).replace("action: send", "action: publish"));

        assertThat(parse(AsyncApi.FILE).expect(0).out()).isEmpty();
        assertThat(parse(broken).expect(1).out()).contains("operations.announce");
    }

    private static Ran parse(Path document) {
        return Ran.program(
                Home.current().root().resolve("tools/node"), Map.of(), "node", "asyncapi.mjs", document.toString());
    }
}
