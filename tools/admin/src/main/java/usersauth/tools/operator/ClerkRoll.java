package usersauth.tools.operator;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import usersauth.account.ClerkUser;
import usersauth.clerk.ClerkApi;
import usersauth.support.Failure;

/** Walks all of Clerk's users, each once, whoever signs up or leaves meanwhile. */
final class ClerkRoll {
    private ClerkRoll() {}

    static void forEach(ClerkApi clerk, Consumer<ClerkUser> visitor) {
        Set<String> seen = new HashSet<>();
        Deque<String> cursors = new ArrayDeque<>();
        while (true) {
            String cursor = cursors.peek();
            Failure refusal = null;
            int before = seen.size();
            List<ClerkUser> page = List.of();
            try {
                page = Patience.with(() -> clerk.usersAfter(cursor));
            } catch (Failure failure) {
                refusal = failure;
            }
            for (ClerkUser user : page) {
                if (seen.add(user.id())) {
                    cursors.push(user.id());
                    visitor.accept(user);
                }
            }
            if (seen.size() > before) {
                continue;
            }
            // Clerk does not say what follows a user who has left, so the walk steps back to one who has not.
            if (cursor != null && Patience.with(() -> clerk.find(cursor)).isEmpty()) {
                cursors.pop();
            } else if (refusal != null) {
                throw refusal;
            } else {
                return;
            }
        }
    }
}
