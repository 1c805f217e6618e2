package cleave.partition;

import cleave.option.Option;
import cleave.option.Options;
import java.util.function.LongSupplier;

/**
 * When partitions are made: the paper's tHeur, t1 and t2. A check is a call of Algorithm 1, which
 * follows each decision.
 *
 * @param byChecks whether t1 and t2 count checks (CHECK) or nanoseconds (TIME)
 * @param limit nanoseconds after which what is left becomes the last partition
 * @param clock the source of nanoseconds
 */
public record Timing(boolean byChecks, long t1, long t2, long limit, LongSupplier clock) {
  /** About what a unit of work takes, so that waits can be given in seconds on either clock. */
  public static final long NANOS_PER_WORK = 40;

  private static final LongSupplier WALL_CLOCK =
      new LongSupplier() {
        @Override
        public long getAsLong() {
          return System.nanoTime();
        }
      };

  public static Timing of(Options options) {
    return of(options, nanos(options, Option.PARTITION_START_TIME));
  }

  /** The timing of the options, with another default for t1 under TIME. */
  public static Timing of(Options options, long defaultStart) {
    long limit = nanos(options, Option.PARTITION_TLIMIT);
    if (options.text(Option.PARTITION_WHEN).equals("climit")) {
      long before = options.number(Option.CHECKS_BEFORE_PARTITION);
      long between = options.number(Option.CHECKS_BETWEEN_PARTITIONS);
      return new Timing(true, before, between, limit, WALL_CLOCK);
    }
    long start =
        options.isSet(Option.PARTITION_START_TIME)
            ? nanos(options, Option.PARTITION_START_TIME)
            : defaultStart;
    long interval = nanos(options, Option.PARTITION_TIME_INTERVAL);
    return new Timing(false, start, interval, limit, WALL_CLOCK);
  }

  /** The same timing by another clock. */
  public Timing on(LongSupplier other) {
    return new Timing(byChecks, t1, t2, limit, other);
  }

  public Timing withT2(long other) {
    return new Timing(byChecks, t1, other, limit, clock);
  }

  /** Whether the options leave the timing as it is by default. */
  public static boolean isDefault(Options options) {
    return !options.isSet(Option.PARTITION_WHEN)
        && !options.isSet(Option.PARTITION_START_TIME)
        && !options.isSet(Option.PARTITION_TIME_INTERVAL)
        && !options.isSet(Option.PARTITION_TLIMIT);
  }

  private static long nanos(Options options, Option seconds) {
    return (long) (options.decimal(seconds) * 1e9);
  }
}
