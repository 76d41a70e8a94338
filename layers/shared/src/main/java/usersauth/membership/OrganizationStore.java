package usersauth.membership;

import java.util.Optional;

public interface OrganizationStore {
    Optional<Owners> ownersOf(String organizationId);

    Optional<InvitationPace> invitationPace();
}
