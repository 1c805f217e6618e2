package cleave.number;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RationalTest {
  private static final int[] BIT_LENGTHS = {0, 1, 3, 30, 31, 32, 61, 62, 63, 64, 90};

  private final Random random = new Random(1);

  @Test
  void agreesWithBigIntegersAroundEveryOverflowBoundary() {
    for (int round = 0; round < 30_000; round++) {
      BigInteger a = integer();
      BigInteger b = positive();
      BigInteger c = integer();
      BigInteger d = positive();
      Rational x = Rational.of(a, b);
      Rational y = Rational.of(c, d);
      assertFraction(a.multiply(d).add(c.multiply(b)), b.multiply(d), x.add(y));
      assertFraction(a.multiply(d).subtract(c.multiply(b)), b.multiply(d), x.subtract(y));
      assertFraction(a.multiply(c), b.multiply(d), x.multiply(y));
      assertFraction(a.subtract(a.mod(b)), b, x.floor());
      assertFraction(a.add(a.negate().mod(b)), b, x.ceiling());
      assertEquals(a.multiply(d).compareTo(c.multiply(b)), x.compareTo(y));
      if (!y.isZero()) {
        assertEquals(x, x.divide(y).multiply(y));
        Rational gcd = x.gcd(y);
        assertTrue(x.divide(gcd).isInteger() && y.divide(gcd).isInteger());
        assertEquals(BigInteger.ONE, x.divide(gcd).numerator().gcd(y.divide(gcd).numerator()));
      }
    }
  }

  @Test
  void takesTheExtremeLongs() {
    BigInteger min = BigInteger.valueOf(Long.MIN_VALUE);
    assertFraction(min.negate(), BigInteger.ONE, Rational.of(Long.MIN_VALUE, -1));
    assertFraction(min.negate(), BigInteger.ONE, Rational.of(Long.MIN_VALUE).negate());
    assertThrows(ArithmeticException.class, Rational.ZERO::inverse);
  }

  /** Also demands the one canonical form, by comparing with a number that was made directly. */
  private static void assertFraction(BigInteger numerator, BigInteger denominator, Rational got) {
    BigInteger gcd = numerator.gcd(denominator);
    assertEquals(numerator.divide(gcd), got.numerator());
    assertEquals(denominator.divide(gcd), got.denominator());
    assertEquals(Rational.of(numerator, denominator), got);
    assertEquals(Rational.of(numerator, denominator).hashCode(), got.hashCode());
  }

  private BigInteger integer() {
    int bits = BIT_LENGTHS[random.nextInt(BIT_LENGTHS.length)];
    BigInteger magnitude =
        random.nextBoolean()
            ? new BigInteger(bits, random)
            : BigInteger.ONE.shiftLeft(bits).subtract(BigInteger.valueOf(random.nextInt(2)));
    return random.nextBoolean() ? magnitude : magnitude.negate();
  }

  private BigInteger positive() {
    return integer().abs().max(BigInteger.ONE);
  }
}
