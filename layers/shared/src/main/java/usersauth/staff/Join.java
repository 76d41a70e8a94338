package usersauth.staff;

import java.time.InstantSource;
import java.util.List;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.account.Merge;
import usersauth.membership.GymRecord;
import usersauth.membership.JoinLink;
import usersauth.membership.JoinLinkStore;
import usersauth.membership.Member;
import usersauth.membership.Membership;
import usersauth.membership.OrganizationStore;
import usersauth.membership.TakingUp;
import usersauth.profile.Profile;
import usersauth.profile.ProfileField;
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

    /**
     * What the holder is shown, to confirm that the link is theirs.
     *
     * @param joined whether they have the place already
     */
    public record Preview(
            @Nullable String organizationName,
            @Nullable String firstName,
            Membership.Role role,
            boolean needsBirthDate,
            boolean joined) {
        public Preview(
                @Nullable String organizationName,
                @Nullable String firstName,
                Membership.Role role,
                boolean needsBirthDate) {
            this(organizationName, firstName, role, needsBirthDate, false);
        }
    }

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
        return withLink(read, request, (caller, link) -> {
            String gymName = organizations.organization(link.organizationId()).name();
            Change change = new Change(clock.instant());
            Membership own = ownPlace(link, caller, change);
            if (own != null) {
                return new Preview(
                        gymName, caller.user().profile().get(ProfileField.FIRST_NAME), own.role(), false, own.isHeld());
            }
            Profile recorded = open(link, caller, change).recorded();
            return new Preview(
                    gymName,
                    recorded.get(ProfileField.FIRST_NAME),
                    link.role(),
                    recorded.get(ProfileField.BIRTH_DATE) != null);
        });
    }

    /** The caller's account is read with its holdings. Returns it with the membership active. */
    public Account join(Account read, JoinRequest request) {
        return withLink(read, request, (caller, link) -> {
            Account joined = attempt(caller, link, request);
            // So that the caller's next request shows it all. The worker would finish the merge too.
            new Merge(store, clock).moveBelongings(link.userId());
            return joined;
        });
    }

    private Account attempt(Account caller, JoinLink link, JoinRequest request) {
        Change change = new Change(clock.instant());
        Membership own = ownPlace(link, caller, change);
        if (own == null) {
            LinkedPlace place = open(link, caller, change);
            requireBirthDate(place.recorded().get(ProfileField.BIRTH_DATE), request.birthDate(), link);
            place.giveTo(caller, change);
        } else if (own.isHeld()) {
            // The read may have seen the membership of the caller's other click, and not yet their new values.
            store.commit(change.restOn(caller.user()));
            return caller;
        } else {
            TakingUp taking = new TakingUp(caller.user(), caller, change.now());
            taking.vouched(own, false).activate(change);
            taking.write(change);
        }
        store.commit(change.put(link.afterUseBy(caller.user().id())));
        return store.live(caller.user().id(), Account.Scope.SUMMARY);
    }

    private <T> T withLink(Account read, JoinRequest request, BiFunction<Account, JoinLink, T> rule) {
        return store.edit(read, Account.Scope.HOLDINGS, caller -> {
            JoinLink link = links.withDigest(request.tokenDigest()).orElseThrow(Join::notFound);
            try {
                return rule.apply(caller, link);
            } catch (Failure refusal) {
                if (refusal.problem() == Problem.LINK_NOT_FOUND || refusal.problem() == Problem.ALREADY_MEMBER) {
                    // The reads may have seen half of the caller's other click. A transaction sees all of it or none.
                    store.commit(new Change(clock.instant())
                            .restOn(link)
                            .restOn(caller.membershipIn(link.organizationId())));
                }
                throw refusal;
            }
        });
    }

    /** The link's place if it is the caller's already: they have used it, or signed up with the address that the gym has. */
    private @Nullable Membership ownPlace(JoinLink link, Account caller, Change change) {
        String callerId = caller.user().id();
        Membership own = caller.membershipOf(link.organizationId()).orElse(null);
        if (own == null) {
            return null;
        }
        GymRecord.TakeUp takeUp = own.record() == null ? null : own.record().takeUp();
        boolean isThatMember = link.isOpen(change.now())
                && (callerId.equals(link.userId())
                        || (takeUp != null && link.userId().equals(takeUp.fromUserId())));
        if (own.status() == Membership.Status.ACTIVE) {
            return isThatMember || callerId.equals(link.usedBy()) ? own : null;
        }
        // Their email's invitation had expired when they signed up, and the link has not.
        return isThatMember
                        && callerId.equals(link.userId())
                        && own.status() == Membership.Status.PENDING_INVITATION
                        && own.role() == Membership.Role.MEMBER
                        && new LinkCheck(store, change).isAsMade(link, own)
                ? own
                : null;
    }

    private LinkedPlace open(JoinLink link, Account caller, Change change) {
        if (caller.user().id().equals(link.usedBy())) {
            // A used link does not bring back somebody who has been suspended or cancelled since.
            requireNoPlace(caller, link);
        }
        if (!link.isOpen(change.now())) {
            throw notFound();
        }
        Account waiting = LinkedPlace.inTodaysFormat(store.get(link.userId(), Account.Scope.HOLDINGS), links);
        Member member = Member.of(waiting, link.organizationId())
                .filter(found -> new LinkCheck(store, change).stands(link, found))
                .orElseThrow(Join::notFound);
        requireNoPlace(caller, link);
        LinkedPlace place = new LinkedPlace(waiting, member.membership(), store);
        if (place.wouldReplaceAnothers(caller, change.now())) {
            throw Failure.of(Problem.ALREADY_MEMBER, "the caller has left a place that may be somebody else's");
        }
        return place;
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

    private static Failure notFound() {
        return Failure.of(Problem.LINK_NOT_FOUND);
    }
}
