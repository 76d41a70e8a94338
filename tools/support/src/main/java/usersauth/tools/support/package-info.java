/**
 * Files, processes, loopback HTTP and terminal output for the tools.
 * May import the layer.
 */
package usersauth.tools.support;
