package usersauth.tools.cli;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import usersauth.account.Account;
import usersauth.account.Email;
import usersauth.account.User;
import usersauth.dynamo.DynamoJoinLinks;
import usersauth.dynamo.Item;
import usersauth.dynamo.Key;
import usersauth.dynamo.Table;
import usersauth.lambda.Wiring;
import usersauth.membership.Delivery;
import usersauth.membership.InvitationPace;
import usersauth.membership.Invitations;
import usersauth.membership.Member;
import usersauth.membership.Membership;
import usersauth.support.Json;
import usersauth.tools.migration.Migration;
import usersauth.tools.support.Stop;

@Command(name = "invite", description = "Create, list and revoke invitations, and make join links.")
final class InviteCommand {
    private static final int MAX_DAYS = 365;

    static final class Whom {
        @Option(names = "--email", description = "One address.")
        @Nullable
        String email;

        @Option(
                names = "--all-imported",
                description = "Every imported member who has an address, and no invitation that stands.")
        boolean allImported;
    }

    @Command(name = "create", description = "Invite people. Clerk sends the emails, 100 an hour.")
    int create(
            @Mixin Target target,
            @Mixin OrganizationOption organization,
            @ArgGroup(multiplicity = "1") Whom whom,
            @Option(
                            names = "--role",
                            paramLabel = "ROLE",
                            description =
                                    "With --email: owner, admin, coach or member (default: as pending, or member).")
                    Membership.@Nullable Role role,
            @Option(
                            names = "--days",
                            paramLabel = "N",
                            defaultValue = "30",
                            description = "How long it stands after its email (default: 30).")
                    int days) {
        if (days < 1 || days > MAX_DAYS || (whom.allImported && role != null)) {
            throw new Stop("--days is 1 to " + MAX_DAYS + ", and --role goes only with --email");
        }
        String id = organization.id();
        Duration validFor = Duration.ofDays(days);
        try (Wiring wiring = target.wiring()) {
            Migration.markIfNew(wiring);
            wiring.staff().organizations().requireRoutableIfNew(id);
            Invitations invitations = wiring.invitations();
            List<Invitations.Result> results = (whom.email != null
                            ? Stream.of(invitations.invite(address(Email.typed(whom.email)), id, role, validFor))
                            : pendingUserIds(wiring.table(), id)
                                    .flatMap(userId -> invitations.inviteImported(userId, id, validFor).stream()))
                    .toList();
            results.forEach(result -> System.out.println(Json.write(
                    Json.object("userId", result.userId(), "outcome", result.outcome(), "emailAt", result.emailAt()))));
            List<Instant> emails = results.stream()
                    .map(Invitations.Result::emailAt)
                    .filter(Objects::nonNull)
                    .toList();
            System.err.println(
                    emails.isEmpty()
                            ? "No email is needed."
                            : forecast(emails, wiring.clock().instant()));
            return 0;
        }
    }

    @Command(name = "list", description = "Print the pending memberships, one JSON object a line.")
    void list(@Mixin Target target, @Mixin OrganizationOption organization) {
        String id = organization.id();
        try (Wiring wiring = target.wiring()) {
            Instant now = wiring.clock().instant();
            pendingUserIds(wiring.table(), id).forEach(userId -> {
                Account account = wiring.store().get(userId, Account.Scope.SUMMARY);
                account.membershipOf(id)
                        .filter(membership -> membership.status() == Membership.Status.PENDING_INVITATION)
                        .ifPresent(membership ->
                                System.out.println(Json.write(describe(account.user(), membership, now))));
            });
        }
    }

    @Command(
            name = "revoke",
            description = "Cancel a pending membership. The person can still sign up, but not into it.")
    void revoke(
            @Mixin Target target,
            @Mixin OrganizationOption organization,
            @Option(names = "--email", paramLabel = "ADDRESS", required = true, description = "Whose.") String email) {
        try (Wiring wiring = target.wiring()) {
            if (!wiring.invitations().revoke(address(Email.pasted(email)), organization.id())) {
                throw new Stop("that address has nothing pending in " + organization.id());
            }
            System.err.println("Revoked.");
        }
    }

    @Command(
            name = "links",
            description =
                    "Make a join link for each waiting member who has none, and print them. The output is secret.")
    void links(@Mixin Target target, @Mixin OrganizationOption organization, @Mixin Renewal renewal, @Mixin Rows rows) {
        String id = organization.id();
        try (Wiring wiring = target.wiring()) {
            List<String> waiting = pendingUserIds(wiring.table(), id).toList();
            if (waiting.isEmpty()) {
                // Refuses a misspelt gym, which would otherwise look like one where everybody is in.
                wiring.staff().organizations().existing(id);
            }
            Predicate<String> renews = renewal.in(id, new DynamoJoinLinks(wiring.table()));
            new LinkBatch(
                            wiring.staff().joinLinks(),
                            id,
                            renews,
                            userId -> Member.of(wiring.store().get(userId, Account.Scope.SUMMARY), id))
                    .print(waiting, rows);
        }
    }

    private static String forecast(List<Instant> emails, Instant now) {
        Instant last = Collections.max(emails);
        Duration wait = Duration.between(now, last);
        String when = wait.toMinutes() < 1
                ? "they go out now"
                : "Clerk sends %d an hour for all gyms, so the last should go out in %d h %d min, at %s"
                        .formatted(
                                InvitationPace.PER_HOUR,
                                wait.toHours(),
                                wait.toMinutesPart(),
                                last.truncatedTo(ChronoUnit.SECONDS));
        return "Emails booked: " + emails.size() + "; " + when + ".";
    }

    private static Map<String, Object> describe(User user, Membership membership, Instant now) {
        Membership.Invitation invitation = membership.invitation();
        Delivery delivery = invitation == null ? null : invitation.delivery();
        boolean unsent = invitation != null && invitation.is(Delivery.State.NOT_SENT);
        boolean stands = membership.isOffered(now) || (invitation != null && invitation.is(Delivery.State.WAITING));
        Email email = user.login().email();
        // A child needs no link: a guardian answers for them.
        String withoutAddress = user.isChild() ? "asked_guardian" : "no_address";
        return Json.object(
                "email", email == null ? null : email.value(),
                "userId", user.id(),
                "role", membership.role(),
                "state",
                        user.login().isEmpty()
                                ? withoutAddress
                                : invitation == null
                                        ? "imported"
                                        : unsent ? "not_sent" : stands ? "invited" : "expired",
                "delivery", delivery == null ? null : delivery.state(),
                "code", delivery == null ? null : delivery.code(),
                "emailAt", invitation == null || unsent ? null : invitation.invitedAt(),
                "expiresAt", invitation == null ? null : invitation.expiresAt());
    }

    /** The index lags the table by a moment, so each user is read again before anything is done. */
    private static Stream<String> pendingUserIds(Table table, String organizationId) {
        return table
                .client()
                .queryPaginator(query -> query.tableName(table.name())
                        .indexName("PendingMemberships")
                        .limit(5000)
                        .keyConditionExpression("pending_in = :org")
                        .expressionAttributeValues(Map.of(":org", AttributeValue.fromS(organizationId))))
                .items()
                .stream()
                .map(item -> new Item(item).key().pk().substring(Key.USER.length()));
    }

    private static Email address(Optional<Email> parsed) {
        return parsed.orElseThrow(() -> new Stop("--email is not an email address"));
    }
}
