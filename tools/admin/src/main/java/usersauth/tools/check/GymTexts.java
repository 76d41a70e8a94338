package usersauth.tools.check;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import usersauth.account.Stored;
import usersauth.account.TableFormat;
import usersauth.documents.ConsentLine;
import usersauth.documents.DocumentText;
import usersauth.documents.GymDocument;
import usersauth.documents.GymDocuments;
import usersauth.documents.Wording;
import usersauth.dynamo.DynamoStore;
import usersauth.dynamo.Item;
import usersauth.dynamo.ItemWriter;
import usersauth.dynamo.Table;
import usersauth.internal.gyms.DocumentVersion;
import usersauth.membership.Membership;

/** The rule that a gym has every text that it ever published, with the words that were signed. */
final class GymTexts {
    /** What the table says of one gym's documents. */
    private static final class Shelf {
        /** Each text that an item names, with the digests that signatures give it. */
        final Map<DocumentText.Id, Set<String>> named = new HashMap<>();

        final Map<DocumentText.Id, String> digests = new HashMap<>();
        final Map<String, Item> versions = new HashMap<>();
        final Set<String> listed = new HashSet<>();
        final Set<String> toBeListed = new HashSet<>();
        boolean hasList;

        Set<String> name(String type, long version, String locale) {
            return named.computeIfAbsent(new DocumentText.Id(type, version, locale), id -> new HashSet<>());
        }
    }

    private final Map<String, Shelf> shelves = new TreeMap<>();

    /** Takes any readable item. */
    void note(Item item) {
        String type = Items.typeOf(item);
        if (!type.contains("document")
                && !type.equals("gym_consent")
                && !item.attributes().containsKey("decisions")) {
            return;
        }
        Stored stored = Items.stored(item);
        if (stored instanceof DocumentText text) {
            shelfOf(item).digests.put(text.id(), text.wording().sha256());
        } else if (stored instanceof GymDocuments list) {
            Shelf shelf = shelfOf(item);
            shelf.hasList = true;
            for (GymDocument each : list.all()) {
                shelf.listed.add(each.type());
                each.locales().forEach(locale -> shelf.name(each.type(), each.version(), locale));
            }
        } else if (stored instanceof DocumentVersion highest) {
            shelfOf(item).versions.put(highest.type(), item);
            if (highest.listed()) {
                shelfOf(item).toBeListed.add(highest.type());
            }
            highest.locales().forEach(locale -> shelfOf(item).name(highest.type(), highest.version(), locale));
        } else if (stored instanceof ConsentLine line) {
            Set<String> signed = shelfOf(item)
                    .name(
                            line.type(),
                            line.decision().version(),
                            line.decision().locale());
            if (line.decision().granted()) {
                signed.add(line.sha256());
            }
        } else if (stored instanceof Membership place) {
            place.file()
                    .decisions()
                    .byType()
                    .forEach((each, decision) -> shelfOf(item).name(each, decision.version(), decision.locale()));
        }
    }

    List<String> suspects(long format) {
        return shelves.keySet().stream()
                .filter(gym -> !faultsOf(gym, format).isEmpty())
                .toList();
    }

    /** What named a text during the scan still counts, since no text is ever removed. */
    Map<String, Look> look(Table table, List<String> gyms, long format) {
        Map<String, Look> looks = new HashMap<>();
        for (String gym : gyms) {
            Shelf again = new Shelf();
            again.named.putAll(requireNonNull(shelves.put(gym, again)).named);
            List<Item> items = Stream.of(DocumentVersion.none(gym, ""), GymDocuments.none(gym))
                    .flatMap(each -> table
                            .range(
                                    ItemWriter.write(each).key().pk(),
                                    DynamoStore.FIRST,
                                    DynamoStore.LAST,
                                    Integer.MAX_VALUE)
                            .stream())
                    .filter(Items::isReadable)
                    .toList();
            items.forEach(this::note);
            looks.put(gym, new Look(UserItems.fingerprintOf(items.stream()), faultsOf(gym, format)));
        }
        return looks;
    }

    private List<Fault> faultsOf(String gym, long format) {
        Shelf shelf = requireNonNull(shelves.get(gym));
        List<Fault> faults = new ArrayList<>();
        shelf.named.forEach((id, signed) -> {
            String digest = shelf.digests.get(id);
            if (digest == null || !Set.of(digest).containsAll(signed)) {
                faults.add(lost(digest == null ? Breach.Kind.TEXT_MISSING : Breach.Kind.TEXT_DIFFERS, gym, id));
            }
        });
        Map<String, List<DocumentText.Id>> byType = Stream.concat(
                        shelf.named.keySet().stream(), shelf.digests.keySet().stream())
                .collect(Collectors.groupingBy(DocumentText.Id::type));
        byType.forEach((type, ids) -> {
            Item seen = shelf.versions.get(type);
            DocumentVersion noted =
                    Items.stored(seen) instanceof DocumentVersion stored ? stored : DocumentVersion.none(gym, type);
            DocumentVersion highest = noted;
            for (DocumentText.Id id : ids) {
                highest = highest.with(id.version(), List.of(id.locale()));
            }
            Set<Long> known = ids.stream().map(DocumentText.Id::version).collect(Collectors.toSet());
            LongStream.range(1, highest.version())
                    .filter(version -> !known.contains(version))
                    .forEach(version ->
                            faults.add(lost(Breach.Kind.TEXT_MISSING, gym, new DocumentText.Id(type, version, ""))));
            // Until format 5 it is for migrate to note the versions, unless the texts cannot tell it any more.
            if (!highest.equals(noted)
                    && (format >= TableFormat.CURRENT || !shelf.digests.keySet().containsAll(ids))) {
                Item right = ItemWriter.write(highest);
                faults.add(
                        new Fault(Breach.at(Breach.Kind.LIST_DIFFERS, null, right), writes -> writes.put(right, seen)));
            }
        });
        if (!shelf.hasList || !shelf.listed.containsAll(shelf.toBeListed)) {
            faults.add(new Fault(
                    Breach.at(Breach.Kind.DOCUMENT_LIST_MISSING, null, ItemWriter.write(GymDocuments.none(gym))),
                    null));
        }
        return faults;
    }

    private static Fault lost(Breach.Kind kind, String gym, DocumentText.Id id) {
        return new Fault(
                Breach.at(
                        kind,
                        null,
                        ItemWriter.write(new DocumentText(gym, id, new Wording("", ""), Instant.EPOCH, Stored.NEW))),
                null);
    }

    private Shelf shelfOf(Item item) {
        return shelves.computeIfAbsent(item.text("organization_id"), gym -> new Shelf());
    }
}
