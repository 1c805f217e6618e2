package cleave.theory.euf;

import cleave.util.IntList;
import java.util.Arrays;

/**
 * Explains equalities (Nieuwenhuis and Oliveras, 2007). Each merge adds one edge, so each class is
 * a tree. Later merges may turn edges round but never change the path between two nodes: an
 * explanation asked for late uses only what was known when the equality first held.
 */
final class ProofForest {
  private final Nodes nodes;
  private final Classes classes;

  /** Pairs of nodes whose equality is still to be explained. */
  private final IntList goals = new IntList();

  private int[] parent = new int[0];
  private int[] reason = new int[0];

  /** The edge to the parent is in the current explanation if this equals {@link #explanation}. */
  private long[] explainedIn = new long[0];

  private long[] climbedIn = new long[0];
  private long explanation = 1;
  private long climb;

  ProofForest(Nodes nodes, Classes classes) {
    this.nodes = nodes;
    this.classes = classes;
  }

  void add(int node) {
    if (node == parent.length) {
      int capacity = 2 * node + 32;
      parent = Arrays.copyOf(parent, capacity);
      reason = Arrays.copyOf(reason, capacity);
      explainedIn = Arrays.copyOf(explainedIn, capacity);
      climbedIn = Arrays.copyOf(climbedIn, capacity);
    }
    parent[node] = Nodes.NONE;
  }

  /** Hangs the tree of {@code from} under {@code to}. */
  void link(int from, int to, int why) {
    int above = to;
    int edge = why;
    int node = from;
    while (node != Nodes.NONE) {
      int oldParent = parent[node];
      int oldEdge = reason[node];
      parent[node] = above;
      reason[node] = edge;
      above = node;
      edge = oldEdge;
      node = oldParent;
    }
  }

  /** Removes an edge, whichever way it points by now. */
  void unlink(int a, int b) {
    parent[parent[a] == b ? a : b] = Nodes.NONE;
  }

  /** Appends true literals that imply the equality of two nodes of one class. */
  void explain(int a, int b, IntList out) {
    addGoal(a, b);
    explainGoals(out);
  }

  /** Appends true literals that demand the merge of two classes with a common tag. */
  void explainClash(int a, int b, int why, int tag, IntList out) {
    explainEdge(a, b, why, out);
    explainApart(a, b, tag, out);
    explainGoals(out);
  }

  private void addGoal(int a, int b) {
    if (a != b) {
      goals.add(a);
      goals.add(b);
    }
  }

  private void explainGoals(IntList out) {
    while (!goals.isEmpty()) {
      int b = goals.pop();
      int a = goals.pop();
      int ancestor = commonAncestor(a, b);
      explainPath(a, ancestor, out);
      explainPath(b, ancestor, out);
    }
    explanation++;
  }

  /** Climbs from both ends in turn, so the cost follows the path and not the depth of the tree. */
  private int commonAncestor(int a, int b) {
    climb++;
    int node = a;
    int other = b;
    while (climbedIn[node] != climb) {
      climbedIn[node] = climb;
      node = parent[node];
      if (other != Nodes.NONE) {
        int waiting = node;
        node = other;
        other = waiting;
      }
    }
    return node;
  }

  private void explainPath(int from, int ancestor, IntList out) {
    for (int node = from; node != ancestor; node = parent[node]) {
      if (explainedIn[node] != explanation) {
        explainedIn[node] = explanation;
        explainEdge(node, parent[node], reason[node], out);
      }
    }
  }

  private void explainEdge(int a, int b, int why, IntList out) {
    if (Reason.isLiteral(why)) {
      out.add(why);
      return;
    }
    // Where one end is true or false, the other is the equality.
    int atom = Math.max(a, b);
    switch (why) {
      case Reason.CONGRUENCE -> {
        for (int i = nodes.arity(a) - 1; i >= 0; i--) {
          addGoal(nodes.arg(a, i), nodes.arg(b, i));
        }
      }
      case Reason.CROSSED_CONGRUENCE -> {
        addGoal(nodes.arg(a, 0), nodes.arg(b, 1));
        addGoal(nodes.arg(a, 1), nodes.arg(b, 0));
      }
      case Reason.AXIOM -> {}
      case Reason.SIDES_EQUAL -> addGoal(nodes.arg(atom, 0), nodes.arg(atom, 1));
      default -> explainApart(nodes.arg(atom, 0), nodes.arg(atom, 1), Reason.tagOf(why), out);
    }
  }

  private void explainApart(int a, int b, int tag, IntList out) {
    addGoal(a, classes.bearer(a, tag));
    addGoal(b, classes.bearer(b, tag));
    if (tag != Classes.VALUE_TAG) {
      out.add(nodes.literal(classes.distinctOf(tag)));
    }
  }
}
