package usersauth.functions;

import static java.util.Objects.requireNonNullElse;

import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import usersauth.account.Account;
import usersauth.account.Identity;
import usersauth.http.AuditView;
import usersauth.http.MemberView;
import usersauth.http.Paging;
import usersauth.http.Request;
import usersauth.http.Response;
import usersauth.lambda.StaffWiring;
import usersauth.membership.Member;
import usersauth.staff.Authority;
import usersauth.staff.Desk;
import usersauth.staff.MemberEdit;
import usersauth.staff.MemberList;
import usersauth.staff.MemberQuery;
import usersauth.staff.Members;
import usersauth.staff.StaffInvitations;
import usersauth.staff.Trail;
import usersauth.support.Failure;
import usersauth.support.FieldError;
import usersauth.support.Flaw;
import usersauth.support.Page;

/** Each route first finds out what the caller may do, so that a stranger learns nothing from a bad parameter. */
final class StaffRoutes {
    private final MemberList list;
    private final Members members;
    private final StaffInvitations invitations;
    private final Trail trail;
    private final Desk desk;
    private final InstantSource clock;

    StaffRoutes(StaffWiring wiring, InstantSource clock) {
        list = wiring.memberList();
        members = wiring.members();
        invitations = wiring.invitations();
        trail = wiring.trail();
        desk = wiring.desk();
        this.clock = clock;
    }

    Response list(Account account, Request request) {
        Authority caller = authority(account, request);
        Paging paging = new Paging("members of " + caller.organizationId(), request);
        Page<Member> page = list.page(caller, MemberQuery.parse(request::queryParameter), paging.position());
        return paging.answer("members", page, member -> MemberView.row(member, caller));
    }

    Response read(Account account, Request request) {
        Authority caller = authority(account, request);
        Member member = members.read(caller, userId(request));
        return Response.ok(MemberView.card(member, caller)).with("ETag", MemberView.tag(member, caller));
    }

    /** Answers without the profile, which is shown only where the reading is recorded. */
    Response change(Account account, Request request) {
        Authority caller = authority(account, request).managing();
        Member member = members.change(
                caller,
                userId(request),
                MemberEdit.parseWithProfile(request.json(), clock.instant()),
                found -> MemberView.matches(request.header("if-match"), MemberView.tag(found, caller)));
        return Response.ok(MemberView.row(member, caller)).with("ETag", MemberView.tag(member, caller));
    }

    Response add(Account account, Request request) {
        Authority caller = authority(account, request).managing();
        Desk.Result result = desk.add(caller, request.json());
        Map<String, Object> row = MemberView.row(result.member(), caller);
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
        if (!userId.isEmpty() && !Identity.isClerkId(userId)) {
            throw Failure.invalid(List.of(new FieldError("userId", Flaw.INVALID_CHARACTERS)));
        }
        return paging.answer(
                "entries", trail.ofGym(caller, userId.isEmpty() ? null : userId, paging.position()), AuditView::of);
    }

    private static Authority authority(Account account, Request request) {
        return Authority.of(account, requireNonNullElse(request.pathParameter("organizationId"), ""));
    }

    private static String userId(Request request) {
        return requireNonNullElse(request.pathParameter("userId"), "");
    }
}
