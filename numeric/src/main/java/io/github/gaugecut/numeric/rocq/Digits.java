package io.github.gaugecut.numeric.rocq;

import io.github.gaugecut.checks.interval.Interval;
import io.github.gaugecut.checks.interval.Precision;
import io.github.gaugecut.model.Rational;
import java.math.BigDecimal;
import java.math.RoundingMode;

/** How finely irrational numbers are rounded. It should be finer than the checker's arithmetic. */
enum Digits {
  /** Twice what a double has. */
  USUAL(36),
  /** For a cut that the checker has proved in its 320 bits. */
  FINE(90);

  private final int count;

  Digits(int count) {
    this.count = count;
  }

  Rational round(Rational number, RoundingMode mode) {
    return number.round(count, mode);
  }

  Rational down(Rational number) {
    return round(number, RoundingMode.FLOOR);
  }

  Rational up(Rational number) {
    return round(number, RoundingMode.CEILING);
  }

  /** The relative room that is left for the error of Rocq's exponential. */
  Rational margin() {
    return Rational.of(BigDecimal.ONE.movePointLeft(count - 3));
  }

  /** So many binary places are finer than the margin. */
  int bits() {
    return count * 10 / 3;
  }

  /** The n-th root of a number from zero up: exact if it is rational, and else rounded. */
  Rational root(Rational number, int n, boolean up) {
    if (n == 2) {
      Rational guess = Rational.of(number.numerator().sqrt(), number.denominator().sqrt());
      if (guess.pow(2).equals(number)) {
        return guess;
      }
    }
    Interval root = Precision.HIGH.of(number).pow(Rational.of(1, n));
    Rational near = round(root.low(), RoundingMode.HALF_EVEN);
    return near.pow(n).equals(number) ? near : up ? up(root.high()) : down(root.low());
  }
}
