package cleave.engine;

import cleave.sat.Lit;
import cleave.sat.SatSolver;
import org.jspecify.annotations.Nullable;

/** Tries shared literals on top of a search's assumptions, and measures what they imply. */
public final class Prober {
  /** What {@link #lookAhead} gives for a literal that leads to a conflict. */
  public static final long FAILED = -1;

  private final SatSolver sat;
  private final AtomMap atoms;

  /** By SAT literal; null while each variable counts as one. */
  private int @Nullable [] weights;

  Prober(SatSolver sat, AtomMap atoms) {
    this.sat = sat;
    this.atoms = atoms;
    reset();
  }

  /** Takes back all that was assumed. */
  public void reset() {
    sat.backtrackTo(sat.rootLevel());
  }

  /** Whether the literal's atom has no value yet. */
  public boolean isFree(int literal) {
    return !sat.isAssigned(Lit.variable(atoms.toSat(literal)));
  }

  /** Makes a literal true and propagates, theories included; false on conflict. Then reset. */
  public boolean assume(int literal) {
    int satLiteral = atoms.toSat(literal);
    return sat.isTrue(satLiteral) || (!sat.isFalse(satLiteral) && sat.probe(satLiteral));
  }

  /** From now on, a variable weighs as much as it occurs in the clauses that are open now. */
  public void weighByOpenClauses() {
    weights = sat.openClauseOccurrences();
  }

  /** The weight of the variables that a free literal assigns, or {@link #FAILED}. */
  public long lookAhead(int literal) {
    int level = sat.decisionLevel();
    int start = sat.trailSize();
    long weight = assume(literal) ? weightSince(start) : FAILED;
    sat.backtrackTo(level);
    return weight;
  }

  private long weightSince(int start) {
    if (weights == null) {
      return (long) sat.trailSize() - start;
    }
    long sum = 0;
    for (int i = start; i < sat.trailSize(); i++) {
      int literal = sat.trailLiteral(i);
      sum += literal < weights.length ? weights[literal] + weights[Lit.not(literal)] : 0;
    }
    return sum;
  }
}
