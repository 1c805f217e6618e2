package cleave.theory.euf;

import cleave.term.Op;
import cleave.util.IntList;
import java.util.Arrays;

/**
 * The atoms that have a value, in the order in which they got it. An explanation that names such an
 * atom, and not the merges behind it, is shorter and lets conflict analysis stop at the atom.
 *
 * <p>An entry is twice an atom's position in that order, plus the side that it is listed under.
 */
final class Shortcuts {
  static final int END = -1;

  private static final int UNASSIGNED = Integer.MAX_VALUE;

  private final Nodes nodes;
  private final IntList atoms = new IntList();
  private final IntList olderEntry = new IntList();
  private int[] timeOfAtom = new int[0];
  private int[] newestEntry = new int[0];

  Shortcuts(Nodes nodes) {
    this.nodes = nodes;
  }

  void addNode(int node) {
    if (node == timeOfAtom.length) {
      timeOfAtom = Arrays.copyOf(timeOfAtom, 2 * node + 32);
      newestEntry = Arrays.copyOf(newestEntry, 2 * node + 32);
    }
    timeOfAtom[node] = UNASSIGNED;
    newestEntry[node] = END;
  }

  /** The number of atoms with a value. */
  int now() {
    return atoms.size();
  }

  /** How many atoms got their value before this one; a huge number if it has none. */
  int timeOf(int atom) {
    return timeOfAtom[atom];
  }

  /** Notes an atom whose literal agrees with its class. */
  void add(int atom, boolean truth) {
    int time = atoms.size();
    timeOfAtom[atom] = time;
    boolean listed = truth && nodes.op(atom) == Op.EQ;
    atoms.add(listed ? atom : ~atom);
    if (listed) {
      olderEntry.padTo(2 * time + 2, END);
      for (int side = 0; side < 2; side++) {
        olderEntry.set(2 * time + side, newestEntry[nodes.arg(atom, side)]);
        newestEntry[nodes.arg(atom, side)] = 2 * time + side;
      }
    }
  }

  void backtrack(int time) {
    while (atoms.size() > time) {
      int atom = atoms.pop();
      timeOfAtom[atom < 0 ? ~atom : atom] = UNASSIGNED;
      for (int side = 0; atom >= 0 && side < 2; side++) {
        newestEntry[nodes.arg(atom, side)] = olderEntry.get(2 * atoms.size() + side);
      }
    }
  }

  /** The entry of the newest true equality that has the node as a side, or {@link #END}. */
  int first(int node) {
    return newestEntry[node];
  }

  int next(int entry) {
    return olderEntry.get(entry);
  }

  int atom(int entry) {
    return atoms.get(entry >> 1);
  }

  int otherSide(int entry) {
    return nodes.arg(atom(entry), 1 - (entry & 1));
  }
}
