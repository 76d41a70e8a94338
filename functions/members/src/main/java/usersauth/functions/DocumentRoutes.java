package usersauth.functions;

import static java.util.Objects.requireNonNullElse;

import java.time.InstantSource;
import java.util.Map;
import usersauth.account.Account;
import usersauth.documents.DeskConsents;
import usersauth.documents.DocumentDraft;
import usersauth.documents.Publishing;
import usersauth.documents.Signature;
import usersauth.http.DocumentView;
import usersauth.http.MemberView;
import usersauth.http.Paging;
import usersauth.http.Request;
import usersauth.http.Response;
import usersauth.lambda.DocumentWiring;
import usersauth.staff.Authority;

/** A gym's documents and its members' consents, for its staff. Each route first finds out what the caller may do. */
final class DocumentRoutes {
    private final Publishing publishing;
    private final DeskConsents desk;
    private final InstantSource clock;

    DocumentRoutes(DocumentWiring wiring, InstantSource clock) {
        publishing = wiring.publishing();
        desk = wiring.deskConsents();
        this.clock = clock;
    }

    Response list(Account account, Request request) {
        return Response.ok(Map.of(
                "documents",
                publishing.list(StaffRoutes.authority(account, request)).stream()
                        .map(DocumentView::of)
                        .toList()));
    }

    Response publish(Account account, Request request) {
        Authority caller = StaffRoutes.authority(account, request).owning();
        return Response.ok(
                DocumentView.of(publishing.publish(caller, DocumentDraft.parse(type(request), request.json()))));
    }

    Response delete(Account account, Request request) {
        publishing.delete(StaffRoutes.authority(account, request), type(request));
        return Response.noContent();
    }

    Response signed(Account account, Request request) {
        Authority caller = StaffRoutes.authority(account, request).managing();
        return answer(
                desk.signed(caller, StaffRoutes.userId(request), type(request), Signature.parse(request.json())),
                caller);
    }

    Response withdrew(Account account, Request request) {
        Authority caller = StaffRoutes.authority(account, request);
        return answer(desk.withdrew(caller, StaffRoutes.userId(request), type(request)), caller);
    }

    Response evidence(Account account, Request request) {
        Authority caller = StaffRoutes.authority(account, request).managing();
        String userId = StaffRoutes.userId(request);
        Paging paging = new Paging("consents of " + userId + " in " + caller.organizationId(), request);
        return paging.answer("consents", desk.evidence(caller, userId, paging.position()), DocumentView::of);
    }

    static String type(Request request) {
        return requireNonNullElse(request.pathParameter("type"), "");
    }

    private Response answer(DeskConsents.Noted noted, Authority caller) {
        Map<String, Object> row = MemberView.row(noted.member(), caller, clock.instant());
        row.putAll(DocumentView.standing(noted.documents(), noted.member(), clock.instant()));
        return Response.ok(row).with("ETag", MemberView.tag(noted.member(), caller));
    }
}
