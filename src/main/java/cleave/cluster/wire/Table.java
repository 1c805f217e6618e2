package cleave.cluster.wire;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Numbers things in the order of their arrival. */
final class Table<T> {
  private final List<T> items = new ArrayList<>();
  private final Map<T, Integer> numbers = new HashMap<>();

  /** Whether the item is new. */
  boolean add(T item) {
    return numbers.putIfAbsent(item, items.size()) == null && items.add(item);
  }

  boolean contains(T item) {
    return numbers.containsKey(item);
  }

  int numberOf(T item) {
    return Objects.requireNonNull(numbers.get(item));
  }

  /** A view that grows with the table. */
  List<T> items() {
    return items;
  }
}
