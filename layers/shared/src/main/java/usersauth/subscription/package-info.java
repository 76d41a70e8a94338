/**
 * Our copy of billing's subscriptions, so that a deletion can end them.
 * May import account, audit, internal, outbox, support.
 */
package usersauth.subscription;
