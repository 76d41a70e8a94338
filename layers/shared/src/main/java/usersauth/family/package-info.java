/**
 * Children, who have no sign-in, and the guardians who act for them.
 * May import account, audit, internal, membership, outbox, profile, support.
 */
package usersauth.family;
