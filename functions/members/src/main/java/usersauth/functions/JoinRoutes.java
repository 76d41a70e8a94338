package usersauth.functions;

import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Set;
import usersauth.account.Account;
import usersauth.family.Children;
import usersauth.family.FamilyLink;
import usersauth.family.FamilyLinks;
import usersauth.http.ChildView;
import usersauth.http.Request;
import usersauth.http.Response;
import usersauth.http.UserView;
import usersauth.lambda.FamilyWiring;
import usersauth.lambda.StaffWiring;
import usersauth.legal.Catalogue;
import usersauth.legal.CatalogueCache;
import usersauth.membership.Membership;
import usersauth.staff.Authority;
import usersauth.staff.Join;
import usersauth.staff.JoinLinks;
import usersauth.staff.JoinRequest;
import usersauth.staff.Members;
import usersauth.support.Conflict;
import usersauth.support.Failure;
import usersauth.support.FieldError;
import usersauth.support.FieldErrors;
import usersauth.support.Flaw;
import usersauth.support.Json;

/** The making of a join link, and its use. */
final class JoinRoutes {
    private final JoinLinks links;
    private final Members members;
    private final Join join;
    private final FamilyLinks familyLinks;
    private final Children children;
    private final CatalogueCache catalogue;
    private final InstantSource clock;

    JoinRoutes(StaffWiring wiring, FamilyWiring family, CatalogueCache catalogue, InstantSource clock) {
        links = wiring.joinLinks();
        members = wiring.members();
        join = wiring.join();
        familyLinks = family.links();
        children = family.children();
        this.catalogue = catalogue;
        this.clock = clock;
    }

    Response make(Account account, Request request) {
        Authority caller = StaffRoutes.authority(account, request).managing();
        String userId = StaffRoutes.userId(request);
        boolean renew = !isIfNone(request);
        String page = links.pageOf(caller.organizationId());
        return Conflict.retry(conflicts -> links.make(caller, userId, renew)
                .map(link -> Response.created(
                        Json.object("token", link.token(), "url", link.urlAt(page), "expiresAt", link.expiresAt())))
                // The link that stood may have ended between the two reads.
                .orElseGet(() -> Response.ok(Json.object(
                        "expiresAt",
                        links.expiryOf(members.find(caller, userId)).orElseThrow(Conflict::new)))));
    }

    /** A slip in the body must not void a link that has been sent. */
    private static boolean isIfNone(Request request) {
        Json body = List.of("", "null").contains(request.text().strip()) ? Json.EMPTY : request.json();
        FieldErrors errors = new FieldErrors();
        errors.allowOnly(Set.of("ifNone"), body.values().keySet());
        if (body.get("ifNone") != null && !(body.get("ifNone") instanceof Boolean)) {
            errors.add("ifNone", Flaw.INVALID_TYPE);
        }
        errors.throwIfAny();
        return body.isTrue("ifNone");
    }

    Response join(Account account, Request request) {
        JoinRequest asked = JoinRequest.parse(request.json());
        boolean ofAGuardian = familyLinks.has(asked.tokenDigest());
        if (ofAGuardian && asked.child() != null) {
            throw Failure.invalid(List.of(new FieldError("child", Flaw.INVALID_CHOICE)));
        } else if (asked.preview()) {
            Join.Preview preview = ofAGuardian
                    ? previewOf(familyLinks.preview(account, asked.tokenDigest()))
                    : join.preview(account, asked);
            Map<String, Object> view = Json.object(
                    "organizationName",
                    preview.organizationName(),
                    "firstName",
                    preview.firstName(),
                    "role",
                    preview.role(),
                    "needsBirthDate",
                    preview.needsBirthDate(),
                    "for",
                    preview.audience());
            if (preview.joined()) {
                view.put("joined", true);
            }
            return Response.ok(view);
        }
        Catalogue documents = catalogue.recent();
        Account joined = ofAGuardian
                ? familyLinks.use(account, asked.tokenDigest(), asked.birthDate())
                : join.join(account, asked);
        return Response.ok(
                joined.user().isChild()
                        ? ChildView.of(joined, children.guardiansOf(joined.user()), documents, clock.instant())
                        : UserView.of(joined, documents, clock.instant()));
    }

    private static Join.Preview previewOf(FamilyLinks.Preview link) {
        return new Join.Preview(
                null,
                link.firstName(),
                Membership.Role.MEMBER,
                !link.joined(),
                link.joined(),
                link.purpose() == FamilyLink.Purpose.SELF ? Join.For.HANDOVER : Join.For.GUARDIAN);
    }
}
