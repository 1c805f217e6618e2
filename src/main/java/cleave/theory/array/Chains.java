package cleave.theory.array;

import static cleave.theory.array.StoreGraph.NONE;

import cleave.theory.euf.EGraph;
import cleave.util.IntList;

/** Shortest chains of stores from some start arrays: a breadth-first forest of the store graph. */
final class Chains {
  private final EGraph graph;
  private final StoreGraph stores;

  /** For each class: the search that last reached it, from where, over which edge, how far. */
  private final int[] searchOf;

  private final int[] startOf;
  private final int[] edgeInto;
  private final int[] depth;
  private final IntList queue = new IntList();
  private int search = 1;
  private int avoidedIndex = NONE;

  Chains(EGraph graph, StoreGraph stores) {
    this.graph = graph;
    this.stores = stores;
    searchOf = new int[stores.size()];
    startOf = new int[stores.size()];
    edgeInto = new int[stores.size()];
    depth = new int[stores.size()];
  }

  /** Forgets all chains. The next ones avoid stores at an index of this identity. */
  void restartAvoiding(int index) {
    search++;
    avoidedIndex = index;
  }

  /** Finds the chains from an array that none has reached; returns how many classes they reach. */
  int growFrom(int start) {
    queue.clear();
    reach(graph.root(start), start, NONE, 0);
    for (int i = 0; i < queue.size(); i++) {
      int root = queue.get(i);
      for (int edge = stores.firstEdge(root); edge != NONE; edge = stores.nextEdge(edge)) {
        int target = graph.root(stores.head(edge));
        if (searchOf[target] != search && stores.indexOf(edge) != avoidedIndex) {
          reach(target, start, edge, depth[root] + 1);
        }
      }
    }
    return queue.size();
  }

  /** The start of the chain to an array, or {@link StoreGraph#NONE}. */
  int startOf(int array) {
    int root = graph.root(array);
    return searchOf[root] == search ? startOf[root] : NONE;
  }

  /** The last edge of the chain to a class; {@link StoreGraph#NONE} at a start. */
  int edgeInto(int root) {
    return edgeInto[root];
  }

  int parent(int root) {
    return graph.root(stores.tail(edgeInto[root]));
  }

  int depth(int root) {
    return depth[root];
  }

  /**
   * Describes the chain to an array.
   *
   * @param antecedents receives the true literals that join the stores
   * @param crossed receives the stores
   */
  void trace(int array, IntList antecedents, IntList crossed) {
    int node = array;
    for (int edge = edgeInto[graph.root(node)]; edge != NONE; edge = edgeInto[graph.root(node)]) {
      graph.explainEquality(node, stores.head(edge), antecedents);
      crossed.add(edge >> 1);
      node = stores.tail(edge);
    }
    graph.explainEquality(node, startOf(array), antecedents);
  }

  private void reach(int root, int start, int edge, int distance) {
    searchOf[root] = search;
    startOf[root] = start;
    edgeInto[root] = edge;
    depth[root] = distance;
    queue.add(root);
  }
}
