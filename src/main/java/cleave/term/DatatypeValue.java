package cleave.term;

import java.util.ArrayDeque;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A constructor applied to values. */
public final class DatatypeValue implements Value {
  private final Datatype.Constructor constructor;
  private final List<Value> fields;
  private final int hash;

  public DatatypeValue(Datatype.Constructor constructor, List<Value> fields) {
    this.constructor = constructor;
    this.fields = List.copyOf(fields);
    this.hash = Integer.rotateLeft(this.fields.hashCode() * 0x9E3779B1, 13) + constructor.index();
  }

  public Datatype.Constructor constructor() {
    return constructor;
  }

  public List<Value> fields() {
    return fields;
  }

  @Override
  public Datatype sort() {
    return constructor.datatype();
  }

  /**
   * Uses its own stack, since a list can be as deep as the input, and compares shared parts once.
   */
  @Override
  public boolean equals(@Nullable Object other) {
    if (!(other instanceof DatatypeValue that) || hash != that.hash) {
      return false;
    }
    ArrayDeque<Value> pairs = new ArrayDeque<>();
    IdentityHashMap<Value, Value> compared = new IdentityHashMap<>(1);
    pairs.push(this);
    pairs.push(that);
    while (!pairs.isEmpty()) {
      Value left = pairs.pop();
      Value right = pairs.pop();
      if (left instanceof DatatypeValue a && right instanceof DatatypeValue b) {
        if (a.constructor != b.constructor) {
          return false;
        }
        boolean known = a == b || compared.put(a, b) == b;
        for (int i = 0; !known && i < a.fields.size(); i++) {
          pairs.push(b.fields.get(i));
          pairs.push(a.fields.get(i));
        }
      } else if (!left.equals(right)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return constructor.name() + (fields.isEmpty() ? "" : fields);
  }
}
