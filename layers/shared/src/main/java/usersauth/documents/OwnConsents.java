package usersauth.documents;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.Caller;
import usersauth.account.Change;
import usersauth.legal.Consent;
import usersauth.membership.Decision;
import usersauth.membership.Member;
import usersauth.membership.Membership;
import usersauth.membership.OrganizationStore;
import usersauth.support.Actor;
import usersauth.support.Failure;
import usersauth.support.Problem;

/** What somebody who holds a place reads, grants and withdraws. The account need not be the actor's own. */
public final class OwnConsents {
    /** A document in one locale, with the grant of it if one counts, and when that ends. */
    public record Shown(
            GymDocument document,
            String locale,
            Wording wording,
            @Nullable Decision grant,
            @Nullable Instant expiresAt) {
        public Shown(GymDocument document, String locale, Wording wording, @Nullable Decision grant) {
            this(document, locale, wording, grant, grant == null ? null : document.expiryOf(grant));
        }
    }

    private final AccountStore accounts;
    private final OrganizationStore organizations;
    private final DocumentStore store;
    private final InstantSource clock;

    public OwnConsents(
            AccountStore accounts, OrganizationStore organizations, DocumentStore store, InstantSource clock) {
        this.accounts = accounts;
        this.organizations = organizations;
        this.store = store;
        this.clock = clock;
    }

    /** Never from the cache: somebody who is told that a text has changed must be shown the new one. */
    public List<Shown> list(Account account, String gym, String locale) {
        Member member = holder(account, gym);
        List<GymDocument> documents = store.documentsOf(gym).all();
        Map<DocumentText.Id, Wording> texts = textsOf(documents, gym, locale);
        return documents.stream()
                .map(document -> shown(document, texts, member))
                .toList();
    }

    public Shown grant(Account read, String gym, String type, Signature signature, Consent.Origin origin) {
        return Caller.edit(accounts, read, Account.Scope.SUMMARY, account -> {
            ConsentChange change = begin(account, gym, origin);
            GymDocument document = change.documents().get(type);
            DocumentText.Id text = signature.textOf(document);
            Map<DocumentText.Id, Wording> texts = store.texts(gym, List.of(text));
            return shown(document, texts, commit(change, change.grant(text, requireNonNull(texts.get(text)), store)));
        });
    }

    /** Without a locale, it answers in the one that was granted. */
    public Shown withdraw(Account read, String gym, String type, String locale, Consent.Origin origin) {
        return Caller.edit(accounts, read, Account.Scope.SUMMARY, account -> {
            ConsentChange change = begin(account, gym, origin);
            GymDocument document = change.documents().get(type);
            Decision last = change.member().membership().file().decisions().on(type);
            Map<DocumentText.Id, Wording> texts =
                    textsOf(List.of(document), gym, locale.isEmpty() && last != null ? last.locale() : locale);
            return shown(document, texts, commit(change, change.withdraw(type, store)));
        });
    }

    private ConsentChange begin(Account account, String gym, Consent.Origin origin) {
        Actor actor = requireNonNull(Actor.current());
        if (actor.impersonator() != null) {
            throw Failure.of(Problem.IMPERSONATION_REFUSED);
        }
        return new ConsentChange(
                holder(account, gym),
                store.documentsOf(gym),
                // The other guardian can export the child, and must not learn where this one is.
                new ConsentLine.Source(
                        actor, ConsentLine.Way.ONLINE, account.user().isChild() ? Consent.Origin.ERASED : origin),
                new Change(clock.instant()));
    }

    private Member commit(ConsentChange change, Optional<Membership> after) {
        if (after.isPresent()) {
            accounts.commit(change.change());
        }
        return new Member(change.member().user(), after.orElse(change.member().membership()));
    }

    /** One of each document: in that locale, else the gym's, else any. */
    private Map<DocumentText.Id, Wording> textsOf(List<GymDocument> documents, String gym, String locale) {
        boolean allHaveIt =
                documents.stream().allMatch(document -> document.locales().contains(locale));
        String gyms = allHaveIt ? locale : organizations.organization(gym).locale();
        return store.texts(
                gym,
                documents.stream()
                        .map(document -> document.textIn(Stream.of(locale, gyms)
                                .filter(document.locales()::contains)
                                .findFirst()
                                .orElse(document.locales().get(0))))
                        .toList());
    }

    private Shown shown(GymDocument document, Map<DocumentText.Id, Wording> texts, Member member) {
        Map.Entry<DocumentText.Id, Wording> text = texts.entrySet().stream()
                .filter(each -> each.getKey().type().equals(document.type()))
                .findFirst()
                .orElseThrow();
        Decision grant = document.grantBy(member, clock.instant());
        return new Shown(
                document,
                text.getKey().locale(),
                text.getValue(),
                grant,
                grant == null ? null : document.endOf(grant, member));
    }

    private static Member holder(Account account, String gym) {
        return Member.of(account, gym)
                .filter(member -> member.membership().isHeld())
                .orElseThrow(() -> Failure.of(Problem.MEMBERSHIP_NOT_FOUND));
    }
}
