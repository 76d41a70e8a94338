package usersauth.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import usersauth.account.Email;
import usersauth.membership.Member;
import usersauth.profile.NationalId;
import usersauth.profile.ProfileField;
import usersauth.staff.Authority;
import usersauth.support.Json;

/** A member as staff see them. Each field is named here, and one that the caller may not see is null. */
public final class MemberView {
    private static final Set<ProfileField> FOR_COACHES = EnumSet.of(
            ProfileField.FIRST_NAME,
            ProfileField.LAST_NAME,
            ProfileField.PHONE,
            ProfileField.EMERGENCY_CONTACT_NAME,
            ProfileField.EMERGENCY_CONTACT_PHONE,
            ProfileField.EMERGENCY_CONTACT_RELATIONSHIP);

    private MemberView() {}

    public static Map<String, Object> row(Member member, Authority caller) {
        Email address = caller.manages() ? member.address() : null;
        Email contact = caller.manages() ? member.contactEmail() : null;
        return Json.object(
                "userId",
                member.user().id(),
                "email",
                address == null ? null : address.value(),
                "firstName",
                member.profile().get(ProfileField.FIRST_NAME),
                "lastName",
                member.profile().get(ProfileField.LAST_NAME),
                "phone",
                member.profile().get(ProfileField.PHONE),
                "role",
                member.membership().role(),
                "status",
                member.membership().status(),
                "contactEmail",
                contact == null ? null : contact.value(),
                "invited",
                member.membership().invitation() != null);
    }

    /** The same, with {@code expired} if the invitation has. */
    public static Map<String, Object> row(Member member, Authority caller, Instant now) {
        return withExpiry(row(member, caller), member, now);
    }

    static Map<String, Object> withExpiry(Map<String, Object> view, Member member, Instant now) {
        if (member.membership().hasExpired(now)) {
            view.put("expired", true);
        }
        return view;
    }

    /** Enough to say who an id in the trail is. */
    public static Map<String, Object> name(Member member, Authority caller) {
        Map<String, Object> view = row(member, caller);
        view.keySet().retainAll(Set.of("userId", "email", "firstName", "lastName"));
        return view;
    }

    public static Map<String, Object> card(Member member, Authority caller) {
        Map<String, Object> view = row(member, caller);
        for (ProfileField field : ProfileField.values()) {
            view.put(
                    field.apiName(),
                    caller.manages() || FOR_COACHES.contains(field)
                            ? member.profile().get(field)
                            : null);
        }
        NationalId.Sealed nationalId = caller.manages() ? member.profile().nationalId() : null;
        view.putAll(Json.object("nationalIdMasked", nationalId == null ? null : nationalId.masked()));
        return view;
    }

    /** Of what the caller can see. An invitation's revision is left out: it tells whether an email was needed. */
    public static String tag(Member member, Authority caller) {
        long revision = member.membership().isHeld() ? member.membership().revision() : 0;
        return '"'
                + UUID.nameUUIDFromBytes((revision + Json.write(card(member, caller))).getBytes(UTF_8))
                        .toString()
                + '"';
    }

    /** Whether an {@code If-Match} header lets a change through. A proxy that compresses may have marked our tag as weak. */
    public static boolean matches(String header, String tag) {
        return header.isBlank()
                || Stream.of(header.split(",", -1))
                        .map(String::strip)
                        .anyMatch(given -> given.equals("*") || given.equals(tag) || given.equals("W/" + tag));
    }
}
