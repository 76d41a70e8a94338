package usersauth.device;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import usersauth.account.Account;
import usersauth.account.Account.Scope;
import usersauth.account.AccountStore;
import usersauth.account.Caller;
import usersauth.account.Change;
import usersauth.account.Stored;
import usersauth.account.User;
import usersauth.audit.AuditEntry;
import usersauth.support.Conflict;
import usersauth.support.FieldErrors;
import usersauth.support.Flaw;
import usersauth.support.Invocation;
import usersauth.support.Json;
import usersauth.support.Parallel;
import usersauth.support.Text;

/** A push token is open for one user at a time, so that a shared phone never gets the last person's notifications. */
public final class Devices {
    private static final int MAX_TOKEN_LENGTH = 4096;
    private static final Set<String> PLATFORMS = Set.of("ios", "android", "web");
    /** Two actions each, beside the seven of a registration and one more audit entry. */
    private static final int REMOVALS_PER_STEP = 45;

    private static final Duration TIME_FOR_A_STEP = Duration.ofSeconds(5);

    private final AccountStore store;
    private final DeviceClaims claims;
    private final InstantSource clock;

    public Devices(AccountStore store, DeviceClaims claims, InstantSource clock) {
        this.store = store;
        this.claims = claims;
        this.clock = clock;
    }

    /**
     * Makes the token the caller's latest, and in the same transaction removes what that pushes past {@link Device#KEPT}.
     * A larger surplus, left by an earlier release, goes in further steps while there is time.
     */
    public void register(Account read, Json body) {
        String token = tokenOf(body, true);
        String platform = body.text("platform", "");
        Caller.edit(store, read, Scope.HOLDINGS, account -> {
            Deque<Device> surplus = account.all(Device.class).stream()
                    .filter(device -> !device.token().equals(token))
                    .sorted(Device.KEPT_FIRST)
                    .skip(Device.KEPT - 1)
                    .collect(Collectors.toCollection(ArrayDeque::new));
            User user = account.user();
            Change change = removeSome(surplus, open(token, platform, account));
            while (!change.actions().isEmpty()) {
                store.commit(change.put(user));
                user = user.written();
                change = new Change(clock.instant());
                if (Invocation.has(TIME_FOR_A_STEP)) {
                    removeSome(surplus, change);
                }
            }
            return account;
        });
    }

    /** A token that is not the caller's is left alone, and the answer does not say so. */
    public void unregister(Account read, Json body) {
        String token = tokenOf(body, body.get("platform") != null);
        Caller.edit(store, read, Scope.HOLDINGS, account -> {
            deviceOf(account, token).filter(Device::isOpen).ifPresent(device -> {
                store.commit(close(device, account, new Change(clock.instant())));
            });
            return account;
        });
    }

    /** Empty if the token is the user's latest already. Renewing an older one is not worth an audit entry. */
    private Change open(String token, String platform, Account account) {
        String userId = account.user().id();
        Optional<DeviceClaim> claim = claims.claimOn(token);
        Optional<String> holderId = claim.map(DeviceClaim::userId);
        Optional<Device> known = deviceOf(account, token);
        Change change = new Change(clock.instant());
        Device device = new Device(userId, token, platform, change.now(), null, Stored.revisionOf(known));
        if (holderId.equals(Optional.of(userId))
                && known.filter(old -> old.isOpen() && old.platform().equals(platform))
                        .isPresent()) {
            return account.all(Device.class).stream().min(Device.KEPT_FIRST).equals(known)
                    ? change
                    : change.put(device);
        }
        holderId.filter(id -> !id.equals(userId)).ifPresent(id -> takeFrom(id, token, change));
        return change.audit(AuditEntry.of(AuditEntry.Action.DEVICE_REGISTERED, userId))
                .put(device)
                .put(new DeviceClaim(Device.digest(token), userId, Stored.revisionOf(claim)));
    }

    /** A claim goes with its token, unless it is by now another user's. */
    private Change removeSome(Deque<Device> surplus, Change change) {
        List<Device> going = new ArrayList<>();
        while (!surplus.isEmpty() && going.size() < REMOVALS_PER_STEP) {
            going.add(surplus.removeLast());
        }
        going.forEach(change::remove);
        Parallel.map(
                        going,
                        device -> claims.claimOn(device.token())
                                .filter(claim -> claim.userId().equals(device.userId())))
                .forEach(claim -> claim.ifPresent(change::remove));
        going.stream()
                .filter(Device::isOpen)
                .findAny()
                .ifPresent(device -> change.audit(AuditEntry.of(AuditEntry.Action.DEVICE_REMOVED, device.userId())));
        return change;
    }

    /** The claim may be visible before the device that came with it, so even a closed one is written, as a check. */
    private void takeFrom(String holderId, String token, Change change) {
        Account holder = store.get(holderId, Scope.HOLDINGS);
        Device device = deviceOf(holder, token).orElseThrow(Conflict::new);
        if (device.isOpen()) {
            close(device, holder, change);
        } else {
            change.put(device);
        }
    }

    private static Change close(Device device, Account owner, Change change) {
        device.end(change.put(owner.user()));
        return change.audit(AuditEntry.of(AuditEntry.Action.DEVICE_REMOVED, device.userId()));
    }

    private static Optional<Device> deviceOf(Account account, String token) {
        return account.all(Device.class).stream()
                .filter(device -> device.token().equals(token))
                .findFirst();
    }

    private static String tokenOf(Json body, boolean checkPlatform) {
        FieldErrors errors = new FieldErrors();
        errors.allowOnly(Set.of("token", "platform"), body.values().keySet());
        String token = errors.check("token", () -> Text.required(body.get("token"), MAX_TOKEN_LENGTH));
        if (checkPlatform && !PLATFORMS.contains(body.text("platform", ""))) {
            errors.add("platform", body.get("platform") == null ? Flaw.REQUIRED : Flaw.INVALID_CHOICE);
        }
        errors.throwIfAny();
        return requireNonNull(token);
    }
}
