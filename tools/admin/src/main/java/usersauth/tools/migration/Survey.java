package usersauth.tools.migration;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import usersauth.account.Email;
import usersauth.account.MergedRecord;
import usersauth.account.TableFormat;
import usersauth.account.User;
import usersauth.dynamo.DynamoStore;
import usersauth.dynamo.Item;
import usersauth.dynamo.ItemReader;
import usersauth.dynamo.Key;
import usersauth.dynamo.Table;
import usersauth.membership.Membership;
import usersauth.outbox.Task;
import usersauth.support.Codes;
import usersauth.tools.operator.Scans;

/** What is not in today's format, by one scan: all that earlier formats stored, and whatever their code has written since. */
public final class Survey {
    /** Users of any earlier format. */
    final Set<String> earlierUsers = new LinkedHashSet<>();

    /** Where formats 2 and 3 kept the kinds of task that were new in them. */
    final List<Item> strayTasks = new ArrayList<>();

    /** Users who need the steps for format 1. */
    final Set<String> users = new LinkedHashSet<>();

    /** The second addresses that are claimed for each of those, which format 1's writer forgets. */
    final Map<String, Set<Email>> secondAddresses = new HashMap<>();

    final Set<String> signedUp = new HashSet<>();
    final Set<String> unlistedGyms = new HashSet<>();
    final List<MergedRecord> unfinishedMerges = new ArrayList<>();

    /** The emails that are booked, by user and gym. Format 1 booked a whole batch as tasks, hours ahead. */
    final Map<List<String>, Task> sendings = new HashMap<>();

    final Map<String, Integer> queuedByGym = new HashMap<>();
    final Set<List<String>> queued = new HashSet<>();
    final List<Membership> offersWithoutGiver = new ArrayList<>();

    /** Offers whose giver the audit trail does not name. */
    final List<Membership> unsettledOffers = new ArrayList<>();

    /** For each gym, the owner's membership that a deletion ended last. */
    final Map<String, Membership> endedOwners = new HashMap<>();

    final ListRepair lists = new ListRepair();
    final LifeCycleRepair lifeCycle;
    final CountRepair counts = new CountRepair();
    private final boolean miscounted;

    boolean oldPace;
    boolean marked;
    private boolean listsWait;

    public Survey(Table table) {
        lifeCycle = new LifeCycleRepair(table);
        Set<List<String>> waiting = new HashSet<>();
        Set<String> mainClaims = new HashSet<>();
        Map<String, String> secondClaims = new HashMap<>();
        Scans.of(table, "attribute_exists(item_type)").forEach(item -> {
            lists.note(item);
            lifeCycle.note(item);
            if (item.text("item_type").matches("membership|organization")) {
                unlistedGyms.add(item.text("organization_id"));
            }
            counts.note(item);
            switch (item.text("item_type")) {
                case "user" -> {
                    if (item.optionalText("clerk_id") != null) {
                        signedUp.add(item.text("id"));
                    }
                    User user = (User) ItemReader.read(item);
                    if (user.awaitsMigration()) {
                        earlierUsers.add(user.id());
                    }
                    if (user.format() == 1) {
                        users.add(user.id());
                    }
                }
                case "format_1_seen" -> listsWait = true;
                case "table_format" -> {
                    marked = ((TableFormat) ItemReader.read(item)).format() >= TableFormat.CURRENT;
                    listsWait |= !marked;
                }
                case "membership" -> {
                    note((Membership) ItemReader.read(item));
                    if (item.optionalText("pending_in") != null && "waiting".equals(item.optionalText("delivery"))) {
                        waiting.add(place(item));
                    }
                }
                case "email_claim" -> mainClaims.add(item.key().pk());
                case "second_email_claim" -> secondClaims.put(item.key().pk(), item.text("user_id"));
                case "merged_record" -> unfinishedMerges.add((MergedRecord) ItemReader.read(item));
                case "queued_invitation" -> {
                    queued.add(place(item));
                    queuedByGym.merge(item.text("organization_id"), 1, Integer::sum);
                }
                case "invitation_pace" -> oldPace = item.optionalText("batch_of") == null;
                case "task", "later_task" -> noteTask(item);
                default -> {}
            }
        });
        // Format 1's code sees neither kind of thing, so it leaves no mark on the user when it upsets one.
        waiting.stream()
                .filter(place -> !isBooked(place) && !signedUp.contains(place.get(0)))
                .forEach(place -> users.add(place.get(0)));
        secondClaims.forEach((pk, userId) -> {
            if (mainClaims.contains(pk) || users.contains(userId)) {
                users.add(userId);
                secondAddresses
                        .computeIfAbsent(userId, id -> new HashSet<>())
                        .add(new Email(pk.substring(Key.EMAIL.length())));
            }
        });
        unfinishedMerges.removeIf(merge -> !users.contains(merge.mergedUserId()) && !users.contains(merge.userId()));
        // After the scan, so that a gym that came during it is in the list too.
        new DynamoStore(table).organizationIds(null, Integer.MAX_VALUE).forEach(unlistedGyms::remove);
        miscounted = counts.isDue(table);
    }

    public boolean isDue() {
        return !users.isEmpty()
                || !earlierUsers.isEmpty()
                || !strayTasks.isEmpty()
                || !unlistedGyms.isEmpty()
                || oldPace
                || miscounted
                || lists.isDue()
                || lifeCycle.isDue()
                || !offersWithoutGiver.isEmpty()
                || (listsWait && !marked);
    }

    public int userCount() {
        return (int)
                Stream.concat(users.stream(), earlierUsers.stream()).distinct().count();
    }

    /** They stand, so an operator should look at them. After a migration, those that it found are among them. */
    public List<Membership> unsettledOffers() {
        return List.copyOf(unsettledOffers);
    }

    static boolean lacksGiver(Membership membership) {
        return membership.mayLapse() && membership.offeredBy() == null;
    }

    private void note(Membership membership) {
        if (lacksGiver(membership)) {
            offersWithoutGiver.add(membership);
        } else if (Membership.BY_UNKNOWN.equals(membership.offeredBy())) {
            unsettledOffers.add(membership);
        } else if (!membership.isOpen() && membership.role() == Membership.Role.OWNER) {
            endedOwners.merge(
                    membership.organizationId(),
                    membership,
                    BinaryOperator.maxBy(Comparator.comparing(ended -> requireNonNull(ended.deletedAt()))));
        }
    }

    boolean isBooked(List<String> userAndGym) {
        return sendings.containsKey(userAndGym) || queued.contains(userAndGym);
    }

    private void noteTask(Item item) {
        if (!Key.holdsTasks(item.key().pk())) {
            strayTasks.add(item);
        }
        if (item.text("kind").equals(Codes.of(Task.Kind.SEND_INVITATION))) {
            Task task = ItemReader.task(item);
            sendings.put(List.of(task.id("userId"), task.id("organizationId")), task);
        }
    }

    private static List<String> place(Item item) {
        return List.of(item.text("user_id"), item.text("organization_id"));
    }
}
