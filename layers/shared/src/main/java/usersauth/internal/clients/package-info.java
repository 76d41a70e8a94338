/**
 * The outside services as a test supplies them.
 * May import account.
 */
package usersauth.internal.clients;
