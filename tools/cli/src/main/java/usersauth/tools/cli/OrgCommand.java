package usersauth.tools.cli;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import usersauth.account.Account;
import usersauth.account.AddressBook;
import usersauth.account.Email;
import usersauth.closing.GymClosing;
import usersauth.http.OrganizationView;
import usersauth.lambda.Wiring;
import usersauth.membership.Invitations;
import usersauth.membership.Member;
import usersauth.membership.Membership;
import usersauth.staff.Authority;
import usersauth.staff.OrganizationEdit;
import usersauth.staff.OrganizationSummary;
import usersauth.staff.Organizations;
import usersauth.support.Conflict;
import usersauth.support.Json;
import usersauth.support.Page;
import usersauth.tools.migration.Migration;
import usersauth.tools.operator.Patience;
import usersauth.tools.support.Stop;

@Command(name = "org", description = "Open, rename, list and close gyms.")
final class OrgCommand {
    private static final int PAGES_BETWEEN_REPORTS = 20;
    private static final Duration INVITATION_LASTS = Duration.ofDays(30);

    @Command(name = "put", description = "Open or change a gym, and print it. A new one needs a name or an owner.")
    void put(
            @Mixin Target target,
            @Mixin OrganizationOption organization,
            @Option(names = "--name", paramLabel = "NAME", description = "Up to 100 characters.") @Nullable String name,
            @Option(names = "--locale", paramLabel = "LOCALE", description = "en, he or ru (he until it is set).")
                    @Nullable
                    String locale,
            @Option(
                            names = "--owner",
                            paramLabel = "ADDRESS",
                            description = "Make this person an owner, inviting them if they have no account.")
                    @Nullable
                    String owner) {
        String id = organization.id();
        OrganizationEdit edit = OrganizationEdit.ofPut(name, locale);
        Email address = owner == null
                ? null
                : Email.typed(owner).orElseThrow(() -> new Stop("--owner is not an email address"));
        try (Wiring wiring = target.wiring()) {
            Migration.markIfNew(wiring);
            Organizations gyms = wiring.staff().organizations();
            if (address == null) {
                print(gyms.put(id, edit));
                return;
            }
            gyms.requireRoutableIfNew(id);
            // First, so that the invitation's link has the new locale.
            gyms.change(Authority.ofOperator(id), edit);
            makeOwner(address, id, wiring);
            print(gyms.read(Authority.ofOperator(id)));
        }
    }

    @Command(name = "show", description = "Print a gym's name, locale, owners and counts.")
    void show(@Mixin Target target, @Mixin OrganizationOption organization) {
        try (Wiring wiring = target.wiring()) {
            Migration.markIfNew(wiring);
            Organizations gyms = wiring.staff().organizations();
            print(gyms.read(gyms.existing(organization.id())));
        }
    }

    @Command(name = "list", description = "Print every gym, closed ones too.")
    void list(@Mixin Target target, @Mixin Rows rows) {
        try (Wiring wiring = target.wiring()) {
            Migration.markIfNew(wiring);
            rows.print(Page.all(wiring.staff().organizations()::list).map(OrganizationView::row));
        }
    }

    @Command(
            name = "close",
            description =
                    "End all of a gym's memberships for good. First save `member list --profiles` and `member consents`.")
    void close(
            @Mixin Target target,
            @Mixin OrganizationOption organization,
            @Option(names = "--yes", description = "Confirms it: nothing opens the gym again.") boolean confirmed,
            @Mixin DryRunOption dryRun) {
        if (!confirmed && !dryRun.on) {
            throw new Stop(
                    "a closed gym cannot be opened again. Export its members with `member list --profiles --csv` and their"
                            + " signatures with `member consents --csv`, look with --dry-run, then add --yes");
        }
        String id = organization.id();
        try (Wiring wiring = target.wiring()) {
            if (!dryRun.on) {
                Migration.markIfNew(wiring);
            }
            Organizations gyms = wiring.staff().organizations();
            Authority operator = gyms.existing(id);
            OrganizationSummary before = gyms.read(operator);
            if (!dryRun.on) {
                GymClosing closing = wiring.staff().closing();
                closing.close(id);
                System.err.println(
                        "The gym is closed. Its memberships are being ended; if this stops, the worker carries on.");
                for (int pages = 1; Patience.with(() -> closing.endSome(id)) > 0; pages++) {
                    if (pages % PAGES_BETWEEN_REPORTS == 0) {
                        System.err.println("Left: "
                                + OrganizationView.of(gyms.read(operator)).get("members"));
                    }
                }
            }
            dryRun.print(OrganizationView.of(dryRun.on ? before : gyms.read(operator)), "Every membership has ended.");
        }
    }

    private static void makeOwner(Email address, String gym, Wiring wiring) {
        AddressBook addresses = wiring.addressBook();
        Account holder = Conflict.retry(conflicts -> addresses.confirm(addresses.stored(address)))
                .account();
        String userId = holder == null ? null : holder.user().id();
        if (holder == null || !holder.user().login().isLinked()) {
            Invitations.Result invited =
                    wiring.invitations().invite(address, gym, Membership.Role.OWNER, INVITATION_LASTS);
            if (invited.outcome() != Invitations.Outcome.ALREADY_MEMBER) {
                wiring.staff().index().refresh(invited.userId());
                System.err.println("The owner is invited, and counts as one once they have signed up.");
                return;
            }
            userId = invited.userId();
        }
        Member member = wiring.staff().directEnrolment().enrol(requireNonNull(userId), gym, Membership.Role.OWNER);
        wiring.staff().index().refresh(member.user().id());
        if (member.membership().status() == Membership.Status.SUSPENDED) {
            throw new Stop(
                    "that person has the role of owner but is suspended; `member set --status active` lifts that");
        }
    }

    private static void print(OrganizationSummary gym) {
        System.out.println(Json.write(OrganizationView.of(gym)));
    }
}
