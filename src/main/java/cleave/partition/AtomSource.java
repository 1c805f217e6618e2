package cleave.partition;

import cleave.engine.SearchView;
import cleave.sat.Lit;
import cleave.util.IntList;
import java.util.Arrays;

/** Where the atoms of a partition come from, and which of them the source itself prefers. */
enum AtomSource {
  /** All atoms; the most active in recent conflicts first. */
  HEAP,
  /** The decisions on the trail; the earliest first. */
  DECISION,
  /** The atoms of theory conflicts and lemmas; the most frequent first. */
  CL;

  /** A literal for each usable atom of this source, with the sign it has on the trail, if any. */
  IntList collect(SearchView view) {
    if (this == DECISION) {
      return view.decisions();
    }
    IntList literals = view.openLiterals();
    if (this == CL) {
      for (int i = literals.size() - 1; i >= 0; i--) {
        if (view.theoryClauseCount(Lit.variable(literals.get(i))) == 0) {
          literals.swapRemove(i);
        }
      }
    }
    return literals;
  }

  /** The collected literals, best first; ties keep their order. */
  int[] rank(IntList literals, SearchView view) {
    int[] ranked = literals.toArray();
    if (this == DECISION) {
      return ranked;
    }
    // The bits of a non-negative float order like its value, so one sort of longs does it.
    long[] keys = new long[ranked.length];
    double[] scores = new double[ranked.length];
    double top = Double.MIN_NORMAL;
    for (int i = 0; i < ranked.length; i++) {
      int atom = Lit.variable(ranked[i]);
      scores[i] = this == HEAP ? view.activity(atom) : view.theoryClauseCount(atom);
      top = Math.max(top, scores[i]);
    }
    for (int i = 0; i < keys.length; i++) {
      keys[i] = (long) -Float.floatToIntBits((float) (scores[i] / top)) << Integer.SIZE | i;
    }
    Arrays.sort(keys);
    for (int i = 0; i < keys.length; i++) {
      ranked[i] = literals.get((int) keys[i]);
    }
    return ranked;
  }
}
