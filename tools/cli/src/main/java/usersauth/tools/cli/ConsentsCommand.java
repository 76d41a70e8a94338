package usersauth.tools.cli;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import usersauth.documents.DeskConsents;
import usersauth.http.DocumentView;
import usersauth.lambda.Wiring;
import usersauth.membership.Member;
import usersauth.profile.Profile;
import usersauth.profile.ProfileField;
import usersauth.staff.Authority;
import usersauth.staff.MemberQuery;
import usersauth.support.Actor;
import usersauth.support.Json;
import usersauth.support.Page;
import usersauth.tools.migration.Migration;

/** A deletion takes a person's signatures from the gym, so this is how a gym keeps its own copy. */
@Command(name = "consents", description = "Print every grant and withdrawal of a gym's members, with the texts.")
final class ConsentsCommand implements Runnable {
    @Mixin
    Target target;

    @Mixin
    OrganizationOption organization;

    @ArgGroup
    @Nullable
    WhoOption who;

    @Mixin
    Rows rows;

    @Override
    public void run() {
        try (Wiring wiring = target.wiring()) {
            Migration.markIfNew(wiring);
            Authority operator = wiring.staff().organizations().existing(organization.id());
            MemberQuery everybody = MemberQuery.parse(name -> null);
            Stream<Member> members = who == null
                    ? Page.all(after -> wiring.staff().memberList().page(operator, everybody, after))
                    : Stream.of(wiring.staff().members().find(operator, who.userId(wiring.store())));
            DeskConsents desk = wiring.documents().deskConsents();
            Map<String, String> staff = new HashMap<>();
            rows.print(members.flatMap(member -> Page.<DeskConsents.Evidence>all(
                            after -> desk.evidence(operator, member.user().id(), after))
                    .map(evidence -> row(
                            member,
                            evidence,
                            actorId -> guardianOf(member, actorId, wiring)
                                    .orElseGet(() -> staff.computeIfAbsent(actorId, id -> memberNamed(id, wiring)))))));
        }
    }

    private static Map<String, Object> row(Member member, DeskConsents.Evidence evidence, UnaryOperator<String> names) {
        Actor actor = evidence.line().source().actor();
        String actorName = actor.type() == Actor.Type.USER ? names.apply(actor.id()) : "";
        Map<String, Object> row = Json.object(
                "userId", member.user().id(),
                "firstName", member.profile().get(ProfileField.FIRST_NAME),
                "lastName", member.profile().get(ProfileField.LAST_NAME),
                "actorName", actorName.isEmpty() ? null : actorName);
        row.putAll(DocumentView.of(evidence));
        row.put("textLost", row.remove("textLost") != null);
        return row;
    }

    /** As on the child's card. */
    private static Optional<String> guardianOf(Member child, String userId, Wiring wiring) {
        return child.showsProfile() && child.user().family().guardians().containsKey(userId)
                ? wiring.family().children().guardiansOf(child.user()).stream()
                        .filter(guardian -> guardian.id().equals(userId))
                        .map(guardian -> nameIn(guardian.profile()))
                        .findFirst()
                : Optional.empty();
    }

    /** Empty for somebody whom the gym's staff cannot see. */
    private String memberNamed(String userId, Wiring wiring) {
        Member member = wiring.staff()
                .store()
                .members(organization.id(), List.of(userId))
                .get(userId);
        return member == null ? "" : nameIn(member.profile());
    }

    private static String nameIn(Profile profile) {
        return Stream.of(ProfileField.FIRST_NAME, ProfileField.LAST_NAME)
                .map(profile::get)
                .filter(Objects::nonNull)
                .collect(Collectors.joining(" "));
    }
}
