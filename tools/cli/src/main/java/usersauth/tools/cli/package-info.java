/**
 * One class for each command: it reads the options, calls a rule and prints.
 * May import the layer, and of the tools bench, check, doctor, fixture, importing, migration, operator, restore, stack, support.
 */
package usersauth.tools.cli;
