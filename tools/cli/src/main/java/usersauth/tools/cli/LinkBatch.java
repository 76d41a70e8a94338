package usersauth.tools.cli;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import usersauth.profile.Profile;
import usersauth.profile.ProfileField;
import usersauth.staff.JoinLinks;
import usersauth.support.Failure;
import usersauth.support.Json;
import usersauth.support.Parallel;
import usersauth.tools.support.Progress;
import usersauth.tools.support.Stop;

/** The join links of a whole gym. Each is printed as soon as it is made, because no token is kept. */
final class LinkBatch {
    private static final int AT_ONCE = 24;
    private static final String HOW_TO_FINISH =
            "The links that were printed work, and running this again makes the rest. A link that was made but not printed"
                    + " is lost: make a new one on that member's card, or run this with --renew, which voids every earlier link.";

    private final JoinLinks links;
    private final String organizationId;
    private final boolean renew;
    private final Queue<String> failures = new ConcurrentLinkedQueue<>();
    private int made;

    LinkBatch(JoinLinks links, String organizationId, boolean renew) {
        this.links = links;
        this.organizationId = organizationId;
        this.renew = renew;
    }

    void print(List<String> userIds, Rows rows) {
        String page = links.pageOf(organizationId);
        // Before the first link, so that a run that is killed has said it.
        System.err.println("The output is secret: each link opens one member's profile. Should this run break off: "
                + HOW_TO_FINISH);
        Progress progress = new Progress(userIds.size());
        rows.print(Stream.iterate(
                        0,
                        from -> from < userIds.size() && failures.isEmpty() && !System.out.checkError(),
                        from -> from + AT_ONCE)
                .flatMap(from -> Parallel.map(
                        userIds.subList(from, Math.min(userIds.size(), from + AT_ONCE)),
                        userId -> make(userId, progress))
                        .stream())
                .flatMap(Optional::stream)
                .map(link -> row(link, page)));
        if (!failures.isEmpty() || System.out.checkError()) {
            throw new Stop("it broke off "
                    + (failures.isEmpty()
                            ? "because the output could not be written"
                            : "at " + String.join(", ", failures))
                    + ". " + HOW_TO_FINISH);
        }
        System.err.println(
                "Links made: " + made + "."
                        + (made == userIds.size()
                                ? ""
                                : " The other " + (userIds.size() - made)
                                        + " who are waiting have a link already, have an account, or have a profile that this gym may not see."));
    }

    private Optional<JoinLinks.Made> make(String userId, Progress progress) {
        try {
            Optional<JoinLinks.Made> link = links.makeInBatch(organizationId, userId, renew);
            progress.step();
            return link;
        } catch (Failure failure) {
            failures.add(userId + " (" + failure.reason() + ")");
            return Optional.empty();
        }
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
