/**
 * Finds a deployed stack, and does the tasks that only an operator may.
 * May import the layer, and of the tools support.
 */
package usersauth.tools.operator;
