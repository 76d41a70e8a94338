/**
 * Closes a gym for good: ends its memberships, and erases its records after the retention.
 * May import account, audit, internal, membership, outbox, subscription, support.
 */
package usersauth.closing;
