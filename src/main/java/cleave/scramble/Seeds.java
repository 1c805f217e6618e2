package cleave.scramble;

import java.util.Random;

/** Random numbers that are the same on every JVM, as {@link Random} specifies its algorithm. */
final class Seeds {
  private Seeds() {}

  /** The seed is mixed, because {@link Random} starts alike for neighbouring seeds. */
  static Random random(long seed) {
    long mixed = seed * 0x9E3779B97F4A7C15L;
    return new Random(mixed ^ mixed >>> 29);
  }
}
