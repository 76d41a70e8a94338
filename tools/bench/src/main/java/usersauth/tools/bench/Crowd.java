package usersauth.tools.bench;

import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import usersauth.account.UserIdHints;
import usersauth.support.Json;

/** One organization of that many people, who have all signed up. The first is its owner. */
final class Crowd {
    /** A third of the people have each, so a search for one fills a page in any crowd from 200 up. */
    static final List<String> FIRST_NAMES = List.of("Dana", "נועה", "Ксения");

    private final Gym gym;
    private final int size;

    Crowd(Gym gym, int size) {
        this.gym = gym;
        this.size = size;
        gym.seed(Map.of("users", IntStream.range(0, size).mapToObj(this::person).toList()));
    }

    /** With a hint, the token also names our id of the person. */
    String getMe(int number, boolean hint) {
        Map<String, Object> claims = hint ? Map.of(UserIdHints.NAME, userId(number)) : Map.of();
        return gym.event("get-me", gym.token(clerkId(number), claims), Map.of());
    }

    /** The owner's request for the first page. */
    String members(Map<String, String> query) {
        return gym.event(
                "members",
                gym.token(clerkId(0), Map.of()),
                Map.of("pathParameters", Map.of("organizationId", "org_of_" + size), "queryStringParameters", query));
    }

    /** The owner's request for the gym itself. */
    String organization() {
        return gym.event(
                "members",
                gym.token(clerkId(0), Map.of()),
                Map.of(
                        "routeKey",
                        "GET /organizations/{organizationId}",
                        "pathParameters",
                        Map.of("organizationId", "org_of_" + size)));
    }

    int size() {
        return size;
    }

    private String userId(int number) {
        return new UUID(size, number).toString();
    }

    private String clerkId(int number) {
        return "user_" + number + "_of_" + size;
    }

    private Map<String, Object> person(int number) {
        return Json.object(
                "id",
                userId(number),
                "clerk_id",
                clerkId(number),
                "email",
                clerkId(number) + "@example.com",
                "first_name",
                FIRST_NAMES.get(number % FIRST_NAMES.size()),
                "last_name",
                "Levi " + number,
                "phone",
                "+97252" + (2_000_000 + number),
                "birth_date",
                "1990-04-23",
                "gender",
                "female",
                "accepted_versions",
                Map.of("terms", "1"),
                "memberships",
                List.of(Map.of("organization_id", "org_of_" + size, "role", number == 0 ? "owner" : "member")));
    }
}
