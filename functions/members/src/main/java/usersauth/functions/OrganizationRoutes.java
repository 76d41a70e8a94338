package usersauth.functions;

import static java.util.Objects.requireNonNullElse;

import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import usersauth.account.Account;
import usersauth.documents.DocumentsCache;
import usersauth.documents.GymDocuments;
import usersauth.http.DocumentView;
import usersauth.http.OrganizationView;
import usersauth.http.Request;
import usersauth.http.Response;
import usersauth.http.UserView;
import usersauth.lambda.StaffWiring;
import usersauth.membership.Member;
import usersauth.membership.Membership;
import usersauth.membership.Offer;
import usersauth.staff.Authority;
import usersauth.staff.OrganizationEdit;
import usersauth.staff.Organizations;
import usersauth.support.Json;

/** A gym itself, for its staff, and the names of a person's own gyms. */
final class OrganizationRoutes {
    private final Organizations organizations;
    private final DocumentsCache documents;
    private final InstantSource clock;

    OrganizationRoutes(StaffWiring wiring, DocumentsCache documents, InstantSource clock) {
        organizations = wiring.organizations();
        this.documents = documents;
        this.clock = clock;
    }

    Response read(Account account, Request request) {
        return Response.ok(OrganizationView.of(organizations.read(authority(account, request))));
    }

    Response change(Account account, Request request) {
        Authority caller = authority(account, request).owning();
        return Response.ok(OrganizationView.of(organizations.change(caller, OrganizationEdit.parse(request.json()))));
    }

    Response ownMemberships(Account account, Request request) {
        Map<String, String> names = organizations.namesFor(account);
        Function<String, GymDocuments> asked = documents.recent(account.all(Membership.class).stream()
                .map(Membership::organizationId)
                .toList());
        List<Map<String, Object>> memberships = new ArrayList<>();
        for (Membership membership : account.all(Membership.class)) {
            Map<String, Object> view = UserView.of(membership, clock.instant());
            view.putAll(Json.object("organizationName", names.get(membership.organizationId())));
            view.putAll(DocumentView.standing(
                    asked.apply(membership.organizationId()), new Member(account.user(), membership), clock.instant()));
            if (organizations.isOnlyOwner(membership)) {
                view.put("soleOwner", true);
            }
            if (isWithdrawnInvitation(membership)) {
                view.put("invitationWithdrawn", true);
            }
            memberships.add(view);
        }
        return Response.ok(Map.of("memberships", memberships));
    }

    /** Cancelling an active or suspended membership would have left the gym a former member. */
    private static boolean isWithdrawnInvitation(Membership membership) {
        return membership.status() == Membership.Status.CANCELLED
                && !membership.file().history().left()
                && membership.file().former() == null
                && (membership.invitation() != null || membership.offer().kind() != Offer.Kind.VOUCHED);
    }

    private static Authority authority(Account account, Request request) {
        return Authority.of(account, requireNonNullElse(request.pathParameter("organizationId"), ""));
    }
}
