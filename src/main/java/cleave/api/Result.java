package cleave.api;

/** The answer to a query. */
public enum Result {
  /** The formulas can all hold; there is a model. */
  SAT,
  /** They cannot; there is a core. */
  UNSAT,
  /** The solver stopped without an answer; see {@link Solver#reasonUnknown}. */
  UNKNOWN
}
