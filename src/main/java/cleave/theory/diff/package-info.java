/**
 * Difference logic over Int or Real: constraints {@code x - y <= c} as the edges of a graph, which
 * has a model unless it has a negative cycle.
 */
package cleave.theory.diff;
