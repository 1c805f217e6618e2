package cleave.engine;

import cleave.sat.Lit;
import cleave.sat.SatSolver;
import cleave.util.IntList;

/**
 * What an observer sees of a running search, in shared literals. Unless a method says otherwise,
 * gates and atoms with symbols that the solver made up are filtered out.
 */
public final class SearchView {
  private final Encoding encoding;

  SearchView(Encoding encoding) {
    this.encoding = encoding;
  }

  /** The decisions on the trail, earliest first. Assumptions are no decisions. */
  public IntList decisions() {
    IntList decisions = new IntList();
    encoding.sat().decisions(decisions);
    IntList usable = new IntList();
    for (int i = 0; i < decisions.size(); i++) {
      addIfUsable(decisions.get(i), usable);
    }
    return usable;
  }

  /**
   * A literal for each atom that the problem and the assumptions leave open. It is the true one if
   * the atom is assigned.
   */
  public IntList openLiterals() {
    SatSolver sat = encoding.sat();
    IntList usable = new IntList();
    for (int variable = 1; variable < sat.variableCount(); variable++) {
      if (isOpen(variable)) {
        addIfUsable(currentLiteral(variable), usable);
      }
    }
    return usable;
  }

  /** Literals for the most active of all open shared atoms, gates included, best first. */
  public IntList mostActive(int count) {
    SatSolver sat = encoding.sat();
    IntList best = new IntList();
    for (int variable = 1; variable < sat.variableCount(); variable++) {
      int at = best.size();
      while (at > 0 && sat.activity(best.get(at - 1)) < sat.activity(variable)) {
        at--;
      }
      if (at < count && isOpen(variable) && sharedLiteral(variable) != Lit.NONE) {
        best.insert(at, variable);
        best.truncate(Math.min(count, best.size()));
      }
    }
    for (int i = 0; i < best.size(); i++) {
      best.set(i, sharedLiteral(best.get(i)));
    }
    return best;
  }

  /** Whether the search has been asked to stop. */
  public boolean stopRequested() {
    return encoding.sat().stopRequested();
  }

  /** The score of an open atom in the decision heap. */
  public double activity(int atom) {
    return encoding.sat().activity(variableOf(atom));
  }

  /** How many theory conflicts and lemmas have mentioned an open atom. */
  public int theoryClauseCount(int atom) {
    return encoding.sat().theoryClauseCount(variableOf(atom));
  }

  /** Undoes all decisions, to look ahead. The observer must then stop the search. */
  public Prober takeOver() {
    return new Prober(encoding.sat(), encoding.atomMap());
  }

  private boolean isOpen(int variable) {
    SatSolver sat = encoding.sat();
    return sat.isAssigned(variable)
        ? sat.level(variable) > sat.rootLevel()
        : !sat.isEliminated(variable);
  }

  private int currentLiteral(int variable) {
    return Lit.of(variable, !encoding.sat().isFalse(Lit.positive(variable)));
  }

  private int sharedLiteral(int variable) {
    return encoding.atomMap().toShared(currentLiteral(variable));
  }

  private int variableOf(int atom) {
    return Lit.variable(encoding.atomMap().toSat(Lit.positive(atom)));
  }

  private void addIfUsable(int satLiteral, IntList usable) {
    AtomMap atoms = encoding.atomMap();
    int shared = atoms.toShared(satLiteral);
    if (atoms.isUsable(shared)) {
      usable.add(shared);
    }
  }
}
