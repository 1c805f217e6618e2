package cleave.theory.arith;

import static java.util.Objects.requireNonNull;

import cleave.sat.Core;
import cleave.sat.Lit;
import cleave.sat.Theory;
import cleave.util.IntList;
import cleave.util.Statistics;
import org.jspecify.annotations.Nullable;

/**
 * Implies atoms from short rows: bounds on all other variables of a row bound the last one. Pivots
 * change rows, so an implication keeps the literals of the bounds that it used.
 */
final class BoundPropagator implements Statistics.Source {
  private final int MAX_ROW_SIZE = Integer.getInteger("prop", 16);
  private static final int NO_GAP = -1;

  private final Core core;
  private final Theory theory;
  private final Tableau tableau;
  private final Bounds bounds;
  private final IntList queue = new IntList();

  /** One reason after another: its length, then its literals. */
  private final IntList reasons = new IntList();

  private final IntList levelStarts = new IntList();
  private final DeltaRational total = new DeltaRational();
  private final DeltaRational limit = new DeltaRational();

  /** The bounds before this place on the trail have had their rows visited. */
  private int head;

  private long implications;

  BoundPropagator(Core core, Theory theory, Simplex simplex) {
    this.core = core;
    this.theory = theory;
    this.tableau = simplex.tableau;
    this.bounds = simplex.bounds;
  }

  /** Visits the rows of the variables with new bounds. The assignment is feasible. */
  void propagate() {
    if (MAX_ROW_SIZE == 0) {
      return;
    }
    Matrix matrix = tableau.matrix;
    for (; head < bounds.size(); head++) {
      Bound bound = bounds.get(head);
      Variable variable = bound.variable;
      if (variable.bound(bound.isUpper) != bound) {
        continue;
      }
      if (variable.row != null) {
        enqueue(variable.row);
      }
      for (int slot = matrix.columnSize(variable.id) - 1; slot >= 0; slot--) {
        enqueue(matrix.rowAt(variable.id, slot));
      }
    }
    core.spend(queue.size());
    while (!queue.isEmpty()) {
      Row row = matrix.row(queue.pop());
      row.isQueued = false;
      visit(row, true);
      visit(row, false);
    }
  }

  private void enqueue(Row row) {
    if (!row.isQueued && row.size <= MAX_ROW_SIZE) {
      row.isQueued = true;
      queue.add(row.id);
    }
  }

  /** The bound at which an entry's term is largest, or else smallest. */
  private @Nullable Bound extreme(Row row, int index, boolean largest) {
    return tableau.variable(row, index).bound(row.isPositive(index) == largest);
  }

  /** Uses that the row's largest value is at least zero, or else that its smallest is at most. */
  private void visit(Row row, boolean largest) {
    int gap = NO_GAP;
    boolean hasOpenAtom = false;
    for (int i = 0; i < row.size; i++) {
      Variable variable = tableau.variable(row, i);
      hasOpenAtom |= variable.unassignedAtoms > 0;
      if (variable.bound(row.isPositive(i) == largest) == null) {
        if (gap != NO_GAP || variable.unassignedAtoms == 0) {
          return;
        }
        gap = i;
      }
    }
    if (!hasOpenAtom) {
      return;
    }
    total.setZero();
    for (int i = 0; i < row.size; i++) {
      if (i != gap) {
        row.addTerm(total, i, requireNonNull(extreme(row, i, largest)).value);
      }
    }
    for (int i = 0; i < row.size; i++) {
      if (gap == NO_GAP ? tableau.variable(row, i).unassignedAtoms > 0 : i == gap) {
        bound(row, i, largest);
      }
    }
  }

  /** Implies the strongest atom that the rest of the row allows for one entry. */
  private void bound(Row row, int index, boolean largest) {
    Bound own = extreme(row, index, largest);
    limit.set(total);
    if (own != null) {
      row.subtractTerm(limit, index, own.value);
    }
    row.divide(limit, index);
    if (row.isPositive(index)) {
      limit.negate();
    }
    Variable variable = tableau.variable(row, index);
    boolean isUpper = row.isPositive(index) != largest;
    Bound current = variable.bound(isUpper);
    if (current != null && current.excludes(limit)) {
      return;
    }
    int position = variable.firstAtomFrom(limit);
    if (!isUpper || (position > 0 && variable.atoms[position - 1].lower.excludes(limit))) {
      position--;
    }
    if (position < 0 || position == variable.atomCount) {
      return;
    }
    Atom atom = variable.atoms[position];
    int literal = (isUpper ? atom.upper : atom.lower).literal;
    if (!core.isAssigned(Lit.variable(literal))) {
      atom.reason = recordReason(row, index, largest);
      implications++;
      core.imply(literal, theory);
    }
  }

  private int recordReason(Row row, int implied, boolean largest) {
    int start = reasons.size();
    reasons.add(0);
    for (int i = 0; i < row.size; i++) {
      if (i != implied) {
        requireNonNull(extreme(row, i, largest)).explain(reasons);
      }
    }
    reasons.set(start, reasons.size() - start - 1);
    return start;
  }

  void explain(Atom atom, IntList antecedents) {
    int length = reasons.get(atom.reason);
    for (int i = 1; i <= length; i++) {
      antecedents.add(reasons.get(atom.reason + i));
    }
  }

  void pushLevel() {
    levelStarts.add(reasons.size());
  }

  /** Follows a backtrack of the bounds. */
  void backtrack(int level) {
    reasons.truncate(levelStarts.get(level));
    levelStarts.truncate(level);
    head = Math.min(head, bounds.size());
  }

  @Override
  public void report(Statistics statistics) {
    statistics.add("arith.implications", implications);
  }
}
