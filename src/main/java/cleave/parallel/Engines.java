package cleave.parallel;

import cleave.engine.Engine;
import cleave.engine.Outcome;
import cleave.engine.SearchObserver;
import cleave.option.Style;
import cleave.partition.Partition;
import cleave.preprocess.Problem;
import cleave.scramble.ProblemScrambler;
import cleave.util.Cancellation;
import cleave.util.Statistics;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One engine per worker, built on that worker's thread for its first job. It keeps its learnt
 * clauses from job to job, and memory follows the threads, however many jobs wait.
 */
final class Engines implements Workers, Statistics.Source {
  /** The work that building an engine is worth, for each variable of the session's engine. */
  private static final int WORK_PER_VARIABLE = 200;

  // What an engine may grow to, and the share of the heap that all of them may count on.
  private static final long BYTES_PER_ENGINE = 32 << 20;
  private static final long BYTES_PER_VARIABLE = 1 << 10;
  private static final double HEAP_SHARE = 0.7;

  private final Problem problem;
  private final Engine warm;
  private final long seed;
  private final @Nullable Lockstep lockstep;
  private final Cancellation stop;
  private final long earlierConflicts;
  private Styles styles = Styles.PLAIN;
  private long buildingWork;
  private @Nullable Exchange exchange;
  private @Nullable Audit audit;

  /** By worker; an engine is null before its first job. Guarded by the monitor. */
  private final List<Seat> seats = new ArrayList<>();

  private final List<@Nullable Engine> engines = new ArrayList<>();

  /**
   * Seats the session's engine as worker 0.
   *
   * @param cancellation the user's stop request
   * @param stop the end of the query. In lockstep the session's engine sees it only in its turn, so
   *     that the next query starts from the same state on every run.
   */
  Engines(
      Problem problem,
      Engine warm,
      long seed,
      @Nullable Lockstep lockstep,
      Cancellation cancellation,
      Cancellation stop) {
    this.problem = problem;
    this.warm = warm;
    this.seed = seed;
    this.lockstep = lockstep;
    this.stop = stop;
    this.earlierConflicts = warm.conflicts();
    seats.add(new Seat(0, lockstep, cancellation));
    engines.add(warm);
  }

  /** Keeps the shared lemmas from now on, for the audit that it returns. */
  Audit audit() {
    audit = new Audit();
    return audit;
  }

  /** The estimate reads no current use of the heap, so it is the same on every run. */
  @Override
  public int affordable() {
    long each = BYTES_PER_ENGINE + BYTES_PER_VARIABLE * warm.variables();
    return (int) Math.max(1, HEAP_SHARE * Runtime.getRuntime().maxMemory() / each);
  }

  /** Every inbox opens now, so a helper that starts late still gets the first lemmas. */
  @Override
  public synchronized void prepare(Plan plan) {
    styles = plan.styles();
    buildingWork = (long) WORK_PER_VARIABLE * warm.variables();
    while (seats.size() < plan.threads()) {
      seats.add(new Seat(seats.size(), lockstep, stop));
      engines.add(null);
    }
    if (plan.sharesLemmas() && seats.size() > 1) {
      exchange = new Exchange(audit != null ? audit : batch -> {});
      for (Seat seat : seats) {
        seat.connect(exchange.join(), Exchange.maxGlue(seats.size()));
      }
    }
  }

  @Override
  public Outcome solve(
      int worker, Partition partition, Cancellation jobStop, @Nullable SearchObserver observer) {
    Seat seat = seat(worker);
    try {
      return seat.solve(engine(worker), partition, jobStop, observer);
    } catch (Cancellation.CancelledException whileBuilding) {
      seat.awaitTurn();
      return Outcome.unknown(Outcome.INTERRUPTED);
    }
  }

  @Override
  public LongSupplier clock(int worker) {
    return seat(worker);
  }

  /** The conflicts of this query so far; approximate while workers run. */
  synchronized long conflicts() {
    long sum = -earlierConflicts;
    for (Engine engine : engines) {
      sum += engine == null ? 0 : engine.conflicts();
    }
    return Math.max(0, sum);
  }

  /** Reports the helpers' engines; the session reports its own. */
  @Override
  public synchronized void report(Statistics statistics) {
    for (Engine engine : engines.subList(1, engines.size())) {
      if (engine != null) {
        engine.report(statistics);
      }
    }
    if (exchange != null) {
      exchange.report(statistics);
    }
  }

  private Engine engine(int worker) {
    Engine engine = builtEngine(worker);
    if (engine == null) {
      seat(worker).promise(buildingWork);
      Style style = styles.of(worker, seed);
      boolean scrambled = style.has(Style.Trait.SCRAMBLED);
      Problem own = scrambled ? ProblemScrambler.scramble(problem, style.seed(), stop) : problem;
      engine = new Engine(own, style);
      engine.encode(stop);
      synchronized (this) {
        engines.set(worker, engine);
      }
    }
    return engine;
  }

  private synchronized @Nullable Engine builtEngine(int worker) {
    return engines.get(worker);
  }

  private synchronized Seat seat(int worker) {
    return seats.get(worker);
  }
}
