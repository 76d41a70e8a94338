package usersauth.documents;

import static java.util.Objects.requireNonNull;

import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.legal.Consent;
import usersauth.membership.Member;
import usersauth.membership.Membership;
import usersauth.staff.Authority;
import usersauth.staff.Members;
import usersauth.support.Actor;
import usersauth.support.Conflict;
import usersauth.support.Failure;
import usersauth.support.Page;
import usersauth.support.Problem;

/** What owners and admins note for a member, and the evidence that they may read. */
public final class DeskConsents {
    /** Each line comes with a text of up to 128 KB, and Lambda's answer holds 6 MB. */
    private static final int PAGE = 20;

    /** The member as the note left them, and the documents that it was checked against. */
    public record Noted(Member member, GymDocuments documents) {}

    public record Evidence(ConsentLine line, Wording wording) {
        /** Whether the table lacks the words that were signed. The wording is then empty. */
        public boolean isTextLost() {
            return wording.equals(Wording.LOST);
        }
    }

    private final AccountStore accounts;
    private final Members members;
    private final DocumentStore store;
    private final InstantSource clock;

    public DeskConsents(AccountStore accounts, Members members, DocumentStore store, InstantSource clock) {
        this.accounts = accounts;
        this.members = members;
        this.store = store;
        this.clock = clock;
    }

    /** Of a required document only: an optional consent is for the person alone to give. */
    public Noted signed(Authority caller, String userId, String type, Signature signature) {
        return note(caller, userId, ConsentLine.Way.PAPER, change -> {
            GymDocument document = change.documents().get(type);
            if (!document.required()) {
                throw Failure.of(Problem.FORBIDDEN, "the document is optional");
            } else if (change.member().membership().status() == Membership.Status.CANCELLED) {
                throw Failure.of(Problem.INVALID_TRANSITION, "the membership is cancelled");
            }
            DocumentText.Id text = signature.textOf(document);
            return change.grant(
                    text,
                    requireNonNull(
                            store.texts(caller.organizationId(), List.of(text)).get(text)),
                    store);
        });
    }

    public Noted withdrew(Authority caller, String userId, String type) {
        return note(caller, userId, ConsentLine.Way.DESK, change -> change.withdraw(type, store));
    }

    /** Newest first. */
    public Page<Evidence> evidence(Authority caller, String userId, @Nullable String from) {
        String gym = caller.managing().organizationId();
        List<ConsentLine> read =
                store.ledger(members.find(caller, userId).user().id(), gym, from, PAGE + 1);
        List<ConsentLine> lines = read.subList(0, Math.min(PAGE, read.size()));
        Map<DocumentText.Id, Wording> texts =
                store.textsLeft(gym, lines.stream().map(ConsentLine::text).toList());
        return new Page<>(
                lines.stream()
                        .map(line -> new Evidence(
                                line,
                                Optional.ofNullable(texts.get(line.text()))
                                        .filter(words -> words.sha256().equals(line.sha256()))
                                        .orElse(Wording.LOST)))
                        .toList(),
                read.size() > PAGE ? read.get(PAGE).position() : null);
    }

    private Noted note(
            Authority asRead, String userId, ConsentLine.Way way, Function<ConsentChange, Optional<Membership>> rule) {
        return Conflict.retry(conflicts -> {
            Authority caller = asRead.current(accounts, conflicts).managing();
            Member member = members.find(caller, userId);
            caller.requireOver(member.membership().role());
            GymDocuments documents = store.documentsOf(caller.organizationId());
            Change change = caller.guard(new Change(clock.instant()), member.membership());
            // The desk's own address says nothing of the member, and their export would show it.
            ConsentLine.Source source =
                    new ConsentLine.Source(requireNonNull(Actor.current()), way, Consent.Origin.ERASED);
            Optional<Membership> after = rule.apply(new ConsentChange(member, documents, source, change));
            if (after.isEmpty()) {
                return new Noted(member, documents);
            }
            accounts.commit(change);
            return new Noted(new Member(member.user().written(), after.get()), documents);
        });
    }
}
