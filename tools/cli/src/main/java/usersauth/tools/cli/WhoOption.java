package usersauth.tools.cli;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import usersauth.account.AccountStore;
import usersauth.account.Email;
import usersauth.tools.operator.Records;
import usersauth.tools.support.Stop;

/** One person, by address or by id. */
final class WhoOption {
    static final String NOBODY = "no such user";

    @Option(names = "--email", paramLabel = "ADDRESS", description = "Any address of a live user.")
    @Nullable
    String email;

    @Option(names = "--id", paramLabel = "ID", description = "Our id or Clerk's.")
    @Nullable
    String id;

    String userId(AccountStore store) {
        return (id == null ? Email.pasted(requireNonNull(email)).flatMap(store::holderOf) : Records.idOf(store, id))
                .orElseThrow(() -> new Stop(NOBODY));
    }
}
