/**
 * How a place goes from one id to another, by a merge, a link, a handover or a detach, and what goes along.
 * May import account, family, internal, membership, outbox, profile, subscription, support.
 */
package usersauth.internal.transfer;
