package usersauth.outbox;

import java.util.List;

public interface EventBus {
    int MAX_BATCH = 10;

    /** Returns those of the events that the bus took. */
    List<Task> publish(List<Task> events);
}
