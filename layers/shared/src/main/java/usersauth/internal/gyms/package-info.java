/**
 * How a gym finds those who have something of it, and are not in its member list.
 * May import account.
 */
package usersauth.internal.gyms;
