package usersauth.tools.documents;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import usersauth.documents.DocumentDraft;
import usersauth.staff.Authority;
import usersauth.support.Digests;
import usersauth.support.Json;
import usersauth.tools.harness.Documents;
import usersauth.tools.harness.Gym;
import usersauth.tools.harness.Parent;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.Reply;
import usersauth.tools.harness.Services;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Tokens;
import usersauth.tools.harness.Trees;

class DocumentsIT {
    @RegisterExtension
    static final TestStack stack = new TestStack();

    private final Services services = new Services(stack);
    private final Gym gym = new Gym(stack);
    private final Documents documents = new Documents(gym);
    private final Person member = gym.add("member", "active");

    @Test
    void R53_everybodySeesAPaperSignatureEndAt18() {
        documents.publish("waiver", true, null, "Words").expect(200);
        member.patch("{'birthDate':'" + Parent.aged(stack, 17) + "'}").expect(200);
        documents.onPaper(member.id(), "waiver", 1).expect(200);
        assertEverybodySees("due [], granted [waiver]");

        stack.clock.skip(Duration.ofDays(3));

        assertEverybodySees("due [waiver], granted []");
    }

    @Test
    void tooManyGrantsInADayAreA429() {
        documents.publish("offers", false, null, "Words").expect(200);
        // So that the day does not end in the middle.
        stack.clock.skip(Duration.between(
                stack.clock.instant(),
                stack.clock.instant().truncatedTo(ChronoUnit.DAYS).plus(Duration.ofDays(1))));
        for (int count = 0; count < 50; count++) {
            documents.grant(member, "offers", 1).expect(200);
            documents.withdraw(member, "offers").expect(200);
        }
        documents.grant(member, "offers", 1).expect(429, "too_many_grants");
    }

    @Test
    void aWaiverIsSignedIsDueAgainAfterTwoYearsAndItsWordsCanStillBeRead() {
        String words = "I train at <b>my own</b> risk.";
        documents.publish("waiver", true, 24, words).expect(200);
        documents.publish("offers", false, null, "Send me offers.").expect(200);
        assertEverybodySees("due [waiver], granted []");
        assertThat(member.me().json().get("pendingLegalConsents").asBoolean()).isFalse();

        Instant expiry =
                Instant.parse(documents.grant(member, "waiver", 1).expect(200).text("expiresAt"));
        assertThat(documents.grant(member, "offers", 1).json()).isEqualTo(Trees.parse(Trees.quoted("""
                {'type':'offers','version':1,'required':false,'locale':'en','title':'Title','body':'Send me offers.',
                 'granted':true,'expiresAt':null}""")));
        stack.table.assertUnchangedBy(() -> documents.grant(member, "waiver", 1).expect(200));
        assertEverybodySees("due [], granted [offers,waiver]");
        assertThat(documents
                        .withdraw(member, "offers")
                        .expect(200)
                        .json()
                        .get("granted")
                        .asBoolean())
                .isFalse();
        stack.table.assertUnchangedBy(() -> documents.withdraw(member, "offers").expect(200));
        assertEverybodySees("due [], granted [waiver]");

        Gym other = new Gym(stack);
        assertThat(new Documents(other)
                        .own(other.owner, "GET", "/documents", "")
                        .expect(200)
                        .json()
                        .get("documents"))
                .isEmpty();
        documents.own(other.owner, "GET", "/documents", "").expect(404, "membership_not_found");
        other.join(member, "member", "active");
        assertThat(new Documents(other).standing(member.id())).isEqualTo("due [], granted []");
        assertThat(new Documents(other).evidence(member.id())).isEmpty();
        assertThat(stack.transcript.eventsOf(member.id()))
                .containsExactly("CONSENT_GRANTED", "CONSENT_GRANTED", "CONSENT_WITHDRAWN", "USER_CREATED");

        stack.clock.skip(Duration.between(stack.clock.instant(), expiry));
        assertEverybodySees("due [waiver], granted []");
        documents.publish("waiver", true, 24, "Other words.").expect(200);
        gym.call(gym.owner, "DELETE", "/documents/waiver", "").expect(204);
        assertEverybodySees("due [], granted []");

        assertThat(documents.ledger(member.id()))
                .containsExactly("offers false online", "offers true online", "waiver true online");
        JsonNode signed = documents.evidence(member.id()).get(2);
        assertThat(Stream.of("/body", "/sha256", "/actor/id")
                        .map(path -> signed.at(path).asText()))
                .containsExactly(words, Digests.sha256("Title\n" + words), member.id());
        assertThat(Instant.parse(signed.get("at").asText())
                        .atOffset(ZoneOffset.UTC)
                        .plusMonths(24)
                        .toInstant())
                .isEqualTo(expiry);
        assertThat(documents
                        .publish("waiver", true, 24, words)
                        .json()
                        .get("version")
                        .asInt())
                .isEqualTo(3);
    }

    @Test
    void aGrantIsForTheVersionThatWasReadOrRefused() {
        documents.publish("waiver", true, null, "One");
        stack.wiretap.before(
                "dynamodb TransactWriteItems",
                () -> stack.wiring()
                        .documents()
                        .publishing()
                        .publish(
                                Authority.ofOperator(gym.id),
                                DocumentDraft.parse(
                                        "waiver", Json.parse(Trees.quoted(Documents.draft(true, null, "Two"))))));

        assertThat(documents.grant(member, "waiver", 1).expect(200).text("body"))
                .isEqualTo("One");

        assertThat(documents.standing(member.id())).isEqualTo("due [waiver], granted []");
        assertThat(Trees.column(documents.evidence(member.id()), "body")).containsExactly("One");
        stack.table.assertUnchangedBy(() -> {
            documents.grant(member, "waiver", 1).expect(409, "document_changed");
            documents.onPaper(member.id(), "waiver", 1).expect(409, "document_changed");
            documents.grant(member, "waiver", 3).expect(400, "validation_failed");
            documents.grant(member, "x".repeat(3000), 1).expect(404, "document_not_found");
            documents
                    .own(member, "PUT", "/consents/waiver", "{'version':2,'locale':'ru'}")
                    .expect(400, "validation_failed");
        });
    }

    @Test
    void aTextComesInTheLocaleElseTheGymsElseAnyAndAGrantCountsInAll() {
        documents.publish("waiver", true, null, "Words");
        assertThat(shownIn("ru").get("locale").asText()).isEqualTo("en");
        documents.grant(member, "waiver", 1).expect(200);

        Reply published = gym.call(gym.owner, "PUT", "/documents/waiver", """
                {'required':true,'texts':{'en':{'title':'Title','body':'Words'},'he':{'title':'כותרת','body':'מילים'}}}""");

        assertThat(gym.call(gym.owner, "GET", "/documents", "").json().get("documents"))
                .containsExactly(published.json());
        assertThat(Stream.of("en-GB", "ru", "iw", "")
                        .map(locale -> shownIn(locale).get("body").asText()))
                .containsExactly("Words", "מילים", "מילים", "מילים");
        assertThat(shownIn("he").get("granted").asBoolean()).isTrue();
    }

    @Test
    void onlyThePersonWhoHoldsThePlaceDecidesAndRejoiningRevivesNothing() {
        documents.publish("offers", false, null, "Words");
        Map<String, String> support = Services.bearer(Tokens.of(member, token -> token.claims.putObject("act")));
        for (String method : List.of("PUT", "DELETE")) {
            stack.call(
                            method,
                            "/users/me/memberships/" + gym.id + "/consents/offers",
                            support,
                            Trees.quoted(Documents.signature(1)))
                    .expect(403, "impersonation_refused");
        }
        documents.onPaper(member.id(), "offers", 1).expect(403, "forbidden");
        documents.grant(gym.add("member", "pending_invitation"), "offers", 1).expect(404, "membership_not_found");
        gym.set(gym.owner, member.id(), "{'status':'suspended'}").expect(200);
        documents.grant(member, "offers", 1).expect(200);
        documents.publish("waiver", true, null, "Words");

        gym.set(gym.owner, member.id(), "{'status':'cancelled'}").expect(200);

        assertThat(documents.standing(member.id())).isEqualTo("due [], granted []");
        documents.grant(member, "offers", 1).expect(404, "membership_not_found");
        documents.onPaper(member.id(), "waiver", 1).expect(409, "invalid_transition");
        assertThat(documents.ledger(member.id())).containsExactly("offers true online");
        services.enrol(gym.id, member.id(), "member");
        assertEverybodySees("due [waiver], granted []");
    }

    @Test
    void signingAgainOnALaterDayRenews() {
        documents.publish("health", true, 12, "Words");
        Instant first = Instant.parse(documents.grant(member, "health", 1).text("expiresAt"));
        stack.clock.skip(Duration.ofDays(300));

        documents.onPaper(member.id(), "health", 1).expect(200);

        assertThat(Instant.parse(shownIn("en").get("expiresAt").asText())).isAfter(first.plus(Duration.ofDays(298)));
    }

    @Test
    void aGymHasTenDocumentsAndOnlyTheirRouteTakesALargeBody() {
        String large = "א".repeat(65_000);
        documents.publish("large", true, null, large).expect(200);
        assertThat(shownIn("en").get("body").asText()).isEqualTo(large);
        documents.publish("large", true, null, "א".repeat(65_536)).expect(413, "body_too_large");
        documents.own(member, "PUT", "/consents/large", " ".repeat(16_385)).expect(413, "body_too_large");

        IntStream.range(1, 10)
                .forEach(i -> documents.publish("d" + i, false, null, "Words").expect(200));
        documents.publish("more", false, null, "Words").expect(409, "too_many_documents");
        documents.publish("d1", false, null, "Other words").expect(200);
        gym.call(gym.owner, "DELETE", "/documents/large", "").expect(204);
        documents.publish("more", false, null, "Words").expect(200);
    }

    @Test
    void theLedgerIsPagedAndExportedAndAnErasureTakesOnlyItsOrigins() {
        documents.publish("offers", false, null, "Words");
        List<String> made = new ArrayList<>();
        for (int i = 0; i < 11; i++) {
            documents.grant(member, "offers", 1).expect(200);
            documents.noteWithdrawal(member.id(), "offers").expect(200);
            made.addAll(List.of("offers false desk", "offers true online"));
        }
        assertThat(documents.ledger(member.id())).isEqualTo(made);

        List<JsonNode> exported =
                Trees.list(member.call("GET", "/users/me/export", "").json().get("gymConsents"));
        assertThat(exported)
                .hasSize(22)
                .allSatisfy(line -> assertThat(line.get("sourceIp").textValue())
                        .isEqualTo(line.get("granted").asBoolean() ? "127.0.0.1" : null));

        member.delete().expect(200);
        stack.sweepAfter(Duration.ofDays(31));
        assertThat(stack.table.items("gym_consent"))
                .filteredOn(line -> line.get("user_id").asText().equals(member.id()))
                .hasSize(22)
                .allMatch(line -> line.has("sha256") && !line.has("source_ip") && !line.has("user_agent"));
    }

    @Test
    void aClosedGymsLinesLoseTheirOriginsAndAnotherGymsKeepThem() {
        Gym other = new Gym(stack);
        other.join(member, "member", "active");
        for (Documents each : List.of(documents, new Documents(other))) {
            each.publish("offers", false, null, "Words");
            each.grant(member, "offers", 1).expect(200);
        }
        stack.stack().worker().settle();

        stack.cli("org", "close", "--org", gym.id, "--yes").expect(0);

        documents.publish("offers", false, null, "Other words").expect(404);
        assertThat(services.lookUp(member.id()).findValues("consents")).containsOnlyOnce(Trees.parse("[]"));
        stack.sweepAfter(Duration.ofDays(31));
        assertThat(member.call("GET", "/users/me/export", "").json().get("gymConsents"))
                .map(line -> line.get("organizationId").asText() + " "
                        + line.get("sourceIp").asText())
                .containsExactlyInAnyOrder(gym.id + " null", other.id + " 127.0.0.1");
    }

    private JsonNode shownIn(String locale) {
        return documents
                .own(member, "GET", "/documents?locale=" + locale, "")
                .expect(200)
                .json()
                .at("/documents/0");
    }

    private void assertEverybodySees(String standing) {
        assertThat(documents.standing(member.id())).isEqualTo(standing);
        for (JsonNode memberships : List.of(
                member.call("GET", "/users/me/memberships", "").json().get("memberships"),
                services.lookUp(member.id()).at("/users/0/memberships"))) {
            assertThat(memberships)
                    .filteredOn(each -> each.get("organizationId").asText().equals(gym.id))
                    .map(Documents::standingIn)
                    .containsExactly(standing);
        }
        stack.stack().worker().settle();
        JsonNode due = gym.list(gym.owner, "role=member&status=active").get(0).get("documentsDue");
        assertThat(standing).startsWith("due " + due.toString().replace("\"", ""));
        assertThat(services.authorize(member, gym.id)
                        .expect(200)
                        .context()
                        .get("documentsDue")
                        .booleanValue())
                .isEqualTo(!due.isEmpty());
    }
}
