package usersauth.staff;

import java.util.List;
import java.util.Map;
import usersauth.membership.Membership;
import usersauth.membership.Organization;

/**
 * A gym as its staff and other services see it.
 *
 * @param owners the ids of the active ones, sorted
 */
public record OrganizationSummary(Organization gym, List<String> owners, Map<Membership.Status, Long> counts) {}
