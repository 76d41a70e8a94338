package usersauth.dynamo;

import usersauth.account.Departure;
import usersauth.membership.ImportEntry;
import usersauth.membership.ImportedRow;

/** The stored format of what an import leaves for its undoing, and of whom it must not bring back, both ways. */
final class ImportItems {
    private ImportItems() {}

    static Item write(Departure departure) {
        return ItemWriter.item("departure", Key.departure(departure.digest()))
                .with("digest", departure.digest())
                .with("joined", departure.joined() ? true : null);
    }

    static Departure departure(Item item) {
        return new Departure(item.text("digest"), item.revision(), item.flag("joined"));
    }

    static Item write(ImportedRow row) {
        return ItemWriter.item("imported_row", Key.importedRow(row.importId(), row.line()))
                .with("import_id", row.importId())
                .with("line", row.line())
                .with("user_id", row.userId());
    }

    static ImportedRow row(Item item) {
        return new ImportedRow(item.text("import_id"), item.number("line"), item.text("user_id"), item.revision());
    }

    static Item write(ImportEntry entry) {
        Key key = new Key(Key.IMPORTED + entry.userId(), "IMPORT#" + entry.importId() + "#" + entry.line());
        return ItemWriter.item("import_entry", key)
                .with("user_id", entry.userId())
                .with("import_id", entry.importId())
                .with("line", entry.line())
                .with("organization_id", entry.organizationId())
                .with("address_digest", entry.addressDigest())
                .with("created", entry.origin().created())
                .with("readmitted", entry.origin().readmitted())
                .with("vouched", entry.origin().vouched())
                .with("membership_id", entry.membershipId())
                .with("filled", entry.filled())
                .with("agreed", entry.agreed())
                .with("withdrawn_revision", entry.withdrawnRevision());
    }

    static ImportEntry entry(Item item) {
        return new ImportEntry(
                item.text("user_id"),
                item.text("import_id"),
                item.number("line"),
                item.text("address_digest"),
                new ImportEntry.Origin(item.flag("created"), item.flag("readmitted"), item.flag("vouched")),
                item.optionalText("membership_id"),
                item.textMap("filled"),
                item.textSet("agreed"),
                item.attributes().containsKey("withdrawn_revision") ? item.number("withdrawn_revision") : null,
                item.revision(),
                item.optionalText("organization_id"));
    }
}
