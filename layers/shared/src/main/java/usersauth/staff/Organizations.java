package usersauth.staff;

import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.audit.AuditEntry;
import usersauth.membership.MemberStore;
import usersauth.membership.Membership;
import usersauth.membership.Organization;
import usersauth.membership.OrganizationStore;
import usersauth.membership.Owners;
import usersauth.membership.Positions;
import usersauth.outbox.Event;
import usersauth.support.Conflict;
import usersauth.support.Failure;
import usersauth.support.FieldError;
import usersauth.support.Flaw;
import usersauth.support.Page;
import usersauth.support.Problem;

/** Reads, opens and renames gyms, for staff, other services and operators. */
public final class Organizations {
    /** API Gateway decodes a path before it routes, so encoding does not protect these. Clients drop a dot segment. */
    private static final Pattern UNROUTABLE = Pattern.compile("[/?#%]|^\\.\\.?$");

    private static final int GYMS_PER_PAGE = 100;

    private final AccountStore store;
    private final OrganizationStore organizations;
    private final MemberStore members;
    private final InstantSource clock;

    public Organizations(
            AccountStore store, OrganizationStore organizations, MemberStore members, InstantSource clock) {
        this.store = store;
        this.organizations = organizations;
        this.members = members;
        this.clock = clock;
    }

    public OrganizationSummary read(Authority caller) {
        return summary(organizations.organization(caller.organizationId()));
    }

    /** An edit that changes nothing writes nothing. */
    public OrganizationSummary change(Authority asRead, OrganizationEdit edit) {
        return Conflict.retry(conflicts -> {
            Authority caller = asRead.current(store, conflicts).owning();
            // Read first, so that nothing can turn a saved change into an error.
            OrganizationSummary before = read(caller);
            Organization after = edit.applyTo(before.gym());
            List<String> fields = changes(before.gym(), after);
            if (!fields.isEmpty()) {
                Change change = new Change(clock.instant())
                        .put(after)
                        .emit(new Event.OrganizationUpdated(after.organizationId(), after.revision() + 1))
                        .audit(AuditEntry.ofGym(AuditEntry.Action.ORGANIZATION_UPDATED, after.organizationId())
                                .changing(fields));
                store.admitTo(after.organizationId(), change);
                store.commit(caller.membership() == null ? change : change.restOn(caller.membership()));
            }
            return new OrganizationSummary(after, before.owners(), before.counts());
        });
    }

    /** Creates a gym, which takes a name, or changes one. */
    public OrganizationSummary put(String organizationId, OrganizationEdit edit) {
        requireRoutableIfNew(organizationId);
        if (edit.name() == null && !exists(organizationId)) {
            throw OrganizationEdit.nameRequired();
        }
        return change(Authority.ofOperator(organizationId), edit);
    }

    /** For whatever can bring a gym into being, before it writes. A gym that exists keeps the id that it has. */
    public void requireRoutableIfNew(String organizationId) {
        if (UNROUTABLE.matcher(organizationId).find() && !exists(organizationId)) {
            throw Failure.invalid(List.of(new FieldError("organizationId", Flaw.UNROUTABLE_ID)));
        }
    }

    /** Refuses the staff of a closed gym, whose memberships may not have ended yet. */
    public void requireOpen(Account caller, String organizationId) {
        if (caller.membershipOf(organizationId).filter(Membership::isHeld).isPresent()) {
            store.requireOpen(organizationId);
        }
    }

    /** Every gym, by id. */
    public Page<Organization> list(@Nullable String after) {
        requireMemberList("");
        List<String> ids = organizations.organizationIds(after, GYMS_PER_PAGE);
        Map<String, Organization> stored = organizations.organizations(ids);
        return new Page<>(
                ids.stream()
                        .map(id -> stored.getOrDefault(id, Organization.unnamed(id)))
                        .toList(),
                ids.size() < GYMS_PER_PAGE ? null : ids.get(ids.size() - 1));
    }

    /** An operator's authority over a gym, which must exist. */
    public Authority existing(String organizationId) {
        if (!exists(organizationId)) {
            throw Failure.of(Problem.ORGANIZATION_NOT_FOUND);
        }
        return Authority.ofOperator(organizationId);
    }

    /** The names of those of the user's gyms that have one, by id. */
    public Map<String, String> namesFor(Account account) {
        Map<String, String> names = new HashMap<>();
        organizations
                .organizations(account.all(Membership.class).stream()
                        .map(Membership::organizationId)
                        .toList())
                .forEach((id, gym) -> Optional.ofNullable(gym.name()).ifPresent(name -> names.put(id, name)));
        return names;
    }

    /** Whether the gym would have no owner without this membership. */
    public boolean isOnlyOwner(Membership membership) {
        return Members.isOnlyOwner(organizations, membership);
    }

    /** Its roster and its counts outlast its members, so a gym that everybody has left still exists. */
    private boolean exists(String organizationId) {
        Organization gym = organizations.organization(organizationId);
        if (gym.name() != null
                || gym.closedAt() != null
                || organizations.ownersOf(organizationId).isPresent()
                || !members.counts(organizationId).isEmpty()) {
            return true;
        }
        requireMemberList(organizationId);
        return Positions.browse(null, null).stream()
                .anyMatch(
                        start -> !members.hints(organizationId, start, null, 1).isEmpty());
    }

    private OrganizationSummary summary(Organization gym) {
        String id = gym.organizationId();
        // The roster can trail the deletion of somebody who is in very many gyms, so each owner is read.
        List<String> owners =
                members
                        .members(
                                id,
                                organizations.ownersOf(id).map(Owners::userIds).orElse(Set.of()))
                        .values()
                        .stream()
                        .filter(member -> member.membership().isActiveOwner())
                        .map(member -> member.user().id())
                        .sorted()
                        .toList();
        requireMemberList(id);
        return new OrganizationSummary(gym, owners, members.counts(id));
    }

    private void requireMemberList(String organizationId) {
        if (members.mayLackMembers(organizationId)) {
            throw Members.migrationRequired();
        }
    }

    private static List<String> changes(Organization before, Organization after) {
        List<String> fields = new ArrayList<>();
        if (!Objects.equals(before.name(), after.name())) {
            fields.add("name");
        }
        if (!before.locale().equals(after.locale())) {
            fields.add("locale");
        }
        return fields;
    }
}
