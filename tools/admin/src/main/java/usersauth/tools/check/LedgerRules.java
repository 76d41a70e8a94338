package usersauth.tools.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import usersauth.account.Account;
import usersauth.account.User;
import usersauth.documents.ConsentLine;
import usersauth.internal.ItemType;
import usersauth.legal.Consent;
import usersauth.membership.Membership;

/** What counts now is noted on the user and the membership. The ledger must have the line that proves each. */
final class LedgerRules {
    private LedgerRules() {}

    /** The account has all of the user's items. With no tasks owed, nothing is excused. */
    static List<Breach> breachesOf(Account account, Owed owed) {
        User user = account.user();
        List<Breach> breaches = new ArrayList<>();
        if (!user.isLive()) {
            return breaches;
        }
        List<Consent> accepted = account.all(Consent.class);
        if (!user.acceptedVersions().entrySet().stream()
                .allMatch(each -> accepted.stream()
                        .anyMatch(line -> line.type().equals(each.getKey())
                                && line.version().equals(each.getValue())))) {
            breaches.add(
                    new Breach(Breach.Kind.LEDGER_LINE_MISSING, user.id(), null, ItemType.CONSENT.code, null, null));
        }
        Set<List<Object>> lines = account.all(ConsentLine.class).stream()
                .map(line -> List.<Object>of(
                        line.organizationId(), line.type(), line.decision().at()))
                .collect(Collectors.toSet());
        for (Membership place : account.all(Membership.class)) {
            String gym = place.organizationId();
            boolean whole = place.file().decisions().byType().entrySet().stream()
                    .allMatch(each -> lines.contains(
                            List.of(gym, each.getKey(), each.getValue().at())));
            if (!whole && !owed.isMovingTo(place)) {
                breaches.add(new Breach(
                        Breach.Kind.LEDGER_LINE_MISSING, user.id(), gym, ItemType.GYM_CONSENT.code, null, null));
            }
        }
        return breaches;
    }
}
