package usersauth.dynamo;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import usersauth.account.Change;
import usersauth.account.Stored;
import usersauth.account.User;
import usersauth.legal.LegalDocument;
import usersauth.membership.GymRecord;
import usersauth.membership.Membership;
import usersauth.membership.Organization;

/**
 * A program that was written against an earlier release copies an item with a constructor that lacks what came later.
 * Its write then keeps the stored values of those parts. The write's condition covers this read too.
 */
final class OlderCopies {
    private OlderCopies() {}

    static List<Change.Action> completed(List<Change.Action> actions, Table table) {
        List<Change.Action> whole = new ArrayList<>();
        for (Change.Action action : actions) {
            if (action instanceof Change.Put put && mayBePartial(put.item())) {
                Stored copy = put.item();
                whole.add(table.get(ItemWriter.write(copy).key())
                        .map(item -> new Change.Put(completed(copy, ItemReader.read(item))))
                        .orElse(put));
            } else {
                whole.add(action);
            }
        }
        return whole;
    }

    private static boolean mayBePartial(Stored copy) {
        return copy.revision() != Stored.NEW
                && ((copy instanceof User user && user.isPartial())
                        || (copy instanceof Membership place
                                && (place.file().partial()
                                        || (place.record() != null
                                                && place.record().isPartial())))
                        || (copy instanceof Organization gym && gym.closedAt() == null)
                        || (copy instanceof LegalDocument document && document.retiredAt() == null));
    }

    private static Stored completed(Stored copy, Stored stored) {
        if (copy instanceof User user) {
            return user.completedFrom((User) stored);
        } else if (copy instanceof Membership place) {
            Membership whole = place.file().partial() ? place.completedFrom((Membership) stored) : place;
            GymRecord record = whole.record();
            return record == null || !record.isPartial()
                    ? whole
                    : whole.withRecord(
                            record.withContactEmail(((Membership) stored).file().contactEmail()));
        } else if (copy instanceof Organization gym) {
            return new Organization(
                    gym.organizationId(), gym.name(), gym.locale(), gym.revision(), ((Organization) stored).closedAt());
        }
        Instant retiredAt = ((LegalDocument) stored).retiredAt();
        return retiredAt == null ? copy : ((LegalDocument) copy).retired(retiredAt);
    }
}
