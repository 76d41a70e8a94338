package usersauth.priming;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import java.io.IOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import usersauth.account.Change;
import usersauth.account.Email;
import usersauth.account.Family;
import usersauth.account.Identity;
import usersauth.account.Lifetime;
import usersauth.account.Login;
import usersauth.account.Stored;
import usersauth.account.TableFormat;
import usersauth.account.User;
import usersauth.audit.AuditEntry;
import usersauth.device.Device;
import usersauth.device.DeviceClaim;
import usersauth.dynamo.AuditItems;
import usersauth.dynamo.Item;
import usersauth.dynamo.ItemWriter;
import usersauth.dynamo.Key;
import usersauth.membership.GymRecord;
import usersauth.membership.MemberIndex;
import usersauth.membership.Membership;
import usersauth.membership.Organization;
import usersauth.membership.Owners;
import usersauth.outbox.Event;
import usersauth.outbox.Task;
import usersauth.profile.NationalId;
import usersauth.profile.Profile;
import usersauth.profile.ProfileField;
import usersauth.support.Json;

/** Stands in for AWS and Clerk during priming. It gives each kind of call one fixed answer, and stores nothing. */
final class Scenery implements HttpHandler {
    static final String CREDENTIALS = "/credentials";

    private static final String ID = Rehearsal.USER_ID;
    private static final Instant THEN = Rehearsal.DOCUMENT.publishedAt();
    private static final List<Stored> ACCOUNT = List.of(
            new Membership(ID, ID, ID, Membership.Role.OWNER, Membership.Status.ACTIVE, null, THEN, null, 1)
                    .withRecord(LinkScenery.RECORD.with(
                            new GymRecord.TakeUp(LinkScenery.RECORD.since(), Set.of(), Set.of(), null))),
            new User(
                            ID,
                            new Login(Rehearsal.KNOWN, new Email("old@example.invalid"), null, 0),
                            new Profile(
                                    Map.of(ProfileField.FIRST_NAME, "שם", ProfileField.BIRTH_DATE, "1980-01-01"),
                                    new NationalId.Sealed(ID, "0000")),
                            Map.of(Rehearsal.DOCUMENT.type(), "0"),
                            new Lifetime(THEN, THEN, null, null),
                            1)
                    .migrated()
                    .with(Family.NONE.withChild(Rehearsal.CHILD, true)));

    private static final Map<String, List<Stored>> STORED = Map.of(
            Key.USER,
            ACCOUNT,
            Rehearsal.KNOWN,
            List.of(Identity.of(Rehearsal.KNOWN, ID)),
            Rehearsal.DEVICE_OWNER,
            List.of(new Device(ID, Rehearsal.DEVICE_OWNER, "ios", THEN, null, 1)),
            Device.digest(Rehearsal.DEVICE_OWNER),
            List.of(new DeviceClaim(Device.digest(Rehearsal.DEVICE_OWNER), ID, 1)),
            "\"GYM#",
            List.of(new Organization(ID, ID, "en", 1)),
            "OWNERS",
            List.of(new Owners(ID, Set.of(ID, Rehearsal.NEWCOMER), false, 1)),
            "LEGAL",
            List.of(Rehearsal.DOCUMENT),
            "FORMAT",
            List.of(new TableFormat(TableFormat.CURRENT, 1)));

    static final List<Item> TASKS = Stream.of(
                    Task.event(new Event.UserUpdated(ID, 1), THEN),
                    MemberIndex.task(ID, Set.of(ID), THEN),
                    Task.of(Task.Kind.RENAME_IN_CLERK, THEN, "userId", ID))
            .map(ItemWriter::write)
            .toList();

    /** Worked out once, since the compilers would spend their time on this code too. */
    private final Map<String, byte[]> answers = new ConcurrentHashMap<>();

    private final Map<String, Object> keySet;
    private final String secret;

    Scenery(Map<String, Object> keySet, String secret) {
        this.keySet = keySet;
        this.secret = secret;
    }

    static Map<String, Object> clerkUser(String clerkId) {
        Map<String, Object> address = Json.object(
                "id", ID, "email_address", "new@example.invalid", "verification", Map.of("status", "verified"));
        return Json.object(
                "id",
                clerkId,
                "first_name",
                "Имя",
                "primary_email_address_id",
                ID,
                "email_addresses",
                List.of(address),
                "updated_at",
                Long.MAX_VALUE);
    }

    /** As DynamoDB sends an item. */
    static Map<String, Object> wire(Item item) {
        Map<String, Object> wire = new HashMap<>();
        item.attributes()
                .forEach((name, value) -> wire.put(
                        name,
                        switch (value.type()) {
                            case N -> Map.of("N", value.n());
                            case BOOL -> Map.of("BOOL", value.bool());
                            case SS -> Map.of("SS", value.ss());
                            case M -> Map.of("M", wire(new Item(value.m())));
                            default -> Map.of("S", value.s());
                        }));
        return wire;
    }

    @Override
    public void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
            String target = exchange.getRequestHeaders().getFirst("X-Amz-Target");
            String path = exchange.getRequestURI().getPath();
            byte[] bytes = answers.computeIfAbsent(
                    target + path + body,
                    call -> Json.write(
                                    target == null ? other(path) : aws(target.substring(target.indexOf('.') + 1), body))
                            .getBytes(UTF_8));
            // DynamoDB sends a checksum, and checking it is part of the path.
            CRC32 checksum = new CRC32();
            checksum.update(bytes);
            exchange.getResponseHeaders().add("x-amz-crc32", Long.toString(checksum.getValue()));
            exchange.getResponseHeaders().add("Content-Type", "application/x-amz-json-1.0");
            exchange.sendResponseHeaders(200, bytes.length);
            exchange.getResponseBody().write(bytes);
        }
    }

    private Map<String, Object> other(String path) {
        if (path.equals(CREDENTIALS)) {
            Instant expiry = Instant.now().plusSeconds(3600);
            return Json.object("AccessKeyId", ID, "SecretAccessKey", ID, "Token", ID, "Expiration", expiry);
        }
        return path.endsWith("jwks.json") ? keySet : clerkUser(Rehearsal.NEWCOMER);
    }

    private Map<String, Object> aws(String action, String body) {
        return switch (action) {
            case "GetItem" ->
                itemsAt(body).stream()
                        .findFirst()
                        .map(item -> Map.<String, Object>of("Item", item))
                        .orElse(Map.of());
            case "BatchGetItem" -> Map.of("Responses", Map.of(ID, itemsAt(body)));
            case "Query" -> Map.of("Count", 1, "Items", itemsAt(body));
            case "Encrypt" -> Map.of("CiphertextBlob", "AAAA");
            case "GetSecretValue" -> Map.of("SecretString", secret);
            case "PutEvents" -> Map.of("Entries", List.of(Map.of("EventId", ID)));
            default -> Map.of();
        };
    }

    /** By the kind of key that the request names. */
    private static List<Map<String, Object>> itemsAt(String request) {
        Stream<Item> items;
        if (request.contains(Key.OUTBOX)) {
            items = TASKS.stream();
        } else if (request.contains("\"AUDIT#")) {
            AuditEntry entry = AuditEntry.of(AuditEntry.Action.PROFILE_READ, ID).in(ID);
            items = Stream.of(AuditItems.write(new Change.Audit(entry, Instant.now(), ID, null, true), 1, () -> ID));
        } else if (request.contains(Key.USER + Rehearsal.CHILD)) {
            items = Stream.of(ItemWriter.write(child()));
        } else if (request.contains("\"FAMILY_LINK#")) {
            items = Stream.empty();
        } else if (request.contains("\"MEMBERS#")) {
            items = Stream.of(Item.at(new Key(ID, ID)).with("user_id", ID));
        } else {
            items = DocumentScenery.itemsAt(request)
                    .or(() -> LinkScenery.itemsAt(request))
                    .map(List::stream)
                    .orElseGet(() -> STORED.entrySet().stream()
                            .filter(kind -> request.contains(kind.getKey()))
                            .flatMap(kind -> kind.getValue().stream()))
                    .map(ItemWriter::write);
        }
        return items.map(Scenery::wire).toList();
    }

    /** With two guardians, so that one may step down. */
    private static User child() {
        Family.Guardian guardian = new Family.Guardian(THEN, null, Map.of());
        Profile profile = Profile.EMPTY
                .with(ProfileField.FIRST_NAME, "שם")
                .with(ProfileField.BIRTH_DATE, Rehearsal.childsBirthDate());
        return new User(Rehearsal.CHILD, Login.EMPTY, profile, Map.of(), new Lifetime(THEN, THEN, null, null), 1)
                .migrated()
                .with(Family.ofNewChild(null).withGuardian(ID, guardian).withGuardian(Rehearsal.WALK_IN, guardian));
    }
}
