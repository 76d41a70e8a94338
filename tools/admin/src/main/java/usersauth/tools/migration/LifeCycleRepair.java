package usersauth.tools.migration;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import usersauth.account.Account;
import usersauth.account.Change;
import usersauth.account.MovedPlace;
import usersauth.account.Stored;
import usersauth.account.User;
import usersauth.documents.ConsentLine;
import usersauth.documents.DocumentText;
import usersauth.dynamo.DynamoDocuments;
import usersauth.dynamo.DynamoStore;
import usersauth.dynamo.Item;
import usersauth.dynamo.ItemReader;
import usersauth.dynamo.Table;
import usersauth.internal.Step;
import usersauth.internal.gyms.DocumentVersion;
import usersauth.internal.gyms.GymPerson;
import usersauth.internal.transfer.Leftovers;
import usersauth.lambda.Wiring;
import usersauth.membership.Decision;
import usersauth.membership.Decisions;
import usersauth.membership.Membership;
import usersauth.outbox.Task;
import usersauth.subscription.Subscription;
import usersauth.tools.check.Items;

/**
 * Finds and mends what format 4 left undone: gyms' lists of those who are not members, what a closed gym left open, ids
 * that a link left over, the mark on a paper signature by which it ends at 18, and the note of each document's highest
 * version.
 */
final class LifeCycleRepair {
    /** A user's id, and a gym's. */
    private record Place(String userId, String gym) {}

    private final DynamoStore store;
    private final Set<Place> holding = new HashSet<>();
    /** A member list, or a gym's list of other people, leads to these. */
    private final Set<Place> found = new HashSet<>();

    private final Set<Place> erasing = new HashSet<>();
    private final Set<Place> paying = new HashSet<>();
    private final Set<String> movedFrom = new HashSet<>();
    private final Set<String> waiting = new HashSet<>();
    private final Set<String> leftToWorker = new HashSet<>();
    private final Set<List<Object>> onPaper = new HashSet<>();
    private final Map<List<Object>, Place> unmarked = new HashMap<>();

    /** By gym and type, from the texts. */
    private final Map<List<String>, DocumentVersion> versions = new HashMap<>();

    private final DynamoDocuments documents;

    LifeCycleRepair(Table table) {
        store = new DynamoStore(table);
        documents = new DynamoDocuments(table);
    }

    /** Takes each item of the scan. */
    void note(Item item) {
        Stored stored = Items.stored(item);
        if (stored instanceof Membership place) {
            Place key = new Place(place.userId(), place.organizationId());
            if (place.isOpen()) {
                found.add(key);
            }
            place.file().decisions().byType().values().stream()
                    .filter(LifeCycleRepair::mayLackMark)
                    .forEach(decision -> unmarked.put(List.of(key, decision.at()), key));
        } else if (stored instanceof ConsentLine line) {
            Place key = new Place(line.userId(), line.organizationId());
            if (line.isPersonal()) {
                holding.add(key);
            } else if (line.source().way() == ConsentLine.Way.PAPER) {
                onPaper.add(List.of(key, line.decision().at()));
            }
        } else if (stored instanceof Subscription subscription && subscription.isOpen()) {
            paying.add(new Place(subscription.userId(), subscription.organizationId()));
        } else if (stored instanceof DocumentText text) {
            DocumentText.Id id = text.id();
            versions.compute(
                    List.of(text.organizationId(), id.type()),
                    (key, known) -> requireNonNullElse(known, DocumentVersion.none(text.organizationId(), id.type()))
                            .with(id.version(), List.of(id.locale())));
        } else if (stored instanceof GymPerson person) {
            found.add(new Place(person.userId(), person.organizationId()));
        } else if (stored instanceof MovedPlace moved) {
            movedFrom.add(moved.userId());
        } else if (stored instanceof User user && user.isLive() && user.isLeftToGyms()) {
            waiting.add(user.id());
        } else if (Items.typeOf(item).equals("task") && item.text("kind").equals("erase_gym_record")) {
            Task task = ItemReader.task(item);
            erasing.add(new Place(task.id("userId"), task.id("organizationId")));
        } else if (Items.typeOf(item).equals("task") && item.text("kind").matches("index_member|delete_abandoned")) {
            leftToWorker.add(ItemReader.task(item).id("userId"));
        }
    }

    boolean isDue() {
        return unreached().findAny().isPresent()
                || leftOver().findAny().isPresent()
                || versions.values().stream().anyMatch(seen -> unnoted(seen).isPresent())
                || onPaper.stream().anyMatch(unmarked::containsKey);
    }

    void run(Wiring wiring) {
        Set<String> gyms = new TreeSet<>();
        unreached()
                .forEach(place -> Step.once(() -> {
                    Change change = new Change(wiring.clock().instant());
                    GymPerson.note(place.gym(), place.userId(), change);
                    store.commit(change.restOn(
                            store.get(place.userId(), Account.Scope.SUMMARY).user()));
                    gyms.add(place.gym());
                }));
        for (String gym : gyms) {
            boolean more = store.isClosed(gym);
            while (more) {
                more = wiring.staff().closing().endSome(gym) > 0;
            }
        }
        versions.values()
                .forEach(seen -> Step.once(() -> unnoted(seen)
                        .ifPresent(highest ->
                                store.commit(new Change(wiring.clock().instant()).put(highest)))));
        leftOver().forEach(userId -> new Leftovers(store).follow(userId, wiring.clock()));
        onPaper.stream()
                .filter(unmarked::containsKey)
                .map(unmarked::get)
                .distinct()
                .forEach(place -> Step.once(() -> mark(place, wiring)));
    }

    private Optional<DocumentVersion> unnoted(DocumentVersion seen) {
        DocumentVersion noted = documents.highestVersion(seen.organizationId(), seen.type());
        return Optional.of(noted.with(seen.version(), seen.locales()))
                .filter(highest -> !highest.equals(noted))
                .map(highest -> highest.listed(documents.documentsOf(seen.organizationId()).all().stream()
                        .anyMatch(each -> each.type().equals(seen.type()))));
    }

    private Stream<Place> unreached() {
        return Stream.concat(paying.stream(), holding.stream().filter(place -> !erasing.contains(place)))
                .distinct()
                .filter(place -> !found.contains(place))
                // A scan is no snapshot, so each gets a second look.
                .filter(place -> store.find(place.userId(), Account.Scope.SUMMARY)
                        .filter(account -> account.user().isLive() && !account.hasPlaceIn(place.gym()))
                        .isPresent());
    }

    private Stream<String> leftOver() {
        return movedFrom.stream()
                .filter(userId -> waiting.contains(userId) && !leftToWorker.contains(userId))
                .filter(userId -> store.find(userId, Account.Scope.HOLDINGS)
                        .flatMap(new Leftovers(store)::personOf)
                        .isPresent());
    }

    private void mark(Place place, Wiring wiring) {
        Account account = store.get(place.userId(), Account.Scope.SUMMARY);
        account.membershipOf(place.gym()).ifPresent(membership -> {
            Map<String, Decision> decisions =
                    new HashMap<>(membership.file().decisions().byType());
            decisions.replaceAll((type, each) -> mayLackMark(each) && onPaper.contains(List.of(place, each.at()))
                    ? new Decision(true, each.version(), each.locale(), each.at(), false, true)
                    : each);
            store.commit(new Change(wiring.clock().instant())
                    .put(account.user())
                    .put(membership.with(membership.file().with(new Decisions(decisions))))
                    .listedAlready(place.userId()));
        });
    }

    private static boolean mayLackMark(Decision decision) {
        return decision.granted() && !decision.whileWaiting() && !decision.onPaper();
    }
}
