/**
 * Linear arithmetic over Int and Real: the simplex of Dutertre and de Moura (2006) on a sparse,
 * fraction-free tableau, with an integer procedure on top. {@link
 * cleave.theory.arith.LinearArithmetic} is the way in.
 */
package cleave.theory.arith;
