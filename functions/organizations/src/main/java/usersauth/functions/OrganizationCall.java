package usersauth.functions;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import usersauth.membership.Membership;
import usersauth.staff.MemberEdit;
import usersauth.staff.OrganizationEdit;
import usersauth.support.Codes;
import usersauth.support.Failure;
import usersauth.support.FieldErrors;
import usersauth.support.Flaw;
import usersauth.support.Json;
import usersauth.support.Problem;
import usersauth.support.Text;

/** What another service asks for. A refusal names our fields and quotes none of the input, since Lambda logs it. */
record OrganizationCall(Action action, String organizationId, String caller, Json input) {
    private static final String UNNAMED_CALLER = "unknown";

    enum Action {
        PUT("name locale"),
        GET(""),
        ENROL("userId role"),
        SET("userId role status"),
        LIST("cursor"),
        MEMBERS("role status cursor"),
        CLOSE("confirm");

        private final String fields;

        Action(String own) {
            fields = ((name().equals("LIST") ? "action caller " : "action organizationId caller ") + own).strip();
        }
    }

    static OrganizationCall parse(Json input) {
        FieldErrors errors = new FieldErrors();
        Action action = errors.check("action", () -> Codes.parse(Action.class, Text.id(input.get("action"))));
        String gym =
                action == Action.LIST ? "" : errors.check("organizationId", () -> Text.id(input.get("organizationId")));
        String caller = input.get("caller") == null
                ? UNNAMED_CALLER
                : errors.check("caller", () -> Text.id(input.get("caller")));
        if (action == Action.ENROL || action == Action.SET) {
            errors.check("userId", () -> Text.id(input.get("userId")));
        }
        if (action == Action.ENROL) {
            errors.check("role", () -> role(input));
        }
        if (action == Action.CLOSE && gym != null && !gym.equals(input.get("confirm"))) {
            errors.add("confirm", input.get("confirm") == null ? Flaw.REQUIRED : Flaw.DOES_NOT_MATCH);
        }
        if (action == Action.LIST || action == Action.MEMBERS) {
            Stream.of("cursor", "role", "status")
                    .filter(field -> input.get(field) != null && input.text(field) == null)
                    .forEach(field -> errors.add(field, Flaw.INVALID_TYPE));
        }
        errors.throwIfAny();
        List<String> known = List.of(requireNonNull(action).fields.split(" ", -1));
        if (!known.containsAll(input.values().keySet())) {
            throw Failure.of(
                    Problem.VALIDATION_FAILED,
                    "the only fields of " + Codes.of(action) + " are " + String.join(", ", known));
        }
        return new OrganizationCall(action, requireNonNull(gym), requireNonNull(caller), input);
    }

    String userId() {
        return Text.id(input.get("userId"));
    }

    Membership.Role role() {
        return role(input);
    }

    OrganizationEdit organizationEdit() {
        return OrganizationEdit.ofPut(input.get("name"), input.get("locale"));
    }

    MemberEdit memberEdit() {
        Map<String, Object> edit = Json.object("role", input.get("role"), "status", input.get("status"));
        edit.values().removeIf(Objects::isNull);
        return MemberEdit.parse(new Json(edit));
    }

    private static Membership.Role role(Json input) {
        return Codes.parse(Membership.Role.class, Text.id(input.get("role")));
    }
}
