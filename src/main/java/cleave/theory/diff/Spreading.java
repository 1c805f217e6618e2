package cleave.theory.diff;

import cleave.util.IntList;
import java.util.Arrays;

/**
 * Makes a model with few chance equalities, each of which would cost theory combination a case
 * split. Strongly connected components (Tarjan, 1972) move apart freely in topological order.
 */
final class Spreading {
  private static final int DONE = Integer.MAX_VALUE;

  private final Graph graph;
  private final long gap;
  private final long[] values;

  // The active edges as linked lists by tail; the search uses them up.
  private final int[] firstOut;
  private final int[] nextOut;

  private final int[] order;
  private final int[] lowLink;
  private final IntList path = new IntList();
  private final IntList open = new IntList();
  private int visited;
  private long floor;

  private Spreading(Graph graph, long gap) {
    this.graph = graph;
    this.gap = gap;
    values = new long[graph.vertexCount];
    order = new int[graph.vertexCount];
    lowLink = new int[graph.vertexCount];
    firstOut = new int[graph.vertexCount];
    nextOut = new int[graph.active.size()];
    Arrays.fill(firstOut, Edges.NONE);
    for (int i = 0; i < nextOut.length; i++) {
      int tail = graph.edges.tail(graph.active.get(i));
      nextOut[i] = firstOut[tail];
      firstOut[tail] = i;
    }
  }

  /** A value for each vertex, with components at least {@code gap} apart. */
  static long[] values(Graph graph, long gap) {
    Spreading spreading = new Spreading(graph, gap);
    for (int vertex = 0; vertex < graph.vertexCount; vertex++) {
      if (spreading.order[vertex] == 0) {
        spreading.search(vertex);
      }
    }
    return spreading.values;
  }

  private void search(int root) {
    enter(root);
    while (!path.isEmpty()) {
      int vertex = path.last();
      int position = firstOut[vertex];
      if (position == Edges.NONE) {
        path.pop();
        if (lowLink[vertex] == order[vertex]) {
          placeComponent(vertex);
        }
        continue;
      }
      int head = graph.edges.head(graph.active.get(position));
      if (order[head] == 0) {
        enter(head);
      } else {
        lowLink[vertex] = Math.min(lowLink[vertex], lowLink[head]);
        firstOut[vertex] = nextOut[position];
      }
    }
  }

  private void enter(int vertex) {
    order[vertex] = ++visited;
    lowLink[vertex] = visited;
    path.add(vertex);
    open.add(vertex);
  }

  /** Puts a component above all that it has edges to, by more than any weight. */
  private void placeComponent(int root) {
    int start = open.size();
    long lowest = Long.MAX_VALUE;
    do {
      lowest = Math.min(lowest, graph.potential[open.get(--start)]);
    } while (open.get(start) != root);
    long base = floor;
    while (open.size() > start) {
      int vertex = open.pop();
      lowLink[vertex] = DONE;
      values[vertex] = graph.potential[vertex] - lowest + base;
      floor = Math.max(floor, values[vertex] + gap);
    }
  }
}
