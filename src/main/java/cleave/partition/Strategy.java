package cleave.partition;

import cleave.engine.SearchView;
import cleave.option.Option;
import cleave.option.Options;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/** What partitions are made of, and how. When they are made is a matter of {@link Timing}. */
public abstract sealed class Strategy permits AtomStrategy, Lookahead {
  private final String name;

  Strategy(String name) {
    this.name = name;
  }

  /** The strategy of {@code partition-strategy}. */
  public static Strategy chosen(Options options) {
    return named(options.text(Option.PARTITION_STRATEGY), options);
  }

  /** The strategy with this canonical name, with the selection and cube size of the options. */
  public static Strategy named(String name, Options options) {
    if (name.startsWith("lookahead-")) {
      return new Lookahead(name, name.equals("lookahead-clauses"));
    }
    AtomSource source =
        switch (name.substring(0, name.indexOf('-'))) {
          case "heap" -> AtomSource.HEAP;
          case "decision", "osmt" -> AtomSource.DECISION;
          case "lemma" -> AtomSource.CL;
          default -> throw new IllegalArgumentException(name);
        };
    Selection selection =
        options.flag(Option.RANDOM_PARTITIONING) ? Selection.RAND : Selection.SPEC;
    PartitionType type;
    if (name.equals("osmt-scatter")) {
      type = new PartitionType.BalancedScatter();
    } else if (name.endsWith("-scatter")) {
      type = new PartitionType.Scatter((int) options.number(Option.PARTITION_CONFLICT_SIZE));
    } else {
      type = new PartitionType.Cube();
    }
    return new AtomStrategy(name, source, selection, type);
  }

  public final String name() {
    return name;
  }

  /** Whether the partitions are the 2^k leaves of a decision tree. */
  abstract boolean makesCubes();

  /**
   * Adds partitions, or leaves the search untouched if it offers too few atoms.
   *
   * @param mustStop polled during long work, which then completes with the partitions it has
   * @return whether any were added; the search must then be stopped
   */
  abstract boolean split(
      SearchView view, Partitioning made, SplittableRandom random, BooleanSupplier mustStop);
}
