/**
 * The local stack: the emulator, the built functions behind a gateway, and the worker, all from template.yaml.
 * May import the layer, and of the tools clerk, fixture, migration, pages, support.
 */
package usersauth.tools.stack;
