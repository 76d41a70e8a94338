package usersauth.dynamo;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import usersauth.account.Email;
import usersauth.legal.LegalDocument;
import usersauth.outbox.Outbox;
import usersauth.outbox.Task;
import usersauth.profile.ProfileField;

/**
 * Every key of the table. Within a user's partition the alphabet does the work: each scope of read is one range, and
 * the ledger, which only grows, lies outside the two that requests use.
 */
public record Key(String pk, String sk) {
    static final String BOOKING = "BOOKING#";
    static final String CONSENT = "CONSENT#";
    static final String DEVICE = "DEVICE#";
    public static final String MEMBERSHIP = "MEMBERSHIP#";
    public static final String PROFILE = "PROFILE";
    static final String SUBSCRIPTION = "SUBSCRIPTION#";
    static final String MOVED_PLACE = "TRANSFER#";

    static final Key INVITATION_PACE = new Key("INVITATIONS", "PACE");
    static final String LEGAL = "LEGAL";
    public static final String OUTBOX = "OUTBOX#";
    /** @deprecated Only {@code migrate} finds tasks here. */
    @Deprecated
    public static final String TASKS = "TASKS#";

    /** @deprecated Only {@code migrate} finds tasks here. */
    @Deprecated
    public static final String WORK = "WORK#";

    static final Key FORMAT = new Key("FORMAT", "FORMAT");
    static final Key FORMAT_1_SEEN = new Key("FORMAT#1", "SEEN");
    public static final String MEMBERS = "MEMBERS#";
    public static final String LISTED = "LISTED#";
    public static final String USER_AUDIT = "AUDIT#USER#";
    static final String GYM_AUDIT = "AUDIT#ORG#";
    static final String MERGED = "MERGED#";
    static final String IMPORTED = "IMPORTED#";
    static final String INVITATION_QUEUE = "INVITATIONS#";
    public static final String EMAIL = "EMAIL#";
    public static final String USER = "USER#";

    public static Key user(String userId, String sk) {
        return new Key(USER + userId, sk);
    }

    public static Key identity(String clerkId) {
        return new Key("CLERK#" + clerkId, "IDENTITY");
    }

    public static Key emailClaim(Email email) {
        return new Key(EMAIL + email.value(), "CLAIM");
    }

    public static Key secondEmailClaim(Email email) {
        return new Key(EMAIL + email.value(), "SECOND");
    }

    public static Key deviceClaim(String tokenDigest) {
        return new Key(DEVICE + tokenDigest, "CLAIM");
    }

    public static Key owners(String organizationId) {
        return new Key("ORG#" + organizationId, "OWNERS");
    }

    public static Key counts(String organizationId, int part) {
        return new Key(GymItems.COUNTS + organizationId, "PART#" + part);
    }

    static Key mergedRecord(String heirId, String mergedUserId) {
        return new Key(MERGED + heirId, "RECORD#" + mergedUserId);
    }

    static Key lastOwnership(String userId) {
        return new Key("LAST_OWNER#" + userId, "GYMS");
    }

    static Key clearedName(String userId, ProfileField name) {
        return new Key("CLEARED#" + userId, name.name());
    }

    static Key departure(String digest) {
        return new Key("DEPARTED#" + digest, "DEPARTURE");
    }

    /** Padded, so that rows sort by line. */
    static Key importedRow(String importId, long line) {
        return new Key("IMPORT#" + importId, String.format(Locale.ROOT, "LINE#%010d", line));
    }

    static Key invitationCount(String organizationId) {
        return new Key("ORG#" + organizationId, "INVITATIONS");
    }

    static Key document(LegalDocument document) {
        return new Key(LEGAL, document.type() + "#" + document.version() + "#" + document.locale());
    }

    /** Sorted by due time, so that a sweep never reads what is not due. */
    static Key task(Task task) {
        return new Key(shard(Math.floorMod(task.id().hashCode(), Outbox.SHARDS)), due(task.dueAt()) + task.id());
    }

    public static String shard(int number) {
        return OUTBOX + number;
    }

    public static boolean holdsTasks(String pk) {
        return pk.startsWith(OUTBOX);
    }

    static String due(Instant time) {
        String millis = Long.toString(time.toEpochMilli());
        return "0".repeat(Math.max(0, 15 - millis.length())) + millis + "#";
    }

    /** As DynamoDB orders sort keys, which is not as Java orders text. */
    static int compare(String one, String other) {
        return Arrays.compareUnsigned(one.getBytes(UTF_8), other.getBytes(UTF_8));
    }

    public Map<String, AttributeValue> attributes() {
        return Map.of("pk", AttributeValue.fromS(pk), "sk", AttributeValue.fromS(sk));
    }
}
