package usersauth.lambda;

import usersauth.closing.GymClosing;
import usersauth.dynamo.DynamoAudit;
import usersauth.dynamo.DynamoJoinLinks;
import usersauth.dynamo.DynamoMembers;
import usersauth.http.Exports;
import usersauth.membership.ContactBook;
import usersauth.membership.ContactEnrolment;
import usersauth.membership.DirectEnrolment;
import usersauth.membership.MemberIndex;
import usersauth.membership.MemberStore;
import usersauth.membership.OfferReview;
import usersauth.staff.Desk;
import usersauth.staff.Detach;
import usersauth.staff.Join;
import usersauth.staff.JoinLinks;
import usersauth.staff.MemberActions;
import usersauth.staff.MemberList;
import usersauth.staff.Members;
import usersauth.staff.Organizations;
import usersauth.staff.OwnMemberships;
import usersauth.staff.StaffInvitations;
import usersauth.staff.Trail;
import usersauth.staff.TrailPeople;
import usersauth.support.Actor;

/** Builds what lists, changes and audits a gym's members. */
public final class StaffWiring {
    private final Wiring wiring;
    private final MemberStore members;

    StaffWiring(Wiring wiring) {
        this.wiring = wiring;
        this.members = new DynamoMembers(wiring.table());
    }

    public MemberStore store() {
        return members;
    }

    public MemberIndex index() {
        return new MemberIndex(wiring.store(), members, wiring.clock());
    }

    public OfferReview offerReview() {
        return new OfferReview(wiring.store(), members, wiring.clock());
    }

    public MemberList memberList() {
        return new MemberList(members);
    }

    public Members members() {
        return new Members(wiring.store(), wiring.store(), contacts(), invitations(), wiring.clock());
    }

    public MemberActions memberActions() {
        return new MemberActions(wiring.store(), wiring.store(), wiring.clock());
    }

    public Detach detach() {
        return new Detach(
                wiring.store(),
                new DynamoJoinLinks(wiring.table()),
                wiring.store(),
                task -> new Actor(Actor.Type.CLERK, task.id("clerkId"), null)
                        .during(() -> wiring.attempts().run(task, wiring.identitySync()::fetchAndApply)),
                wiring.clock());
    }

    public TrailPeople trailPeople() {
        return new TrailPeople(wiring.store(), members);
    }

    public ContactBook contacts() {
        return new ContactBook(wiring.store(), members);
    }

    public ContactEnrolment contactEnrolment() {
        return new ContactEnrolment(wiring.store(), contacts(), wiring.vault(), wiring.clock());
    }

    public Desk desk() {
        return new Desk(wiring.store(), wiring.store(), contacts(), wiring.clock());
    }

    public StaffInvitations invitations() {
        return new StaffInvitations(
                wiring.store(),
                members,
                wiring.addressBook(),
                wiring.invitations(),
                wiring.settings().number("INVITATIONS_PER_GYM_PER_DAY", 50),
                wiring.clock());
    }

    public OwnMemberships ownMemberships() {
        return new OwnMemberships(wiring.store(), wiring.store(), wiring.addressBook(), wiring.clock());
    }

    public JoinLinks joinLinks() {
        return new JoinLinks(
                wiring.store(),
                new DynamoJoinLinks(wiring.table()),
                wiring.store(),
                wiring.settings()::joinUrl,
                wiring.clock());
    }

    public Join join() {
        return new Join(wiring.store(), new DynamoJoinLinks(wiring.table()), wiring.store(), wiring.clock());
    }

    public Organizations organizations() {
        return new Organizations(wiring.store(), wiring.store(), members, wiring.clock());
    }

    public GymClosing closing() {
        return new GymClosing(wiring.store(), wiring.store(), members, wiring.clock());
    }

    public DirectEnrolment directEnrolment() {
        return new DirectEnrolment(wiring.store(), wiring.addressBook(), wiring.clock());
    }

    public Trail trail() {
        return new Trail(wiring.store(), new DynamoAudit(wiring.table(), wiring.clock()));
    }

    public Exports exports() {
        return new Exports(wiring.store(), trail(), wiring.catalogue(), wiring.clock());
    }
}
