package usersauth.device;

import java.util.Optional;

public interface DeviceClaims {
    Optional<DeviceClaim> claimOn(String token);
}
