package usersauth.tools.memory;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import usersauth.account.ClerkUser;
import usersauth.account.Directory;
import usersauth.account.Email;
import usersauth.profile.Profile;
import usersauth.profile.ProfileField;

/** Clerk's people and open invitations. It sends no webhook. */
public final class FakeClerk implements Directory {
    private final Map<String, ClerkUser> people = new ConcurrentHashMap<>();
    private final Set<Email> invited = ConcurrentHashMap.newKeySet();
    private final AtomicLong edits = new AtomicLong();

    /** Creates the person, or gives them these verified addresses. The first is the primary one. */
    public ClerkUser put(String clerkId, Profile names, List<Email> addresses) {
        ClerkUser person = new ClerkUser(
                clerkId, addresses.get(0), true, names, null, edits.incrementAndGet(), Set.copyOf(addresses), null);
        people.put(clerkId, person);
        return person;
    }

    public Set<Email> invited() {
        return Set.copyOf(invited);
    }

    @Override
    public Optional<ClerkUser> find(String clerkId) {
        return Optional.ofNullable(people.get(clerkId));
    }

    @Override
    public boolean rename(String clerkId, @Nullable String firstName, @Nullable String lastName) {
        Profile names = Profile.EMPTY.with(ProfileField.FIRST_NAME, firstName).with(ProfileField.LAST_NAME, lastName);
        people.computeIfPresent(
                clerkId,
                (id, was) -> new ClerkUser(
                        id,
                        was.primaryEmail(),
                        true,
                        names,
                        null,
                        edits.incrementAndGet(),
                        was.verifiedEmails(),
                        null));
        return true;
    }

    @Override
    public void delete(String clerkId) {
        people.remove(clerkId);
    }

    @Override
    public boolean invite(Email email, long validDays, @Nullable String redirectUrl) {
        invited.add(email);
        return true;
    }

    @Override
    public void revokeInvitations(Email email) {
        invited.remove(email);
    }

    FakeClerk copy() {
        FakeClerk copy = new FakeClerk();
        copy.become(this);
        return copy;
    }

    void become(FakeClerk other) {
        people.clear();
        people.putAll(other.people);
        invited.clear();
        invited.addAll(other.invited);
        edits.set(other.edits.get());
    }
}
