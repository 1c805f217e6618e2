package cleave.sat;

/** The end of a search. */
public enum Result {
  SAT,
  UNSAT,
  /** Cancelled, stopped by the decision hook, or a theory was incomplete. */
  UNKNOWN
}
