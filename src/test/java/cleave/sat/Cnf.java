package cleave.sat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Formulas over the variables from 1, and plain backtracking as their oracle. */
final class Cnf {
  private Cnf() {}

  static int[] randomLiterals(Random random, int variables, int count) {
    return random.ints(count, 2, 2 * variables + 2).toArray();
  }

  /** One pigeon more than holes. */
  static List<int[]> pigeonholes(int holes) {
    List<int[]> clauses = new ArrayList<>();
    for (int pigeon = 0; pigeon <= holes; pigeon++) {
      int first = 1 + pigeon * holes;
      clauses.add(IntStream.range(first, first + holes).map(Lit::positive).toArray());
      for (int variable = first; variable < first + holes; variable++) {
        for (int rival = variable - holes; rival > 0; rival -= holes) {
          clauses.add(new int[] {Lit.of(variable, false), Lit.of(rival, false)});
        }
      }
    }
    return clauses;
  }

  static boolean isSatisfiable(List<int[]> clauses, int[] units) {
    List<int[]> all = new ArrayList<>(clauses);
    Arrays.stream(units).forEach(unit -> all.add(new int[] {unit}));
    return extend(all, new BitSet());
  }

  /** Branches on a literal of the shortest open clause. */
  private static boolean extend(List<int[]> clauses, BitSet trueLiterals) {
    int fewest = Integer.MAX_VALUE;
    int branch = Lit.NONE;
    for (int[] clause : clauses) {
      int open = 0;
      int candidate = Lit.NONE;
      boolean satisfied = false;
      for (int literal : clause) {
        satisfied |= trueLiterals.get(literal);
        if (!trueLiterals.get(Lit.not(literal))) {
          open++;
          candidate = literal;
        }
      }
      if (!satisfied && open < fewest) {
        fewest = open;
        branch = candidate;
      }
    }
    if (branch == Lit.NONE) {
      return fewest != 0;
    }
    return extendWith(clauses, trueLiterals, branch)
        || extendWith(clauses, trueLiterals, Lit.not(branch));
  }

  private static boolean extendWith(List<int[]> clauses, BitSet trueLiterals, int literal) {
    trueLiterals.set(literal);
    boolean found = extend(clauses, trueLiterals);
    trueLiterals.clear(literal);
    return found;
  }
}
