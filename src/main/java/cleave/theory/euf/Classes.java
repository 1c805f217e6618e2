package cleave.theory.euf;

import cleave.term.Op;
import cleave.util.IntList;
import java.util.Arrays;

/**
 * The equivalence classes: a union-find without path compression, in which every node points
 * straight at its root and the members of a class form a ring.
 *
 * <p>A class carries tags, one bit each, and two classes with a common tag are unequal. {@link
 * #VALUE_TAG} marks a class with a value, which is then its root. Every other tag stands for one
 * {@code distinct} node, and marks the classes of its arguments while it is true.
 */
final class Classes {
  static final int VALUE_TAG = 0;

  private final Nodes nodes;
  private final IntList distinctOfTag = IntList.of(Nodes.NONE);
  private int[] root = new int[0];
  private int[] next = new int[0];
  private int[] size = new int[0];
  private long[] tags = new long[0];

  Classes(Nodes nodes) {
    this.nodes = nodes;
  }

  /** Gives the newest node a class of its own. */
  void add(int node) {
    if (node == root.length) {
      int capacity = 2 * node + 32;
      root = Arrays.copyOf(root, capacity);
      next = Arrays.copyOf(next, capacity);
      size = Arrays.copyOf(size, capacity);
      tags = Arrays.copyOf(tags, capacity);
    }
    root[node] = node;
    next[node] = node;
    size[node] = 1;
    tags[node] = nodes.op(node) == Op.VALUE ? 1L << VALUE_TAG : 0;
  }

  int root(int node) {
    return root[node];
  }

  /** The root of each node; not a copy. */
  int[] roots() {
    return root;
  }

  /** The next member in the ring of the node's class. */
  int next(int node) {
    return next[node];
  }

  long tags(int classRoot) {
    return tags[classRoot];
  }

  /**
   * Which of two roots should stay one. A merge revisits the atoms of the other class, so the class
   * that gains a tag should be that one; else the smaller.
   */
  boolean outranks(int a, int b) {
    long tagsA = tags[a];
    long tagsB = tags[b];
    if (((tagsA | tagsB) & 1L << VALUE_TAG) != 0) {
      return (tagsA & 1L << VALUE_TAG) != 0;
    }
    return (tagsA == 0) == (tagsB == 0) ? size[a] >= size[b] : tagsA != 0;
  }

  /** Merges two classes; the absorbed members then follow {@code kept} in the ring, root last. */
  void union(int kept, int absorbed) {
    relabel(absorbed, kept);
    splice(kept, absorbed);
    size[kept] += size[absorbed];
  }

  /** Undoes the latest union. */
  void split(int absorbed) {
    int kept = root[absorbed];
    size[kept] -= size[absorbed];
    splice(kept, absorbed);
    relabel(absorbed, absorbed);
  }

  boolean hasSpareTag() {
    return distinctOfTag.size() < Long.SIZE;
  }

  void assignTag(int distinct) {
    distinctOfTag.add(distinct);
  }

  int tagOf(int distinct) {
    int tag = 1;
    while (distinctOfTag.get(tag) != distinct) {
      tag++;
    }
    return tag;
  }

  /** The {@code distinct} node of a tag other than {@link #VALUE_TAG}. */
  int distinctOf(int tag) {
    return distinctOfTag.get(tag);
  }

  void toggleTag(int classRoot, int tag) {
    tags[classRoot] ^= 1L << tag;
  }

  /** The first node that brought the tag into the class of {@code node}. */
  int bearer(int node, int tag) {
    if (tag == VALUE_TAG) {
      return root[node];
    }
    int distinct = distinctOf(tag);
    int position = 0;
    while (root[nodes.arg(distinct, position)] != root[node]) {
      position++;
    }
    return nodes.arg(distinct, position);
  }

  private void relabel(int ring, int newRoot) {
    int member = ring;
    do {
      root[member] = newRoot;
      member = next[member];
    } while (member != ring);
  }

  /** Joins two rings and their disjoint tags, or parts them again. */
  private void splice(int kept, int absorbed) {
    int successor = next[kept];
    next[kept] = next[absorbed];
    next[absorbed] = successor;
    tags[kept] ^= tags[absorbed];
  }
}
