package usersauth.staff;

import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.membership.Member;
import usersauth.membership.Membership;
import usersauth.membership.OrganizationStore;

/** Which of the actions on a member's card would succeed for a caller, by the rules that those actions apply. */
public final class MemberActions {
    private final AccountStore store;
    private final OrganizationStore organizations;
    private final InstantSource clock;

    public MemberActions(AccountStore store, OrganizationStore organizations, InstantSource clock) {
        this.store = store;
        this.organizations = organizations;
        this.clock = clock;
    }

    public List<String> openTo(Authority caller, Member member) {
        Membership place = member.membership();
        List<String> actions = new ArrayList<>();
        if (!caller.role().mayGrant(place.role())) {
            return actions;
        }
        Instant now = clock.instant();
        if (member.isRecordEditable()) {
            actions.add("edit");
        }
        if (new LinkCheck(store, new Change(now)).admits(member, caller.giver())) {
            actions.add("link");
        }
        if (StaffInvitations.isOver(place, now)) {
            actions.add("invite");
        }
        if (Detach.canFree(member)
                || (Detach.isPossible(place, caller.membership() == null, now)
                        && !Members.isOnlyOwner(organizations, place))) {
            actions.add("detach");
        }
        return actions;
    }
}
