package usersauth.tools.check;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A broken rule, with the writes that mend it if it is about something derived. */
record Fault(Breach breach, @Nullable Consumer<Transaction> mend) {}
