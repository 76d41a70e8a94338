package usersauth.membership;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import usersauth.account.Account;
import usersauth.account.Change;
import usersauth.account.Stored;

/**
 * Keeps each gym's number of members in each status. A gym's counts are the sum of many parts, so that its joins seldom
 * meet at one item. They always equal its {@link CountedMember}s, so
 * they can be stale but never negative, and counting a user again mends them.
 */
public final class MemberCounts {
    public static final List<Membership.Status> STATUSES =
            List.of(Membership.Status.ACTIVE, Membership.Status.SUSPENDED, Membership.Status.PENDING_INVITATION);

    /** Stored format: a member must leave the part that they entered. */
    private static final int PARTS = 64;

    /** A null stands for somebody who is not counted. */
    record Correction(
            String userId, String organizationId, @Nullable CountedMember before, Membership.@Nullable Status after) {
        /** A change may correct one user in each gym, since two could share a part. */
        void addTo(Change change) {
            Map<Membership.Status, Integer> steps = new EnumMap<>(Membership.Status.class);
            if (before != null) {
                steps.put(before.status(), -1);
            }
            if (after != null) {
                steps.put(after, 1);
                change.put(new CountedMember(
                        userId, organizationId, after, Stored.revisionOf(Optional.ofNullable(before))));
            } else if (before != null) {
                change.remove(before);
            }
            change.add(new Change.AddToCounts(organizationId, partOf(userId), steps));
        }
    }

    private MemberCounts() {}

    public static int partOf(String userId) {
        return Math.floorMod(userId.hashCode(), PARTS);
    }

    /** Whether the counts have the user as the account has them, in every gym. */
    public static boolean areRightFor(Account account, MemberStore members) {
        return corrections(account, members.countedAs(account.user().id())).isEmpty();
    }

    /** For a user whom this change creates. */
    static void countNew(Member member, Change change) {
        corrections(new Account(member.user(), List.of(member.membership())), List.of())
                .forEach(each -> each.addTo(change));
    }

    static List<Correction> corrections(Account account, List<CountedMember> counted) {
        Map<String, CountedMember> before = new HashMap<>();
        counted.forEach(each -> before.put(each.organizationId(), each));
        Set<String> gyms = new TreeSet<>(before.keySet());
        account.all(Membership.class).forEach(each -> gyms.add(each.organizationId()));
        List<Correction> corrections = new ArrayList<>();
        for (String gym : gyms) {
            CountedMember was = before.get(gym);
            Membership.Status status = Member.of(account, gym)
                    .map(member -> member.membership().status())
                    .filter(STATUSES::contains)
                    .orElse(null);
            if (status != (was == null ? null : was.status())) {
                corrections.add(new Correction(account.user().id(), gym, was, status));
            }
        }
        return corrections;
    }
}
