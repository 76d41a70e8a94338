package usersauth.tools.check;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import usersauth.account.Account;
import usersauth.account.Erasure;
import usersauth.account.Holding;
import usersauth.account.Stored;
import usersauth.dynamo.Item;
import usersauth.dynamo.ItemWriter;
import usersauth.dynamo.Key;
import usersauth.internal.ItemType;
import usersauth.internal.OfGym;
import usersauth.internal.gyms.GymPerson;
import usersauth.membership.Organization;

/**
 * What a live user has of one gym that its closing would end or erase.
 *
 * @param listed whether the gym's member list leads to them
 * @param running whether any of it is open
 */
record GymTies(String gym, boolean listed, boolean running) {
    static List<GymTies> of(Account account) {
        Map<String, Boolean> running = new TreeMap<>();
        for (Stored item : account.user().isLive() ? account.items() : List.<Stored>of()) {
            boolean open = item instanceof Holding holding && holding.isOpen();
            if (ItemType.of(item).closing != ItemType.Closing.STAYS && (open || Erasure.isPersonal(item))) {
                running.merge(requireNonNull(((OfGym) item).organizationId()), open, Boolean::logicalOr);
            }
        }
        return running.entrySet().stream()
                .map(each -> new GymTies(each.getKey().intern(), account.hasPlaceIn(each.getKey()), each.getValue()))
                .toList();
    }

    Item entry(String userId) {
        return ItemWriter.write(new GymPerson(gym, userId, Stored.NEW));
    }

    Key settings() {
        return ItemWriter.write(Organization.unnamed(gym)).key();
    }

    /** Whether the gym's closing, done or yet to come, would pass this user by. */
    boolean areMissed(String userId, boolean closed, BooleanSupplier hasEntry, Owed owed) {
        if (!closed || owed.isClosing(gym)) {
            return !listed && !owed.willErase(userId, gym) && !hasEntry.getAsBoolean();
        }
        return listed ? !owed.listsLag(userId) : running || !owed.willErase(userId, gym);
    }
}
