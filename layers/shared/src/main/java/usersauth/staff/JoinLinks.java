package usersauth.staff;

import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.account.Stored;
import usersauth.audit.AuditEntry;
import usersauth.membership.JoinLink;
import usersauth.membership.JoinLinkStore;
import usersauth.membership.LinkLimits;
import usersauth.membership.Member;
import usersauth.membership.Membership;
import usersauth.membership.OrganizationStore;
import usersauth.support.Conflict;
import usersauth.support.Digests;
import usersauth.support.Failure;
import usersauth.support.Problem;

/** Makes join links, for staff and for operators. Only a token's digest is stored, so a link is shown once. */
public final class JoinLinks {

    /** A link as its maker gets it. */
    public record Made(Member member, String token, Instant expiresAt) {
        /** In the fragment, which a browser sends to no server. */
        public String urlAt(String page) {
            return page + "#" + token;
        }

        @Override
        public String toString() {
            return "<join link>";
        }
    }

    private final AccountStore store;
    private final JoinLinkStore links;
    private final OrganizationStore organizations;
    private final Supplier<String> joinUrl;
    private final InstantSource clock;

    public JoinLinks(
            AccountStore store,
            JoinLinkStore links,
            OrganizationStore organizations,
            Supplier<String> joinUrl,
            InstantSource clock) {
        this.store = store;
        this.links = links;
        this.organizations = organizations;
        this.joinUrl = joinUrl;
        this.clock = clock;
    }

    /** The page that this gym's links lead to. Ask first, so that no failure comes between a link and its showing. */
    public String pageOf(String organizationId) {
        return organizations.organization(organizationId).localize(joinUrl.get());
    }

    /** Voids the member's earlier link. */
    public Made make(Authority asRead, String userId) {
        return make(asRead, userId, true).orElseThrow();
    }

    /** Empty if the member has a link that stands, and it is not to be renewed. */
    public Optional<Made> make(Authority asRead, String userId, boolean renew) {
        return Conflict.retry(conflicts -> {
            Authority caller = asRead.current(store, conflicts).managing();
            Member member = new Members(store, organizations, clock).find(caller, userId);
            caller.requireOver(member.membership().role());
            if (!new LinkCheck(store, new Change(clock.instant())).admits(member, caller.giver())) {
                throw Failure.of(Problem.INVALID_TRANSITION);
            }
            return attempt(caller, member, renew);
        });
    }

    /** Of the member's link, while it stands. */
    public Optional<Instant> expiryOf(Member member) {
        Change unused = new Change(clock.instant());
        return Optional.of(member.membership())
                .filter(place -> LinkCheck.isLinkable(member, place.userId(), unused.now()))
                .flatMap(place -> links.latest(place.userId(), place.organizationId()))
                .filter(link -> new LinkCheck(store, unused).stands(link, member))
                .map(JoinLink::expiresAt);
    }

    /** An operator's, for one of a whole gym. Empty if the user can have no link, or has one that is to stay. */
    public Optional<Made> makeInBatch(String organizationId, String userId, boolean renew) {
        return Conflict.retry(conflicts -> Member.of(store.get(userId, Account.Scope.SUMMARY), organizationId)
                .map(Members::migrated)
                .filter(member -> member.user().isWaiting())
                .filter(member ->
                        new LinkCheck(store, new Change(clock.instant())).admits(member, Membership.BY_OPERATOR))
                .flatMap(member -> attempt(Authority.ofOperator(organizationId), member, renew)));
    }

    private Optional<Made> attempt(Authority caller, Member member, boolean renew) {
        Membership membership = member.membership();
        Change change = new Change(clock.instant());
        // The link is checked again when it is used, so this change need not rest on the check.
        LinkCheck check = new LinkCheck(store, new Change(change.now()));
        Optional<JoinLink> earlier = links.latest(membership.userId(), caller.organizationId());
        if (!renew && earlier.filter(link -> check.stands(link, member)).isPresent()) {
            return Optional.empty();
        }
        String token = LinkLimits.newToken();
        Membership own = caller.membership();
        JoinLink link = new JoinLink(
                membership.userId(),
                caller.organizationId(),
                Digests.sha256(token),
                membership.role(),
                membership.revision(),
                new JoinLink.Maker(
                        caller.giver(), own == null ? Stored.NEW : own.revision(), own == null ? null : own.id()),
                change.now(),
                0,
                null,
                Stored.revisionOf(earlier),
                membership.id());
        earlier.filter(old -> old.isOpen(change.now())).ifPresent(old -> change.remove(old.pointer(true)));
        store.commit(caller.guard(change, membership)
                .restOn(member.user())
                .restOn(membership)
                .put(link)
                .put(link.pointer(false))
                .audit(AuditEntry.of(AuditEntry.Action.MEMBER_INVITED, membership.userId())
                        .in(caller.organizationId())
                        .changing(List.of(JoinLink.AUDIT_FIELD))));
        return Optional.of(new Made(member, token, link.expiresAt()));
    }
}
