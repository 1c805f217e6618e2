/**
 * The Java API of Cleave; start at {@link cleave.api.Solver}. No other package is meant for use
 * from outside, and this one shows no type of theirs.
 */
package cleave.api;
