package usersauth.tools.restore;

import usersauth.dynamo.Item;
import usersauth.tools.check.Items;

/** With what an item is restored. */
enum Scope {
    /** With the user whom it names, on the evidence about them. */
    USER,
    /** By itself. */
    SHARED,
    /** What is derived, and links, tasks, queues and quotas, which the service removes in the ordinary way. */
    NEVER;

    static Scope of(Item item) {
        if (Items.ownerOf(item.key()) != null) {
            return USER;
        }
        return switch (Items.typeOf(item)) {
            case "identity" -> item.optionalText("deleted_at") == null ? USER : SHARED;
            case "cleared_name", "import_entry", "imported_row", "contact_claim", "claimed_contact" -> USER;
            case "organization",
                    "gym_documents",
                    "document_text",
                    "legal_document",
                    "departure",
                    "table_format",
                    "audit" -> SHARED;
            default -> NEVER;
        };
    }
}
