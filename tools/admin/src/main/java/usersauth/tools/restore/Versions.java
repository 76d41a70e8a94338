package usersauth.tools.restore;

import java.util.HashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import usersauth.dynamo.Item;
import usersauth.tools.check.Items;

/** Compares an item as the copy saved it with what is seen in the live table, which may be damaged in any way. */
final class Versions {
    /** Added to a revision when later ones may have been lost, so that none is used twice. */
    static final long PAST_ANY_LOST = 100_000;

    private static final Set<String> ENDINGS =
            Set.of("deleted_at", "erased_at", "merged_into", "closed_at", "retired_at");

    private Versions() {}

    /** Zero for no item, or one that has lost it. */
    static long revisionOf(@Nullable Item item) {
        return item == null ? 0 : Items.number(item, "revision");
    }

    static Item raised(Item item, long by) {
        return new Item(new HashMap<>(item.attributes())).with("revision", revisionOf(item) + by);
    }

    static boolean areEqual(Item saved, @Nullable Item seen) {
        return seen != null && Items.contentOf(saved).equals(Items.contentOf(seen));
    }

    static boolean hasEndedSince(Item saved, @Nullable Item seen) {
        return seen != null
                && ENDINGS.stream()
                        .anyMatch(name -> seen.attributes().containsKey(name)
                                && !saved.attributes().containsKey(name));
    }

    /** False if the live item has only lost attributes. */
    static boolean contradict(Item saved, @Nullable Item seen) {
        return hasEndedSince(saved, seen)
                || (seen != null
                        && seen.attributes().entrySet().stream().anyMatch(each -> {
                            var old = saved.attributes().get(each.getKey());
                            return old != null && !Items.contentOf(old).equals(Items.contentOf(each.getValue()));
                        }));
    }

    /** Says which attributes the newer item lacks, since a script may have removed them before the service wrote it. */
    static Verdict newer(Item saved, Item seen) {
        List<String> lacking = saved.attributes().keySet().stream()
                .filter(name -> !seen.attributes().containsKey(name))
                .sorted()
                .toList();
        return new Verdict(
                saved, Items.isReadable(seen) ? Verdict.Reason.NEWER : Verdict.Reason.NEWER_BUT_UNREADABLE, lacking);
    }
}
