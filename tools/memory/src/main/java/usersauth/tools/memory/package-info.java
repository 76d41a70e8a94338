/**
 * The real wiring on a table in memory, with small fakes of Clerk, KMS and the bus. For tests.
 * May import no other package.
 */
package usersauth.tools.memory;
