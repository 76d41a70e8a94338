package usersauth.membership;

import java.util.List;
import java.util.Optional;

public interface JoinLinkStore {
    /** Empty if the token is unknown, or if a newer link has replaced its own. */
    Optional<JoinLink> withDigest(String tokenDigest);

    Optional<JoinLink> latest(String userId, String organizationId);

    /** One for each gym that has made a link for this user. */
    List<JoinLink> allFor(String userId);
}
