/**
 * A gym's own documents, such as its waiver, and its members' grants and withdrawals of them.
 * May import account, audit, internal, legal, membership, outbox, profile, staff, support.
 */
package usersauth.documents;
