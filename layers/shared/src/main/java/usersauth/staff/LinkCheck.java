package usersauth.staff;

import java.time.Instant;
import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.membership.JoinLink;
import usersauth.membership.Member;
import usersauth.membership.Membership;
import usersauth.membership.OfferCheck;
import usersauth.profile.Ages;
import usersauth.profile.Profile;
import usersauth.profile.ProfileField;

/** Decides whether a join link still lets anybody in. Nothing marks a link as void, so nothing can forget to. */
final class LinkCheck {
    private final OfferCheck offers;
    private final Instant now;

    /** The change rests on whoever made the link, and on whoever offered the role. */
    LinkCheck(AccountStore store, Change change) {
        this.offers = new OfferCheck(store, change);
        this.now = change.now();
    }

    /** Whether this maker may make a link for the member. */
    boolean admits(Member member, String makerId) {
        return isLinkable(member, makerId, now) && offers.stands(member.membership());
    }

    boolean stands(JoinLink link, Member member) {
        return link.isOpen(now) && isLinkable(member, link.maker().id(), now) && isAsMade(link, member.membership());
    }

    /** Whether the place, its offer and the maker's right are still what the link was made for. */
    boolean isAsMade(JoinLink link, Membership place) {
        return isUnchanged(link, place)
                && offers.stands(place)
                && (link.maker().id().equals(Membership.BY_OPERATOR)
                        || offers.rightOf(link.maker().id(), place)
                                .filter(own -> keptRight(link, own))
                                .isPresent());
    }

    /** An operator's links are made in bulk and passed around, so they never give a role. */
    static boolean isLinkable(Member member, String makerId, Instant now) {
        Membership place = member.membership();
        if (member.user().isChild()) {
            // One who has come of age may have no guardian left to hand the account over.
            return member.exists()
                    && place.status() != Membership.Status.CANCELLED
                    && Ages.isAdult(member.user().profile(), now)
                    && !mayBeAnotherChilds(member, now);
        }
        return member.exists()
                && place.status() == Membership.Status.PENDING_INVITATION
                // A former member who has an account gets a way to their own invitation, and nobody else can use it.
                && (member.user().isWaiting()
                        ? place.record() != null
                        : place.file().former() != null && !place.hasExpired(now))
                && (place.role() == Membership.Role.MEMBER || !makerId.equals(Membership.BY_OPERATOR));
    }

    /** A link's use replaces the record, which staff may yet have to detach. One birth date explains another spelling. */
    private static boolean mayBeAnotherChilds(Member child, Instant now) {
        Profile recorded = child.membership().file().recorded();
        return Detach.isPossible(child.membership(), false, now)
                && !recorded.mayBeSamePersonAs(child.user().profile())
                && !recorded.sharedWith(child.user().profile()).contains(ProfileField.BIRTH_DATE.apiName());
    }

    static boolean isUnchanged(JoinLink link, Membership place) {
        return link.isFor(place)
                && place.role() == link.role()
                && place.file().history().changedIn() <= link.membershipRevision();
    }

    static boolean keptRight(JoinLink link, Membership makers) {
        JoinLink.Maker maker = link.maker();
        return (maker.membershipId() == null || maker.membershipId().equals(makers.id()))
                && makers.file().history().keptRightSince(maker.membershipRevision(), link.role());
    }
}
