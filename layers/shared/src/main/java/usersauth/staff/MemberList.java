package usersauth.staff;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import usersauth.membership.Member;
import usersauth.membership.MemberStore;
import usersauth.membership.Positions;
import usersauth.support.Failure;
import usersauth.support.Page;
import usersauth.support.Problem;

/**
 * Lists and searches a gym's members. The index only says whom to look at: each row is then read from the user's own
 * items, so a lagging index can leave somebody out for a moment, but never shows or matches what staff may no longer see.
 */
public final class MemberList {
    /** As many members as one BatchGetItem reads. */
    private static final int HINTS_PER_ROUND = 50;

    /** Bounds the cost of a search whose hints are mostly filtered out; the page is then short, and has a cursor. */
    private static final int MAX_ROUNDS = 10;

    private static final Duration UNTIL_MIGRATED = Duration.ofMinutes(1);

    private final MemberStore store;

    public MemberList(MemberStore store) {
        this.store = store;
    }

    public Page<Member> page(Authority caller, MemberQuery query, @Nullable String after) {
        if (store.mayLackMembers(caller.organizationId())) {
            throw Failure.until(Problem.MIGRATION_REQUIRED, UNTIL_MIGRATED);
        }
        boolean searching = !query.text().isEmpty();
        List<String> starts = searching
                ? Positions.search(query.text(), caller.manages())
                : Positions.browse(query.role(), query.status());
        List<Member> found = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        String position = after;
        for (int round = 0; round < MAX_ROUNDS; round++) {
            int wanted = searching ? HINTS_PER_ROUND : query.limit() - found.size();
            List<MemberStore.Hint> hints = hints(caller.organizationId(), starts, position, wanted + 1);
            List<MemberStore.Hint> taken = hints.subList(0, Math.min(wanted, hints.size()));
            Map<String, Member> members = store.members(
                    caller.organizationId(),
                    taken.stream().map(MemberStore.Hint::userId).toList());
            for (MemberStore.Hint hint : taken) {
                Member member = members.get(hint.userId());
                if (member != null
                        && query.admits(member.membership())
                        && (!searching || isFirstMatch(hint, member, starts))
                        && seen.add(hint.userId())) {
                    if (found.size() == query.limit()) {
                        return new Page<>(found, position);
                    }
                    found.add(member);
                }
                position = hint.position();
            }
            if (hints.size() <= wanted) {
                return new Page<>(found, null);
            }
            if (found.size() == query.limit()) {
                break;
            }
        }
        return new Page<>(found, position);
    }

    private List<MemberStore.Hint> hints(
            String organizationId, List<String> starts, @Nullable String after, int limit) {
        List<MemberStore.Hint> hints = new ArrayList<>();
        for (String start : starts) {
            if (hints.size() < limit) {
                hints.addAll(store.hints(organizationId, start, after, limit - hints.size()));
            }
        }
        return hints;
    }

    /** Someone who matches in several ways is shown for one of them, whichever pages they fall on. */
    private static boolean isFirstMatch(MemberStore.Hint hint, Member member, List<String> starts) {
        return Positions.of(member).stream()
                .filter(position -> starts.stream().anyMatch(position::startsWith))
                .min(Comparator.naturalOrder())
                .filter(hint.position()::equals)
                .isPresent();
    }
}
