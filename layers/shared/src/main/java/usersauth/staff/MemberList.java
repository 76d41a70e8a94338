package usersauth.staff;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import usersauth.membership.Member;
import usersauth.membership.MemberSearch;
import usersauth.membership.MemberStore;
import usersauth.membership.Positions;
import usersauth.support.Page;

/**
 * Lists and searches a gym's members. The index only says whom to look at: each row is then read from the user's own
 * items, so a lagging index can leave somebody out for a moment, but never shows or matches what staff may no longer see.
 */
public final class MemberList {
    /** As many members as one BatchGetItem reads. */
    private static final int HINTS_PER_ROUND = 50;

    /** Bounds the cost of a search whose hints are mostly filtered out; the page is then short, and has a cursor. */
    private static final int MAX_ROUNDS = 10;

    private static final int MAX_WORDS_TRIED = 4;

    /** Ends the position of a search that looks up another word than its first, with that word's number. */
    private static final Pattern LEAD = Pattern.compile("\n(\\d)\\z");

    private final MemberStore store;

    public MemberList(MemberStore store) {
        this.store = store;
    }

    public Page<Member> page(Authority caller, MemberQuery query, @Nullable String after) {
        if (store.mayLackMembers(caller.organizationId())) {
            throw Members.migrationRequired();
        }
        if (query.text().isEmpty()) {
            return page(caller, query, null, after);
        }
        Matcher marked = LEAD.matcher(requireNonNullElse(after, ""));
        int lead =
                after == null ? rareWord(caller, query.text()) : marked.find() ? Integer.parseInt(marked.group(1)) : 0;
        Page<Member> page = page(
                caller,
                query,
                new MemberSearch(query.text(), caller.manages(), lead),
                after == null ? null : marked.replaceFirst(""));
        return lead == 0 || page.position() == null ? page : new Page<>(page.items(), page.position() + "\n" + lead);
    }

    /** The first word with which few names start, so that "Dana Azulai" does not read every Dana. */
    private int rareWord(Authority caller, String text) {
        List<String> words = MemberSearch.words(text);
        int last = Math.min(words.size(), MAX_WORDS_TRIED) - 1;
        return IntStream.range(0, last)
                .filter(i -> store.hints(
                                        caller.organizationId(),
                                        MemberSearch.startOfName(words.get(i)),
                                        null,
                                        HINTS_PER_ROUND)
                                .size()
                        < HINTS_PER_ROUND)
                .findFirst()
                .orElse(Math.max(0, last));
    }

    private Page<Member> page(
            Authority caller, MemberQuery query, @Nullable MemberSearch search, @Nullable String after) {
        List<String> starts = search != null ? search.starts() : Positions.browse(query.role(), query.status());
        List<Member> found = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        String position = after;
        for (int round = 0; round < MAX_ROUNDS; round++) {
            int wanted = search != null ? HINTS_PER_ROUND : query.limit() - found.size();
            List<MemberStore.Hint> hints = hints(caller.organizationId(), starts, position, wanted + 1);
            List<MemberStore.Hint> taken = hints.subList(0, Math.min(wanted, hints.size()));
            Map<String, Member> members = store.members(
                    caller.organizationId(),
                    taken.stream().map(MemberStore.Hint::userId).toList());
            for (MemberStore.Hint hint : taken) {
                Member member = members.get(hint.userId());
                if (member != null
                        && query.admits(member.membership())
                        && (search == null || search.firstMatch(member).equals(Optional.of(hint.position())))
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
            if (hints.size() < limit && (after == null || !MemberSearch.isPast(after, start))) {
                String from = after != null && after.startsWith(start) ? after : null;
                hints.addAll(store.hints(organizationId, start, from, limit - hints.size()));
            }
        }
        return hints;
    }
}
