package usersauth.http;

import static java.util.Objects.requireNonNull;

import java.time.InstantSource;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.Stored;
import usersauth.audit.AuditEntry;
import usersauth.audit.AuditRecord;
import usersauth.device.Device;
import usersauth.documents.ConsentLine;
import usersauth.family.Children;
import usersauth.legal.CatalogueCache;
import usersauth.staff.Trail;
import usersauth.support.Page;

/** Hands out all that is held on a person, to them or to an operator, once that is written into the trail. */
public final class Exports {
    /** Under 3 MB, however many fields each names. */
    private static final int MAX_ENTRIES = 5000;

    /** About half a megabyte, and 2 MB with the longest user agents. */
    private static final int MAX_GYM_CONSENTS = 1000;

    private static final long MAX_DEVICE_BYTES = 2_000_000;

    private final AccountStore store;
    private final Trail trail;
    private final CatalogueCache catalogue;
    private final InstantSource clock;

    public Exports(AccountStore store, Trail trail, CatalogueCache catalogue, InstantSource clock) {
        this.store = store;
        this.trail = trail;
        this.catalogue = catalogue;
        this.clock = clock;
    }

    /** The account is read with everything. */
    public Map<String, Object> of(Account account) {
        return export(account, trail.allAbout(account.user().id()));
    }

    /**
     * The same, cut to fit Lambda's 6 MB answer, and saying so. A person can lengthen their trail and ledger at will, and an earlier
     * release let them do the same with their devices.
     */
    public Map<String, Object> withinLambdasLimit(Account account) {
        String userId = account.user().id();
        Page<AuditRecord> activity = trail.ofUser(userId, null, MAX_ENTRIES);
        Set<Stored> leftOut = devicesThatDoNotFit(account);
        Set<Stored> oldLines = account.all(ConsentLine.class).stream()
                .sorted(Comparator.comparing(ConsentLine::position).reversed())
                .skip(MAX_GYM_CONSENTS)
                .collect(Collectors.toSet());
        List<Stored> items = account.items().stream()
                .filter(item -> !leftOut.contains(item) && !oldLines.contains(item))
                .toList();
        Map<String, Object> export = export(new Account(account.user(), items), activity.items());
        if (activity.position() != null) {
            export.put("activityCursor", requireNonNull(Cursor.of(Paging.activityOf(userId), activity.position())));
        }
        if (!leftOut.isEmpty()) {
            export.put("devicesLeftOut", leftOut.size());
        }
        if (!oldLines.isEmpty()) {
            export.put("gymConsentsLeftOut", oldLines.size());
        }
        return export;
    }

    private Map<String, Object> export(Account account, List<AuditRecord> activity) {
        List<Account> merged = store.mergedInto(account.user().id()).stream()
                .map(id -> store.get(id, Account.Scope.HOLDINGS))
                .map(each -> new Account(
                        each.user(),
                        Stream.concat(
                                        each.items().stream(),
                                        store.ledgerOf(each.user().id()).limit(MAX_GYM_CONSENTS))
                                .toList()))
                .toList();
        Map<String, Object> export = ExportView.of(account, merged, catalogue.recent(), clock.instant());
        Children family = new Children(store, clock);
        export.put(
                "children",
                ChildView.names(family.of(account.user(), Account.Scope.SUMMARY).stream()
                        .map(Account::user)
                        .toList()));
        export.put("guardians", ChildView.names(family.guardiansOf(account.user())));
        export.put("activity", activity.stream().map(AuditView::of).toList());
        store.record(
                AuditEntry.of(AuditEntry.Action.DATA_EXPORTED, account.user().id()), clock.instant());
        return export;
    }

    private static Set<Stored> devicesThatDoNotFit(Account account) {
        Set<Stored> leftOut = new HashSet<>();
        long bytes = 0;
        for (Device device :
                account.all(Device.class).stream().sorted(Device.KEPT_FIRST).toList()) {
            // At worst, JSON escapes every character; and there are the other fields.
            bytes += 6L * device.token().length() + 150;
            if (bytes > MAX_DEVICE_BYTES) {
                leftOut.add(device);
            }
        }
        return leftOut;
    }
}
