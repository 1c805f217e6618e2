package cleave.partition;

/** A {@link Timing} at work in one search. */
public final class Timer {
  /** After n checks with too few atoms, the next attempt waits for n / PATIENCE more. */
  private static final int PATIENCE = 32;

  private final Timing timing;
  private final long start;
  private long checks;

  // In the unit of the timing: the wait began at `since` and lasts for `wait`.
  private long since;
  private long wait;

  private long fruitlessChecks;
  private long nextAttempt;

  /**
   * Starts the wait for t1.
   *
   * @param searched nanoseconds that the engine has spent on the problem already. They count
   *     towards t1, whose purpose is to let the engine get to know the problem.
   */
  public Timer(Timing timing, long searched) {
    this.timing = timing;
    this.start = timing.clock().getAsLong();
    this.since = timing.byChecks() ? 0 : start - searched;
    this.wait = timing.t1();
  }

  /** Starts the wait for t2 instead. */
  public static Timer forInterval(Timing timing) {
    Timer timer = new Timer(timing, 0);
    timer.restart();
    return timer;
  }

  /** Counts a check, and tells whether it is time to partition. */
  public boolean check() {
    checks++;
    if (now() - since < wait) {
      return false;
    }
    // Collecting atoms is linear in the problem, so attempts that keep failing must get rare.
    if (++fruitlessChecks < nextAttempt) {
      return false;
    }
    nextAttempt = fruitlessChecks + 1 + fruitlessChecks / PATIENCE;
    return true;
  }

  /** Starts the wait for t2, after a partition was made. */
  void restart() {
    since = now();
    wait = timing.t2();
    fruitlessChecks = 0;
    nextAttempt = 0;
  }

  boolean isOverLimit() {
    return timing.clock().getAsLong() - start >= timing.limit();
  }

  private long now() {
    return timing.byChecks() ? checks : timing.clock().getAsLong();
  }
}
