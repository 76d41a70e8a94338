package usersauth.tools.explorer;

import java.time.Instant;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import usersauth.account.Account;
import usersauth.membership.Membership;
import usersauth.profile.ProfileField;
import usersauth.tools.memory.MemoryTable;

/** What really happened, which the table may not show: who is who, whose each place is, who signed and who pays. */
final class Truth {
    /** One grant or withdrawal, by the person or for them. */
    record Signed(Human human, boolean byGuardian) {}

    /** Either for a place, or filed under an account's own id. */
    record Bill(Human human, String placeId, String ownId) {}

    /** An account that has taken up somebody else's place. */
    record Mistake(String userId, Human victim) {}

    /** Of those who have signed up, and of children. */
    final Map<String, Human> humans = new HashMap<>();
    /** Each person's latest account. */
    final Map<Human, String> accounts = new EnumMap<>(Human.class);
    /** By the membership's id. */
    final Map<String, Human> places = new HashMap<>();
    /** The ids under which each place has waited, the earliest first. */
    final Map<String, List<String>> waitedUnder = new HashMap<>();

    final Map<Instant, Signed> signatures = new HashMap<>();
    final Map<String, Bill> bills = new HashMap<>();
    final Set<Mistake> mistakes = new HashSet<>();
    final Set<String> promotedPlaces = new HashSet<>();
    /** The ids from which a link has taken a place, each with that place's person. */
    final Map<String, Human> linkedFrom = new HashMap<>();
    /** Each gym's latest import. */
    final Map<String, String> imports = new HashMap<>();

    final Map<String, Instant> closings = new HashMap<>();
    /** Those whose place has lost its record, by an undo or a closing, so that nobody can be detached from it. */
    final Set<Mistake> lastingMistakes = new HashSet<>();

    MemoryTable backup;

    Truth copy() {
        Truth copy = new Truth();
        copy.humans.putAll(humans);
        copy.accounts.putAll(accounts);
        copy.places.putAll(places);
        copy.waitedUnder.putAll(waitedUnder);
        copy.signatures.putAll(signatures);
        copy.bills.putAll(bills);
        copy.mistakes.addAll(mistakes);
        copy.promotedPlaces.addAll(promotedPlaces);
        copy.linkedFrom.putAll(linkedFrom);
        copy.imports.putAll(imports);
        copy.closings.putAll(closings);
        copy.lastingMistakes.addAll(lastingMistakes);
        copy.backup = backup;
        return copy;
    }

    void is(String userId, Human human) {
        humans.put(userId, human);
        accounts.put(human, userId);
    }

    boolean isMistaken(String userId, Human victim) {
        return mistakes.contains(new Mistake(userId, victim)) || lastingMistakes.contains(new Mistake(userId, victim));
    }

    /** Notes whose the new places are, and who has taken up a place that is not theirs. */
    void observe(Contents table, Human subject) {
        for (Account account : table.accounts.values()) {
            String userId = account.user().id();

            for (Membership place : account.all(Membership.class)) {
                String name =
                        place.record() == null ? null : place.record().values().get(ProfileField.FIRST_NAME);
                Human human = name != null ? Human.named(name) : places.getOrDefault(place.id(), subject);
                if (human == null || place.role() == Membership.Role.OWNER) {
                    continue;
                }
                places.put(place.id(), human);
                List<String> ids = waitedUnder.getOrDefault(place.id(), List.of());
                if (account.user().isWaiting() && !ids.contains(userId)) {
                    waitedUnder.put(
                            place.id(),
                            Stream.concat(ids.stream(), Stream.of(userId)).toList());
                }
                if (humans.getOrDefault(userId, human) != human && (place.isHeld() || Contents.isTakenUp(place))) {
                    mistakes.add(new Mistake(userId, human));
                }
                if (mistakes.contains(new Mistake(userId, human))
                        && (place.record() == null || closings.containsKey(place.organizationId()))) {
                    lastingMistakes.add(new Mistake(userId, human));
                }
            }
        }
    }
}
