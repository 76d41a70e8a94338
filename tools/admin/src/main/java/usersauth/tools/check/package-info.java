/**
 * Finds the rules that the table's items break, and rebuilds what is derived.
 * May import the layer, and of the tools operator, support.
 */
package usersauth.tools.check;
