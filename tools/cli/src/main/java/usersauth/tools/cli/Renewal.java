package usersauth.tools.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import picocli.CommandLine.Option;
import usersauth.membership.JoinLink;
import usersauth.membership.JoinLinkStore;
import usersauth.support.Digests;
import usersauth.support.Parallel;
import usersauth.tools.support.Stop;
import usersauth.tools.support.TextFiles;

/** Which of the join links that stand are to be replaced. */
final class Renewal {
    private static final Pattern TOKEN = Pattern.compile("#([\\da-f]+)");

    @Option(names = "--renew", description = "Also replace the links that stand, which voids them.")
    boolean all;

    @Option(
            names = "--renew-except",
            paramLabel = "FILE",
            description = "Replace every link but those in this output of an earlier run. Repeat it for more files.")
    List<Path> except = List.of();

    /** By user id. */
    Predicate<String> in(String organizationId, JoinLinkStore links) {
        if (all && !except.isEmpty()) {
            throw new Stop("give --renew or --renew-except, not both");
        }
        Set<String> kept = except.stream()
                .flatMap(file -> holders(file, organizationId, links).stream())
                .collect(Collectors.toSet());
        return userId -> all || (!except.isEmpty() && !kept.contains(userId));
    }

    /** By the token and not the row's id, so that a link that was cut short or has been replaced since does not count. */
    private static List<String> holders(Path file, String organizationId, JoinLinkStore links) {
        List<String> digests = TOKEN.matcher(TextFiles.read(file))
                .results()
                .map(token -> Digests.sha256(token.group(1)))
                .toList();
        List<String> holders = Parallel.map(digests, links::withDigest).stream()
                .flatMap(Optional::stream)
                .filter(link -> link.organizationId().equals(organizationId))
                .map(JoinLink::userId)
                .toList();
        // The wrong file, or one that the shell has just emptied for this run's output, would void every link.
        if (holders.isEmpty()) {
            throw new Stop(file + " has no current join link of " + organizationId
                    + "; leave it out, or pass --renew to replace every link");
        }
        return holders;
    }
}
