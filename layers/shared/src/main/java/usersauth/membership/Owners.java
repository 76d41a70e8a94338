package usersauth.membership;

import java.util.Set;
import usersauth.account.Stored;

/**
 * An organization's active owners.
 *
 * @param announced whether the world has been told that there are none; a new owner resets it
 */
public record Owners(String organizationId, Set<String> userIds, boolean announced, long revision) implements Stored {}
