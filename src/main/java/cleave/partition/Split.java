package cleave.partition;

import cleave.option.OptionException;

/** The task of one partitioning solver: make {@code count} partitions by a strategy. */
public record Split(Strategy strategy, int count) {
  /**
   * Checks the count.
   *
   * @throws OptionException if the strategy cannot make that many partitions
   */
  public Split {
    if (count < 2) {
      throw new OptionException("a query is split into at least 2 partitions, not " + count);
    } else if (strategy.makesCubes() && Integer.bitCount(count) != 1) {
      throw new OptionException(
          strategy.name()
              + " makes cubes, so the number of partitions must be a power of two, not "
              + count);
    }
  }

  /** The name in the paper's style, such as {@code decision-cube-16}. */
  public String name() {
    return strategy.name() + "-" + count;
  }
}
