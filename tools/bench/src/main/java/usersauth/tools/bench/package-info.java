/**
 * The benchmark, and its comparison with the Node.js peer.
 * May import the layer, and of the tools clerk, fixture, stack, support.
 */
package usersauth.tools.bench;
