/**
 * Who a user is: identities, addresses, sign-in, merging, deletion and erasure, and the transaction ({@code Change})
 * in which every rule writes.
 * May import audit, device, internal, membership, outbox, profile, support.
 */
package usersauth.account;
