package cleave.theory.array;

import cleave.theory.euf.Arrangement;
import cleave.theory.euf.EGraph;
import cleave.theory.euf.Nodes;
import cleave.util.IntList;
import java.util.Arrays;

/** The reads of one candidate model, grouped by the identity of their index. */
final class ReadGroups {
  private final IntList indices = new IntList();
  private final int[] first;
  private final int[] next;

  /** In each group, what the stores wrote comes before all other reads. */
  ReadGroups(EGraph graph, Arrangement arrangement, IntList writes, IntList reads) {
    first = new int[arrangement.size()];
    next = new int[arrangement.size()];
    Arrays.fill(first, Nodes.NONE);
    for (int i = reads.size() - 1; i >= 0; i--) {
      if (!graph.isRedundant(reads.get(i))) {
        prepend(reads.get(i), graph, arrangement);
      }
    }
    for (int i = writes.size() - 1; i >= 0; i--) {
      prepend(writes.get(i), graph, arrangement);
    }
  }

  /** The identities of the indices that are read. */
  IntList indices() {
    return indices;
  }

  int first(int index) {
    return first[index];
  }

  /** The next read of the group, or {@link Nodes#NONE}. */
  int next(int read) {
    return next[read];
  }

  private void prepend(int read, EGraph graph, Arrangement arrangement) {
    int index = arrangement.identity(graph.nodes().arg(read, 1));
    if (first[index] == Nodes.NONE) {
      indices.add(index);
    }
    next[read] = first[index];
    first[index] = read;
  }
}
