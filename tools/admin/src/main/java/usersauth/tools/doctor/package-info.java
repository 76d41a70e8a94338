/**
 * Checks that a running stack is set up as it should be, and changes nothing.
 * May import the layer, and of the tools check, migration, operator, stack, support.
 */
package usersauth.tools.doctor;
