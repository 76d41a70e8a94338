package usersauth.tools.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import usersauth.legal.LegalDocument;
import usersauth.support.Json;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.Reply;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Trees;

class LegalIT {
    @RegisterExtension
    static final TestStack stack = new TestStack();

    @BeforeAll
    static void publish() {
        publish(stack, "terms 10 en", "terms 10 he", "terms 9 en", "terms 9 ru", "waiver 1 ru");
    }

    @ParameterizedTest
    @CsvSource({"he, he", "iw-IL, he", "en, en", "ru, en", "%27, en"})
    void theCurrentVersionComesInTheLocaleElseEnglishElseAny(String asked, String given) {
        JsonNode documents = documents(stack.clerk.signUp(), asked);

        assertThat(Trees.column(documents, "version")).containsExactly("10", "1");
        assertThat(Trees.column(documents, "locale")).containsExactly(given, "ru");
    }

    @Test
    void acceptingInOneLocaleCountsForAllAndRepeatingAddsNothing() {
        Person person = stack.clerk.signUp();
        String hebrew = documents(person, "he").at("/0/id").asText();
        String english = documents(person, "en").at("/0/id").asText();

        assertThat(isPending(accept(person, hebrew, hebrew, english))).isTrue();

        assertThat(Trees.list(documents(person, "en")))
                .map(document -> document.get("accepted").asBoolean())
                .containsExactly(true, false);
        JsonNode ledger = person.stored().get("consents");
        assertThat(Trees.column(ledger, "document_id")).containsExactly(hebrew);
        assertThat(Trees.column(ledger, "source_ip")).containsExactly("127.0.0.1");
        assertThat(ledger.at("/0/user_agent").asText()).startsWith("Java-http-client");
        stack.table.assertUnchangedBy(() -> accept(person, english).expect(200));
        assertThat(isPending(accept(person, documents(person, "en").at("/1/id").asText())))
                .isFalse();
        assertThat(stack.transcript.eventsOf(person.id()))
                .containsExactly("CONSENT_RECORDED", "CONSENT_RECORDED", "USER_CREATED");
    }

    @Test
    void oneBadIdRefusesThemAll() {
        Person person = stack.clerk.signUp();
        String current = documents(person, "en").at("/0/id").asText();
        String old = new LegalDocument("terms", "9", "en", "", Instant.EPOCH, 0).id();

        stack.table.assertUnchangedBy(() -> Map.of(
                        "{'documentIds':['" + current + "','" + old + "']}",
                        "superseded_document",
                        "{'documentIds':['" + current + "','nonsense']}",
                        "unknown_document",
                        "{'documentIds':['" + current + "'],'extra':1}",
                        "unknown_field",
                        "{'documentIds':[null]}",
                        "invalid_type",
                        "{'documentIds':'x'}",
                        "invalid_type",
                        "{'documentIds':[]}",
                        "required",
                        "{}",
                        "required")
                .forEach((body, code) -> assertThat(person.call("POST", "/users/me/consents", Trees.quoted(body))
                                .expect(400, "validation_failed")
                                .json()
                                .at("/fields/0/code")
                                .asText())
                        .isEqualTo(code)));
    }

    @Test
    void aDeployedFunctionSeesANewVersionWithinFifteenSeconds() {
        try (TestStack deployed = new TestStack(Map.of("LEGAL_CACHE_SECONDS", "15"))) {
            publish(deployed, "terms 1 en");
            Person person = deployed.clerk.signUp();
            accept(person, documents(person, "en").at("/0/id").asText()).expect(200);
            assertThat(isPending(person.me())).isFalse();

            publish(deployed, "terms 2 en");

            assertThat(documents(person, "en").at("/0/version").asText()).isEqualTo("2");
            deployed.clock.skip(Duration.ofSeconds(15));
            assertThat(isPending(person.me())).isTrue();
        }
    }

    @Test
    void nobodyIsAskedForARetiredDocumentUntilAHigherVersion() {
        try (TestStack own = new TestStack()) {
            publish(own, "waiver 1 en", "waiver 2 en", "waiver 2 he");
            Person person = own.clerk.signUp();
            String id = documents(person, "en").at("/0/id").asText();

            assertThat(own.cli("legal", "retire", "--type", "waiver").expect(0).lines())
                    .hasSize(3)
                    .noneMatch(line -> line.get("current").asBoolean());

            assertThat(isPending(person.me())).isFalse();
            assertThat(documents(person, "he")).isEmpty();
            own.table.assertUnchangedBy(() -> {
                accept(person, id).expect(400, "validation_failed");
                own.cli("legal", "retire", "--type", "waiver").expect(0);
                assertThat(own.cli("legal", "retire", "--type", "typo")
                                .expect(1)
                                .err())
                        .contains("no document has the type");
                own.cli("legal publish --type waiver --version 2 --locale ru --url https://example.com".split(" ", -1))
                        .expect(1);
            });
            publish(own, "waiver 3 en");
            assertThat(isPending(person.me())).isTrue();
        }
    }

    private static void publish(TestStack target, String... documents) {
        for (String document : documents) {
            target.table.seed(
                    "{'legal_documents':[{'type':'%s','version':'%s','locale':'%s','url':'https://example.com/d'}]}"
                            .formatted((Object[]) document.split(" ", -1)));
        }
    }

    private static JsonNode documents(Person person, String locale) {
        return person.call("GET", "/legal/documents?locale=" + locale, "")
                .expect(200)
                .json()
                .get("documents");
    }

    private static Reply accept(Person person, String... ids) {
        return person.call("POST", "/users/me/consents", Json.write(Map.of("documentIds", List.of(ids))));
    }

    private static boolean isPending(Reply user) {
        return user.expect(200).json().get("pendingLegalConsents").booleanValue();
    }
}
