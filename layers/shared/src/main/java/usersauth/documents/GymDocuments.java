package usersauth.documents;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import usersauth.account.Login;
import usersauth.account.Stored;
import usersauth.account.User;
import usersauth.membership.Member;
import usersauth.membership.Membership;
import usersauth.profile.Profile;
import usersauth.support.Failure;
import usersauth.support.Problem;

/** What a gym asks of its members now, in the order of the types. It is one small item, since so many answers need it. */
public record GymDocuments(String organizationId, List<GymDocument> all, long revision) implements Stored {
    private static final int MAX_DOCUMENTS = 10;

    public GymDocuments {
        all = all.stream().sorted(Comparator.comparing(GymDocument::type)).toList();
    }

    public static GymDocuments none(String organizationId) {
        return new GymDocuments(organizationId, List.of(), NEW);
    }

    /** The types that are required and not granted. Nothing is asked of somebody who has gone. */
    public List<String> dueFrom(Member member, Instant now) {
        return member.membership().status() == Membership.Status.CANCELLED
                ? List.of()
                : types(document -> document.required() && document.grantBy(member, now) == null);
    }

    /** The types whose grant counts, required or not. */
    public List<String> grantedBy(Member member, Instant now) {
        return types(document -> document.grantBy(member, now) != null);
    }

    /** @deprecated Without the user, it misses that a guardian's grant has ended. */
    @Deprecated
    public List<String> dueFrom(Membership membership, Instant now) {
        return dueFrom(unknownHolderOf(membership), now);
    }

    /** @deprecated The same. */
    @Deprecated
    public List<String> grantedBy(Membership membership, Instant now) {
        return grantedBy(unknownHolderOf(membership), now);
    }

    Optional<GymDocument> find(String type) {
        return all.stream().filter(document -> document.type().equals(type)).findFirst();
    }

    GymDocument get(String type) {
        return find(type).orElseThrow(() -> Failure.of(Problem.DOCUMENT_NOT_FOUND));
    }

    GymDocuments with(GymDocument document) {
        List<GymDocument> next = new ArrayList<>(without(document.type()).all);
        if (next.size() >= MAX_DOCUMENTS) {
            throw Failure.of(Problem.TOO_MANY_DOCUMENTS);
        }
        next.add(document);
        return new GymDocuments(organizationId, next, revision);
    }

    GymDocuments without(String type) {
        return new GymDocuments(
                organizationId,
                all.stream().filter(document -> !document.type().equals(type)).toList(),
                revision);
    }

    private List<String> types(Predicate<GymDocument> wanted) {
        List<String> types = new ArrayList<>();
        for (GymDocument document : all) {
            if (wanted.test(document)) {
                types.add(document.type());
            }
        }
        return List.copyOf(types);
    }

    private static Member unknownHolderOf(Membership membership) {
        return new Member(User.create(Login.EMPTY, Profile.EMPTY, membership.createdAt()), membership);
    }
}
