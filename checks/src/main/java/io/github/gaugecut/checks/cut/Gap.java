package io.github.gaugecut.checks.cut;

import io.github.gaugecut.checks.Answer;
import io.github.gaugecut.checks.Validity;
import io.github.gaugecut.checks.interval.Interval;
import io.github.gaugecut.checks.interval.Precision;
import io.github.gaugecut.model.Cut;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The enclosure of a cut's gap, and the two verdicts that follow from it.
 *
 * @param nearest the point of the set that gave {@code high}
 */
public record Gap(
    UpperBound upper,
    Rational low,
    Rational high,
    Optional<Supplier<Vector>> nearest,
    Validity validity,
    Answer supporting) {
  /** A point proved to lie in the set, and the cut's left side there. */
  public record Reach(Interval value, Supplier<Vector> point) {}

  public static Gap of(
      Cut cut, UpperBound upper, List<Reach> reaches, Rational tolerance, Precision precision) {
    Interval rhs = precision.of(cut.rhs());
    Interval perLength = length(cut.coefficients(), precision).reciprocal();
    Interval scaled = rhs.abs().times(perLength).max(precision.one()).times(tolerance);
    Rational t = scaled.low().max(Rational.ZERO);
    Rational tAbove = scaled.high();

    Rational low = Rational.MINUS_INFINITY;
    if (upper.value().isFinite()) {
      low = rhs.minus(precision.of(upper.value())).times(perLength).low();
      low = cut.rhs().compareTo(upper.value()) >= 0 ? low.max(Rational.ZERO) : low;
    }
    Rational high = Rational.INFINITY;
    Optional<Supplier<Vector>> nearest = Optional.empty();
    for (Reach reach : reaches) {
      Rational bound = rhs.minus(reach.value()).times(perLength).high();
      nearest = bound.compareTo(high) < 0 ? Optional.of(reach.point()) : nearest;
      high = high.min(bound);
    }

    boolean withinTolerance = low.compareTo(t.negate()) >= 0;
    boolean assumed = !upper.assumptions().isEmpty();
    low = assumed ? Rational.MINUS_INFINITY : low;
    Validity validity;
    if (high.compareTo(tAbove.negate()) < 0) {
      validity = Validity.REFUTED;
    } else if (!withinTolerance) {
      validity = Validity.UNKNOWN;
    } else {
      validity =
          assumed
              ? Validity.ASSUMED
              : low.signum() >= 0 ? Validity.PROVED : Validity.WITHIN_TOLERANCE;
    }
    Answer supporting = Answer.UNKNOWN;
    if (validity == Validity.REFUTED || low.compareTo(tAbove) > 0) {
      supporting = Answer.REFUTED;
    } else if (withinTolerance && !assumed && high.compareTo(t) <= 0) {
      supporting = Answer.PROVED;
    }
    if (precision == Precision.HIGH) {
      low = low.round(20, RoundingMode.FLOOR);
      high = high.round(20, RoundingMode.CEILING);
    }
    return new Gap(upper, low, high, nearest, validity, supporting);
  }

  /** The Euclidean norm, or 1 for a cut without variables. */
  private static Interval length(Vector a, Precision precision) {
    Interval sum = a.size() == 0 ? precision.one() : precision.zero();
    for (int k = 0; k < a.size(); k++) {
      Interval size = precision.of(a.value(k)).abs();
      sum = sum.plus(size.times(size));
    }
    return sum.sqrt();
  }
}
