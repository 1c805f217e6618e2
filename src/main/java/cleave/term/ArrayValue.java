package cleave.term;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An array that holds one fallback value at all but finitely many indices. */
public final class ArrayValue implements Value {
  /** No model lists half of an index sort larger than this, so there the fallback is unique. */
  private static final long LISTABLE_INDICES = 1L << 32;

  private final Sort.Array sort;
  private final Value fallback;
  private final Map<Value, Value> entries = new LinkedHashMap<>();

  public ArrayValue(Sort.Array sort, Value fallback, Map<Value, Value> entries) {
    this.sort = sort;
    this.fallback = fallback;
    for (Map.Entry<Value, Value> entry : entries.entrySet()) {
      if (!entry.getValue().equals(fallback)) {
        this.entries.put(entry.getKey(), entry.getValue());
      }
    }
  }

  @Override
  public Sort.Array sort() {
    return sort;
  }

  public Value fallback() {
    return fallback;
  }

  /** The indices that do not hold the fallback. */
  public Map<Value, Value> entries() {
    return Collections.unmodifiableMap(entries);
  }

  public Value select(Value index) {
    return entries.getOrDefault(index, fallback);
  }

  public ArrayValue store(Value index, Value element) {
    ArrayValue stored = new ArrayValue(sort, fallback, entries);
    if (element.equals(fallback)) {
      stored.entries.remove(index);
    } else {
      stored.entries.put(index, element);
    }
    return stored;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    if (!(other instanceof ArrayValue that) || !sort.equals(that.sort)) {
      return false;
    }
    if (fallback.equals(that.fallback)) {
      return entries.equals(that.entries);
    }
    // Different fallbacks make no difference only if the entries cover a finite index sort.
    Map<Value, Value> listed = new LinkedHashMap<>(that.entries);
    listed.putAll(entries);
    for (Value index : listed.keySet()) {
      if (!select(index).equals(that.select(index))) {
        return false;
      }
    }
    return listed.size() == sort.index().cardinality();
  }

  @Override
  public int hashCode() {
    long indices = sort.index().cardinality();
    if (indices > LISTABLE_INDICES) {
      return 31 * fallback.hashCode() + entries.hashCode();
    }
    // The sum over all indices does not depend on which value is the fallback.
    long sum = (indices - entries.size()) * fallback.hashCode();
    for (Value element : entries.values()) {
      sum += element.hashCode();
    }
    return Long.hashCode(sum);
  }

  @Override
  public String toString() {
    return entries + " else " + fallback;
  }
}
