package usersauth.device;

import usersauth.account.Stored;

/** Names the user who registered a push token last, the only one for whom it can be open. */
public record DeviceClaim(String tokenDigest, String userId, long revision) implements Stored {}
