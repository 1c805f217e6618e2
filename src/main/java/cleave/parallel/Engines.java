package cleave.parallel;

import cleave.engine.Engine;
import cleave.engine.Outcome;
import cleave.engine.SearchObserver;
import cleave.partition.Partition;
import cleave.preprocess.Problem;
import cleave.scramble.ProblemScrambler;
import cleave.util.Cancellation;
import cleave.util.Statistics;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One engine per worker, built on that worker's thread for its first job. It keeps its learnt
 * clauses from job to job, and memory follows the threads, however many jobs wait.
 */
final class Engines implements Workers, Statistics.Source {
  private record Seat(Engine engine, long since) {}

  private final Problem problem;
  private final long seed;
  private final boolean scrambled;
  private final long earlierConflicts;

  /** By worker; null before its first job. Guarded by the monitor. */
  private final List<@Nullable Seat> seats = new ArrayList<>();

  /**
   * Seats the session's engine as worker 0.
   *
   * @param scrambled whether each other worker searches its own scrambled copy of the problem
   */
  Engines(Problem problem, Engine warm, long seed, boolean scrambled) {
    this.problem = problem;
    this.seed = seed;
    this.scrambled = scrambled;
    this.earlierConflicts = warm.conflicts();
    seats.add(new Seat(warm, System.nanoTime()));
  }

  @Override
  public Outcome solve(
      int worker, Partition partition, Cancellation stop, @Nullable SearchObserver observer) {
    try {
      return engine(worker, stop).solve(partition.cube(), partition.excluded(), stop, observer);
    } catch (Cancellation.CancelledException e) {
      return Outcome.unknown(Outcome.INTERRUPTED);
    }
  }

  @Override
  public long age(int worker) {
    Seat seat = seat(worker);
    return seat == null ? 0 : System.nanoTime() - seat.since;
  }

  /** The conflicts of this query so far; approximate while workers run. */
  synchronized long conflicts() {
    long sum = -earlierConflicts;
    for (Seat seat : seats) {
      sum += seat == null ? 0 : seat.engine.conflicts();
    }
    return Math.max(0, sum);
  }

  /** Reports the helpers' engines; the session reports its own. */
  @Override
  public synchronized void report(Statistics statistics) {
    for (Seat seat : seats.subList(1, seats.size())) {
      if (seat != null) {
        seat.engine.report(statistics);
      }
    }
  }

  private Engine engine(int worker, Cancellation stop) {
    Seat seat = seat(worker);
    if (seat == null) {
      Problem own = scrambled ? ProblemScrambler.scramble(problem, seed + worker, stop) : problem;
      seat = new Seat(new Engine(own, seed + worker), System.nanoTime());
      take(worker, seat);
    }
    return seat.engine;
  }

  private synchronized @Nullable Seat seat(int worker) {
    return worker < seats.size() ? seats.get(worker) : null;
  }

  private synchronized void take(int worker, Seat seat) {
    while (seats.size() <= worker) {
      seats.add(null);
    }
    seats.set(worker, seat);
  }
}
