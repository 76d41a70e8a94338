package usersauth.http;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import usersauth.account.Account;
import usersauth.account.Booking;
import usersauth.account.Email;
import usersauth.account.User;
import usersauth.device.Device;
import usersauth.documents.ConsentLine;
import usersauth.internal.ItemType;
import usersauth.legal.Catalogue;
import usersauth.legal.Consent;
import usersauth.membership.FormerMember;
import usersauth.membership.GymRecord;
import usersauth.membership.Membership;
import usersauth.profile.Profile;
import usersauth.subscription.Subscription;
import usersauth.support.Json;

/** All that is held on a person. The national ID stays masked: no function can decrypt it. */
public final class ExportView {
    private static final Map<String, Object> WITHHELD = Map.of("withheld", "another_first_name");

    private ExportView() {}

    public static Map<String, Object> of(Account account, Catalogue catalogue, Instant now) {
        return of(account, List.of(), catalogue, now);
    }

    /** With the accounts that were merged into it, which have what a merge leaves behind. */
    static Map<String, Object> of(Account own, List<Account> merged, Catalogue catalogue, Instant now) {
        Account account = new Account(
                own.user(),
                Stream.concat(Stream.of(own), merged.stream())
                        .flatMap(each -> each.items().stream())
                        .filter(item -> ItemType.of(item).export == ItemType.Export.SHOWN)
                        .toList());
        Profile person = own.profile();
        List<ConsentLine> lines = account.all(ConsentLine.class);
        List<ConsentLine> theirs =
                lines.stream().filter(line -> isSurelyTheirs(line, own, person)).toList();
        Map<String, Object> export = Json.object(
                "exportedAt",
                now,
                "user",
                UserView.of(own, catalogue, now),
                "otherEmails",
                account.user().login().otherEmails().stream()
                        .map(Email::value)
                        .sorted()
                        .toList(),
                "memberships",
                own.all(Membership.class).stream().map(each -> of(each, now)).toList(),
                "records",
                account.all(Membership.class).stream()
                        .filter(each -> each.record() != null
                                || each.file().former() != null
                                || isKnownByAnotherAddress(each, own.user()))
                        .map(each -> recordOf(each, person))
                        .toList(),
                "mergedRecords",
                merged.stream()
                        .map(Account::user)
                        .filter(each -> !each.profile().equals(Profile.EMPTY))
                        .map(each -> mergedRecordOf(each, person))
                        .toList(),
                "subscriptions",
                account.all(Subscription.class).stream().map(ExportView::of).toList(),
                "devices",
                account.all(Device.class).stream().map(ExportView::of).toList(),
                "consents",
                account.all(Consent.class).stream().map(ExportView::of).toList(),
                "gymConsents",
                theirs.stream().map(DocumentView::exported).toList(),
                "bookings",
                account.all(Booking.class).stream().map(ExportView::of).toList());
        if (theirs.size() < lines.size()) {
            export.put("gymConsentsWithheld", lines.size() - theirs.size());
        }
        return export;
    }

    /** Only the gym's record says who signed on paper before anybody had signed up. */
    private static boolean isSurelyTheirs(ConsentLine line, Account own, Profile person) {
        return !line.decision().whileWaiting()
                || own.user().isWaiting()
                || own.membershipOf(line.organizationId())
                        .filter(place -> place.record() == null
                                ? place.isHeld()
                                : place.record().mayDescribe(person))
                        .isPresent();
    }

    private static boolean isKnownByAnotherAddress(Membership membership, User user) {
        return membership.offer().address() != null
                && !user.login().addresses().contains(membership.offer().address());
    }

    private static Map<String, Object> mergedRecordOf(User merged, Profile person) {
        Map<String, Object> view = Json.object("id", merged.id());
        view.putAll(merged.profile().mayBeSamePersonAs(person) ? UserView.of(merged.profile()) : WITHHELD);
        return view;
    }

    /** A family shares an address, so a record under another first name may be a relative's, and is only mentioned. */
    private static Map<String, Object> recordOf(Membership membership, Profile person) {
        Map<String, Object> view = Json.object("organizationId", membership.organizationId());
        GymRecord record = membership.record();
        if (record != null) {
            view.putAll(Json.object("source", record.source(), "since", record.since()));
            view.putAll(record.mayDescribe(person) ? UserView.of(record.values()) : WITHHELD);
            if (record.contactEmail() != null && record.mayDescribe(person)) {
                view.put("contactEmail", record.contactEmail().value());
            }
        }
        if (membership.offer().address() != null && !view.containsKey("withheld")) {
            view.put("email", membership.offer().address().value());
        }
        FormerMember former = membership.file().former();
        if (former != null) {
            Map<String, Object> kept = Json.object(
                    "email", former.address() == null ? null : former.address().value());
            former.values().values().forEach((field, value) -> kept.put(field.apiName(), value));
            view.put("former", kept);
        }
        return view;
    }

    private static Map<String, Object> of(Membership membership, Instant now) {
        Membership.Invitation invitation = membership.invitation();
        Map<String, Object> view = UserView.of(membership, now);
        view.putAll(Json.object(
                "createdAt", membership.createdAt(),
                "invitedAt", invitation == null ? null : invitation.invitedAt(),
                "expiresAt", invitation == null ? null : invitation.expiresAt()));
        return view;
    }

    private static Map<String, Object> of(Subscription subscription) {
        return Json.object(
                "id", subscription.id(),
                "organizationId", subscription.organizationId(),
                "status", subscription.status(),
                "cancelAtPeriodEnd", subscription.cancelAtPeriodEnd(),
                "cancelledAt", subscription.cancelledAt());
    }

    private static Map<String, Object> of(Device device) {
        return Json.object(
                "token", device.token(),
                "platform", device.platform(),
                "createdAt", device.createdAt(),
                "deletedAt", device.deletedAt());
    }

    private static Map<String, Object> of(Consent consent) {
        return Json.object(
                "documentId", consent.documentId(),
                "type", consent.type(),
                "version", consent.version(),
                "locale", consent.locale(),
                "acceptedAt", consent.acceptedAt(),
                "sourceIp", consent.origin().sourceIp(),
                "userAgent", consent.origin().userAgent());
    }

    private static Map<String, Object> of(Booking booking) {
        return Json.object("id", booking.id(), "status", booking.status());
    }
}
