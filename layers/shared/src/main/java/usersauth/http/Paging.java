package usersauth.http;

import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import usersauth.support.Json;
import usersauth.support.Page;

/** The cursor of one request for a list, and of its answer. The list's name keeps cursors of different lists apart. */
public record Paging(String list, Request request) {

    /** The name of a person's own trail, for which the export gives out a cursor too. */
    public static String activityOf(String userId) {
        return "activity of " + userId;
    }

    public @Nullable String position() {
        return Cursor.positionIn(list, request.queryParameter("cursor"));
    }

    public <T> Response answer(String member, Page<T> page, Function<T, Map<String, Object>> view) {
        return Response.ok(body(member, page, view));
    }

    public <T> Map<String, Object> body(String member, Page<T> page, Function<T, Map<String, Object>> view) {
        return Json.object(
                member, page.items().stream().map(view).toList(), "nextCursor", Cursor.of(list, page.position()));
    }
}
