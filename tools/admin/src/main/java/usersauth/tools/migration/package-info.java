/**
 * Brings what an earlier release stored up to the current format.
 * May import the layer, and of the tools check, operator, support.
 */
package usersauth.tools.migration;
