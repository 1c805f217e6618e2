package cleave.term;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A map from terms, by linear probing. It has no iteration, so no order to depend on. */
public final class TermMap<V> {
  private static final int INITIAL_SLOTS = 16;

  private @Nullable Term[] keys = new Term[INITIAL_SLOTS];
  private @Nullable Object[] values = new Object[INITIAL_SLOTS];
  private int size;

  public int size() {
    return size;
  }

  @SuppressWarnings("unchecked")
  public @Nullable V get(Term key) {
    return (V) values[slot(keys, key)];
  }

  /** The value of a key that is known to be present. */
  public V at(Term key) {
    return Objects.requireNonNull(get(key));
  }

  public boolean containsKey(Term key) {
    return keys[slot(keys, key)] != null;
  }

  public void put(Term key, V value) {
    int slot = slot(keys, key);
    values[slot] = value;
    if (keys[slot] == null) {
      keys[slot] = key;
      if (2 * ++size > keys.length) {
        grow();
      }
    }
  }

  /** Where a key is or belongs, in a table whose length is a power of two. */
  static int slot(@Nullable Term[] table, Term key) {
    int mask = table.length - 1;
    int slot = key.hashCode() * 0x9E3779B9 >>> Integer.numberOfLeadingZeros(mask);
    while (table[slot] != key && table[slot] != null) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void grow() {
    @Nullable Term[] oldKeys = keys;
    @Nullable Object[] oldValues = values;
    keys = new Term[2 * oldKeys.length];
    values = new Object[keys.length];
    for (int i = 0; i < oldKeys.length; i++) {
      Term key = oldKeys[i];
      if (key != null) {
        int slot = slot(keys, key);
        keys[slot] = key;
        values[slot] = oldValues[i];
      }
    }
  }
}
