package io.github.gaugecut.checks.program;

import io.github.gaugecut.checks.algebra.Semidefinite;
import io.github.gaugecut.checks.algebra.Terms;
import io.github.gaugecut.checks.interval.Interval;
import io.github.gaugecut.checks.interval.LinearForm;
import io.github.gaugecut.checks.interval.Precision;
import io.github.gaugecut.checks.interval.QuadraticForm;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Shows that affine functions have a common zero near a point. Let the columns of A be their
 * coefficients times the radii, and v their m values at the point. If A A' - v v' is semidefinite,
 * then v = A u for some u of length at most 1. And v v' is at most m diag(v^2).
 */
final class Equations {
  private static final Precision DOUBLE = Precision.DOUBLE;

  private Equations() {}

  static boolean haveAZero(List<Expr> functions, Vector point, Vector radii) {
    QuadraticForm excess = new QuadraticForm(functions.size());
    SortedMap<Integer, SortedMap<Integer, Interval>> columns = new TreeMap<>();
    for (int i = 0; i < functions.size(); i++) {
      Terms terms = Terms.of(functions.get(i));
      Interval value =
          DOUBLE
              .dot(terms.linear(), v -> DOUBLE.of(point.get(v)))
              .plus(DOUBLE.of(terms.constant()));
      excess.add(value.pow(Rational.TWO).times(Rational.of(functions.size())).negate(), i);
      for (int v : terms.linear().restrict(radii::has).variables()) {
        columns
            .computeIfAbsent(v, unused -> new TreeMap<>())
            .put(i, DOUBLE.of(terms.linear().get(v)));
      }
    }
    columns.forEach(
        (v, entries) -> {
          LinearForm column = new LinearForm(entries);
          excess.add(DOUBLE.of(radii.get(v)).pow(Rational.TWO), column, column);
        });
    return Semidefinite.holds(excess);
  }
}
