/**
 * The stand-in for Clerk: key set, sessions, users, invitations and signed webhooks.
 * May import the layer, and of the tools support.
 */
package usersauth.tools.clerk;
