/**
 * What a gym's staff may see and do, and a person's own answer to a gym.
 * May import account, audit, family, internal, membership, outbox, profile, subscription, support.
 */
package usersauth.staff;
