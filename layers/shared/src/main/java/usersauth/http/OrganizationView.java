package usersauth.http;

import java.util.LinkedHashMap;
import java.util.Map;
import usersauth.membership.MemberCounts;
import usersauth.membership.Organization;
import usersauth.staff.OrganizationSummary;
import usersauth.support.Codes;
import usersauth.support.Json;

public final class OrganizationView {
    private OrganizationView() {}

    public static Map<String, Object> of(OrganizationSummary summary) {
        Map<String, Long> counts = new LinkedHashMap<>();
        MemberCounts.STATUSES.forEach(
                status -> counts.put(Codes.of(status), summary.counts().getOrDefault(status, 0L)));
        Organization gym = summary.gym();
        Map<String, Object> view = Json.object(
                "organizationId",
                gym.organizationId(),
                "name",
                gym.name(),
                "locale",
                gym.locale(),
                "owners",
                summary.owners(),
                "members",
                counts);
        if (gym.closedAt() != null) {
            view.put("closed", true);
        }
        return view;
    }

    /** In the list of all gyms. */
    public static Map<String, Object> row(Organization gym) {
        return Json.object(
                "organizationId",
                gym.organizationId(),
                "name",
                gym.name(),
                "locale",
                gym.locale(),
                "closed",
                gym.closedAt() != null);
    }
}
