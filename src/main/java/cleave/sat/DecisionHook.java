package cleave.sat;

/** Observes the search. */
public interface DecisionHook {
  /**
   * Called when a decision other than an assumption has been put on the trail. The hook may add
   * clauses, and may probe if it backtracks over its probes.
   *
   * @return true to stop the search
   */
  boolean afterDecision();
}
