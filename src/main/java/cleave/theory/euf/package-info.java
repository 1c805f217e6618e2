/**
 * Equality and uninterpreted functions: a backtrackable congruence closure that explains itself.
 * Arrays and datatypes build on its nodes, and it exchanges equalities with the theories that own
 * numbers and bit-vectors.
 */
package cleave.theory.euf;
