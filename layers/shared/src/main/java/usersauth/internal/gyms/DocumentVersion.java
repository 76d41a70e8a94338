package usersauth.internal.gyms;

import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import usersauth.account.Stored;

/**
 * The highest version that one of a gym's documents has had, and its locales. It lies apart from the texts, so that their
 * loss shows, and no number is used again.
 */
public record DocumentVersion(String organizationId, String type, long version, Set<String> locales, long revision)
        implements Stored {
    public interface Store {
        DocumentVersion highestVersion(String organizationId, String type);
    }

    public static DocumentVersion none(String organizationId, String type) {
        return new DocumentVersion(organizationId, type, 0, Set.of(), NEW);
    }

    /** Once it is known that this version has had these locales. */
    public DocumentVersion with(long seen, Collection<String> seenLocales) {
        Set<String> all = new HashSet<>(seen > version ? Set.of() : locales);
        if (seen >= version) {
            all.addAll(seenLocales);
        }
        return new DocumentVersion(organizationId, type, Math.max(version, seen), all, revision);
    }
}
