package cleave.theory.array;

import cleave.theory.euf.EGraph;
import cleave.theory.euf.Nodes;
import cleave.util.IntList;
import cleave.util.LongIntMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * The model of some array classes, in terms of nodes. A class holds what the reads that reach it
 * say, and at all other indices a fallback that is common to its component of the store graph.
 */
public final class ArrayContents {
  private final EGraph graph;
  private final StoreGraph storeGraph;
  private final LongIntMap slotOfRoot = new LongIntMap();
  private final IntList components = new IntList();
  private final List<IntList> reads = new ArrayList<>();

  ArrayContents(EGraph graph, StoreGraph storeGraph) {
    this.graph = graph;
    this.storeGraph = storeGraph;
  }

  /**
   * A node that stands for the component of the class: a constant array, whose element is then the
   * fallback, if it has any.
   */
  public int component(int root) {
    return components.get(slotOfRoot.get(root));
  }

  /** One read for each index at which the class is constrained. */
  public IntList reads(int root) {
    return reads.get(slotOfRoot.get(root));
  }

  void findComponents(IntList constants, BitSet wantedRoots) {
    storeGraph.beginSweep(Nodes.NONE);
    for (int i = 0; i < constants.size(); i++) {
      componentOf(constants.get(i));
    }
    for (int root = wantedRoots.nextSetBit(0); root >= 0; root = wantedRoots.nextSetBit(root + 1)) {
      slotOfRoot.put(root, components.size());
      components.add(componentOf(root));
      reads.add(new IntList());
    }
  }

  void collectReads(ReadGroups groups, BitSet wantedRoots) {
    for (int i = 0; i < groups.indices().size(); i++) {
      int index = groups.indices().get(i);
      storeGraph.beginSweep(index);
      for (int read = groups.first(index); read != Nodes.NONE; read = groups.next(read)) {
        int array = graph.nodes().arg(read, 0);
        if (storeGraph.sourceOf(array) == Nodes.NONE) {
          distribute(read, storeGraph.flood(array, read), wantedRoots);
        }
      }
    }
  }

  private int componentOf(int array) {
    if (storeGraph.sourceOf(array) == Nodes.NONE) {
      storeGraph.flood(array, array);
    }
    return storeGraph.sourceOf(array);
  }

  private void distribute(int read, IntList roots, BitSet wantedRoots) {
    for (int i = 0; i < roots.size(); i++) {
      if (wantedRoots.get(roots.get(i))) {
        reads(roots.get(i)).add(read);
      }
    }
  }
}
