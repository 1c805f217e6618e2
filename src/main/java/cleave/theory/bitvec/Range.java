package cleave.theory.bitvec;

import cleave.sat.Lit;
import cleave.term.Op;
import java.math.BigInteger;
import java.util.Arrays;

/**
 * Bounds on the two's-complement value of a word, under all inputs. They show what gates cannot: a
 * counter that was incremented 100 times has 7 bits, although its carries reach 100.
 */
final class Range {
  /** Ranges are tracked while they need at most this many bits. */
  private static final int MAX_BITS = 1 << 10;

  private final BigInteger low;
  private final BigInteger high;

  private Range(BigInteger low, BigInteger high) {
    this.low = low;
    this.high = high;
  }

  /** What the constant bits and the copies of the sign allow. */
  static Range of(int[] word) {
    int sign = word.length - 1;
    while (sign > 0 && word[sign - 1] == word[sign]) {
      sign--;
    }
    byte[] least = new byte[sign / Byte.SIZE + 1];
    byte[] most = new byte[least.length];
    for (int i = 0; i < sign; i++) {
      int at = least.length - 1 - i / Byte.SIZE;
      least[at] |= (byte) ((word[i] == Lit.TRUE ? 1 : 0) << (i % Byte.SIZE));
      most[at] |= (byte) ((word[i] == Lit.FALSE ? 0 : 1) << (i % Byte.SIZE));
    }
    BigInteger weight = BigInteger.ONE.shiftLeft(sign);
    BigInteger low = new BigInteger(least);
    BigInteger high = new BigInteger(most);
    return new Range(
        word[sign] == Lit.FALSE ? low : low.subtract(weight),
        word[sign] == Lit.TRUE ? high.subtract(weight) : high);
  }

  private static Range full(int width) {
    BigInteger half = BigInteger.ONE.shiftLeft(width - 1);
    return new Range(half.negate(), half.subtract(BigInteger.ONE));
  }

  /** The bits that every value fits in, the sign included. */
  private int bits() {
    return Math.max(low.bitLength(), high.bitLength()) + 1;
  }

  private boolean isNatural() {
    return low.signum() >= 0;
  }

  private boolean isNegative() {
    return high.signum() < 0;
  }

  boolean isBelow(Range other) {
    return high.compareTo(other.low) < 0;
  }

  boolean isAtLeast(Range other) {
    return low.compareTo(other.high) >= 0;
  }

  /** The word with its leading bits replaced by the sign, and that by a constant if it is known. */
  int[] narrow(int[] word) {
    int sign = bits() - 1;
    int filler = isNatural() ? Lit.FALSE : isNegative() ? Lit.TRUE : word[sign];
    if (sign == word.length - 1 && filler == word[sign]) {
      return word;
    }
    return Circuits.extend(Arrays.copyOf(word, sign), word.length, filler);
  }

  Range meet(Range other) {
    return new Range(low.max(other.low), high.min(other.high));
  }

  Range join(Range other) {
    return new Range(low.min(other.low), high.max(other.high));
  }

  Range complement() {
    return new Range(high.not(), low.not());
  }

  /** The range of the same bits read as unsigned. */
  Range unsigned(int width) {
    if (isNatural()) {
      return this;
    }
    BigInteger modulus = BigInteger.ONE.shiftLeft(width);
    return isNegative()
        ? new Range(low.add(modulus), high.add(modulus))
        : new Range(BigInteger.ZERO, modulus.subtract(BigInteger.ONE));
  }

  /** The range after the values are cut to a width. */
  Range wrap(int width) {
    return bits() <= width ? this : full(width);
  }

  Range extract(int lowestBit, int width) {
    return new Range(low.shiftRight(lowestBit), high.shiftRight(lowestBit)).wrap(width);
  }

  /** The range of this word followed by a lower one. */
  Range concat(Range lower, int lowerWidth) {
    Range digits = lower.unsigned(lowerWidth);
    return new Range(
        low.shiftLeft(lowerWidth).add(digits.low), high.shiftLeft(lowerWidth).add(digits.high));
  }

  /** The range of a binary operator's result. */
  Range apply(Op op, Range other, int width) {
    if (bits() > MAX_BITS || other.bits() > MAX_BITS) {
      return full(width);
    }
    Range result =
        switch (op) {
          case BV_ADD -> new Range(low.add(other.low), high.add(other.high));
          case BV_MUL -> times(other);
          case BV_UDIV -> unsigned(width).dividedBy(other.unsigned(width), width);
          case BV_UREM -> unsigned(width).modulo(other.unsigned(width));
          case BV_SHL -> other.isNatural() ? times(other.powersOfTwo(width)) : full(width);
          case BV_LSHR ->
              unsigned(width).dividedBy(other.unsigned(width).powersOfTwo(width), width);
          default -> full(width);
        };
    return result.wrap(width);
  }

  private Range times(Range other) {
    return times(other.low).join(times(other.high));
  }

  private Range times(BigInteger factor) {
    BigInteger a = low.multiply(factor);
    BigInteger b = high.multiply(factor);
    return new Range(a.min(b), a.max(b));
  }

  private Range dividedBy(Range divisor, int width) {
    return divisor.low.signum() == 0
        ? full(width)
        : new Range(low.divide(divisor.high), high.divide(divisor.low));
  }

  private Range modulo(Range divisor) {
    boolean bounded = divisor.low.signum() > 0;
    return new Range(
        BigInteger.ZERO, bounded ? high.min(divisor.high.subtract(BigInteger.ONE)) : high);
  }

  /** A shift by the width or more acts like one by the width. */
  private Range powersOfTwo(int width) {
    BigInteger limit = BigInteger.valueOf(width);
    return new Range(
        BigInteger.ONE.shiftLeft(low.min(limit).intValue()),
        BigInteger.ONE.shiftLeft(high.min(limit).intValue()));
  }
}
