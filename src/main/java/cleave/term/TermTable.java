package cleave.term;

import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * The hash-consing table, by linear probing. A slot holds a term, or since the last {@link
 * #release} a weak reference to one: reading a file pays nothing for collectable terms.
 */
final class TermTable {
  private static final int INITIAL_SLOTS = 1 << 10;

  private @Nullable Object[] slots = new Object[INITIAL_SLOTS];
  private int[] hashes = new int[INITIAL_SLOTS];
  private int used;
  private int madeSinceRelease;
  private long nextId;

  Term intern(Op op, Sort sort, @Nullable Object payload, Term[] args) {
    int hash = hash(op, payload, args);
    int mask = slots.length - 1;
    int slot = hash & mask;
    for (; slots[slot] != null; slot = (slot + 1) & mask) {
      if (hashes[slot] == hash) {
        Term known = termIn(slots[slot]);
        if (known != null && known.isMadeOf(op, payload, args)) {
          return known;
        }
      }
    }
    Term term = new Term(nextId++, op, sort, payload, args);
    slots[slot] = term;
    hashes[slot] = hash;
    madeSinceRelease++;
    if (2 * ++used > slots.length) {
      rehash();
    }
    return term;
  }

  /** Lets the collector take terms that nothing else holds. Amortised constant time. */
  void release() {
    if (4 * madeSinceRelease < used || used < INITIAL_SLOTS) {
      return;
    }
    madeSinceRelease = 0;
    for (int slot = 0; slot < slots.length; slot++) {
      if (slots[slot] instanceof Term term) {
        slots[slot] = new WeakReference<>(term);
      }
    }
  }

  private void rehash() {
    @Nullable Object[] oldSlots = slots;
    int[] oldHashes = hashes;
    int live = 0;
    for (int i = 0; i < oldSlots.length; i++) {
      if (oldSlots[i] instanceof WeakReference<?> reference && reference.get() == null) {
        oldSlots[i] = null;
      } else if (oldSlots[i] != null) {
        live++;
      }
    }
    int capacity = Math.max(INITIAL_SLOTS, Integer.highestOneBit(3 * live) * 2);
    slots = new Object[capacity];
    hashes = new int[capacity];
    used = live;
    for (int i = 0; i < oldSlots.length; i++) {
      if (oldSlots[i] != null) {
        int slot = oldHashes[i] & (capacity - 1);
        while (slots[slot] != null) {
          slot = (slot + 1) & (capacity - 1);
        }
        slots[slot] = oldSlots[i];
        hashes[slot] = oldHashes[i];
      }
    }
  }

  private static @Nullable Term termIn(@Nullable Object slot) {
    return (Term) (slot instanceof WeakReference<?> reference ? reference.get() : slot);
  }

  private static int hash(Op op, @Nullable Object payload, Term[] args) {
    long hash = op.ordinal() + (payload == null ? 0 : 127L * payload.hashCode());
    for (Term arg : args) {
      hash = hash * 0x9E3779B97F4A7C15L + arg.id();
      hash ^= hash >>> 29;
    }
    return (int) (hash * 0x9E3779B97F4A7C15L >>> 32);
  }
}
