package cleave.theory.array;

import cleave.theory.euf.Arrangement;
import cleave.theory.euf.EGraph;
import cleave.theory.euf.Nodes;
import cleave.util.IntList;
import java.util.Arrays;

/**
 * The array classes of one candidate model, joined by an edge for each store. Arrays in one
 * component are weakly equivalent: they agree at every index that no store between them writes
 * (Christ and Hoenicke, 2015).
 *
 * <p>An edge is a directed use of a store: twice the store's node, plus one if it leads from the
 * store to the array that it writes to.
 */
final class StoreGraph {
  static final int NONE = Nodes.NONE;

  private final EGraph graph;
  private final Nodes nodes;
  private final Arrangement arrangement;
  private final int[] firstEdge;
  private final int[] nextEdge;

  StoreGraph(EGraph graph, Arrangement arrangement, IntList stores) {
    this.graph = graph;
    this.nodes = graph.nodes();
    this.arrangement = arrangement;
    firstEdge = new int[arrangement.size()];
    nextEdge = new int[2 * arrangement.size()];
    Arrays.fill(firstEdge, NONE);
    for (int i = 0; i < stores.size(); i++) {
      int store = stores.get(i);
      if (!graph.isRedundant(store)) {
        addEdge(2 * store);
        addEdge(2 * store + 1);
      }
    }
  }

  /** A bound on the roots. */
  int size() {
    return firstEdge.length;
  }

  /** The first edge out of a class, or {@link #NONE}. */
  int firstEdge(int root) {
    return firstEdge[root];
  }

  int nextEdge(int edge) {
    return nextEdge[edge];
  }

  /** The node that the edge leads to. */
  int head(int edge) {
    return (edge & 1) == 0 ? edge >> 1 : nodes.arg(edge >> 1, 0);
  }

  int tail(int edge) {
    return head(edge ^ 1);
  }

  /** The identity of the index that the edge's store writes. */
  int indexOf(int edge) {
    return arrangement.identity(nodes.arg(edge >> 1, 1));
  }

  private void addEdge(int edge) {
    int root = graph.root(tail(edge));
    nextEdge[edge] = firstEdge[root];
    firstEdge[root] = edge;
  }
}
