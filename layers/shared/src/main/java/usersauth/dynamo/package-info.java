/**
 * The table: keys, items and transactions. It implements the rules' stores, and is the only package that knows the
 * stored format.
 * May import account, audit, aws, device, documents, family, internal, legal, membership, outbox, profile, subscription, support.
 */
package usersauth.dynamo;
