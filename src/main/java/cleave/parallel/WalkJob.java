package cleave.parallel;

import cleave.engine.Outcome;
import cleave.preprocess.Problem;
import cleave.term.Model;
import cleave.util.Cancellation;
import cleave.walk.LocalSearch;
import org.jspecify.annotations.Nullable;

/** Local search on the whole problem. It gives its worker back once it has stopped gaining. */
final class WalkJob implements Scheduler.Job {
  /** The work that it may spend in vain beside one other worker. It grows with their square. */
  private static final long PATIENCE = 1_000_000;

  private static final long BUILDING_WORK = 1_000_000;

  private final Problem problem;
  private final long seed;
  private final long patience;
  private final Ledger ledger;
  private final Cancellation stop;
  private final @Nullable Lockstep lockstep;

  WalkJob(
      Problem problem,
      long seed,
      int threads,
      Ledger ledger,
      Cancellation stop,
      @Nullable Lockstep lockstep) {
    this.problem = problem;
    this.seed = seed;
    this.patience = PATIENCE * (threads - 1) * (threads - 1);
    this.ledger = ledger;
    this.stop = stop;
    this.lockstep = lockstep;
  }

  @Override
  public void run(int worker) {
    promise(worker, BUILDING_WORK);
    LocalSearch search = build();
    awaitTurn(worker);
    while (search != null && !stop.isRequested() && !search.isStuck(patience)) {
      promise(worker, Seat.BEAT);
      Model model = search.run(Seat.BEAT);
      awaitTurn(worker);
      if (model != null) {
        ledger.recordWhole(Outcome.sat(model));
      }
    }
  }

  private @Nullable LocalSearch build() {
    try {
      return LocalSearch.of(problem.formulas(), seed, stop);
    } catch (Cancellation.CancelledException e) {
      return null;
    }
  }

  private void promise(int worker, long work) {
    if (lockstep != null) {
      lockstep.advance(worker, work);
    }
  }

  private void awaitTurn(int worker) {
    if (lockstep != null) {
      lockstep.awaitTurn(worker);
    }
  }
}
