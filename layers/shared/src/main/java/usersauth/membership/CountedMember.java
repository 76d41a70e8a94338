package usersauth.membership;

import usersauth.account.Stored;

/** The status under which one user is in one gym's counts. It is written with the counts, so each is counted once. */
public record CountedMember(String userId, String organizationId, Membership.Status status, long revision)
        implements Stored {}
