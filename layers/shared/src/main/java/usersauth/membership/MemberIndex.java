package usersauth.membership;

import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import usersauth.account.Abandonment;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.account.Stored;
import usersauth.internal.Step;
import usersauth.outbox.Task;

/** Keeps a user's places in the gyms' lists and counts in step with the user. It follows a change, which may touch any number of gyms. */
public final class MemberIndex {

    private final AccountStore store;
    private final MemberStore members;
    private final InstantSource clock;

    public MemberIndex(AccountStore store, MemberStore members, InstantSource clock) {
        this.store = store;
        this.members = members;
        this.clock = clock;
    }

    /** It names the gyms whose membership was written, so that a read which misses one can be told from a finished job. */
    public static Task task(String userId, Set<String> gyms, Instant now) {
        return Task.of(Task.Kind.INDEX_MEMBER, now, "userId", userId, "organizationIds", String.join("\n", gyms));
    }

    /** Lists a user whom this change creates, which spares the worker a task for each row of an import. */
    public static void listNew(Member member, Change change) {
        write(
                new Listed(member.user().id(), member.membership().organizationId(), Set.of(), Stored.NEW),
                Positions.of(member),
                change);
        MemberCounts.countNew(member, change);
        change.listedAlready(member.user().id());
    }

    /** Takes a user whom this change ends out of as many lists as fit. The worker still follows, for any that are left. */
    public void unlist(String userId, Change change) {
        for (Listed listed : members.listingsOf(userId)) {
            change.tryTo(() -> write(listed, Set.of(), change));
        }
    }

    /** The positions that the user should have, by gym. */
    public static Map<String, Set<String>> positionsOf(Account account) {
        Map<String, Set<String>> positions = new HashMap<>();
        account.all(Membership.class).stream()
                .map(membership -> new Member(account.user(), membership))
                .filter(Member::exists)
                .forEach(member -> positions.put(member.membership().organizationId(), Positions.of(member)));
        return positions;
    }

    public void refresh(String userId) {
        Step.repeat(() -> step(userId, Set.of(), null));
    }

    public void refresh(Task task) {
        Set<String> written = task.id("organizationIds").lines().collect(Collectors.toCollection(TreeSet::new));
        Step.repeat(() -> step(task.id("userId"), written, task));
    }

    private Step step(String userId, Set<String> written, @Nullable Task task) {
        Account account = store.get(userId, Account.Scope.SUMMARY);
        members.noteFormatOf(account.user());
        Map<String, Listed> listings = new TreeMap<>();
        Map<String, Set<String>> positions = positionsOf(account);
        positions.keySet().forEach(list -> listings.put(list, new Listed(userId, list, Set.of(), Stored.NEW)));
        members.listingsOf(userId).forEach(listed -> listings.put(listed.organizationId(), listed));
        Change change = new Change(clock.instant());
        // Each is made once, since one that is absent gets a new id each time.
        Map<String, Membership> places = new HashMap<>();
        Function<String, Membership> placeIn = gym -> places.computeIfAbsent(gym, account::membershipIn);
        boolean done = change.tryEach(listings.values(), (Listed listed) -> {
                    Set<String> wanted = positions.getOrDefault(listed.organizationId(), Set.of());
                    if (!wanted.equals(listed.positions())) {
                        followUp(account, listed.organizationId(), !wanted.isEmpty(), change);
                        write(listed, wanted, change.restOn(placeIn.apply(listed.organizationId())));
                    }
                })
                && change.tryEach(
                        MemberCounts.corrections(account, members.countedAs(userId)),
                        (MemberCounts.Correction each) ->
                                each.addTo(change.restOn(placeIn.apply(each.organizationId()))));
        if (done && task != null) {
            Runnable finish = () -> {
                written.forEach(gym -> change.restOn(placeIn.apply(gym)));
                change.finish(task);
            };
            if (change.isEmpty()) {
                finish.run();
            } else {
                done = change.tryTo(finish);
            }
        }
        if (!change.isEmpty()) {
            store.commit(change.restOn(account.user()));
        }
        return Step.doneIf(done);
    }

    /** What only the writing of a list's entry can find out. */
    private void followUp(Account account, String gym, boolean isListed, Change change) {
        if (change.isEmpty()
                && Abandonment.hasNothingRunning(account)
                && !account.items().isEmpty()) {
            change.enqueue(Abandonment.task(account.user().id(), change.now()));
        }
        account.membershipOf(gym)
                .filter(Membership::mayLapse)
                .ifPresent(offered -> change.enqueue(OfferReview.ofOffer(offered, change.now())));
        if (isListed && store.isClosed(gym)) {
            // They came in, or were listed, too late for the closing to find them.
            change.enqueue(Task.of(Task.Kind.CLOSE_GYM, change.now(), "organizationId", gym));
        }
    }

    private static void write(Listed before, Set<String> wanted, Change change) {
        Stream.concat(before.positions().stream(), wanted.stream())
                .filter(position -> before.positions().contains(position) != wanted.contains(position))
                .forEach(position -> change.add(new Change.SetListed(
                        before.organizationId(), position, before.userId(), wanted.contains(position))));
        if (wanted.isEmpty()) {
            change.remove(before);
        } else {
            change.put(new Listed(before.userId(), before.organizationId(), wanted, before.revision()));
        }
    }
}
