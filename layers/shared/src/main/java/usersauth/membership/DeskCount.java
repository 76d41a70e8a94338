package usersauth.membership;

import java.time.LocalDate;
import usersauth.account.Stored;

/** How many people a gym's staff have added at the desk on one day, by UTC. */
public record DeskCount(String organizationId, LocalDate day, long count, long revision) implements Stored {}
