package usersauth.internal;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import usersauth.support.Failure;
import usersauth.support.Problem;

/** How often something may be done in one day. The day ends at midnight UTC. */
public record DailyLimit(long perDay, Problem refusal) {

    public static LocalDate dayOf(Instant time) {
        return LocalDate.ofInstant(time, ZoneOffset.UTC);
    }

    /** Fails, with the time that is left of the day, if the limit has been reached. */
    public void allowOneMore(long doneToday, Instant now) {
        if (doneToday >= perDay) {
            throw Failure.until(
                    refusal,
                    Duration.between(
                            now,
                            dayOf(now).plusDays(1).atStartOfDay(ZoneOffset.UTC).toInstant()));
        }
    }
}
