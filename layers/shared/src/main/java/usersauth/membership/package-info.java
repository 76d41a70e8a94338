/**
 * A user's place in a gym: its record, enrolment, invitations and their emails, the owners' roster, and positions in the member
 * list.
 * May import account, audit, internal, outbox, profile, subscription, support.
 */
package usersauth.membership;
