/**
 * Algebraic datatypes, by reduction to congruence closure, with case splits on constructors and an
 * acyclicity check on demand. No datatype recurs through an array: the parser refuses those.
 */
package cleave.theory.datatype;
