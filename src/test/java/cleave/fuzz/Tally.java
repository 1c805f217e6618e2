package cleave.fuzz;

import java.util.Map;
import java.util.TreeMap;

/** Counts of what happened in a number of trials. */
final class Tally {
  private final Map<String, Long> counts = new TreeMap<>();

  void add(String event, long count) {
    counts.merge(event, count, Long::sum);
  }

  long count(String event) {
    return counts.getOrDefault(event, 0L);
  }

  @Override
  public String toString() {
    return counts.toString();
  }
}
