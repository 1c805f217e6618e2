/**
 * CDCL on int literals, and the interface that a theory implements. {@link cleave.sat.SatSolver} is
 * the entry point, {@code Search} holds the main loop, and each technique has a file of its own.
 */
package cleave.sat;
