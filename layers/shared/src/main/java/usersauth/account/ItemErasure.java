package usersauth.account;

import usersauth.device.Device;
import usersauth.device.DeviceClaims;
import usersauth.internal.ItemType;
import usersauth.membership.ClaimedContact;
import usersauth.membership.Membership;
import usersauth.membership.Offer;
import usersauth.profile.Profile;

/** What an erasure, of a person or of a closed gym, does to one item. {@link ItemType} says which way each type goes. */
record ItemErasure(AccountStore store, DeviceClaims deviceClaims) {
    static boolean isPersonal(Stored item) {
        return switch (ItemType.of(item).erasure) {
            case LOSES_VALUES ->
                !((User) item).profile().equals(Profile.EMPTY)
                        || !((User) item).login().addresses().isEmpty();
            case LOSES_RECORD -> !item.equals(blank((Membership) item));
            case LOSES_ORIGIN -> ((LedgerLine) item).isPersonal();
            case REMOVED, REMOVED_WITH_CLAIM -> true;
            case STAYS -> false;
        };
    }

    /** With {@code departs}, a gym's old list must still not bring the person back. */
    Change erase(Stored item, boolean departs, Change change) {
        return switch (ItemType.of(item).erasure) {
            case LOSES_VALUES -> change.put(((User) item).erased(change.now()));
            case LOSES_RECORD -> change.put(blank((Membership) item)).listedAlready(((Membership) item).userId());
            case LOSES_ORIGIN -> change.put(((LedgerLine) item).erased());
            case REMOVED -> change.remove(item);
            case REMOVED_WITH_CLAIM -> release(item, departs, change);
            case STAYS -> change;
        };
    }

    /** A claim that has passed to somebody else stays. */
    private Change release(Stored item, boolean departs, Change change) {
        if (item instanceof ClaimedContact contact) {
            contact.release(store, change);
            return departs ? change.overwrite(contact.departure()) : change;
        }
        Device device = (Device) item;
        deviceClaims
                .claimOn(device.token())
                .filter(claim -> claim.userId().equals(device.userId()))
                .ifPresent(change::remove);
        return change.remove(device);
    }

    private static Membership blank(Membership place) {
        return place.with(place.file().erased())
                .with(new Offer(null, place.offer().kind()));
    }
}
