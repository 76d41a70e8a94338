package usersauth.tools.memory;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import usersauth.account.Account;
import usersauth.account.Caller;
import usersauth.documents.OwnConsents;
import usersauth.documents.Signature;
import usersauth.family.FamilyLinks;
import usersauth.legal.Consent;
import usersauth.membership.Membership;
import usersauth.profile.Profile;
import usersauth.staff.JoinRequest;
import usersauth.support.Actor;
import usersauth.support.Codes;
import usersauth.support.Digests;
import usersauth.support.Json;

/** Somebody who has signed up, and the requests that they make for themselves or for a child. */
public record Person(World world, String id) {
    public Account account() {
        return world.account(id);
    }

    public Profile profile() {
        return account().user().profile();
    }

    /** As a handler runs a rule: in this person's name, on their live account. */
    public <T> T request(Function<Account, T> rule) {
        return world.as(
                new Actor(Actor.Type.USER, id, null),
                () -> rule.apply(Caller.accountOf(world.wiring.store(), id, Account.Scope.HOLDINGS)));
    }

    /** The same on a child's account. With this person's own id, it is their own. */
    public <T> T requestFor(String userId, Function<Account, T> rule) {
        return request(own -> rule.apply(
                userId.equals(id)
                        ? own
                        : world.wiring.family().children().actedFor(own.user(), userId, Account.Scope.HOLDINGS)));
    }

    /** {@code GET /users/me} */
    public Account visit() {
        return request(world.wiring.acceptance()::acceptAll);
    }

    /** As a visit shows them: each as its gym, role and status. */
    public List<String> memberships() {
        return visit().all(Membership.class).stream()
                .map(each -> String.join(" ", each.organizationId(), Codes.of(each.role()), Codes.of(each.status())))
                .toList();
    }

    public Person patch(String body) {
        patch(id, body);
        return this;
    }

    public Account patch(String userId, String body) {
        return requestFor(userId, account -> world.wiring.profileEditor().apply(account, World.json(body)));
    }

    /** They become these verified addresses at Clerk, and its webhook arrives. */
    public void setAddresses(String... addresses) {
        String clerkId = requireNonNull(account().user().login().clerkId());
        world.sync(clerkId, world.clerk.find(clerkId).orElseThrow().names(), addresses);
    }

    public Json export() {
        return request(
                own -> Json.parse(Json.write(world.wiring.staff().exports().withinLambdasLimit(account()))));
    }

    public void delete() {
        request(own -> {
            world.wiring.deletion().byOwner(own);
            return own;
        });
    }

    /** Uses a gym's link or a guardian's. The birth date may be empty. */
    public Account join(String token, String birthDate) {
        FamilyLinks family = world.wiring.family().links();
        String digest = Digests.sha256(token);
        return request(own -> family.has(digest)
                ? family.use(own, digest, birthDate)
                : world.wiring.staff().join().join(own, new JoinRequest(digest, false, birthDate)));
    }

    /** The child is an id, or "new". Returns the child's id. */
    public String joinFor(String child, String token, String birthDate) {
        return request(own -> world.wiring
                        .staff()
                        .join()
                        .join(own, new JoinRequest(Digests.sha256(token), false, birthDate, child)))
                .user()
                .id();
    }

    public Account accept(Gym gym) {
        return request(own -> world.wiring.staff().ownMemberships().accept(own, gym.id));
    }

    public Account leave(Gym gym) {
        return request(own -> world.wiring.staff().ownMemberships().leave(own, gym.id));
    }

    /** Grants the English text of version 1, for themselves or a child. */
    public OwnConsents.Shown grant(String userId, Gym gym, String type, Consent.Origin origin) {
        return requestFor(
                userId,
                account -> world.wiring
                        .documents()
                        .ownConsents()
                        .grant(account, gym.id, type, new Signature(1, "en"), origin));
    }

    public OwnConsents.Shown withdraw(String userId, Gym gym, String type, Consent.Origin origin) {
        return requestFor(
                userId,
                account -> world.wiring.documents().ownConsents().withdraw(account, gym.id, type, "en", origin));
    }

    /** Returns the child's id. */
    public String addChild(String body) {
        return request(own -> world.wiring.family().adding().apply(own, World.json(body)))
                .child()
                .user()
                .id();
    }

    public void deleteChild(String childId) {
        requestFor(childId, child -> {
            world.wiring.family().children().delete(child);
            return child;
        });
    }

    /** For "guardian" or "self". Returns the token. */
    public String link(String childId, String purpose) {
        return request(own -> world.wiring.family().links().make(own, childId, () -> new Json(Map.of("for", purpose))))
                .token();
    }

    public void removeGuardian(String childId, String guardianId) {
        request(own -> {
            world.wiring.family().guardians().remove(own, childId, guardianId);
            return own;
        });
    }
}
