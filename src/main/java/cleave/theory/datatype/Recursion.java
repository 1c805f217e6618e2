package cleave.theory.datatype;

import cleave.term.ArrayValue;
import cleave.term.Datatype;
import cleave.term.DatatypeValue;
import cleave.term.Sort;
import cleave.term.Value;
import cleave.term.Values;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A shortest way in which a datatype contains itself, and so an endless supply of its values. */
public final class Recursion {
  /** The fields that lead down to the datatype, innermost first. Arrays on the way are constant. */
  private final List<Datatype.Selector> path;

  private Recursion(List<Datatype.Selector> path) {
    this.path = path;
  }

  /** Null if the datatype is not recursive. */
  static @Nullable Recursion of(Datatype datatype) {
    Map<Datatype, Datatype.Selector> wayIn = new HashMap<>();
    ArrayDeque<Datatype> queue = new ArrayDeque<>(List.of(datatype));
    while (!queue.isEmpty() && !wayIn.containsKey(datatype)) {
      for (Datatype.Constructor constructor : queue.remove().constructors()) {
        for (Datatype.Selector field : constructor.selectors()) {
          if (innermost(field.symbol().range()) instanceof Datatype inner
              && wayIn.putIfAbsent(inner, field) == null) {
            queue.add(inner);
          }
        }
      }
    }
    if (!wayIn.containsKey(datatype)) {
      return null;
    }
    List<Datatype.Selector> path = new ArrayList<>();
    Datatype outer = datatype;
    do {
      Datatype.Selector field = Objects.requireNonNull(wayIn.get(outer));
      path.add(field);
      outer = field.constructor().datatype();
    } while (outer != datatype);
    return new Recursion(path);
  }

  /** A value of the datatype that contains the given one. */
  public Value around(Value inner) {
    Value value = inner;
    for (Datatype.Selector hole : path) {
      List<Value> fields = new ArrayList<>();
      for (Datatype.Selector field : hole.constructor().selectors()) {
        Sort sort = field.symbol().range();
        fields.add(field.equals(hole) ? filledWith(value, sort) : Values.any(sort));
      }
      value = new DatatypeValue(hole.constructor(), fields);
    }
    return value;
  }

  private static Sort innermost(Sort sort) {
    return sort instanceof Sort.Array array ? innermost(array.element()) : sort;
  }

  private static Value filledWith(Value value, Sort sort) {
    return sort instanceof Sort.Array array
        ? new ArrayValue(array, filledWith(value, array.element()), Map.of())
        : value;
  }
}
