package usersauth.staff;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import usersauth.membership.Member;
import usersauth.membership.Membership;
import usersauth.profile.ProfileField;
import usersauth.support.Codes;
import usersauth.support.Failure;
import usersauth.support.FieldErrors;
import usersauth.support.Flaw;
import usersauth.support.Json;
import usersauth.support.Problem;

/** A new role, a new status, new values for the gym's record, or several of these. An empty value clears its field. */
public record MemberEdit(
        Membership.@Nullable Role role,
        Membership.@Nullable Status status,
        Map<ProfileField, String> profile,
        @Nullable String contactEmail) {
    private static final Set<String> MEMBERSHIP_FIELDS = Set.of("role", "status");

    public MemberEdit(Membership.@Nullable Role role, Membership.@Nullable Status status) {
        this(role, status, Map.of());
    }

    public MemberEdit(
            Membership.@Nullable Role role, Membership.@Nullable Status status, Map<ProfileField, String> profile) {
        this(role, status, profile, null);
    }

    /** Takes a role and a status only. */
    public static MemberEdit parse(Json body) {
        FieldErrors errors = new FieldErrors();
        errors.allowOnly(MEMBERSHIP_FIELDS, body.values().keySet());
        return parse(body, Map.of(), null, errors);
    }

    public static MemberEdit parseWithProfile(Json body, Instant now) {
        FieldErrors errors = new FieldErrors();
        Map<ProfileField, String> profile =
                DeskFields.parse(body, Set.of("role", "status", DeskFields.CONTACT_EMAIL), now, errors);
        return parse(body, profile, DeskFields.contactEmail(body, errors), errors);
    }

    private static MemberEdit parse(
            Json body, Map<ProfileField, String> profile, @Nullable String contactEmail, FieldErrors errors) {
        Membership.Role role = choice(body, "role", Membership.Role.class, errors);
        Membership.Status status = choice(body, "status", Membership.Status.class, errors);
        if (body.values().isEmpty()) {
            errors.add("role", Flaw.REQUIRED);
        }
        errors.throwIfAny();
        return new MemberEdit(role, status, profile, contactEmail);
    }

    static <E extends Enum<E>> @Nullable E choice(Json body, String field, Class<E> type, FieldErrors errors) {
        return body.values().containsKey(field)
                ? errors.check(field, () -> Codes.parse(type, body.text(field, "")))
                : null;
    }

    /**
     * Only the person makes a membership active for the first time. A suspension opens the profile of
     * somebody who has signed up, so it never takes the place of their answer. Lifting it from someone who has not
     * signed up leaves them waiting, as they were.
     */
    Membership.Status statusFor(Member member) {
        Membership.Status now = member.membership().status();
        Membership.Status next = requireNonNullElse(status, now);
        boolean allowed = switch (now) {
            case CANCELLED ->
                next == now && (role == null || role == member.membership().role());
            case ACTIVE, SUSPENDED -> next != Membership.Status.PENDING_INVITATION;
            case PENDING_INVITATION ->
                next != Membership.Status.ACTIVE
                        && (next != Membership.Status.SUSPENDED
                                || (member.user().isWaiting()
                                        && member.membership().record() != null
                                        && !member.membership().needsAnswer()));
        };
        if (!allowed) {
            throw Failure.of(Problem.INVALID_TRANSITION);
        }
        boolean lifted = now == Membership.Status.SUSPENDED && next == Membership.Status.ACTIVE;
        return lifted && member.user().isWaiting() ? Membership.Status.PENDING_INVITATION : next;
    }

    /** The membership with the edited record. A gym that only invited an address is refused whether or not it has an account. */
    Membership recordFor(Member member, Instant now) {
        if (profile.isEmpty() && contactEmail == null) {
            return member.membership();
        } else if (!member.isRecordEditable()) {
            throw Failure.of(Problem.FORBIDDEN);
        }
        FieldErrors errors = new FieldErrors();
        DeskFields.requireContact(field -> member.address() == null && "".equals(profile.get(field)), errors);
        errors.throwIfAny();
        boolean same = member.profile().with(profile).equals(member.profile());
        return DeskFields.withContactEmail(same ? member.membership() : member.edited(profile, now), contactEmail);
    }
}
