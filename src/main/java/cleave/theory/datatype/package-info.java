/**
 * Algebraic datatypes, by reduction to congruence closure, with case splits on constructors and an
 * acyclicity check on demand.
 */
package cleave.theory.datatype;
