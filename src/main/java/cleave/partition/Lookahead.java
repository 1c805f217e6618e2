package cleave.partition;

import cleave.engine.Prober;
import cleave.engine.SearchView;
import cleave.sat.Lit;
import cleave.util.IntList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/**
 * Cubing by lookahead, the two OpenSMT strategies that the paper compares against. A decision tree
 * grows breadth first. Each node branches on the atom whose worse sign leaves least: fewest free
 * atoms, or fewest occurrences of unassigned atoms in open clauses.
 */
final class Lookahead extends Strategy {
  /** A probe is a full theory propagation, so a node tries only its most active free atoms. */
  private static final int CANDIDATES = 128;

  private record Candidate(int literal, long worseSign, long betterSign) {}

  private static final Comparator<Candidate> BY_PRUNING =
      Comparator.comparingLong(Candidate::worseSign).thenComparingLong(Candidate::betterSign);

  private final boolean byClauses;

  Lookahead(String name, boolean byClauses) {
    super(name);
    this.byClauses = byClauses;
  }

  @Override
  boolean makesCubes() {
    return true;
  }

  @Override
  boolean split(
      SearchView view, Partitioning made, SplittableRandom random, BooleanSupplier mustStop) {
    IntList open = view.openLiterals();
    if (open.size() < Integer.numberOfTrailingZeros(made.target())) {
      return false;
    }
    int[] ranked = AtomSource.HEAP.rank(open, view);
    Prober prober = view.takeOver();
    Queue<int[]> leaves = new ArrayDeque<>(List.of(new int[0]));
    while (leaves.size() < made.target() && !mustStop.getAsBoolean()) {
      int[] node = leaves.remove();
      int branch = branch(node, ranked, prober, mustStop);
      leaves.add(extend(node, branch));
      leaves.add(extend(node, Lit.not(branch)));
    }
    made.closeWithCubes(new ArrayList<>(leaves));
    return true;
  }

  /** A node that propagation settles is split on any new atom, to keep the count of cubes. */
  private int branch(int[] node, int[] ranked, Prober prober, BooleanSupplier mustStop) {
    prober.reset();
    boolean consistent = Arrays.stream(node).allMatch(prober::assume);
    List<Candidate> candidates = consistent ? lookAhead(ranked, prober, mustStop) : List.of();
    return candidates.stream()
        .filter(candidate -> prober.isFree(candidate.literal))
        .max(BY_PRUNING)
        .map(Candidate::literal)
        .orElseGet(() -> firstNew(ranked, node));
  }

  /** Scores free atoms. The negation of a failed literal holds in the node, and is assumed. */
  private List<Candidate> lookAhead(int[] ranked, Prober prober, BooleanSupplier mustStop) {
    if (byClauses) {
      prober.weighByOpenClauses();
    }
    List<Candidate> candidates = new ArrayList<>();
    for (int literal : ranked) {
      if (candidates.size() == CANDIDATES || mustStop.getAsBoolean()) {
        break;
      } else if (!prober.isFree(literal)) {
        continue;
      }
      long ifTrue = prober.lookAhead(literal);
      long ifFalse = prober.lookAhead(Lit.not(literal));
      if (ifTrue != Prober.FAILED && ifFalse != Prober.FAILED) {
        candidates.add(
            new Candidate(literal, Math.min(ifTrue, ifFalse), Math.max(ifTrue, ifFalse)));
      } else if (!prober.assume(Lit.withValue(literal, ifTrue != Prober.FAILED))) {
        return List.of();
      }
    }
    return candidates;
  }

  private static int firstNew(int[] ranked, int[] node) {
    IntList taken = IntList.of(node);
    int position = 0;
    while (taken.contains(ranked[position]) || taken.contains(Lit.not(ranked[position]))) {
      position++;
    }
    return ranked[position];
  }

  private static int[] extend(int[] cube, int literal) {
    int[] longer = Arrays.copyOf(cube, cube.length + 1);
    longer[cube.length] = literal;
    return longer;
  }
}
