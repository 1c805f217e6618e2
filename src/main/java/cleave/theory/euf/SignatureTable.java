package cleave.theory.euf;

import java.util.Arrays;

/**
 * A multimap from 64-bit signatures to nodes, whose entries form a stack. A merge adds new
 * signatures and leaves the outdated ones in place, where they are right again after backtracking
 * (Nieuwenhuis and Oliveras, 2007). So undoing never has to hash a node.
 */
final class SignatureTable {
  static final int END = -1;

  private static final int INITIAL_CAPACITY = 32;

  private long[] signatures = new long[INITIAL_CAPACITY];
  private int[] nodes = new int[INITIAL_CAPACITY];
  private int[] older = new int[INITIAL_CAPACITY];
  private int[] newestInBucket = emptyBuckets(2 * INITIAL_CAPACITY);
  private int size;

  int size() {
    return size;
  }

  /** The newest entry with the signature, or {@link #END}. */
  int first(long signature) {
    return seek(newestInBucket[bucket(signature)], signature);
  }

  /** The next older entry with the same signature, or {@link #END}. */
  int next(int entry) {
    return seek(older[entry], signatures[entry]);
  }

  int node(int entry) {
    return nodes[entry];
  }

  void add(long signature, int node) {
    if (size == nodes.length) {
      grow();
    }
    signatures[size] = signature;
    nodes[size] = node;
    link(size++);
  }

  /** Keeps the oldest {@code newSize} entries. */
  void truncate(int newSize) {
    for (int entry = size - 1; entry >= newSize; entry--) {
      newestInBucket[bucket(signatures[entry])] = older[entry];
    }
    size = newSize;
  }

  private int seek(int from, long signature) {
    int entry = from;
    while (entry != END && signatures[entry] != signature) {
      entry = older[entry];
    }
    return entry;
  }

  private int bucket(long signature) {
    return (int) (signature * 0x9E3779B97F4A7C15L >>> 36) & (newestInBucket.length - 1);
  }

  private void link(int entry) {
    int bucket = bucket(signatures[entry]);
    older[entry] = newestInBucket[bucket];
    newestInBucket[bucket] = entry;
  }

  private void grow() {
    signatures = Arrays.copyOf(signatures, 2 * size);
    nodes = Arrays.copyOf(nodes, 2 * size);
    older = new int[2 * size];
    newestInBucket = emptyBuckets(4 * size);
    for (int entry = 0; entry < size; entry++) {
      link(entry);
    }
  }

  private static int[] emptyBuckets(int count) {
    int[] buckets = new int[count];
    Arrays.fill(buckets, END);
    return buckets;
  }
}
