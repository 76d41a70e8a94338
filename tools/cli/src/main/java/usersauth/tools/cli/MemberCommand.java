package usersauth.tools.cli;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import usersauth.account.Account;
import usersauth.account.User;
import usersauth.documents.GymDocuments;
import usersauth.family.Guardians;
import usersauth.http.ChildView;
import usersauth.http.DocumentView;
import usersauth.http.MemberView;
import usersauth.lambda.Wiring;
import usersauth.membership.Member;
import usersauth.membership.Membership;
import usersauth.profile.Profile;
import usersauth.profile.ProfileField;
import usersauth.staff.Authority;
import usersauth.staff.MemberEdit;
import usersauth.staff.MemberList;
import usersauth.staff.MemberQuery;
import usersauth.support.Failure;
import usersauth.support.Json;
import usersauth.support.Page;
import usersauth.support.Problem;
import usersauth.tools.migration.Migration;
import usersauth.tools.support.Stop;

@Command(
        name = "member",
        description = "List, show and change a gym's members, by the rules for its owners.",
        subcommands = ConsentsCommand.class)
final class MemberCommand {

    @Command(name = "list", description = "Print the members, or those that match.")
    void list(
            @Mixin Target target,
            @Mixin OrganizationOption organization,
            @Option(
                            names = "--query",
                            paramLabel = "TEXT",
                            description =
                                    "Words of a name, the start of an address or a phone, or a phone's last four digits.")
                    @Nullable
                    String query,
            @Option(names = "--role", paramLabel = "ROLE", description = "owner, admin, coach or member.") @Nullable
                    String role,
            @Option(
                            names = "--status",
                            paramLabel = "STATUS",
                            description = "active, suspended, pending_invitation or cancelled.")
                    @Nullable
                    String status,
            @Option(
                            names = "--profiles",
                            description =
                                    "Add the profile's columns, with the national ID masked. Each reading goes into the audit trail.")
                    boolean profiles,
            @Mixin Rows rows) {
        Authority operator = Authority.ofOperator(organization.id());
        MemberQuery wanted =
                MemberQuery.parse(new Json(Json.object("query", query, "role", role, "status", status))::text);
        try (Wiring wiring = target.wiring()) {
            Migration.markIfNew(wiring);
            MemberList list = wiring.staff().memberList();
            GymDocuments asked = wiring.documents().cache().recent(organization.id());
            Instant now = wiring.clock().instant();
            rows.print(Page.all(after -> {
                        Page<Member> page = list.page(operator, wanted, after);
                        if (profiles) {
                            wiring.staff().members().recordReading(operator, page.items());
                        }
                        return page;
                    })
                    .map(member -> {
                        Map<String, Object> row = profiles
                                ? DocumentView.card(member, operator, asked, now)
                                : DocumentView.row(member, operator, asked, now);
                        // Every row needs the same columns.
                        row.put("expired", row.remove("expired") != null);
                        if (profiles && rows.csv) {
                            addGuardianColumns(row, guardiansOf(member, wiring));
                        }
                        return row;
                    }));
        }
    }

    @Command(name = "show", description = "Print a member's card. The reading goes into the audit trail.")
    void show(
            @Mixin Target target,
            @Mixin OrganizationOption organization,
            @ArgGroup(multiplicity = "1") WhoOption who,
            @Mixin Rows rows) {
        Authority operator = Authority.ofOperator(organization.id());
        try (Wiring wiring = target.wiring()) {
            GymDocuments asked = wiring.documents().cache().recent(organization.id());
            Member member = wiring.staff().members().read(operator, who.userId(wiring.store()));
            Map<String, Object> card =
                    DocumentView.card(member, operator, asked, wiring.clock().instant());
            if (rows.csv) {
                addGuardianColumns(card, guardiansOf(member, wiring));
            } else if (member.user().isChild() && member.showsProfile()) {
                card.put("guardians", ChildView.contacts(guardiansOf(member, wiring)));
            }
            rows.printOne(card);
        }
    }

    @Command(name = "set", description = "Change a member's role or status.")
    void set(
            @Mixin Target target,
            @Mixin OrganizationOption organization,
            @ArgGroup(multiplicity = "1") WhoOption who,
            @Option(names = "--role", paramLabel = "ROLE", description = "owner, admin, coach or member.") @Nullable
                    String role,
            @Option(
                            names = "--status",
                            paramLabel = "STATUS",
                            description =
                                    "active (from suspended), suspended, cancelled, or pending_invitation to invite them again.")
                    @Nullable
                    String status,
            @Mixin Rows rows) {
        Authority operator = Authority.ofOperator(organization.id());
        Map<String, Object> body = Json.object("role", role, "status", status);
        body.values().removeIf(Objects::isNull);
        if (body.isEmpty()) {
            throw new Stop("give --role, --status or both");
        }
        MemberEdit edit = MemberEdit.parse(new Json(body));
        try (Wiring wiring = target.wiring()) {
            Migration.markIfNew(wiring);
            Member member = wiring.staff().members().change(operator, who.userId(wiring.store()), edit, any -> true);
            rows.printOne(MemberView.row(member, operator));
            if (member.membership().status() == Membership.Status.PENDING_INVITATION) {
                System.err.println("The role counts once the person has signed in.");
            }
        } catch (Failure | Stop refusal) {
            boolean noMember = refusal instanceof Failure failure
                    ? failure.problem() == Problem.USER_NOT_FOUND
                    : WhoOption.NOBODY.equals(refusal.getMessage());
            if (noMember && edit.role() == Membership.Role.OWNER) {
                throw new Stop(
                        "user_not_found: no such user in this gym. To make a newcomer its owner, run `org put --org "
                                + organization.id() + " --owner ADDRESS`");
            }
            throw refusal;
        }
    }

    @Command(
            name = "detach",
            description = "Take a membership back from the wrong person, or off a mistyped address. Prints the member.")
    void detach(
            @Mixin Target target,
            @Mixin OrganizationOption organization,
            @ArgGroup(multiplicity = "1") WhoOption who,
            @Mixin Rows rows) {
        Authority operator = Authority.ofOperator(organization.id());
        try (Wiring wiring = target.wiring()) {
            String userId = who.userId(wiring.store());
            rows.printOne(MemberView.row(wiring.staff().detach().run(operator, userId), operator));
            if (!wiring.store().get(userId, Account.Scope.SUMMARY).user().isLive()) {
                System.err.println(
                        "The wrong person's deletion cancelled the subscriptions, so billing must restart them.");
            }
        }
    }

    /** Staff see them only while the child's membership is active or suspended. */
    private static List<User> guardiansOf(Member member, Wiring wiring) {
        return member.user().isChild() && member.showsProfile()
                ? wiring.family().children().guardiansOf(member.user())
                : List.of();
    }

    /** Every row has them all, since the header is printed before any child is met. */
    private static void addGuardianColumns(Map<String, Object> card, List<User> guardians) {
        for (int i = 0; i < Guardians.MAX_OF_A_CHILD; i++) {
            Profile guardian = i < guardians.size() ? guardians.get(i).profile() : Profile.EMPTY;
            String prefix = "guardian" + (i + 1);
            card.putAll(Json.object(
                    prefix + "FirstName",
                    guardian.get(ProfileField.FIRST_NAME),
                    prefix + "LastName",
                    guardian.get(ProfileField.LAST_NAME),
                    prefix + "Phone",
                    guardian.get(ProfileField.PHONE)));
        }
    }
}
