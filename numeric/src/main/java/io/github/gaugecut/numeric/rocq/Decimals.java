package io.github.gaugecut.numeric.rocq;

import io.github.gaugecut.checks.interval.Interval;
import io.github.gaugecut.checks.interval.Precision;
import io.github.gaugecut.model.Rational;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;
/** Numbers with finitely many decimals, which Rocq adds and multiplies without a gcd. */
final class Decimals {
  /** The digits of an irrational number: twice what the certificate's doubles have. */
  static final int DIGITS = 36;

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

  static Rational down(Rational number) {
    return number.round(DIGITS, RoundingMode.FLOOR);
  }

  static Rational up(Rational number) {
    return number.round(DIGITS, RoundingMode.CEILING);
  }

  /** The n-th root of a number from zero up: exact if it is rational, and else rounded. */
  static Rational root(Rational number, int n, boolean up) {
    if (n == 2) {
      Rational guess = Rational.of(number.numerator().sqrt(), number.denominator().sqrt());
      if (guess.pow(2).equals(number)) {
        return guess;
      }
    }
    Interval root = Precision.HIGH.of(number).pow(Rational.of(1, n));
    Rational near = root.low().round(DIGITS, RoundingMode.HALF_EVEN);
    return near.pow(n).equals(number) ? near : up ? up(root.high()) : down(root.low());
  }
}
