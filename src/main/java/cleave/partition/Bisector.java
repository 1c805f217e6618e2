package cleave.partition;

import cleave.engine.Prober;
import cleave.engine.SearchObserver;
import cleave.engine.SearchView;
import cleave.sat.Lit;
import cleave.util.IntList;

/**
 * Lets a search run until its timer is due, then stops it and names the literal on which to halve
 * its partition. Of the most active atoms it takes the one whose signs propagate most, multiplied.
 */
public final class Bisector implements SearchObserver {
  private static final int CANDIDATES = 8;

  private final Timer timer;
  private int literal = Lit.NONE;

  public Bisector(Timer timer) {
    this.timer = timer;
  }

  /** The shared literal, or {@link Lit#NONE} if the search ended first. */
  public int literal() {
    return literal;
  }

  @Override
  public boolean afterDecision(SearchView view) {
    if (!timer.check()) {
      return false;
    }
    IntList candidates = view.mostActive(CANDIDATES);
    if (candidates.isEmpty()) {
      return false;
    }
    Prober prober = view.takeOver();
    long best = -1;
    for (int i = 0; i < candidates.size(); i++) {
      long score = score(candidates.get(i), prober);
      if (score > best) {
        best = score;
        literal = candidates.get(i);
      }
    }
    return true;
  }

  /** A literal that propagation settles halves nothing. */
  private static long score(int candidate, Prober prober) {
    long ifTrue = prober.lookAhead(candidate);
    long ifFalse = prober.lookAhead(Lit.not(candidate));
    return ifTrue == Prober.FAILED || ifFalse == Prober.FAILED ? 0 : ifTrue * ifFalse;
  }
}
