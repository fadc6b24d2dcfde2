package io.github.gaugecut.numeric.rocq;

import io.github.gaugecut.model.Rational;
import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** Numbers with finitely many decimals, which Rocq adds and multiplies without a gcd. */
final class Decimals {
  private static final BigInteger FIVE = BigInteger.valueOf(5);

  private Decimals() {}

  /** The part of the denominator that no power of ten clears. */
  static Rational oddDivisor(Rational number) {
    if (exactly(number) != null) {
      return Rational.ONE;
    }
    BigInteger rest = number.denominator();
    rest = rest.shiftRight(rest.getLowestSetBit());
    return Rational.of(rest, rest.gcd(FIVE.pow(rest.bitLength() / 2)));
  }

  /** The same number, or null if its decimals do not end. */
  static @Nullable BigDecimal exactly(Rational number) {
    BigInteger bottom = number.denominator();
    int twos = bottom.getLowestSetBit();
    // 5^k has floor(k log2(5)) + 1 bits.
    int fives = (int) ((bottom.bitLength() - twos) * 0.430676558);
    int places = Math.max(twos, fives);
    BigInteger[] scale = BigInteger.TEN.pow(places).divideAndRemainder(bottom);
    return scale[1].signum() == 0
        ? new BigDecimal(number.numerator().multiply(scale[0]), places)
        : null;
  }
}
