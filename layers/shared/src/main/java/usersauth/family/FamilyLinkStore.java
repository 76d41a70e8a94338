package usersauth.family;

import java.util.Optional;

public interface FamilyLinkStore {
    Optional<FamilyLink> withDigest(String tokenDigest);
}
