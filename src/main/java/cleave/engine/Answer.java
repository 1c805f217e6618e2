package cleave.engine;

import java.util.Locale;

/** The answer to a query. */
public enum Answer {
  SAT,
  UNSAT,
  UNKNOWN;

  /** The SMT-LIB response. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
