/**
 * Serves the reference pages of the local stack.
 * May import the layer, and of the tools support.
 */
package usersauth.tools.pages;
