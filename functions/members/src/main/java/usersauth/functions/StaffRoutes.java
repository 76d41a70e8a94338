package usersauth.functions;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.time.InstantSource;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import usersauth.account.Account;
import usersauth.account.Identity;
import usersauth.audit.AuditRecord;
import usersauth.documents.DocumentDraft;
import usersauth.documents.DocumentsCache;
import usersauth.documents.GymDocuments;
import usersauth.family.Children;
import usersauth.http.AuditView;
import usersauth.http.ChildView;
import usersauth.http.DocumentView;
import usersauth.http.MemberView;
import usersauth.http.Paging;
import usersauth.http.Request;
import usersauth.http.Response;
import usersauth.lambda.StaffWiring;
import usersauth.membership.Member;
import usersauth.staff.Authority;
import usersauth.staff.Desk;
import usersauth.staff.Detach;
import usersauth.staff.JoinLinks;
import usersauth.staff.MemberActions;
import usersauth.staff.MemberEdit;
import usersauth.staff.MemberList;
import usersauth.staff.MemberQuery;
import usersauth.staff.Members;
import usersauth.staff.StaffInvitations;
import usersauth.staff.Trail;
import usersauth.staff.TrailPeople;
import usersauth.support.FieldErrors;
import usersauth.support.Flaw;
import usersauth.support.Json;
import usersauth.support.Page;
import usersauth.support.Text;

/** Each route first finds out what the caller may do, so that a stranger learns nothing from a bad parameter. */
final class StaffRoutes {
    private final MemberList list;
    private final Members members;
    private final StaffInvitations invitations;
    private final Trail trail;
    private final Desk desk;
    private final Children children;
    private final Detach detach;
    private final MemberActions actions;
    private final JoinLinks links;
    private final TrailPeople people;
    private final DocumentsCache documents;
    private final InstantSource clock;

    StaffRoutes(StaffWiring wiring, DocumentsCache documents, Children children, InstantSource clock) {
        list = wiring.memberList();
        members = wiring.members();
        invitations = wiring.invitations();
        trail = wiring.trail();
        desk = wiring.desk();
        this.children = children;
        detach = wiring.detach();
        actions = wiring.memberActions();
        links = wiring.joinLinks();
        people = wiring.trailPeople();
        this.documents = documents;
        this.clock = clock;
    }

    Response list(Account account, Request request) {
        Authority caller = authority(account, request);
        MemberQuery query = MemberQuery.parse(request::queryParameter);
        String search = query.text().isEmpty() ? "" : "\n" + query.text();
        Paging paging = new Paging("members of " + caller.organizationId() + search, request);
        String due = DocumentDraft.typeInFilter("documentsDue", request.queryParameter("documentsDue"));
        Page<Member> page = list.page(caller, query, paging.position());
        GymDocuments asked = documents.recent(caller.organizationId());
        Instant now = clock.instant();
        List<Member> kept = page.items().stream()
                .filter(member -> due == null || asked.dueFrom(member, now).contains(due))
                .toList();
        return paging.answer(
                "members", new Page<>(kept, page.position()), member -> DocumentView.row(member, caller, asked, now));
    }

    Response read(Account account, Request request) {
        Authority caller = authority(account, request);
        Member member = members.read(caller, userId(request));
        Map<String, Object> card =
                DocumentView.card(member, caller, documents.recent(caller.organizationId()), clock.instant());
        if (member.user().isChild() && member.showsProfile()) {
            card.put("guardians", ChildView.contacts(children.guardiansOf(member.user())));
        }
        if (caller.manages()) {
            links.expiryOf(member).ifPresent(expiry -> card.putAll(Json.object("linkExpiresAt", expiry)));
        }
        card.put("can", actions.openTo(caller, member));
        return Response.ok(card).with("ETag", MemberView.tag(member, caller));
    }

    Response detach(Account account, Request request) {
        Authority caller = authority(account, request).managing();
        Member member = detach.run(caller, userId(request));
        return Response.ok(MemberView.row(member, caller, clock.instant()))
                .with("ETag", MemberView.tag(member, caller));
    }

    /** Answers without the profile, which is shown only where the reading is recorded. */
    Response change(Account account, Request request) {
        Authority caller = authority(account, request).managing();
        Member member = members.change(
                caller,
                userId(request),
                MemberEdit.parseWithProfile(request.json(), clock.instant()),
                found -> MemberView.matches(request.header("if-match"), MemberView.tag(found, caller)));
        return Response.ok(MemberView.row(member, caller, clock.instant()))
                .with("ETag", MemberView.tag(member, caller));
    }

    Response add(Account account, Request request) {
        Authority caller = authority(account, request).managing();
        Desk.Result result = desk.add(caller, request.json());
        Map<String, Object> row = MemberView.row(result.member(), caller, clock.instant());
        if (result.reopened()) {
            row.put("reopened", true);
        }
        return (result.created() ? Response.created(row) : Response.ok(row))
                .with("ETag", MemberView.tag(result.member(), caller));
    }

    Response invite(Account account, Request request) {
        invitations.invite(authority(account, request).managing(), request.json());
        return Response.accepted();
    }

    Response audit(Account account, Request request) {
        Authority caller = authority(account, request).managing();
        Paging paging = new Paging("audit of " + caller.organizationId(), request);
        String userId = requireNonNullElse(request.queryParameter("userId"), "");
        FieldErrors errors = new FieldErrors();
        if (!userId.isEmpty() && errors.check("userId", () -> Text.id(userId)) != null && !Identity.isClerkId(userId)) {
            errors.add("userId", Flaw.INVALID_CHARACTERS);
        }
        errors.throwIfAny();
        Page<AuditRecord> page = trail.ofGym(caller, userId.isEmpty() ? null : userId, paging.position());
        Map<String, Object> names = new LinkedHashMap<>();
        Map<String, Member> named = people.in(page.items(), caller);
        named.forEach((id, member) -> names.put(id, MemberView.name(member, caller)));
        Map<String, Object> body = paging.body("entries", page, AuditView::of);
        body.put("people", names);
        body.put("guardians", TrailGuardians.onCards(page.items(), named.values(), children));
        return Response.ok(body);
    }

    static Authority authority(Account account, Request request) {
        return Authority.of(account, requireNonNullElse(request.pathParameter("organizationId"), ""));
    }

    static String userId(Request request) {
        return requireNonNullElse(request.pathParameter("userId"), "");
    }
}
