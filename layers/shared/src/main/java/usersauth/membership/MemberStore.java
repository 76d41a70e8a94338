package usersauth.membership;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import usersauth.account.TableFormat;
import usersauth.account.User;

public interface MemberStore {
    /** A place in a gym's list. It may be out of date, so it only says whom to look at. */
    record Hint(String position, String userId) {}

    List<Listed> listingsOf(String userId);

    /** In order: those whose position has this start, and lies after the other if one is given. */
    List<Hint> hints(String organizationId, String start, @Nullable String after, int limit);

    /** By user id, in one call for up to 50. */
    Map<String, Member> members(String organizationId, Collection<String> userIds);

    Optional<InvitationCount> invitationCount(String organizationId);

    /** False until {@code migrate}, or the scan of another command, has marked the table as current. */
    boolean isMigrated();

    /**
     * Whether there is a sign of members whom {@code migrate} has yet to list. Only a scan could prove that there
     * are none, and a new table must not wait for one.
     */
    default boolean mayLackMembers(String organizationId) {
        return !isMigrated();
    }

    /** Leaves such a sign, for every gym, if the user is of an earlier format and the table is not migrated. */
    default void noteFormatOf(User user) {}

    /** The table's format: 1 until {@code migrate} has marked it. */
    default long format() {
        return isMigrated() ? TableFormat.CURRENT : 1;
    }

    default List<CountedMember> countedAs(String userId) {
        return List.of();
    }

    /** Empty if nobody was ever counted. They lack what an earlier format wrote, until {@code migrate} has run. */
    default Map<Membership.Status, Long> counts(String organizationId) {
        return Map.of();
    }
}
