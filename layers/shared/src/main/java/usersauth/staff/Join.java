package usersauth.staff;

import java.time.InstantSource;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.membership.JoinLink;
import usersauth.membership.JoinLinkStore;
import usersauth.membership.Member;
import usersauth.membership.Membership;
import usersauth.membership.OrganizationStore;
import usersauth.support.Conflict;
import usersauth.support.Failure;
import usersauth.support.FieldError;
import usersauth.support.Flaw;
import usersauth.support.Problem;

/**
 * Lets the holder of a join link take up the member's place. A guess and a join both write the link, so they happen
 * one at a time however many are sent at once.
 */
public final class Join {
    private static final Pattern DATE = Pattern.compile("\\d{4}-\\d{2}-\\d{2}");

    /** What the holder is shown, to confirm that the link is theirs. */
    public record Preview(
            @Nullable String organizationName,
            @Nullable String firstName,
            Membership.Role role,
            boolean needsBirthDate) {}

    private final AccountStore store;
    private final JoinLinkStore links;
    private final OrganizationStore organizations;
    private final InstantSource clock;

    public Join(AccountStore store, JoinLinkStore links, OrganizationStore organizations, InstantSource clock) {
        this.store = store;
        this.links = links;
        this.organizations = organizations;
        this.clock = clock;
    }

    public Preview preview(Account read, JoinRequest request) {
        return store.edit(read, Account.Scope.HOLDINGS, caller -> {
            JoinLink link = find(request);
            if (caller.user().id().equals(link.usedBy())) {
                requireNoPlace(caller, link);
            }
            WaitingRecord record = open(link, caller, new Change(clock.instant()));
            return new Preview(
                    organizations.organization(link.organizationId()).name(),
                    record.firstNameFromThisGym(),
                    link.role(),
                    record.birthDate() != null);
        });
    }

    /** The caller's account is read with its holdings. Returns it with the membership active. */
    public Account join(Account read, JoinRequest request) {
        JoinLink used = store.edit(read, Account.Scope.HOLDINGS, caller -> attempt(caller, request));
        WaitingRecord.moveWhatIsLeft(used, store, clock);
        Account joined = store.live(read.user().id(), Account.Scope.SUMMARY);
        if (joined.membershipOf(used.organizationId())
                .filter(own -> own.status() == Membership.Status.ACTIVE)
                .isEmpty()) {
            // A used link does not bring back somebody who has been suspended or cancelled since.
            requireNoPlace(joined, used);
            throw Failure.of(Problem.LINK_NOT_FOUND);
        }
        return joined;
    }

    private JoinLink attempt(Account caller, JoinRequest request) {
        JoinLink link = find(request);
        if (caller.user().id().equals(link.usedBy())) {
            return link;
        }
        Change change = new Change(clock.instant());
        WaitingRecord record = openAgainIfUsed(link, caller, request, change);
        requireBirthDate(record.birthDate(), request.birthDate(), link);
        JoinLink used = link.afterUseBy(caller.user().id());
        record.giveTo(caller, change.put(used));
        store.commit(change);
        return used;
    }

    /** The caller's own double click may have used the link between our reads, and must not look like a stranger's use. */
    private WaitingRecord openAgainIfUsed(JoinLink link, Account caller, JoinRequest request, Change change) {
        try {
            return open(link, caller, change);
        } catch (Failure refusal) {
            if (refusal.problem().status() < 500 && !find(request).equals(link)) {
                throw new Conflict();
            }
            throw refusal;
        }
    }

    private JoinLink find(JoinRequest request) {
        return links.withDigest(request.tokenDigest()).orElseThrow(() -> Failure.of(Problem.LINK_NOT_FOUND));
    }

    private WaitingRecord open(JoinLink link, Account caller, Change change) {
        Account record = store.get(link.userId(), Account.Scope.HOLDINGS);
        Member member = Member.of(record, link.organizationId())
                .filter(found -> new LinkCheck(store, change).stands(link, found))
                .orElseThrow(() -> Failure.of(Problem.LINK_NOT_FOUND));
        requireNoPlace(caller, link);
        return new WaitingRecord(record, member.membership(), store, links);
    }

    private static void requireNoPlace(Account caller, JoinLink link) {
        if (caller.membershipOf(link.organizationId())
                .filter(Membership::isHeld)
                .isPresent()) {
            throw Failure.of(Problem.ALREADY_MEMBER);
        }
    }

    /** A wrong date is counted before it is answered. Text that is no date tests nothing, so it is not counted. */
    private void requireBirthDate(@Nullable String stored, String given, JoinLink link) {
        if (stored == null || stored.equals(given)) {
            return;
        }
        Flaw flaw = given.isEmpty() ? Flaw.REQUIRED : Flaw.INVALID_DATE;
        if (DATE.matcher(given).matches()) {
            store.commit(new Change(clock.instant()).put(link.afterWrongDate()));
            flaw = Flaw.DOES_NOT_MATCH;
        }
        throw Failure.invalid(List.of(new FieldError("birthDate", flaw)));
    }
}
