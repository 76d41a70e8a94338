package usersauth.tools.clerk;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import usersauth.account.Email;
import usersauth.support.Json;

/** What a person does to their addresses on Clerk's pages. */
final class AddressList {
    private AddressList() {}

    /**
     * The user object's two attributes after the request: {@code email} replaces all addresses, {@code add_email} adds or
     * verifies one, {@code primary_email} chooses one, and {@code remove_email} drops one.
     */
    static Map<String, Object> edited(Json user, Json request, Predicate<String> isTaken) {
        Map<String, Json> byAddress = new LinkedHashMap<>();
        user.children("email_addresses").forEach(entry -> byAddress.put(entry.text("email_address", ""), entry));
        String primaryId = user.text("primary_email_address_id", "");
        boolean verified = request.get("verified") == null || request.isTrue("verified");
        String only = request.text("email");
        if (only != null) {
            Json entry = entry(only, StandInState.newId("idn"), verified, isTaken);
            byAddress.clear();
            byAddress.put(only, entry);
            primaryId = entry.text("id", "");
        }
        String added = request.text("add_email");
        if (added != null) {
            String id = byAddress.getOrDefault(added, Json.EMPTY).text("id", StandInState.newId("idn"));
            byAddress.put(added, entry(added, id, verified, isTaken));
        }
        if (request.text("primary_email") != null) {
            Json chosen = known(byAddress, request.text("primary_email", ""));
            if (!chosen.child("verification").text("status", "").equals("verified")) {
                throw new Refusal(422, "form_param_value_invalid", "Only a verified address can be the primary one.");
            }
            primaryId = chosen.text("id", "");
        }
        if (request.text("remove_email") != null) {
            if (known(byAddress, request.text("remove_email", ""))
                    .text("id", "")
                    .equals(primaryId)) {
                throw new Refusal(422, "form_param_value_invalid", "Choose another primary address first.");
            }
            byAddress.remove(request.text("remove_email", ""));
        }
        return Json.object(
                "primary_email_address_id",
                primaryId,
                "email_addresses",
                byAddress.values().stream().map(Json::values).toList());
    }

    private static Json known(Map<String, Json> byAddress, String address) {
        return Optional.ofNullable(byAddress.get(address)).orElseThrow(Refusal::notFound);
    }

    private static Json entry(String address, String id, boolean verified, Predicate<String> isTaken) {
        if (Email.parse(address).isEmpty()) {
            throw new Refusal(422, "form_param_format_invalid", "That is not an email address.");
        }
        if (verified && isTaken.test(address)) {
            throw new Refusal(422, "form_identifier_exists", "That email address is taken.");
        }
        return new Json(Json.object(
                "id",
                id,
                "object",
                "email_address",
                "email_address",
                address,
                "linked_to",
                List.of(),
                "verification",
                Map.of("status", verified ? "verified" : "unverified", "strategy", "email_code")));
    }
}
