package usersauth.staff;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.Caller;
import usersauth.account.Change;
import usersauth.account.Merge;
import usersauth.account.User;
import usersauth.family.Children;
import usersauth.membership.GymRecord;
import usersauth.membership.JoinLink;
import usersauth.membership.JoinLinkStore;
import usersauth.membership.LinkLimits;
import usersauth.membership.Member;
import usersauth.membership.Membership;
import usersauth.membership.OrganizationStore;
import usersauth.membership.TakingUp;
import usersauth.profile.Ages;
import usersauth.profile.Profile;
import usersauth.profile.ProfileField;
import usersauth.support.Failure;
import usersauth.support.FieldErrors;
import usersauth.support.Problem;
import usersauth.support.Text;

/**
 * Lets the holder of a join link take up the member's place. A guess and a join both write the link, so they happen
 * one at a time however many are sent at once.
 */
public final class Join {
    /** Whom a link is for. The last two are a guardian's links. */
    public enum For {
        SELF,
        CHILD,
        EITHER,
        GUARDIAN,
        HANDOVER
    }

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
            boolean joined,
            For audience) {
        public Preview(
                @Nullable String organizationName,
                @Nullable String firstName,
                Membership.Role role,
                boolean needsBirthDate) {
            this(organizationName, firstName, role, needsBirthDate, false, For.SELF);
        }
    }

    private final AccountStore store;
    private final JoinLinkStore links;
    private final OrganizationStore organizations;
    private final Children children;
    private final InstantSource clock;

    public Join(AccountStore store, JoinLinkStore links, OrganizationStore organizations, InstantSource clock) {
        this.store = store;
        this.links = links;
        this.organizations = organizations;
        this.children = new Children(store, clock);
        this.clock = clock;
    }

    public Preview preview(Account read, JoinRequest request) {
        return withLink(read, request, (caller, link) -> {
            String gymName = organizations.organization(link.organizationId()).name();
            Change change = new Change(clock.instant());
            Account user = childWhoUsed(link, caller, request).orElse(caller);
            Membership own = ownPlace(link, user, change);
            if (own != null) {
                return new Preview(
                        gymName,
                        user.user().profile().get(ProfileField.FIRST_NAME),
                        own.role(),
                        false,
                        own.isHeld(),
                        user.user().isChild() ? For.CHILD : For.SELF);
            }
            LinkedPlace place = open(link, user, change);
            For audience = place.audience(change.now());
            if (audience == For.SELF) {
                // A parent who trains there may still take up a child's place.
                requireRoom(caller, link, place, change.now());
            }
            Profile recorded = place.recorded();
            return new Preview(
                    gymName,
                    recorded.get(ProfileField.FIRST_NAME),
                    link.role(),
                    recorded.get(ProfileField.BIRTH_DATE) != null,
                    false,
                    audience);
        });
    }

    /** The caller's account is read with its holdings. Returns it, or the child's, with the membership active. */
    public Account join(Account read, JoinRequest request) {
        return withLink(read, request, (caller, link) -> {
            Account joined = attempt(caller, link, request);
            // So that the caller's next request shows it all. The worker would finish the merge too.
            new Merge(store, clock).catchUp(link.userId());
            return joined;
        });
    }

    private Account attempt(Account caller, JoinLink link, JoinRequest request) {
        Change change = new Change(clock.instant());
        Account taker = request.child() == null
                ? caller
                : childWhoUsed(link, caller, request).orElse(null);
        Membership own = taker == null ? null : ownPlace(link, taker, change);
        if (taker == null) {
            LinkedPlace place = open(link, caller, change);
            taker = childFor(place, link, caller.user(), request, change);
            give(place, taker, change);
        } else if (own == null) {
            LinkedPlace place = open(link, taker, change);
            if (place.audience(change.now()) == For.CHILD) {
                throw Failure.of(Problem.GUARDIAN_REQUIRED);
            }
            requireRoom(taker, link, place, change.now());
            requireBirthDate(place, link, request);
            give(place, taker, change);
        } else if (own.isHeld()) {
            // The read may have seen the membership of the caller's other click, and not yet their new values.
            store.commit(change.restOn(taker.user()));
            return taker;
        } else {
            if (!TakingUp.isOpenTo(taker.user(), own, change.now())) {
                throw Failure.of(Problem.SOMEONE_ELSE);
            }
            TakingUp taking = new TakingUp(taker.user(), taker, change.now());
            (own.file().former() == null ? taking.vouched(own, false) : taking.of(own)).activate(change);
            taking.write(change);
        }
        store.commit(change.put(link.afterUseBy(taker.user().id())));
        return Caller.accountOf(store, taker.user().id(), Account.Scope.SUMMARY);
    }

    private static void give(LinkedPlace place, Account taker, Change change) {
        LinkLimits.requireSamePerson(place.recorded(), taker.user(), change.now());
        place.giveTo(taker, change);
    }

    private Account childFor(LinkedPlace place, JoinLink link, User guardian, JoinRequest request, Change change) {
        if (link.role() != Membership.Role.MEMBER) {
            throw Failure.of(Problem.FORBIDDEN, "a child is never more than a member");
        }
        String id = requireNonNull(request.child());
        Account child;
        if (id.equals(JoinRequest.NEW_CHILD)) {
            Children.requireAdult(guardian, change.now());
            requireBirthDate(place, link, request);
            FieldErrors errors = new FieldErrors();
            String date = errors.check(
                    "birthDate",
                    () -> ProfileField.BIRTH_DATE.normalize(Text.id(request.birthDate()), change.now(), Ages.CHILD));
            errors.throwIfAny();
            child = children.findOrAdd(
                    guardian,
                    place.recorded().only(Profile.OF_EVERY_CHILD).with(ProfileField.BIRTH_DATE, date),
                    place.id(),
                    change);
            requireRoom(child, link, place, change.now());
        } else {
            child = children.actedFor(guardian, id, Account.Scope.HOLDINGS);
            requireRoom(child, link, place, change.now());
            requireBirthDate(place, link, request);
            children.requireNoSiblings(place.recorded(), guardian, child);
        }
        return child;
    }

    /** The caller's child for whom the link was used, unless the request names another. */
    private Optional<Account> childWhoUsed(JoinLink link, Account caller, JoinRequest request) {
        return Optional.ofNullable(link.usedBy())
                .filter(caller.user().family().childIds()::contains)
                .filter(id -> request.child() == null
                        || List.of(id, JoinRequest.NEW_CHILD).contains(request.child()))
                .map(id -> children.actedFor(caller.user(), id, Account.Scope.HOLDINGS));
    }

    private <T> T withLink(Account read, JoinRequest request, BiFunction<Account, JoinLink, T> rule) {
        return Caller.edit(store, read, Account.Scope.HOLDINGS, caller -> {
            JoinLink link = links.withDigest(request.tokenDigest()).orElseThrow(Join::notFound);
            try {
                return rule.apply(caller, link);
            } catch (Failure refusal) {
                if (refusal.problem() == Problem.LINK_NOT_FOUND || refusal.problem() == Problem.ALREADY_MEMBER) {
                    // The reads may have seen half of the caller's other click. A transaction sees all of it or none.
                    Change asRead = new Change(clock.instant()).restOn(link).restOn(caller.user());
                    store.commit(asRead.restOn(
                            childWhoUsed(link, caller, request).orElse(caller).membershipIn(link.organizationId())));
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
        // They are a former member; or their email's invitation had expired when they signed up, and the link has not.
        return isThatMember
                        && callerId.equals(link.userId())
                        && own.status() == Membership.Status.PENDING_INVITATION
                        && (own.file().former() == null
                                ? own.role() == Membership.Role.MEMBER
                                : own.isOffered(change.now()))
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
                .filter(found -> !found.user().login().isLinked() && new LinkCheck(store, change).stands(link, found))
                .orElseThrow(Join::notFound);
        return new LinkedPlace(waiting, member.membership(), store);
    }

    private static void requireRoom(Account taker, JoinLink link, LinkedPlace place, Instant now) {
        requireNoPlace(taker, link);
        if (place.wouldReplaceAnothers(taker, now)) {
            throw Failure.of(Problem.ALREADY_MEMBER, "the caller has left a place that may be somebody else's");
        }
    }

    private static void requireNoPlace(Account caller, JoinLink link) {
        if (caller.membershipOf(link.organizationId())
                .filter(Membership::isHeld)
                .isPresent()) {
            throw Failure.of(Problem.ALREADY_MEMBER);
        }
    }

    private void requireBirthDate(LinkedPlace place, JoinLink link, JoinRequest request) {
        LinkLimits.requireBirthDate(
                place.recorded(),
                request.birthDate(),
                () -> store.commit(new Change(clock.instant()).put(link.afterWrongDate())));
    }

    private static Failure notFound() {
        return Failure.of(Problem.LINK_NOT_FOUND);
    }
}
