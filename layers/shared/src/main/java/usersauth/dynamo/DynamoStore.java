package usersauth.dynamo;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.account.Email;
import usersauth.account.Identity;
import usersauth.account.Stored;
import usersauth.account.User;
import usersauth.device.Device;
import usersauth.device.DeviceClaim;
import usersauth.device.DeviceClaims;
import usersauth.legal.Catalogue;
import usersauth.legal.LegalDocument;
import usersauth.membership.InvitationPace;
import usersauth.membership.OrganizationStore;
import usersauth.membership.Owners;

public final class DynamoStore implements AccountStore, DeviceClaims, OrganizationStore, Catalogue.Store {
    /** Every sort key starts with a letter, so these two enclose a whole partition. */
    public static final String FIRST = "!";

    public static final String LAST = "~";

    private final Table table;

    public DynamoStore(Table table) {
        this.table = table;
    }

    @Override
    public Optional<Identity> identity(String clerkId) {
        return read(Key.identity(clerkId), Identity.class);
    }

    @Override
    public Optional<String> holderOf(Email email) {
        return table.get(Key.emailClaim(email)).map(claim -> claim.text("user_id"));
    }

    @Override
    public Lookup lookUp(String clerkId, Email email) {
        Map<Key, Item> found = table.getAll(List.of(Key.identity(clerkId), Key.emailClaim(email)));
        Item identity = found.get(Key.identity(clerkId));
        Item claim = found.get(Key.emailClaim(email));
        return new Lookup(
                identity == null ? null : (Identity) ItemReader.read(identity),
                claim == null ? null : claim.text("user_id"));
    }

    @Override
    public Optional<Account> find(String userId, Account.Scope scope) {
        String from = switch (scope) {
            case SUMMARY -> Key.MEMBERSHIP;
            case HOLDINGS -> Key.DEVICE;
            case EVERYTHING -> FIRST;
        };
        String to = scope == Account.Scope.SUMMARY ? Key.PROFILE : LAST;
        User user = null;
        List<Stored> items = new ArrayList<>();
        for (Item item : table.range(Key.USER + userId, from, to, Integer.MAX_VALUE)) {
            Stored stored = ItemReader.read(item);
            if (stored instanceof User root) {
                user = root;
            } else {
                items.add(stored);
            }
        }
        return user == null ? Optional.empty() : Optional.of(new Account(user, items));
    }

    @Override
    public void commit(Change change) {
        table.transact(change.actions());
    }

    @Override
    public Optional<DeviceClaim> claimOn(String token) {
        return read(Key.deviceClaim(Device.digest(token)), DeviceClaim.class);
    }

    @Override
    public Optional<Owners> ownersOf(String organizationId) {
        return read(Key.owners(organizationId), Owners.class);
    }

    @Override
    public Optional<InvitationPace> invitationPace() {
        return read(Key.INVITATION_PACE, InvitationPace.class);
    }

    @Override
    public List<LegalDocument> legalDocuments() {
        return table.range(Key.LEGAL, FIRST, LAST, Integer.MAX_VALUE).stream()
                .map(item -> (LegalDocument) ItemReader.read(item))
                .toList();
    }

    private <T extends Stored> Optional<T> read(Key key, Class<T> type) {
        return table.get(key).map(ItemReader::read).map(type::cast);
    }
}
