package usersauth.tools.explorer;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import usersauth.account.Stored;
import usersauth.account.User;
import usersauth.dynamo.Item;
import usersauth.dynamo.ItemWriter;
import usersauth.dynamo.Key;
import usersauth.dynamo.Table;
import usersauth.lambda.Wiring;
import usersauth.membership.Member;
import usersauth.subscription.Subscription;
import usersauth.tools.check.Items;
import usersauth.tools.memory.MemoryTable;
import usersauth.tools.restore.Restore;
import usersauth.tools.restore.Verdict;

/** Backups, and the loss of items followed by a restore. Rule 7 is checked here, and rule 8 as far as it is about loss. */
final class Losses {
    /** Bookkeeping, which a restore may raise or drop. */
    private static final Pattern UNIMPORTANT = Pattern.compile(
            "(revision|updated_at|clerk_updated_at|changed_in|demoted_in|disowned_in|guardians\\.[^.]+\\.(links|since|added_by)).*");
    /** What a person can take back or end, and a restore must therefore not give again. */
    private static final Pattern GIVEN = Pattern.compile(
            "(\\w*name|phone|birth_date|emergency\\w+|national_id_last_four|email|guardians|child_ids|role|status)\\b.*|decisions.*granted=true");

    private Losses() {}

    static Step backUp() {
        return new Step("a backup is taken", scene -> scene.truth.backup = scene.world.table.copy());
    }

    static Step profiles(Human... humans) {
        String whose = Stream.of(humans).map(human -> human + "'s").collect(Collectors.joining(" and "));
        return lose(
                whose + (humans.length == 1 ? " profile is" : " profiles are"),
                true,
                scene -> Stream.of(humans)
                        .map(human -> Key.user(scene.idOf(human), Key.PROFILE))
                        .toList());
    }

    static Step place(String gym, Human human) {
        return lose(
                human + "'s place in " + gym + " is",
                true,
                scene -> List.of(keyOf(scene.place(human, gym).membership())));
    }

    static Step placeAndProfile(String gym, Human human) {
        return lose(human + "'s place in " + gym + " and its holder's profile are", true, scene -> {
            Member member = scene.place(human, gym);
            return List.of(keyOf(member.membership()), keyOf(member.user()));
        });
    }

    /** Nothing in the table would miss one. */
    static Step subscription(String gym, Human human) {
        return lose(
                "a subscription of whoever has " + human + "'s place in " + gym + " is",
                false,
                scene -> scene.table.accounts.get(scene.place(human, gym).user().id()).all(Subscription.class).stream()
                        .filter(Subscription::isOpen)
                        .limit(1)
                        .map(Losses::keyOf)
                        .toList());
    }

    private static Step lose(String what, boolean shows, Function<Scene, List<Key>> choice) {
        return new Step(what + " lost and restored", scene -> {
            List<Key> keys = choice.apply(scene);
            MemoryTable table = scene.world.table;
            MemoryTable before = table.copy();
            MemoryTable backup = scene.truth.backup;
            Step.onlyIf(backup != null && !keys.isEmpty() && keys.stream().allMatch(key -> backup.get(key) != null));
            // What has ended with its user or its gym is not brought back.
            Step.onlyIf(keys.stream()
                    .map(before::get)
                    .allMatch(item -> item.optionalText("deleted_at") == null
                            && !scene.truth.closings.containsKey(item.optionalText("organization_id"))));
            keys.forEach(table::delete);
            Broken.unless(!shows || !Rules.breachesIn(scene).isEmpty(), 8, () -> "check does not notice the loss");

            Set<Verdict.Reason> doubts = restore(scene);
            scene.world.settle();
            boolean whole = true;
            for (Key key : keys) {
                Set<String> was = factsOf(before.get(key));
                Set<String> is = factsOf(table.get(key));
                for (String fact : is) {
                    // Clerk gives a name that is missing.
                    boolean fromClerk = fact.equals("first_name=" + scene.truth.humans.get(Items.ownerOf(key)));
                    Broken.unless(
                            was.contains(fact)
                                    || fromClerk
                                    || !GIVEN.matcher(fact).matches(),
                            7,
                            () -> "the restore has brought back " + fact.split("[.=]", 2)[0]
                                    + ", which changed after the copy");
                }
                whole &= was.equals(is);
            }
            boolean untouched = keys.stream()
                    .allMatch(key -> backup.get(key).equals(before.get(key))
                            && backup.get(new Key(key.pk(), Key.PROFILE))
                                    .equals(before.get(new Key(key.pk(), Key.PROFILE))));
            // A former child with no guardian and no gym has nothing that shows them to be alive.
            boolean unknown = keys.stream()
                    .anyMatch(key -> Items.stored(before.get(key)) instanceof User user
                            && user.isChild()
                            && user.isLeftToGyms());
            Broken.unless(
                    whole || !untouched || unknown || doubts.equals(Set.of(Verdict.Reason.GRANTS_IN_DOUBT)),
                    7,
                    () -> "what had not changed since the copy is not back");
            // The copy cannot give what it never had.
            boolean lacksOnlyNews = keys.stream()
                    .allMatch(key -> !Objects.equals(
                                    backup.get(key).optionalText("id"),
                                    before.get(key).optionalText("id"))
                            || (table.get(key) != null
                                    && factsOf(backup.get(key)).equals(factsOf(table.get(key)))));
            Broken.unless(
                    whole || lacksOnlyNews || !doubts.isEmpty(),
                    7,
                    () -> "the restore leaves something, and reports nothing");
            Broken.unless(
                    doubts.isEmpty() || restore(scene).containsAll(doubts),
                    7,
                    () -> "a second run does not report " + doubts);
            if (!whole) {
                // It is for an operator to go on, so this sequence ends here, once it is seen to harm nobody.
                if (keys.stream().allMatch(key -> table.get(key) != null)) {
                    scene.table = new Contents(table);
                    new Rules(scene).nobodyHasAnothers();
                }
                throw new Step.Pointless();
            }
        });
    }

    private static Set<Verdict.Reason> restore(Scene scene) {
        Set<Verdict.Reason> doubts = new TreeSet<>();
        Wiring wiring = scene.world.wiring;
        Table copy = new Table(scene.truth.backup, "memory-copy", Table.AUDIT_MONTHS);
        Consumer<Verdict> report = verdict -> {
            if (verdict.needsAttention()) {
                doubts.add(verdict.reason());
            }
        };
        new Restore(wiring.table(), copy, wiring.clock(), false, report, progress -> {}).run(null);
        return doubts;
    }

    private static Key keyOf(Stored stored) {
        return ItemWriter.write(stored).key();
    }

    /** Such as {@code record.first_name=Noa}. */
    private static Set<String> factsOf(Item item) {
        Set<String> facts = new HashSet<>();
        if (item != null) {
            item.attributes().forEach((name, value) -> addFacts(name, value, facts));
        }
        facts.removeIf(fact -> UNIMPORTANT.matcher(fact).matches());
        return facts;
    }

    private static void addFacts(String path, AttributeValue value, Set<String> facts) {
        if (value.hasM()) {
            facts.add(path + ".");
            value.m().forEach((name, member) -> addFacts(path + "." + name, member, facts));
        } else if (value.hasSs()) {
            value.ss().forEach(member -> facts.add(path + "=" + member));
        } else {
            facts.add(path + "=" + (value.s() != null ? value.s() : value.n() != null ? value.n() : value.bool()));
        }
    }
}
