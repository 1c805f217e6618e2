package cleave.parallel;

import cleave.partition.Timing;

/**
 * One worker's stay in the {@link Tree}. Each job queues the next as it starts, so every worker
 * that is or becomes free joins.
 */
final class TreeJob implements Scheduler.Job {
  private final Tree tree;
  private final Timing timing;
  private final Workers workers;
  private final Scheduler.Lane lane;
  private boolean hasSuccessor;

  TreeJob(Tree tree, Timing timing, Workers workers, Scheduler.Lane lane) {
    this.tree = tree;
    this.timing = timing;
    this.workers = workers;
    this.lane = lane;
  }

  @Override
  public void run(int worker) {
    Tree.Visitor visitor = tree.enter();
    try {
      if (visitor != null && !hasSuccessor) {
        lane.submit(new TreeJob(tree, timing, workers, lane));
        hasSuccessor = true;
      }
      while (visitor != null) {
        Timing slice = timing.withT2(Math.max(1, timing.t2()) * visitor.length());
        Attempt attempt = workers.attempt(worker, visitor.partition(), slice, visitor.interrupt());
        visitor = tree.next(visitor, attempt);
      }
    } finally {
      if (visitor != null) {
        tree.leave(visitor);
      }
    }
  }
}
