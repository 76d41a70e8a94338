/**
 * The SDK's clients, all over the one transport.
 * May import net, support.
 */
package usersauth.aws;
