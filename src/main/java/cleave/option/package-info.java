/**
 * The one table of options, which serves {@code set-option}, {@code get-option}, the command line,
 * completion and the manual, and the names that other solvers have for them.
 */
package cleave.option;
