package usersauth.tools.cli;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import usersauth.audit.AuditRecord;
import usersauth.http.AuditView;
import usersauth.lambda.Wiring;
import usersauth.staff.Authority;
import usersauth.staff.Trail;
import usersauth.support.Page;
import usersauth.tools.support.Stop;

@Command(
        name = "audit",
        description = "Print the audit trail of a gym, of a person, or of a person in a gym; newest first.")
final class AuditCommand implements Runnable {
    @Mixin
    Target target;

    @Option(names = "--org", paramLabel = "ID", description = "The organization.")
    @Nullable
    String organization;

    @ArgGroup
    @Nullable
    WhoOption who;

    @Mixin
    Rows rows;

    @Override
    public void run() {
        if (organization == null && who == null) {
            throw new Stop("give --org, or a person's --id or --email, or both");
        }
        try (Wiring wiring = target.wiring()) {
            Trail trail = wiring.staff().trail();
            String userId = who == null ? null : who.userId(wiring.store());
            Authority gym = organization == null ? null : Authority.ofOperator(OrganizationOption.id(organization));
            rows.print(Page.<AuditRecord>all(before -> gym == null
                            ? trail.ofUser(requireNonNull(userId), before)
                            : trail.ofGym(gym, userId, before))
                    .map(AuditView::of));
        }
    }
}
