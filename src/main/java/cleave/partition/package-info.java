/**
 * Splitting a query while it is searched: Algorithm 1 of Wilson et al., "Partitioning Strategies
 * for Distributed SMT Solving" (FMCAD 2023), lookahead cubing, and the export of partitions.
 */
package cleave.partition;
