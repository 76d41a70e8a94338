package usersauth.http;

import java.time.Instant;
import java.util.Map;
import usersauth.account.Account;
import usersauth.account.Booking;
import usersauth.account.Email;
import usersauth.device.Device;
import usersauth.documents.ConsentLine;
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
    private ExportView() {}

    public static Map<String, Object> of(Account account, Catalogue catalogue, Instant now) {
        return Json.object(
                "exportedAt",
                now,
                "user",
                UserView.of(account, catalogue, now),
                "otherEmails",
                account.user().login().otherEmails().stream()
                        .map(Email::value)
                        .sorted()
                        .toList(),
                "memberships",
                account.all(Membership.class).stream()
                        .map(each -> of(each, now))
                        .toList(),
                "records",
                account.all(Membership.class).stream()
                        .filter(each -> each.record() != null || each.file().former() != null)
                        .map(each -> recordOf(each, account.profile()))
                        .toList(),
                "subscriptions",
                account.all(Subscription.class).stream().map(ExportView::of).toList(),
                "devices",
                account.all(Device.class).stream().map(ExportView::of).toList(),
                "consents",
                account.all(Consent.class).stream().map(ExportView::of).toList(),
                "gymConsents",
                account.all(ConsentLine.class).stream()
                        .map(DocumentView::exported)
                        .toList(),
                "bookings",
                account.all(Booking.class).stream().map(ExportView::of).toList());
    }

    /** A family shares an address, so a record under another first name may be a relative's, and is only mentioned. */
    private static Map<String, Object> recordOf(Membership membership, Profile person) {
        Map<String, Object> view = Json.object("organizationId", membership.organizationId());
        GymRecord record = membership.record();
        if (record != null) {
            view.putAll(Json.object("source", record.source(), "since", record.since()));
            view.putAll(
                    record.mayDescribe(person)
                            ? UserView.of(record.values())
                            : Map.of("withheld", "another_first_name"));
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
