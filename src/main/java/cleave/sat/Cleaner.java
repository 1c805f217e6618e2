package cleave.sat;

import cleave.util.IntList;
import java.util.Arrays;

/** Brings a clause into the form that the database keeps. */
final class Cleaner {
  private final Trail trail;
  private boolean[] present = new boolean[0];

  Cleaner(Trail trail) {
    this.trail = trail;
  }

  void grow(int capacity) {
    present = Arrays.copyOf(present, 2 * capacity);
  }

  /**
   * Drops repeated literals and those false at level 0. Returns false if the clause always holds.
   */
  boolean clean(IntList clause) {
    boolean needed = true;
    int kept = 0;
    for (int i = 0; i < clause.size() && needed; i++) {
      int literal = clause.get(i);
      int value = trail.rootValue(literal);
      needed = value <= 0 && !present[Lit.not(literal)];
      if (value == 0 && !present[literal]) {
        present[literal] = true;
        clause.set(kept++, literal);
      }
    }
    clause.truncate(kept);
    for (int i = 0; i < kept; i++) {
      present[clause.get(i)] = false;
    }
    return needed;
  }
}
