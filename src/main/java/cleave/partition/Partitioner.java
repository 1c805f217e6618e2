package cleave.partition;

import cleave.engine.Answer;
import cleave.engine.Outcome;
import cleave.engine.SearchObserver;
import cleave.engine.SearchView;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The paper's partitioning solver: a search that runs Algorithm 1 after each decision.
 *
 * <p>Each new partition stops the search, which then resumes on the rest. The blocking lemmas are
 * thus assumptions of the search, and all that its engine learns holds for any other job.
 */
public final class Partitioner {
  /** The engine that does the searching. */
  public interface Search {
    Outcome solve(Partition partition, SearchObserver observer);
  }

  /** The reason for not knowing the answer of a query that was split and not solved. */
  private static final String PARTITIONED = "partitioned";

  private final Split split;
  private final long seed;
  private final Partitioning made;
  private final SplittableRandom random;

  public Partitioner(Split split, long seed) {
    this.split = split;
    this.seed = seed;
    this.made = new Partitioning(split.count());
    this.random = new SplittableRandom(seed);
  }

  public Split split() {
    return split;
  }

  public long seed() {
    return seed;
  }

  public Partitioning partitioning() {
    return made;
  }

  /**
   * Searches what no partition covers yet, until that gives more partitions.
   *
   * @return null if partitions were added; else the outcome of the search, which says nothing about
   *     the partitions made earlier
   */
  public @Nullable Outcome advance(Search search, Timer timer) {
    int before = made.size();
    Outcome rest = search.solve(made.rest(), view -> afterDecision(view, timer));
    return made.size() > before ? null : rest;
  }

  /**
   * Advances until the query is solved or the partitioning is complete. A search that ends without
   * solving the query, be it by refuting the rest, leaves that rest as the last partition.
   *
   * @return unknown, unless the query is solved
   */
  public Outcome complete(Search search, Timer timer) {
    while (!made.isComplete()) {
      Outcome rest = advance(search, timer);
      if (rest == null) {
        continue;
      } else if (rest.answer() != Answer.UNKNOWN && !rest.dependsOnPartition()) {
        return rest;
      }
      made.closeWithRest();
      if (rest.answer() == Answer.UNKNOWN) {
        return rest;
      }
    }
    return Outcome.unknown(PARTITIONED);
  }

  private boolean afterDecision(SearchView view, Timer timer) {
    if (timer.isOverLimit()) {
      made.closeWithRest();
      return true;
    }
    if (timer.check()
        && split
            .strategy()
            .split(view, made, random, () -> view.stopRequested() || timer.isOverLimit())) {
      timer.restart();
      return true;
    }
    return false;
  }
}
