package io.github.gaugecut.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class GcdTest {
  @Test
  void itAgreesWithTheJdkOnRandomPairsWithACommonFactor() {
    Random random = new Random(1);
    for (int k = 0; k < 20_000; k++) {
      BigInteger common = new BigInteger(random.nextInt(100), random);
      BigInteger a = new BigInteger(random.nextInt(300), random).multiply(common).negate();
      BigInteger b = new BigInteger(random.nextInt(300), random).multiply(common);
      assertThat(Gcd.of(a, b)).isEqualTo(a.gcd(b));
    }
  }

  /** Numbers beside powers of two have extreme quotients, and Fibonacci's the smallest. */
  @Test
  void itAgreesOnPairsAtTheEdges() {
    List<BigInteger> numbers = new ArrayList<>(List.of(BigInteger.ZERO, BigInteger.ONE));
    for (int k = 2; k < 200; k++) {
      numbers.add(numbers.get(k - 1).add(numbers.get(k - 2)));
    }
    for (int bits : new int[] {31, 32, 33, 61, 62, 63, 64, 92, 93, 94, 124, 125, 200}) {
      for (int offset = -1; offset <= 1; offset++) {
        numbers.add(BigInteger.ONE.shiftLeft(bits).add(BigInteger.valueOf(offset)));
      }
    }
    for (BigInteger a : numbers) {
      for (BigInteger b : numbers) {
        assertThat(Gcd.of(a, b)).isEqualTo(a.gcd(b));
      }
    }
  }
}
