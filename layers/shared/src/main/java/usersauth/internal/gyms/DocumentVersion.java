package usersauth.internal.gyms;

import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import usersauth.account.Stored;

/**
 * The highest version that one of a gym's documents has had, and its locales. It lies apart from the texts, so that their
 * loss shows, and no number is used again.
 *
 * @param listed whether the gym's list must have the document. A list that was lost and begun again shows by this
 */
public record DocumentVersion(
        String organizationId, String type, long version, Set<String> locales, boolean listed, long revision)
        implements Stored {
    public interface Store {
        DocumentVersion highestVersion(String organizationId, String type);
    }

    public static DocumentVersion none(String organizationId, String type) {
        return new DocumentVersion(organizationId, type, 0, Set.of(), false, NEW);
    }

    public DocumentVersion listed(boolean next) {
        return new DocumentVersion(organizationId, type, version, locales, next, revision);
    }

    /** Once it is known that this version has had these locales. */
    public DocumentVersion with(long seen, Collection<String> seenLocales) {
        Set<String> all = new HashSet<>(seen > version ? Set.of() : locales);
        if (seen >= version) {
            all.addAll(seenLocales);
        }
        return new DocumentVersion(organizationId, type, Math.max(version, seen), all, listed, revision);
    }
}
