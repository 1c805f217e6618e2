package cleave.theory.arith;

import cleave.sat.Core;
import cleave.sat.Theory.Verdict;
import cleave.util.Statistics;
import java.util.SplittableRandom;

/** Makes a feasible assignment integral, by branch and bound through the SAT solver. */
final class IntegerSolver implements Statistics.Source {
  private final Core core;
  private final Tableau tableau;
  private final Atoms atoms;
  private final SplittableRandom random;
  private final DeltaRational value = new DeltaRational();
  private long branches;

  IntegerSolver(Core core, Simplex simplex, Atoms atoms, SplittableRandom random) {
    this.core = core;
    this.tableau = simplex.tableau;
    this.atoms = atoms;
    this.random = random;
  }

  /** Judges a feasible assignment. If consistent, it is feasible and integral on return. */
  Verdict check() {
    Variable chosen = null;
    int candidates = 0;
    for (int id = 0; id < tableau.size(); id++) {
      Variable variable = tableau.variable(id);
      if (variable.isInteger && variable.definition == null) {
        tableau.readValue(variable, value);
        if (!value.isInteger() && random.nextInt(++candidates) == 0) {
          chosen = variable;
        }
      }
    }
    if (chosen == null) {
      return Verdict.CONSISTENT;
    }
    branches++;
    tableau.readValue(chosen, value);
    boolean down = value.signum() > 0;
    core.suggest(atoms.bound(chosen, down, down ? value.floor() : value.ceiling()));
    return Verdict.CONTINUE;
  }

  @Override
  public void report(Statistics statistics) {
    statistics.add("arith.branches", branches);
  }
}
