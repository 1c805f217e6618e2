/**
 * Bit-vectors by bit-blasting: {@code Circuits} builds words from the simplifying {@code Gates},
 * and {@code Clausifier} gives the SAT solver the part of the graph that some literal depends on.
 */
package cleave.theory.bitvec;
