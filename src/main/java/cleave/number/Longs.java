package cleave.number;

/** Number theory on machine words. */
public final class Longs {
  private Longs() {}

  /** The non-negative greatest common divisor, by Stein's algorithm. Not for Long.MIN_VALUE. */
  public static long gcd(long x, long y) {
    long a = Math.abs(x);
    long b = Math.abs(y);
    if (a == 0 || b == 0) {
      return a | b;
    }
    if (a == 1 || b == 1) {
      return 1;
    }
    int twos = Long.numberOfTrailingZeros(a | b);
    a >>= Long.numberOfTrailingZeros(a);
    while (b != 0) {
      b >>= Long.numberOfTrailingZeros(b);
      long difference = b - a;
      a = Math.min(a, b);
      b = Math.abs(difference);
    }
    return a << twos;
  }
}
