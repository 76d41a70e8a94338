package usersauth.tools.harness;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;

/** One gym's documents, in English. */
public record Documents(Gym gym) {
    /** With single quotes. */
    public static String draft(boolean required, Integer validMonths, String body) {
        return "{'required':%s,'validMonths':%s,'texts':{'en':{'title':'Title','body':'%s'}}}"
                .formatted(required, validMonths, body);
    }

    public static String signature(int version) {
        return "{'version':" + version + ",'locale':'en'}";
    }

    public Reply publish(String type, boolean required, Integer validMonths, String body) {
        return gym.call(gym.owner, "PUT", "/documents/" + type, draft(required, validMonths, body));
    }

    /** The path is below the person's membership. */
    public Reply own(Person person, String method, String path, String body) {
        return person.call(method, "/users/me/memberships/" + gym.id + path, Trees.quoted(body));
    }

    public Reply grant(Person person, String type, int version) {
        return own(person, "PUT", "/consents/" + type, signature(version));
    }

    public Reply withdraw(Person person, String type) {
        return own(person, "DELETE", "/consents/" + type, "");
    }

    public Reply onPaper(String userId, String type, int version) {
        return gym.call(gym.owner, "PUT", "/members/" + userId + "/consents/" + type, signature(version));
    }

    public Reply noteWithdrawal(String userId, String type) {
        return gym.call(gym.owner, "DELETE", "/members/" + userId + "/consents/" + type, "");
    }

    /** As the card has it, such as {@code due [waiver], granted []}. */
    public String standing(String userId) {
        return standingIn(gym.card(gym.owner, userId).expect(200).json());
    }

    public static String standingIn(JsonNode view) {
        return ("due " + view.get("documentsDue") + ", granted " + view.get("consents")).replace("\"", "");
    }

    /** The whole ledger, newest first. */
    public List<JsonNode> evidence(String userId) {
        return gym.all(gym.owner, "/members/" + userId + "/consents?", "consents");
    }

    /** Each line as its type, whether it grants, and its way. */
    public List<String> ledger(String userId) {
        return evidence(userId).stream()
                .map(line -> line.get("type").asText() + " " + line.get("granted") + " "
                        + line.get("via").asText())
                .toList();
    }
}
