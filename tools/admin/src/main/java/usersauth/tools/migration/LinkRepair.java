package usersauth.tools.migration;

import java.util.stream.Stream;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.audit.AuditEntry;
import usersauth.audit.AuditRecord;
import usersauth.membership.JoinLink;
import usersauth.membership.Membership;
import usersauth.support.Codes;

/**
 * Keeps format 3's join links working. That format read the audit trail to see whether one was void; now the memberships
 * say so, and until this has run they say that anything may have changed with their last write.
 */
final class LinkRepair {
    private LinkRepair() {}

    /** Adds to the change that the link is as good as new, if nothing in the trail has voided it. */
    static void keepStanding(JoinLink link, Account account, AccountStore store, Change change) {
        Membership place = account.membershipOf(link.organizationId()).orElse(null);
        if (place == null
                || !link.isOpen(change.now())
                || !link.isFor(place)
                || since(link, link.userId(), store)
                        .anyMatch(entry -> changesRoleOrStatus(entry, link)
                                || entry.fields().contains("phone"))) {
            return;
        }
        JoinLink.Maker maker = link.maker();
        if (!maker.id().equals(Membership.BY_OPERATOR)) {
            Membership own = store.get(maker.id(), Account.Scope.SUMMARY)
                    .membershipOf(link.organizationId())
                    .orElse(null);
            if (own == null
                    || since(link, maker.id(), store)
                            .anyMatch(entry -> changesRoleOrStatus(entry, link) && !keepsRight(entry, link))) {
                return;
            }
            change.restOn(own);
            maker = new JoinLink.Maker(maker.id(), own.revision(), own.id());
        }
        change.put(new JoinLink(
                link.userId(),
                link.organizationId(),
                link.tokenDigest(),
                link.role(),
                place.revision(),
                maker,
                link.madeAt(),
                link.wrongDates(),
                null,
                link.revision(),
                place.id()));
    }

    private static Stream<AuditEntry> since(JoinLink link, String userId, AccountStore store) {
        return store.trailOf(userId).stream()
                .filter(record -> !record.at().isBefore(link.madeAt()))
                .map(AuditRecord::entry);
    }

    private static boolean changesRoleOrStatus(AuditEntry entry, JoinLink link) {
        return link.organizationId().equals(entry.organizationId())
                && (entry.transition().containsKey("newRole")
                        || entry.transition().containsKey("newStatus"));
    }

    private static boolean keepsRight(AuditEntry entry, JoinLink link) {
        return !entry.transition().containsKey("newStatus")
                && Codes.parse(Membership.Role.class, entry.transition().getOrDefault("newRole", ""))
                        .mayGrant(link.role());
    }
}
