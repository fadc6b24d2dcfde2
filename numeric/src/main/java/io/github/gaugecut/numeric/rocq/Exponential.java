package io.github.gaugecut.numeric.rocq;

import io.github.gaugecut.checks.interval.Precision;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.numeric.rocq.Reason.Rule;
import java.util.Collections;

/**
 * That {@code value = exp(log)}, and why. All that is known of exp, ln and fractional powers
 * follows from the one tangent between two of these.
 */
record Exponential(Polynomial log, Polynomial value, Reason reason) {
  static final Exponential UNIT =
      new Exponential(Polynomial.ZERO, Polynomial.ONE, Reason.by(Rule.UNIT));

  /** The size of the largest logarithm that Rocq is asked to test. */
  static final double LARGEST = 1000;

  Fact positive() {
    return new Fact(value, true, Reason.by(Rule.POSITIVE, reason));
  }

  Exponential times(Exponential other) {
    return new Exponential(
        log.plus(other.log), value.times(other.value), Reason.by(Rule.TIMES, reason, other.reason));
  }

  Exponential pow(int exponent) {
    return Collections.nCopies(exponent, this).stream().reduce(Exponential::times).orElse(UNIT);
  }

  /** The tangent that touches where the two values are equal. */
  Fact tangentAtEqual(Exponential other) {
    return tangent(other, Rational.ONE, Rational.ZERO, Digits.USUAL);
  }

  /** The tangent that touches where this logarithm exceeds the other by t. */
  Fact tangentAtLog(Exponential other, Rational t, Digits digits) {
    return tangent(other, belowExp(t, digits), digits.down(t), digits);
  }

  private static Rational belowExp(Rational t, Digits digits) {
    Rational exp = Precision.HIGH.of(digits.down(bounded(t))).exp().low();
    return t.signum() == 0
        ? Rational.ONE
        : digits.down(exp.times(Rational.ONE.minus(digits.margin())));
  }

  /** The tangent that touches where this value is s times the other. */
  Fact tangentAtRatio(Exponential other, Rational s, Digits digits) {
    if (s.signum() <= 0) {
      throw new Unproved("a logarithm has no tangent at zero");
    }
    Rational t = bounded(Precision.HIGH.of(s).log().high());
    return tangent(
        other,
        s,
        s.equals(Rational.ONE) ? Rational.ZERO : digits.up(t.plus(digits.margin())),
        digits);
  }

  private static Rational bounded(Rational log) {
    if (Math.abs(log.doubleValue()) > LARGEST) {
      throw new Unproved("an exponential is out of range");
    }
    return log;
  }

  // value >= s * other.value * (1 + log - other.log - t), for s <= exp(t)
  private Fact tangent(Exponential other, Rational s, Rational t, Digits digits) {
    Polynomial line = log.minus(other.log).plus(Rational.ONE.minus(t));
    // Halving k times errs by t^2 / 2^k, and doubles each error of rounding k times.
    int halvings =
        t.signum() == 0 ? 0 : digits.bits() + 2 * t.abs().ceiling().numerator().bitLength();
    int bits = halvings + digits.bits() + 4 + (int) Math.max(0, -1.5 * t.doubleValue());
    return new Fact(
        value.minus(other.value.times(line).times(s)),
        false,
        Reason.by(
            Rule.TANGENT,
            w -> w.token(halvings).token(bits).number(s).number(t),
            reason,
            other.reason));
  }

  /** The bound on the value that follows from one on the logarithm. */
  Fact boundOnValue(Edge edge, Digits digits) {
    Rational t = edge.upper() ? edge.at().negate() : edge.at();
    return edge.upper()
        ? UNIT.tangentAtLog(this, t, digits)
            .plus(edge.fact().times(positive()).times(belowExp(t, digits)))
        : tangentAtLog(UNIT, t, digits).plus(edge.fact().times(belowExp(t, digits)));
  }

  /** The bound on the logarithm that follows from a positive one on the value. */
  Fact boundOnLog(Node node, Edge edge, Digits digits) {
    if (edge.upper()) {
      return tangentAtRatio(UNIT, edge.at(), digits).plus(edge.fact());
    }
    // 1 >= (value / at) * (1 - log - t) and value >= at leave value * (log + t) >= 0.
    Fact tangent = UNIT.tangentAtRatio(this, Rational.ONE.over(edge.at()), digits);
    return node.divide(tangent.times(edge.at()).plus(edge.fact()), positive());
  }
}
