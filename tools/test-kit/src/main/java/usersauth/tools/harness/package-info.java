/**
 * What the handlers' own tests stand on, and the part of the end-to-end suite's harness that they share.
 * May import the layer, and of the tools fixture, stack, support.
 */
package usersauth.tools.harness;
