package io.github.gaugecut.numeric.witness;

import io.github.gaugecut.checks.algebra.Span;
import io.github.gaugecut.checks.convexity.Form;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.certificate.Proof;
import io.github.gaugecut.numeric.function.NonlinearRow;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/**
 * Tangents at points all around one point. Their gradients surround the gradient there, so the
 * checker can combine them to cancel variables without bounds exactly.
 */
final class Stencil {
  private Stencil() {}

  /** The span of a form's gradients, on some variables. */
  static Span gradients(Form form, Set<Integer> variables) {
    List<Vector> vectors = new ArrayList<>();
    form.lineality()
        .equations()
        .forEach(equation -> vectors.add(equation.restrict(variables::contains)));
    vectors.add(form.lineality().slope().restrict(variables::contains));
    return Span.within(variables, vectors);
  }

  /**
   * The point and its neighbours, a relative step away, in each variable that must be cancelled.
   */
  static List<Vector> around(NonlinearRow row, Vector point, Set<Integer> cancel, double step) {
    List<Vector> points = new ArrayList<>(List.of(point));
    for (int v : gradients(row.form(), cancel).pivots()) {
      if (!row.linear().has(v)) {
        int k = Arrays.binarySearch(row.variables(), v);
        double size = Math.max(Math.abs(point.get(v).doubleValue()), row.unit(k) / 10);
        double room =
            Math.min(
                point.get(v).doubleValue() - row.lower(k),
                row.upper(k) - point.get(v).doubleValue());
        Rational offset =
            Rational.of(step * (room > 0 ? Math.min(size, room) : size)).round(2, RoundingMode.UP);
        for (Rational moved : List.of(point.get(v).plus(offset), point.get(v).minus(offset))) {
          points.add(
              point.with(
                  v, row.within(v, step > 1e-12 ? Rational.of(moved.doubleValue()) : moved)));
        }
      }
    }
    return points.stream().distinct().toList();
  }

  /** The combination that shares a multiplier equally among the tangents at the points. */
  static Proof.Combination proof(
      Function<Vector, Proof.Tangent> tangentAt,
      List<Vector> points,
      Rational multiplier,
      Set<Integer> cancel) {
    Rational share = multiplier.over(Rational.of(points.size()));
    return Proof.of(
        points.stream().map(tangentAt).map(tangent -> tangent.with(tangent.at(), share)).toList(),
        List.copyOf(cancel));
  }
}
