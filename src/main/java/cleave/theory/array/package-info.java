/**
 * Extensional arrays, by lemmas on demand: each final check looks for reads that contradict each
 * other along a chain of stores, and rules out just those.
 */
package cleave.theory.array;
