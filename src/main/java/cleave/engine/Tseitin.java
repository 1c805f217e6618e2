package cleave.engine;

import cleave.sat.Core;
import cleave.sat.Lit;

/** Defines a literal for a connective, in both directions, so it can be used with either sign. */
final class Tseitin {
  private final Core core;

  Tseitin(Core core) {
    this.core = core;
  }

  int fresh() {
    return Lit.positive(core.newVariable());
  }

  int or(int[] inputs) {
    int gate = fresh();
    int[] clause = new int[inputs.length + 1];
    for (int i = 0; i < inputs.length; i++) {
      core.addClause(gate, Lit.not(inputs[i]));
      clause[i] = inputs[i];
    }
    clause[inputs.length] = Lit.not(gate);
    core.addClause(clause);
    return gate;
  }

  /** Negates the inputs in place. */
  int and(int[] inputs) {
    for (int i = 0; i < inputs.length; i++) {
      inputs[i] = Lit.not(inputs[i]);
    }
    return Lit.not(or(inputs));
  }

  int iff(int a, int b) {
    return select(a, b, Lit.not(b));
  }

  int ite(int condition, int then, int otherwise) {
    int gate = select(condition, then, otherwise);
    // Redundant, but they propagate when the branches agree and the condition is open.
    core.addClause(gate, Lit.not(then), Lit.not(otherwise));
    core.addClause(Lit.not(gate), then, otherwise);
    return gate;
  }

  private int select(int condition, int then, int otherwise) {
    int gate = fresh();
    equateIf(condition, gate, then);
    equateIf(Lit.not(condition), gate, otherwise);
    return gate;
  }

  void equateIf(int condition, int a, int b) {
    core.addClause(Lit.not(condition), a, Lit.not(b));
    core.addClause(Lit.not(condition), Lit.not(a), b);
  }
}
