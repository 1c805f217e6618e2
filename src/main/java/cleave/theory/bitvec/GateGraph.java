package cleave.theory.bitvec;

import cleave.sat.Lit;
import java.util.Arrays;

/**
 * A structurally hashed graph of gates. An edge is a node with a sign, packed like a {@link Lit};
 * node 0 is true.
 */
final class GateGraph {
  static final int INPUT = 0;
  static final int AND = 1;
  static final int XOR = 2;
  static final int ITE = 3;
  static final int MAJORITY = 4;

  // A node: its kind, with the use flags above it, then three edges. Unused edges are true.
  private static final int HEAD = 0;
  private static final int EDGES = 1;
  private static final int RECORD = 4;
  private static final int KIND_MASK = 7;
  private static final int USED = 8;
  private static final int USED_TWICE = 16;

  private int[] nodes = new int[64 * RECORD];
  private int size = 1;

  /** Gates by linear probing; 0 is an empty slot. */
  private int[] table = new int[128];

  int size() {
    return size;
  }

  int kind(int edge) {
    return nodes[record(edge) + HEAD] & KIND_MASK;
  }

  int operand(int edge, int position) {
    return nodes[record(edge) + EDGES + position];
  }

  /** Whether two or more gates read the node. */
  boolean isShared(int edge) {
    return (nodes[record(edge) + HEAD] & USED_TWICE) != 0;
  }

  int newInput() {
    return Lit.positive(append(INPUT, Lit.TRUE, Lit.TRUE, Lit.TRUE));
  }

  int[] newInputs(int count) {
    int[] word = new int[count];
    for (int i = 0; i < count; i++) {
      word[i] = newInput();
    }
    return word;
  }

  /** The gate over exactly these edges. One over an unused edge is new, which saves the search. */
  int intern(int kind, int a, int b, int c) {
    int home = home(kind, a, b, c);
    int slot = isUsed(a) && isUsed(b) ? find(home, kind, a, b, c) : emptySlot(home);
    int node = table[slot];
    if (node == 0) {
      node = append(kind, a, b, c);
      table[slot] = node;
      noteUse(a);
      noteUse(b);
      noteUse(c);
      if (2 * size > table.length) {
        rehash();
      }
    }
    return Lit.positive(node);
  }

  private static int record(int edge) {
    return RECORD * Lit.variable(edge);
  }

  private boolean isUsed(int edge) {
    return (nodes[record(edge) + HEAD] & USED) != 0;
  }

  private void noteUse(int edge) {
    int head = record(edge) + HEAD;
    nodes[head] |= USED | (nodes[head] & USED) << 1;
  }

  private int append(int kind, int a, int b, int c) {
    int at = RECORD * size;
    if (at == nodes.length) {
      if (at > Integer.MAX_VALUE / 2) {
        throw new OutOfMemoryError("gate graph");
      }
      nodes = Arrays.copyOf(nodes, 2 * at);
    }
    nodes[at + HEAD] = kind;
    nodes[at + EDGES] = a;
    nodes[at + EDGES + 1] = b;
    nodes[at + EDGES + 2] = c;
    return size++;
  }

  private int home(int kind, int a, int b, int c) {
    int hash = (((a * 0x2C9277B5 + b) * 0x2C9277B5 + c) * 8 + kind) * 0x9E3779B9;
    return hash >>> Integer.numberOfLeadingZeros(table.length - 1);
  }

  private int emptySlot(int home) {
    int slot = home;
    while (table[slot] != 0) {
      slot = (slot + 1) & (table.length - 1);
    }
    return slot;
  }

  private int find(int home, int kind, int a, int b, int c) {
    int slot = home;
    for (int node = table[slot]; node != 0; node = table[slot]) {
      int at = RECORD * node;
      if (nodes[at + EDGES] == a
          && nodes[at + EDGES + 1] == b
          && nodes[at + EDGES + 2] == c
          && (nodes[at + HEAD] & KIND_MASK) == kind) {
        break;
      }
      slot = (slot + 1) & (table.length - 1);
    }
    return slot;
  }

  private void rehash() {
    table = new int[4 * Integer.highestOneBit(size)];
    for (int node = 1; node < size; node++) {
      int edge = Lit.positive(node);
      if (kind(edge) != INPUT) {
        int home = home(kind(edge), operand(edge, 0), operand(edge, 1), operand(edge, 2));
        table[emptySlot(home)] = node;
      }
    }
  }
}
