package usersauth.family;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import usersauth.account.Abandonment;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.account.Family;
import usersauth.account.User;
import usersauth.audit.AuditEntry;
import usersauth.outbox.Event;
import usersauth.profile.Profile;
import usersauth.profile.ProfileField;
import usersauth.support.Actor;
import usersauth.support.Failure;
import usersauth.support.Problem;

/** The start and the end of one guardianship. Each writes the guardian, and returns the child for the caller to write. An audit entry names one user, so each of the two gets one. */
final class Guardianship {
    private static final int MAX_CHILDREN = 12;

    private Guardianship() {}

    static User begin(User child, User guardian, @Nullable String addedBy, Change change) {
        Children.requireAdult(guardian, change.now());
        if (guardian.family().childIds().size() >= MAX_CHILDREN) {
            throw Failure.of(Problem.TOO_MANY_CHILDREN);
        } else if (child.family().guardians().size() >= Guardians.MAX_OF_A_CHILD) {
            throw Failure.of(Problem.TOO_MANY_GUARDIANS);
        }
        change.put(guardian.with(guardian.family().withChild(child.id(), true)))
                .emit(new Event.GuardianAdded(child.id(), guardian.id()))
                .audit(AuditEntry.of(AuditEntry.Action.GUARDIAN_ADDED, child.id()))
                .audit(AuditEntry.of(AuditEntry.Action.GUARDIAN_ADDED, guardian.id()));
        return child.with(
                child.family().withGuardian(guardian.id(), new Family.Guardian(change.now(), addedBy, Map.of())));
    }

    /** For a child who lives on. It writes the child too, whose profile loses that guardian's phone unless another has it. */
    static void endAndWrite(User child, String guardianId, AccountStore store, Change change) {
        User guardian = store.get(guardianId, Account.Scope.SUMMARY).user();
        User left = end(child, guardian, change);
        Set<String> phones = phonesIn(guardian);
        if (!withoutPhones(left.profile(), phones).equals(left.profile())) {
            phones.removeAll(phonesOf(left.family().guardians().keySet(), store));
        }
        User after = left.with(withoutPhones(left.profile(), phones));
        if (after.equals(left) || !child.isLive()) {
            change.put(after);
        } else {
            change.update(child, after);
        }
        if (after.isLeftToGyms()) {
            change.enqueue(Abandonment.task(child.id(), change.now()));
        }
    }

    static Set<String> phonesOf(Set<String> guardianIds, AccountStore store) {
        return guardianIds.stream()
                .flatMap(id -> phonesIn(store.get(id, Account.Scope.SUMMARY).user()).stream())
                .collect(Collectors.toSet());
    }

    static Profile withoutPhones(Profile values, Set<String> phones) {
        return values.without(Stream.of(ProfileField.PHONE, ProfileField.EMERGENCY_CONTACT_PHONE)
                .filter(field -> values.get(field) != null && phones.contains(values.get(field)))
                .map(ProfileField::apiName)
                .toList());
    }

    private static Set<String> phonesIn(User guardian) {
        return Stream.ofNullable(guardian.profile().get(ProfileField.PHONE))
                .collect(Collectors.toCollection(HashSet::new));
    }

    private static User end(User child, User guardian, Change change) {
        Actor actor = Actor.current();
        AuditEntry own = AuditEntry.of(AuditEntry.Action.GUARDIAN_REMOVED, guardian.id());
        // Nothing else would tell them afterwards that this actor was a guardian too.
        boolean byGuardian = actor != null
                && !guardian.id().equals(actor.id())
                && child.family().guardians().containsKey(actor.id());
        change.put(guardian.with(guardian.family().withChild(child.id(), false)))
                .emit(new Event.GuardianRemoved(child.id(), guardian.id()))
                .audit(AuditEntry.of(AuditEntry.Action.GUARDIAN_REMOVED, child.id()))
                .audit(byGuardian ? own.via("guardian") : own);
        return child.with(child.family().withGuardian(guardian.id(), null));
    }

    static User endAll(User child, AccountStore store, Change change) {
        User left = child;
        for (String guardianId : child.family().guardians().keySet()) {
            User guardian = store.get(guardianId, Account.Scope.SUMMARY).user();
            left = end(left, guardian, change).with(withoutPhones(left.profile(), phonesIn(guardian)));
        }
        return left;
    }
}
