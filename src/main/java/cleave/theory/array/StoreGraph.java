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
  private static final int NONE = Nodes.NONE;

  private final EGraph graph;
  private final Nodes nodes;
  private final Arrangement arrangement;
  private final int[] firstEdge;
  private final int[] nextEdge;

  /** For each class, the sweep that last reached it, from which source, and over which edge. */
  private final int[] sweepOf;

  private final int[] sourceOf;
  private final int[] edgeInto;
  private final IntList reached = new IntList();
  private int sweep;
  private int avoidedIndex = NONE;

  StoreGraph(EGraph graph, Arrangement arrangement, IntList stores) {
    this.graph = graph;
    this.nodes = graph.nodes();
    this.arrangement = arrangement;
    firstEdge = new int[arrangement.size()];
    nextEdge = new int[2 * arrangement.size()];
    sweepOf = new int[arrangement.size()];
    sourceOf = new int[arrangement.size()];
    edgeInto = new int[arrangement.size()];
    Arrays.fill(firstEdge, NONE);
    for (int i = 0; i < stores.size(); i++) {
      int store = stores.get(i);
      if (!graph.isRedundant(store)) {
        addEdge(2 * store);
        addEdge(2 * store + 1);
      }
    }
  }

  /** Forgets all floods. The next ones avoid stores at an index of this identity, if any. */
  void beginSweep(int index) {
    sweep++;
    avoidedIndex = index;
  }

  /** The source of the flood of this sweep that reached the array, or {@link Nodes#NONE}. */
  int sourceOf(int array) {
    int root = graph.root(array);
    return sweepOf[root] == sweep ? sourceOf[root] : NONE;
  }

  /**
   * Spreads {@code source} breadth first from an array that the sweep has not reached.
   *
   * @return the roots reached, valid until the next flood
   */
  IntList flood(int array, int source) {
    reached.clear();
    reach(graph.root(array), source, NONE);
    for (int i = 0; i < reached.size(); i++) {
      for (int edge = firstEdge[reached.get(i)]; edge != NONE; edge = nextEdge[edge]) {
        int target = graph.root(head(edge));
        if (sweepOf[target] != sweep && arrangement.identity(indexOf(edge)) != avoidedIndex) {
          reach(target, source, edge);
        }
      }
    }
    return reached;
  }

  /**
   * Describes the way back from {@code array} to the array {@code start} where its flood began.
   *
   * @param antecedents receives the true literals that join the stores on the way
   * @param indices receives the index node of each store
   */
  void trace(int array, int start, IntList antecedents, IntList indices) {
    int node = array;
    for (int edge = edgeInto[graph.root(node)]; edge != NONE; edge = edgeInto[graph.root(node)]) {
      graph.explainEquality(node, head(edge), antecedents);
      indices.add(indexOf(edge));
      node = tail(edge);
    }
    graph.explainEquality(node, start, antecedents);
  }

  private void addEdge(int edge) {
    int root = graph.root(tail(edge));
    nextEdge[edge] = firstEdge[root];
    firstEdge[root] = edge;
  }

  private void reach(int root, int source, int edge) {
    sweepOf[root] = sweep;
    sourceOf[root] = source;
    edgeInto[root] = edge;
    reached.add(root);
  }

  private int head(int edge) {
    return (edge & 1) == 0 ? edge >> 1 : nodes.arg(edge >> 1, 0);
  }

  private int tail(int edge) {
    return head(edge ^ 1);
  }

  private int indexOf(int edge) {
    return nodes.arg(edge >> 1, 1);
  }
}
