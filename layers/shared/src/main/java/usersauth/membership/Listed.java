package usersauth.membership;

import java.util.Set;
import usersauth.account.Stored;

/** The positions that one user has in one gym's list, so that they can be taken out again.  */
public record Listed(String userId, String organizationId, Set<String> positions, long revision) implements Stored {}
