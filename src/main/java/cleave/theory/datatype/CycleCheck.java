package cleave.theory.datatype;

import cleave.sat.Core;
import cleave.sat.Lit;
import cleave.term.Datatype;
import cleave.term.Op;
import cleave.term.Sort;
import cleave.theory.euf.EGraph;
import cleave.theory.euf.Nodes;
import cleave.util.IntList;
import java.util.Arrays;

/**
 * No value is a proper part of itself. A construction has its fields as parts, and an array what is
 * read from it. A depth-first search over the classes finds the cycles.
 */
final class CycleCheck {
  private static final int NONE = Nodes.NONE;
  private static final byte UNSEEN = 0;
  private static final byte ON_PATH = 1;
  private static final byte FINISHED = 2;

  private final Core core;
  private final EGraph graph;
  private final Nodes nodes;
  private final byte[] state;

  /** For each class, the next edge to follow. An edge leads from a node to one of its parts. */
  private final int[] edgeOfRoot;

  private final IntList wholes = new IntList();
  private final IntList parts = new IntList();
  private final IntList nextEdge = new IntList();

  /** The edges from the start of the search to the current class. */
  private final IntList path = new IntList();

  CycleCheck(Core core, EGraph graph, int[] constructions) {
    this.core = core;
    this.graph = graph;
    this.nodes = graph.nodes();
    state = new byte[constructions.length];
    edgeOfRoot = new int[constructions.length];
    Arrays.fill(edgeOfRoot, NONE);
    for (int node = 0; node < constructions.length; node++) {
      if (nodes.op(node) == Op.SELECT) {
        addEdge(nodes.arg(node, 0), node);
      } else if (nodes.op(node) == Op.CONST_ARRAY || constructions[graph.root(node)] == node) {
        for (int i = 0; i < nodes.arity(node); i++) {
          addEdge(node, nodes.arg(node, i));
        }
      }
    }
  }

  /** Adds a clause against at most one cycle for each start, and returns their number. */
  int run() {
    int cycles = 0;
    for (int root = 0; root < state.length; root++) {
      if (state[root] == UNSEEN && edgeOfRoot[root] != NONE && findsCycle(root)) {
        cycles++;
      }
    }
    return cycles;
  }

  private void addEdge(int whole, int part) {
    if (nodes.sort(part) instanceof Datatype || nodes.sort(part) instanceof Sort.Array) {
      nextEdge.add(edgeOfRoot[graph.root(whole)]);
      edgeOfRoot[graph.root(whole)] = wholes.size();
      wholes.add(whole);
      parts.add(part);
    }
  }

  private boolean findsCycle(int start) {
    boolean found = false;
    int root = start;
    state[root] = ON_PATH;
    while (true) {
      int edge = found ? NONE : edgeOfRoot[root];
      if (edge == NONE) {
        state[root] = FINISHED;
        if (path.isEmpty()) {
          return found;
        }
        root = graph.root(wholes.get(path.pop()));
        continue;
      }
      edgeOfRoot[root] = nextEdge.get(edge);
      int target = graph.root(parts.get(edge));
      if (state[target] == ON_PATH) {
        forbidCycle(edge);
        found = true;
      } else if (state[target] == UNSEEN) {
        state[target] = ON_PATH;
        path.add(edge);
        root = target;
      }
    }
  }

  private void forbidCycle(int closingEdge) {
    IntList clause = new IntList();
    int entry = parts.get(closingEdge);
    int edge = closingEdge;
    for (int i = path.size() - 1; graph.root(wholes.get(edge)) != graph.root(entry); i--) {
      graph.explainEquality(wholes.get(edge), parts.get(path.get(i)), clause);
      edge = path.get(i);
    }
    graph.explainEquality(wholes.get(edge), entry, clause);
    for (int i = 0; i < clause.size(); i++) {
      clause.set(i, Lit.not(clause.get(i)));
    }
    core.addLemma(clause.toArray());
  }
}
