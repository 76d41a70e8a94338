package usersauth.staff;

import java.time.Instant;
import java.util.Map;
import java.util.stream.Stream;
import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.audit.AuditEntry;
import usersauth.audit.AuditRecord;
import usersauth.membership.JoinLink;
import usersauth.membership.Member;
import usersauth.membership.Membership;
import usersauth.membership.OfferCheck;
import usersauth.support.Codes;

/** Decides whether a join link still lets anybody in. Nothing marks a link as void, so nothing can forget to. */
final class LinkCheck {
    private final AccountStore store;
    private final OfferCheck offers;
    private final Instant now;

    /** The change rests on whoever made the link, and on whoever offered the role. */
    LinkCheck(AccountStore store, Change change) {
        this.store = store;
        this.offers = new OfferCheck(store, change);
        this.now = change.now();
    }

    /** Whether the member is one for whom a link may be made. */
    boolean admits(Member member) {
        Membership membership = member.membership();
        return member.exists()
                && !member.user().login().isLinked()
                && membership.status() == Membership.Status.PENDING_INVITATION
                && membership.opensProfileOf(member.user())
                && offers.stands(membership);
    }

    boolean stands(JoinLink link, Member member) {
        Membership membership = member.membership();
        return link.isOpen(now)
                && admits(member)
                && membership.role() == link.role()
                && changesSince(link, membership, link.membershipRevision())
                        .findAny()
                        .isEmpty()
                && makerKeptTheRight(link, membership);
    }

    private boolean makerKeptTheRight(JoinLink link, Membership offered) {
        return link.maker().id().equals(Membership.BY_OPERATOR)
                || offers.rightOf(link.maker().id(), offered)
                        .filter(own -> changesSince(link, own, link.maker().membershipRevision())
                                .allMatch(step -> keepsRight(step, offered.role())))
                        .isPresent();
    }

    private static boolean keepsRight(Map<String, String> transition, Membership.Role over) {
        String role = transition.get("newRole");
        return !transition.containsKey("newStatus")
                && (role == null || Codes.parse(Membership.Role.class, role).mayGrant(over));
    }

    /** Of role or status. They come from the audit trail, so a change counts even after it was taken back. */
    private Stream<Map<String, String>> changesSince(JoinLink link, Membership membership, long revisionThen) {
        if (membership.revision() == revisionThen) {
            return Stream.empty();
        }
        return store.trailOf(membership.userId()).stream()
                .filter(record -> !record.at().isBefore(link.madeAt()))
                .map(AuditRecord::entry)
                .filter(entry -> link.organizationId().equals(entry.organizationId()))
                .map(AuditEntry::transition)
                .filter(transition -> !transition.isEmpty());
    }
}
