package cleave.theory.array;

import cleave.sat.Core;
import cleave.sat.Lit;
import cleave.theory.euf.Arrangement;
import cleave.theory.euf.EGraph;
import cleave.theory.euf.Nodes;
import cleave.util.IntList;

/**
 * Read over weak equivalence: two reads at one index agree if the stores between their arrays all
 * write elsewhere. The lemma spans the whole chain, so no read of an array in between is ever made.
 */
final class ReadCheck {
  private final Core core;
  private final EGraph graph;
  private final Nodes nodes;
  private final Arrangement arrangement;
  private final StoreGraph storeGraph;
  private final IntList constants;
  private final IntList clause = new IntList();
  private final IntList indices = new IntList();
  private int lemmas;

  ReadCheck(
      Core core, EGraph graph, Arrangement arrangement, StoreGraph storeGraph, IntList constants) {
    this.core = core;
    this.graph = graph;
    this.nodes = graph.nodes();
    this.arrangement = arrangement;
    this.storeGraph = storeGraph;
    this.constants = constants;
  }

  /** Adds the lemmas that the candidate model breaks, and returns their number. */
  int run(ReadGroups groups) {
    for (int i = 0; i < groups.indices().size() && !core.stopRequested(); i++) {
      int index = groups.indices().get(i);
      if (!constants.isEmpty() || !allAgree(groups, index)) {
        storeGraph.beginSweep(index);
        checkReads(groups, index);
        checkConstants();
      }
    }
    return lemmas;
  }

  private boolean allAgree(ReadGroups groups, int index) {
    int element = arrangement.identity(groups.first(index));
    for (int read = groups.first(index); read != Nodes.NONE; read = groups.next(read)) {
      if (arrangement.identity(read) != element) {
        return false;
      }
    }
    return true;
  }

  private void checkReads(ReadGroups groups, int index) {
    for (int read = groups.first(index); read != Nodes.NONE; read = groups.next(read)) {
      int array = nodes.arg(read, 0);
      int source = storeGraph.sourceOf(array);
      if (source == Nodes.NONE) {
        core.spend(storeGraph.flood(array, read).size());
      } else if (arrangement.identity(source) != arrangement.identity(read)) {
        addLemma(source, array, nodes.arg(read, 1), read);
      }
    }
  }

  private void checkConstants() {
    for (int i = 0; i < constants.size(); i++) {
      int constant = constants.get(i);
      int element = nodes.arg(constant, 0);
      int source = storeGraph.sourceOf(constant);
      if (source != Nodes.NONE && arrangement.identity(source) != arrangement.identity(element)) {
        addLemma(source, constant, nodes.arg(source, 1), element);
      }
    }
  }

  /** The read {@code source} has reached an array that holds {@code element} at {@code index}. */
  private void addLemma(int source, int array, int index, int element) {
    clause.clear();
    indices.clear();
    storeGraph.trace(array, nodes.arg(source, 0), clause, indices);
    clause.add(graph.equality(nodes.arg(source, 1), index));
    for (int i = 0; i < clause.size(); i++) {
      clause.set(i, Lit.not(clause.get(i)));
    }
    for (int i = 0; i < indices.size(); i++) {
      clause.add(graph.equality(indices.get(i), index));
    }
    clause.add(graph.equality(source, element));
    core.addClause(clause.toArray());
    lemmas++;
  }
}
