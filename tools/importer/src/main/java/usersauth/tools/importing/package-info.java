/**
 * Turns a gym's list into members, and takes an import back.
 * May import the layer, and of the tools operator, support.
 */
package usersauth.tools.importing;
