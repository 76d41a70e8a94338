package usersauth.dynamo;

import io.jsonwebtoken.Claims;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.AddressClaim;
import usersauth.account.Change;
import usersauth.account.Departure;
import usersauth.account.Email;
import usersauth.account.Identity;
import usersauth.account.MergedRecord;
import usersauth.account.Stored;
import usersauth.account.User;
import usersauth.audit.AuditRecord;
import usersauth.device.Device;
import usersauth.device.DeviceClaim;
import usersauth.device.DeviceClaims;
import usersauth.internal.gyms.GymPerson;
import usersauth.legal.Catalogue;
import usersauth.legal.LegalDocument;
import usersauth.membership.ClaimedContact;
import usersauth.membership.ContactClaim;
import usersauth.membership.DeskCount;
import usersauth.membership.ImportEntry;
import usersauth.membership.ImportedRow;
import usersauth.membership.InvitationPace;
import usersauth.membership.JoinLink;
import usersauth.membership.LastOwnership;
import usersauth.membership.ListedGym;
import usersauth.membership.Organization;
import usersauth.membership.OrganizationStore;
import usersauth.membership.Owners;
import usersauth.membership.QueuedInvitation;
import usersauth.profile.ProfileField;
import usersauth.support.Failure;
import usersauth.support.Page;

/** Reads and writes users in the table. {@link Key} has the keys, and {@link Writes} the conditions of each write. */
public final class DynamoStore
        implements AccountStore, DeviceClaims, OrganizationStore, Catalogue.Store, GymPerson.Store {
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
        AddressClaim claim = claimOn(email);
        return Optional.ofNullable(claim.holderId())
                .filter(id -> claim.mainOf() != null
                        || find(id, Account.Scope.SUMMARY)
                                .filter(holder -> holder.user().isLive())
                                .isPresent());
    }

    @Override
    public Map<Email, AddressClaim> claimsOn(Collection<Email> addresses) {
        return claimsIn(table.getAll(claimKeys(addresses).toList()), addresses);
    }

    @Override
    public Claims claimsOf(String clerkId, Collection<Email> addresses) {
        Map<Key, Item> found = table.getAll(Stream.concat(Stream.of(Key.identity(clerkId)), claimKeys(addresses))
                .toList());
        Item identity = found.get(Key.identity(clerkId));
        return new Claims(identity == null ? null : (Identity) ItemReader.read(identity), claimsIn(found, addresses));
    }

    private static Stream<Key> claimKeys(Collection<Email> addresses) {
        return addresses.stream().flatMap(email -> Stream.of(Key.emailClaim(email), Key.secondEmailClaim(email)));
    }

    private static Map<Email, AddressClaim> claimsIn(Map<Key, Item> found, Collection<Email> addresses) {
        Map<Email, AddressClaim> claims = new HashMap<>();
        for (Email email : addresses) {
            Item main = found.get(Key.emailClaim(email));
            Item second = found.get(Key.secondEmailClaim(email));
            claims.put(
                    email,
                    new AddressClaim(
                            email,
                            main == null ? null : main.text("user_id"),
                            second == null ? null : second.text("user_id")));
        }
        return claims;
    }

    @Override
    public List<String> mergedInto(String userId) {
        return readAll(Key.MERGED + userId, Integer.MAX_VALUE, MergedRecord.class).stream()
                .map(MergedRecord::mergedUserId)
                .flatMap(id -> Stream.concat(Stream.of(id), mergedInto(id).stream()))
                .toList();
    }

    @Override
    public Optional<Departure> departure(String digest) {
        return read(Key.departure(digest), Departure.class);
    }

    @Override
    public Optional<ContactClaim> contactClaim(String digest) {
        return read(DeskItems.claimKey(digest), ContactClaim.class);
    }

    @Override
    public List<ClaimedContact> contactsOf(String userId) {
        return Stream.concat(Stream.of(userId), mergedInto(userId).stream())
                .flatMap(id -> readAll(DeskItems.CONTACTS + id, Integer.MAX_VALUE, ClaimedContact.class).stream())
                .toList();
    }

    @Override
    public Optional<DeskCount> deskCount(String organizationId) {
        return read(DeskItems.countKey(organizationId), DeskCount.class);
    }

    @Override
    public List<ImportEntry> importsOf(String userId) {
        return Stream.concat(Stream.of(userId), mergedInto(userId).stream())
                .flatMap(id -> readAll(Key.IMPORTED + id, Integer.MAX_VALUE, ImportEntry.class).stream())
                .toList();
    }

    @Override
    public List<AuditRecord> trailOf(String userId) {
        return Stream.concat(Stream.of(userId), mergedInto(userId).stream())
                .flatMap(id -> table.range(Key.USER_AUDIT + id, FIRST, LAST, Integer.MAX_VALUE).stream())
                .filter(AuditItems::isKnown)
                .map(AuditItems::read)
                .sorted(Comparator.comparing(AuditRecord::position).reversed())
                .toList();
    }

    @Override
    public boolean hasCleared(String userId, ProfileField name) {
        return table.get(Key.clearedName(userId, name)).isPresent();
    }

    @Override
    public Optional<LastOwnership> lastOwnership(String userId) {
        return read(Key.lastOwnership(userId), LastOwnership.class);
    }

    @Override
    public Optional<String> joinedInPlaceOf(String userId, String organizationId) {
        return new DynamoJoinLinks(table).latest(userId, organizationId).map(JoinLink::usedBy);
    }

    /** The next rows of an import that are not undone, from this line on. */
    public List<ImportedRow> importedRows(String importId, long fromLine, int limit) {
        Key from = Key.importedRow(importId, fromLine);
        return table.range(from.pk(), from.sk(), LAST, limit).stream()
                .map(item -> (ImportedRow) ItemReader.read(item))
                .toList();
    }

    @Override
    public Lookup lookUp(String clerkId, Email email) {
        return new Lookup(identity(clerkId).orElse(null), holderOf(email).orElse(null));
    }

    /** One Query. The sort keys are chosen so that each scope is a single range of the user's partition. */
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
            Stored stored = readOwn(userId, item);
            if (stored instanceof User root) {
                user = root;
            } else if (stored != null) {
                items.add(stored);
            }
        }
        return user == null ? Optional.empty() : Optional.of(new Account(user, items));
    }

    @Override
    public void commit(Change change) {
        table.transact(OlderCopies.completed(change.actions(), table));
    }

    @Override
    public Page<Stored> ledgerOf(String userId, @Nullable String after, int limit) {
        // No key has a control character but a tab, so none lies between one and itself with this added.
        List<Item> items = table.range(Key.USER + userId, after == null ? FIRST : after + "\1", Key.DEVICE, limit);
        return new Page<>(
                items.stream()
                        .flatMap(item -> Stream.ofNullable(readOwn(userId, item)))
                        .toList(),
                items.size() < limit ? null : items.get(limit - 1).key().sk());
    }

    @Override
    public boolean isVouchedFor(String heirId, String mergedUserId) {
        return read(Key.mergedRecord(heirId, mergedUserId), MergedRecord.class)
                .filter(MergedRecord::vouched)
                .isPresent();
    }

    @Override
    public List<GymPerson> peopleOf(String organizationId, int limit) {
        return readAll(GymItems.PEOPLE + organizationId, limit, GymPerson.class);
    }

    @Override
    public boolean isAmongPeopleOf(String organizationId, String userId) {
        return read(GymItems.personKey(organizationId, userId), GymPerson.class).isPresent();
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
    public boolean isClosed(String organizationId) {
        return organization(organizationId).closedAt() != null;
    }

    @Override
    public void admitTo(String organizationId, Change change) {
        admitAndRead(organizationId, List.of(), change);
    }

    @Override
    public Optional<Departure> admitTo(String organizationId, String departureDigest, Change change) {
        Key key = Key.departure(departureDigest);
        return Optional.ofNullable(
                        admitAndRead(organizationId, List.of(key), change).get(key))
                .map(item -> (Departure) ItemReader.read(item));
    }

    private Map<Key, Item> admitAndRead(String organizationId, List<Key> others, Change change) {
        Key entry = GymItems.entryKey(organizationId);
        Map<Key, Item> found =
                table.getAll(Stream.concat(Stream.of(GymItems.key(organizationId), entry), others.stream())
                        .toList());
        Item settings = found.get(GymItems.key(organizationId));
        if (settings != null && settings.optionalTime("closed_at") != null) {
            requireOpen(organizationId);
        }
        if (!found.containsKey(entry)) {
            change.overwrite(new ListedGym(organizationId));
        }
        return found;
    }

    @Override
    public List<String> organizationIds(@Nullable String after, int limit) {
        // No id has a control character, so none lies between one and itself with this added.
        Key from = GymItems.entryKey(after == null ? "" : after + "\1");
        return table.range(from.pk(), from.sk(), LAST, limit).stream()
                .map(item -> item.text("organization_id"))
                .toList();
    }

    @Override
    public Organization organization(String organizationId) {
        return read(GymItems.key(organizationId), Organization.class)
                .orElseGet(() -> Organization.unnamed(organizationId));
    }

    @Override
    public Map<String, Organization> organizations(Collection<String> organizationIds) {
        Map<String, Organization> found = new HashMap<>();
        for (Item item : table.getAll(
                        organizationIds.stream().map(GymItems::key).toList())
                .values()) {
            Organization gym = (Organization) ItemReader.read(item);
            found.put(gym.organizationId(), gym);
        }
        return found;
    }

    @Override
    public Optional<InvitationPace> invitationPace() {
        return read(Key.INVITATION_PACE, InvitationPace.class);
    }

    @Override
    public List<QueuedInvitation> queuedInvitations(String organizationId, int limit) {
        return readAll(Key.INVITATION_QUEUE + organizationId, limit, QueuedInvitation.class);
    }

    @Override
    public List<LegalDocument> legalDocuments() {
        return readAll(Key.LEGAL, Integer.MAX_VALUE, LegalDocument.class);
    }

    private static @Nullable Stored readOwn(String userId, Item item) {
        try {
            return ItemReader.readIfKnown(item);
        } catch (RuntimeException e) {
            throw Failure.damaged(userId, "an item is unreadable", e);
        }
    }

    private <T extends Stored> List<T> readAll(String pk, int limit, Class<T> type) {
        return table.range(pk, FIRST, LAST, limit).stream()
                .map(ItemReader::readIfKnown)
                .filter(type::isInstance)
                .map(type::cast)
                .toList();
    }

    private <T extends Stored> Optional<T> read(Key key, Class<T> type) {
        return table.get(key).map(ItemReader::read).map(type::cast);
    }
}
