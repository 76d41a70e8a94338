package usersauth.tools.cli;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import usersauth.membership.Member;
import usersauth.membership.Membership;
import usersauth.profile.Profile;
import usersauth.profile.ProfileField;
import usersauth.staff.JoinLinks;
import usersauth.support.Codes;
import usersauth.support.Failure;
import usersauth.support.Json;
import usersauth.support.Parallel;
import usersauth.tools.support.Progress;
import usersauth.tools.support.Stop;

/** The join links of a whole gym. Each is printed as soon as it is made, because no token is kept. */
final class LinkBatch {
    private static final int AT_ONCE = 24;
    private static final String HOW_TO_FINISH =
            "The links that were printed work. Run this again into another file, with --renew-except and this run's"
                    + " output: that makes the rest, and replaces any link that was stored but not printed.";

    private final JoinLinks links;
    private final String organizationId;
    private final Predicate<String> renews;
    private final Function<String, Optional<Member>> members;
    private final Queue<String> staff = new ConcurrentLinkedQueue<>();
    private final Queue<String> failures = new ConcurrentLinkedQueue<>();
    private int made;

    LinkBatch(
            JoinLinks links,
            String organizationId,
            Predicate<String> renews,
            Function<String, Optional<Member>> members) {
        this.members = members;
        this.links = links;
        this.organizationId = organizationId;
        this.renews = renews;
    }

    void print(List<String> userIds, Rows rows) {
        String page = links.pageOf(organizationId);
        // Before the first link, so that a run that is killed has said it.
        System.err.println("The output is secret: each link opens one member's profile. Should this run break off: "
                + HOW_TO_FINISH);
        try (StopSignal signal = new StopSignal("Stopping, once the links under way are printed.")) {
            rows.print(makeAll(userIds, signal).map(link -> row(link, page)));
            report(userIds.size(), signal.isReceived());
        }
    }

    /** Nothing stops between the storing of a group's links and their printing. */
    private Stream<JoinLinks.Made> makeAll(List<String> userIds, StopSignal signal) {
        Progress progress = new Progress(userIds.size());
        return Stream.iterate(
                        0,
                        from -> from < userIds.size()
                                && failures.isEmpty()
                                && !System.out.checkError()
                                && !signal.isReceived(),
                        from -> from + AT_ONCE)
                .flatMap(from -> Parallel.map(
                        userIds.subList(from, Math.min(userIds.size(), from + AT_ONCE)),
                        userId -> make(userId, progress))
                        .stream())
                .flatMap(Optional::stream);
    }

    private void report(int waiting, boolean interrupted) {
        staff.forEach(who -> System.err.println(
                "Left out: " + who + ". Staff make a link to a role one at a time, on that member's card."));
        if (interrupted && failures.isEmpty() && !System.out.checkError()) {
            System.err.println(
                    "Links made: " + made + ", and all are printed. Run this again for the rest, into another file.");
            return;
        }
        if (!failures.isEmpty() || System.out.checkError()) {
            throw new Stop("it broke off "
                    + (failures.isEmpty()
                            ? "because the output could not be written"
                            : "at " + String.join(", ", failures))
                    + ". " + HOW_TO_FINISH);
        }
        System.err.println(
                "Links made: " + made + "."
                        + (made == waiting
                                ? ""
                                : " The other " + (waiting - made)
                                        + " who are waiting are staff, have a link already, have an account or a guardian, or were only invited by address."));
    }

    private Optional<JoinLinks.Made> make(String userId, Progress progress) {
        try {
            Optional<JoinLinks.Made> link = links.makeInBatch(organizationId, userId, renews.test(userId));
            if (link.isEmpty()) {
                members.apply(userId)
                        .filter(member -> member.membership().role() != Membership.Role.MEMBER)
                        .map(LinkBatch::describe)
                        .ifPresent(staff::add);
            }
            progress.step();
            return link;
        } catch (Failure failure) {
            failures.add(userId + " (" + failure.reason() + ")");
            return Optional.empty();
        }
    }

    private static String describe(Member member) {
        return Stream.of(
                        member.profile().get(ProfileField.FIRST_NAME),
                        member.profile().get(ProfileField.LAST_NAME),
                        member.address() == null ? null : member.address().value(),
                        member.user().id())
                .filter(Objects::nonNull)
                .collect(Collectors.joining(" ", Codes.of(member.membership().role()) + " ", ""));
    }

    private Map<String, Object> row(JoinLinks.Made link, String page) {
        made++;
        Profile profile = link.member().profile();
        return Json.object(
                "userId",
                link.member().user().id(),
                "firstName",
                profile.get(ProfileField.FIRST_NAME),
                "lastName",
                profile.get(ProfileField.LAST_NAME),
                "phone",
                profile.get(ProfileField.PHONE),
                "url",
                link.urlAt(page));
    }
}
