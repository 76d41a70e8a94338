package usersauth.priming;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import usersauth.account.Stored;
import usersauth.documents.ConsentLine;
import usersauth.documents.DocumentText;
import usersauth.documents.GymDocument;
import usersauth.documents.GymDocuments;
import usersauth.documents.Wording;
import usersauth.legal.Consent;
import usersauth.membership.Decision;
import usersauth.support.Actor;

/** The rehearsal's one document of a gym, and a line of the ledger. */
final class DocumentScenery {
    private static final String ID = Rehearsal.USER_ID;
    private static final Wording WORDING = new Wording("כותרת", "Текст");
    private static final Decision GRANT = new Decision(true, 1, "en", Instant.ofEpochMilli(1), false);

    private DocumentScenery() {}

    /** Empty unless the request is for one of these. */
    static Optional<List<Stored>> itemsAt(String request) {
        if (request.contains("\"TEXT#")) {
            return Optional.of(List.of(new DocumentText(ID, new DocumentText.Id(ID, 1, "en"), WORDING, GRANT.at(), 1)));
        } else if (request.contains("\"DOCUMENTS#")) {
            return Optional.of(
                    List.of(new GymDocuments(ID, List.of(new GymDocument(ID, 1, true, 12, List.of("en"))), 1)));
        } else if (request.contains("\"DECISION#")) {
            ConsentLine.Source source = new ConsentLine.Source(
                    new Actor(Actor.Type.USER, ID, null), ConsentLine.Way.PAPER, Consent.Origin.ERASED);
            return Optional.of(List.of(new ConsentLine(ID, ID, ID, ID, GRANT, WORDING.sha256(), source, 1)));
        }
        return Optional.empty();
    }
}
