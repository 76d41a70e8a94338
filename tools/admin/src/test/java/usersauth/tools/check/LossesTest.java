package usersauth.tools.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static usersauth.tools.Stories.backUp;
import static usersauth.tools.Stories.check;
import static usersauth.tools.Stories.loseAll;
import static usersauth.tools.Stories.repair;
import static usersauth.tools.Stories.restore;

import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.model.QueryRequest;
import usersauth.account.Change;
import usersauth.documents.DeskConsents;
import usersauth.dynamo.Item;
import usersauth.dynamo.Key;
import usersauth.dynamo.Table;
import usersauth.legal.Consent;
import usersauth.legal.LegalDocument;
import usersauth.membership.Membership;
import usersauth.staff.Authority;
import usersauth.support.Json;
import usersauth.tools.memory.Gym;
import usersauth.tools.memory.MemoryTable;
import usersauth.tools.memory.Person;
import usersauth.tools.memory.World;

class LossesTest {
    private static final Consent.Origin ORIGIN = new Consent.Origin("192.0.2.1", null);

    private final World world = new World();
    private final Gym gym = world.gym("gym");
    private final Person avi = world.signUp("Avi", "avi@example.com");

    @BeforeEach
    void sign() {
        gym.enrol(avi.id(), Membership.Role.MEMBER);
        gym.publish("waiver", true, "The first words.");
        avi.grant(avi.id(), gym, "waiver", ORIGIN);
        world.settle();
        world.wiring.forget();
        assertThat(check(world)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"document_text", "document_text gym_documents", "document_text gym_documents document_version"})
    void r54_lostTextsAreNamedAndTheirNumberIsNotUsedAgain(String types) {
        Stream.of(types.split(" ", -1)).forEach(type -> loseAll(world, type));

        assertThat(check(world)).contains("text_missing");
        if (types.endsWith("document_version")) {
            assertThat(repair(world)).isPositive();
        }
        gym.publish("waiver", true, "Other words.");

        assertThat(world.wiring.documents().cache().recent("gym").all().get(0).version())
                .isEqualTo(2);
        assertThat(gym.card(avi.id()).get("documentsDue")).isEqualTo(List.of("waiver"));
        assertThat(evidence()).singleElement().matches(DeskConsents.Evidence::isTextLost);
        assertThat(check(world)).containsExactly("text_missing");
    }

    @Test
    void r54_aLostListIsNamedUntilEachOfItsDocumentsIsPublishedOrDeleted() {
        gym.publish("health", true, "Words.");
        loseAll(world, "gym_documents");
        gym.publish("photos", false, "Words.");
        assertThat(check(world)).containsExactly("document_list_missing");

        gym.publish("waiver", true, "The first words.");
        assertThat(check(world)).containsExactly("document_list_missing");

        world.wiring.documents().publishing().delete(Authority.ofOperator("gym"), "health");
        assertThat(check(world)).isEmpty();
    }

    @Test
    void r54_aSignatureIsNotShownBesideOtherWords() {
        Item text = world.table.items().stream()
                .filter(item -> Items.typeOf(item).equals("document_text"))
                .findFirst()
                .orElseThrow();
        world.table.put(new Item(new HashMap<>(text.attributes())).with("body", "Other words."));

        assertThat(check(world)).containsExactly("text_differs");
        assertThat(evidence())
                .singleElement()
                .matches(each -> each.isTextLost() && each.wording().body().isEmpty());
    }

    @Test
    void r54_anUnsignedVersionIsMissedToo() {
        gym.publish("waiver", true, "The second words.");
        gym.publish("waiver", true, "The third words.");
        world.table.delete(new Key("DOCUMENTS#gym", "TEXT#waiver#0000000002#en"));

        assertThat(check(world)).containsExactly("text_missing");
    }

    @ParameterizedTest
    @CsvSource({
        "gym_documents, document_list_missing",
        "membership, membership_missing",
        "gym_consent, ledger_line_missing",
        "consent, ledger_line_missing",
        "document_text, text_missing",
        "document_version, list_differs"
    })
    void r54_aLossIsNamedAndARestoreEndsIt(String type, String kind) {
        LegalDocument terms = LegalDocument.of("terms", "1", "en", "https://example.com/t", world.now());
        world.wiring.store().commit(new Change(world.now()).put(terms));
        avi.request(own -> world.wiring
                .consents()
                .record(
                        own,
                        new Json(Map.of("documentIds", List.of(terms.id()))),
                        world.wiring.catalogue().fresh(),
                        ORIGIN));
        MemoryTable copy = backUp(world);
        loseAll(world, type);

        assertThat(check(world)).contains(kind);
        restore(world, copy);
        assertThat(check(world)).isEmpty();
    }

    @Test
    void r55_somebodyWhoKeepsChangingIsNamedAsNotJudged() {
        world.table.delete(world.table.items().stream()
                .filter(item -> item.key().sk().equals("E#avi@example.com\t" + avi.id()))
                .findFirst()
                .orElseThrow()
                .key());
        AtomicInteger edits = new AtomicInteger();
        DynamoDbClient busy = (DynamoDbClient) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {DynamoDbClient.class}, (proxy, method, arguments) -> {
                    if (method.getName().equals("query")
                            && ((QueryRequest) arguments[0])
                                    .expressionAttributeValues()
                                    .get(":pk")
                                    .s()
                                    .equals(Key.USER + avi.id())) {
                        avi.patch("{'lastName':'Edit" + edits.incrementAndGet() + "'}");
                        world.settle();
                    }
                    return method.invoke(world.table, arguments);
                });
        List<Breach> found = new ArrayList<>();

        long left = new TableCheck(
                        new Table(busy, "memory", Table.AUDIT_MONTHS), world.wiring.clock(), note -> {}, Duration.ZERO)
                .find(found::add);

        assertThat(left).isOne();
        assertThat(found)
                .extracting(Breach::kind, Breach::userId)
                .containsExactly(tuple(Breach.Kind.NOT_JUDGED, avi.id()));
    }

    @Test
    void aTextIsReadOnceAndAWithdrawalNeedsNone() {
        gym.publish("long", false, "x".repeat(100_000));
        Runnable list = () -> world.wiring.documents().publishing().list(Authority.ofOperator("gym"));
        list.run();
        long before = world.table.bytesRead();
        list.run();
        assertThat(world.table.bytesRead() - before).isLessThan(1000);

        loseAll(world, "document_text");
        world.wiring.forget();
        avi.request(own ->
                world.wiring.documents().deskConsents().withdrew(Authority.ofOperator("gym"), avi.id(), "waiver"));

        assertThat(gym.card(avi.id()).get("consents")).isEqualTo(List.of());
    }

    private List<DeskConsents.Evidence> evidence() {
        return world.wiring
                .documents()
                .deskConsents()
                .evidence(Authority.ofOperator("gym"), avi.id(), null)
                .items();
    }
}
