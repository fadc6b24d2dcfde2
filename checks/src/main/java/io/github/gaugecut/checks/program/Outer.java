package io.github.gaugecut.checks.program;

import io.github.gaugecut.checks.interval.Enclosure;
import io.github.gaugecut.checks.interval.Interval;
import io.github.gaugecut.checks.interval.Precision;
import io.github.gaugecut.model.Circuit;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Rational;

/**
 * The objective, as minimised, as a function of the value that a tree minimises in its place.
 *
 * @param function has that value as its variable 0
 * @param range holds that value at every feasible point
 */
public record Outer(Expr function, Interval range) {
  /** A lower bound on the objective where the value is at least the given number. */
  public Rational from(Rational least) {
    Interval values = range.intersect(Precision.DOUBLE.of(least, Rational.INFINITY));
    return values == null || least.equals(Rational.INFINITY)
        ? Rational.INFINITY
        : new Enclosure(new Circuit(function), unused -> values, Precision.DOUBLE).value().low();
  }
}
