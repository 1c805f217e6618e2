package cleave.parallel;

/**
 * A snapshot of a running query.
 *
 * @param workers the threads that are searching
 * @param conflicts the conflicts of all workers since the query began
 * @param closedPartitions the refuted partitions of the partitioning that has come furthest
 * @param partitions the size of that partitioning; 0 while the query has not been split
 */
public record Progress(int workers, long conflicts, int closedPartitions, int partitions) {}
