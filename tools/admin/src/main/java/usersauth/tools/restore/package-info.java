/**
 * Puts damaged items back from a copy of the table, and undoes nothing that the service did since.
 * May import the layer, and of the tools check, operator, support.
 */
package usersauth.tools.restore;
