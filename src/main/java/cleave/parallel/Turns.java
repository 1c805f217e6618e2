package cleave.parallel;

/** When a worker may touch what workers share. Only a {@link Lockstep} makes anybody wait. */
interface Turns {
  /** Every worker at any time. */
  Turns FREE = new Turns() {};

  /** Whether turns go by work, so that a run is repeatable. */
  default boolean isLockstep() {
    return false;
  }

  /** Enters a worker at the present time. Called in somebody's turn, or while nobody is left. */
  default void join(int worker) {}

  /** Ends the worker's turn, with the promise to do this much work before its next. */
  default void advance(int worker, long work) {}

  default void leave(int worker) {}

  default void awaitTurn(int worker) {}

  /** In a turn, the work on the critical path so far. */
  default long now() {
    return 0;
  }
}
