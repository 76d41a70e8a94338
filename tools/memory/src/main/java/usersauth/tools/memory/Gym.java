package usersauth.tools.memory;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import usersauth.account.Email;
import usersauth.documents.DocumentDraft;
import usersauth.documents.Signature;
import usersauth.http.DocumentView;
import usersauth.lambda.StaffWiring;
import usersauth.membership.Contact;
import usersauth.membership.Enrolment;
import usersauth.membership.Listing;
import usersauth.membership.Member;
import usersauth.membership.Membership;
import usersauth.profile.Ages;
import usersauth.profile.Profile;
import usersauth.profile.ProfilePatch;
import usersauth.staff.Authority;
import usersauth.staff.MemberEdit;
import usersauth.staff.MemberQuery;
import usersauth.staff.OrganizationEdit;
import usersauth.support.Actor;
import usersauth.support.Json;
import usersauth.support.Page;

/** One gym of a {@link World}, and what its owner, an operator and billing do for it. */
public final class Gym {
    public final String id;
    public final Person owner;
    private final World world;
    private final StaffWiring staff;

    Gym(World world, String id) {
        this.world = world;
        this.id = id;
        staff = world.wiring.staff();
        staff.organizations().put(id, OrganizationEdit.ofPut("Gym " + id, null));
        owner = world.signUp("Owner", "owner@" + id + ".example");
        enrol(owner.id(), Membership.Role.OWNER);
    }

    /** As a handler runs one of the staff's rules. */
    public <T> T as(Person caller, Function<Authority, T> rule) {
        return caller.request(own -> {
            staff.organizations().requireOpen(own, id);
            return rule.apply(Authority.of(own, id));
        });
    }

    public Member enrol(String userId, Membership.Role role) {
        return staff.directEnrolment().enrol(userId, id, role);
    }

    /** The ids that the caller finds on all pages of that size, once the worker has caught up. */
    public List<String> search(Person caller, String query, int limit) {
        world.settle();
        MemberQuery wanted = new MemberQuery(query, null, null, limit);
        return as(
                caller,
                authority -> Page.<Member>all(after -> staff.memberList().page(authority, wanted, after))
                        .map(member -> member.user().id())
                        .toList());
    }

    /** Adds somebody at the desk, and returns their id. */
    public String walkIn(String body) {
        return as(owner, caller -> staff.desk().add(caller, World.json(body)))
                .member()
                .user()
                .id();
    }

    /** Imports one row, whose values are a PATCH's. Without an address, it goes by first name and phone. */
    public Enrolment.Admission imports(String importId, long line, @Nullable String address, String values) {
        ProfilePatch row = ProfilePatch.parse(World.json(values), world.now(), Ages.ANY);
        Profile known = row.applyTo(Profile.EMPTY, null);
        Listing.Source source = new Listing.Source(importId, line, false);
        if (address == null) {
            world.wiring.store().requireOpen(id);
            return staff.contactEnrolment().admit(Contact.of(id, known).orElseThrow(), known, row.nationalId(), source);
        }
        return world.wiring
                .enrolment()
                .admit(new Listing(new Email(address), known, row.nationalId(), id, Membership.Role.MEMBER, source));
    }

    /** The same as an import of its own. Returns the user's id. */
    public String imports(String address, String values) {
        return requireNonNull(
                imports(UUID.randomUUID().toString(), 1, address, values).userId());
    }

    public void invite(String address, String role) {
        as(owner, caller -> {
            staff.invitations().invite(caller, new Json(Map.of("email", address, "role", role)));
            return caller;
        });
    }

    /** Returns the token. */
    public String link(String userId) {
        return as(owner, caller -> staff.joinLinks().make(caller, userId)).token();
    }

    /** The owner's PATCH of a member. */
    public Member set(String userId, String body) {
        return set(owner, userId, body);
    }

    public Member set(Person by, String userId, String body) {
        return as(
                by,
                caller -> staff.members()
                        .change(
                                caller,
                                userId,
                                MemberEdit.parseWithProfile(World.json(body), world.now()),
                                any -> true));
    }

    /** Returns the id under which the place waits. */
    public String detach(String userId) {
        return as(owner, caller -> staff.detach().run(caller, userId)).user().id();
    }

    public Member member(String userId) {
        return staff.members().find(Authority.ofOperator(id), userId);
    }

    /** The member list, once the worker has caught up. */
    public List<Member> members() {
        world.settle();
        return Page.<Member>all(after ->
                        staff.memberList().page(Authority.ofOperator(id), MemberQuery.parse(name -> null), after))
                .toList();
    }

    /** In English. */
    public void publish(String type, boolean required, String text) {
        Json draft = new Json(Map.of("required", required, "texts", Map.of("en", Map.of("title", type, "body", text))));
        as(owner, caller -> world.wiring.documents().publishing().publish(caller, DocumentDraft.parse(type, draft)));
    }

    /** Notes a signature of version 1. */
    public void onPaper(String userId, String type) {
        as(
                owner,
                caller -> world.wiring.documents().deskConsents().signed(caller, userId, type, new Signature(1, "en")));
    }

    /** The member's card, as the owner sees it. */
    public Json card(String userId) {
        return new Json(DocumentView.card(
                member(userId),
                Authority.ofOperator(id),
                world.wiring.documents().cache().recent(id),
                world.now()));
    }

    /** Billing's event. */
    public void bills(String userId, String subscriptionId, String status, int version) {
        Json detail = new Json(Map.of(
                "userId",
                userId,
                "subscriptionId",
                subscriptionId,
                "organizationId",
                id,
                "status",
                status,
                "version",
                version));
        world.as(
                new Actor(Actor.Type.SERVICE, "billing", null),
                () -> world.wiring.subscriptions().apply(detail));
    }

    /** The worker ends the memberships. */
    public void close() {
        staff.closing().close(id);
    }
}
