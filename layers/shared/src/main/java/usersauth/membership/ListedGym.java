package usersauth.membership;

import usersauth.account.Stored;

/** A gym's entry in the list of all gyms, which no function could find without a scan. */
public record ListedGym(String organizationId) implements Stored {
    @Override
    public long revision() {
        return NEW;
    }
}
