package cleave.number;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BigIntegersTest {
  @Test
  void gcdAgreesWithTheLibrary() {
    Random random = new Random(1);
    for (int round = 0; round < 5000; round++) {
      BigInteger common = new BigInteger(random.nextInt(150), random);
      BigInteger x = new BigInteger(random.nextInt(300), random).multiply(common);
      BigInteger y = new BigInteger(random.nextInt(300), random).multiply(common).negate();
      assertEquals(x.gcd(y), BigIntegers.gcd(x, y));
    }
  }

  @Test
  void ratioSurvivesNumbersBeyondDoubles() {
    BigInteger huge = BigInteger.TEN.pow(1000);
    assertEquals(-0.25, BigIntegers.ratio(huge.negate(), huge.shiftLeft(2)), 1e-12);
  }
}
