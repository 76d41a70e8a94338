package usersauth.membership;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

public interface OrganizationStore {
    Optional<Owners> ownersOf(String organizationId);

    Optional<InvitationPace> invitationPace();

    /** Of every gym, closed ones too, in order, from after that id. */
    default List<String> organizationIds(@Nullable String after, int limit) {
        throw new UnsupportedOperationException(getClass().getName() + " cannot list gyms");
    }

    default Optional<DeskCount> deskCount(String organizationId) {
        return Optional.empty();
    }

    /** The oldest emails of a gym's batch that are still waiting for their turn. */
    default List<QueuedInvitation> queuedInvitations(String organizationId, int limit) {
        return List.of();
    }

    /** An unnamed one if none is stored, so this does not say whether the gym exists. */
    default Organization organization(String organizationId) {
        return Organization.unnamed(organizationId);
    }

    /** Those that are stored, by id, in one call for up to 100. */
    default Map<String, Organization> organizations(Collection<String> organizationIds) {
        return Map.of();
    }
}
