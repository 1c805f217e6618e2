package cleave.term;

import org.jspecify.annotations.Nullable;

/** A map from terms to ints, and a set of terms, without boxing. */
public final class TermIntMap {
  public static final int ABSENT = -1;

  private static final int INITIAL_SLOTS = 16;

  private @Nullable Term[] keys = new Term[INITIAL_SLOTS];
  private int[] values = new int[INITIAL_SLOTS];
  private int size;

  public int size() {
    return size;
  }

  /** The key's value, or {@link #ABSENT}. */
  public int get(Term key) {
    int slot = TermMap.slot(keys, key);
    return keys[slot] == null ? ABSENT : values[slot];
  }

  public boolean containsKey(Term key) {
    return keys[TermMap.slot(keys, key)] != null;
  }

  /** Adds a key with the value 0, and tells whether it is new. */
  public boolean add(Term key) {
    if (containsKey(key)) {
      return false;
    }
    put(key, 0);
    return true;
  }

  /** Counts one more occurrence of the key, and returns its count. */
  public int increment(Term key) {
    int count = Math.max(get(key), 0) + 1;
    put(key, count);
    return count;
  }

  public void put(Term key, int value) {
    int slot = TermMap.slot(keys, key);
    values[slot] = value;
    if (keys[slot] == null) {
      keys[slot] = key;
      if (2 * ++size > keys.length) {
        grow();
      }
    }
  }

  private void grow() {
    @Nullable Term[] oldKeys = keys;
    int[] oldValues = values;
    keys = new Term[2 * oldKeys.length];
    values = new int[keys.length];
    for (int i = 0; i < oldKeys.length; i++) {
      Term key = oldKeys[i];
      if (key != null) {
        int slot = TermMap.slot(keys, key);
        keys[slot] = key;
        values[slot] = oldValues[i];
      }
    }
  }
}
