package cleave.util;

import java.util.Arrays;

/** A map from longs to non-negative ints, by linear probing. */
public final class LongIntMap {
  public static final int ABSENT = -1;

  private long[] keys = new long[8];
  private int[] values = emptySlots(8);
  private int size;

  /** One key for an ordered pair. */
  public static long pair(int first, int second) {
    return (long) first << 32 | Integer.toUnsignedLong(second);
  }

  /** One key for an unordered pair. */
  public static long unorderedPair(int a, int b) {
    return a < b ? pair(a, b) : pair(b, a);
  }

  public int size() {
    return size;
  }

  /** The key's value, or {@link #ABSENT}. */
  public int get(long key) {
    return values[slot(key)];
  }

  public boolean containsKey(long key) {
    return get(key) != ABSENT;
  }

  public void put(long key, int value) {
    assert value >= 0;
    int slot = slot(key);
    boolean added = values[slot] == ABSENT;
    keys[slot] = key;
    values[slot] = value;
    if (added && 2 * ++size > keys.length) {
      grow();
    }
  }

  public void remove(long key) {
    int mask = keys.length - 1;
    int hole = slot(key);
    if (values[hole] == ABSENT) {
      return;
    }
    // Later entries of the run move up, so that no tombstone is needed.
    for (int i = (hole + 1) & mask; values[i] != ABSENT; i = (i + 1) & mask) {
      if (((i - home(keys[i])) & mask) >= ((i - hole) & mask)) {
        keys[hole] = keys[i];
        values[hole] = values[i];
        hole = i;
      }
    }
    values[hole] = ABSENT;
    size--;
  }

  public void clear() {
    if (size > 0) {
      Arrays.fill(values, ABSENT);
      size = 0;
    }
  }

  private int home(long key) {
    return (int) (key * 0x9E3779B97F4A7C15L >>> Long.numberOfLeadingZeros(keys.length - 1L));
  }

  private int slot(long key) {
    int slot = home(key);
    while (values[slot] != ABSENT && keys[slot] != key) {
      slot = (slot + 1) & (keys.length - 1);
    }
    return slot;
  }

  private void grow() {
    long[] oldKeys = keys;
    int[] oldValues = values;
    keys = new long[2 * oldKeys.length];
    values = emptySlots(keys.length);
    for (int i = 0; i < oldKeys.length; i++) {
      if (oldValues[i] != ABSENT) {
        int slot = slot(oldKeys[i]);
        keys[slot] = oldKeys[i];
        values[slot] = oldValues[i];
      }
    }
  }

  private static int[] emptySlots(int count) {
    int[] slots = new int[count];
    Arrays.fill(slots, ABSENT);
    return slots;
  }
}
