package io.github.gaugecut.numeric.witness;

import io.github.gaugecut.checks.algebra.Span;
import io.github.gaugecut.checks.convexity.Form;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.certificate.Proof;
import io.github.gaugecut.numeric.function.Dense;
import io.github.gaugecut.numeric.function.NonlinearRow;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * The tangent at a point, and tangents all around it with tiny weights. They cost the bound next to
 * nothing, and give the checker room to cancel variables without bounds exactly.
 */
final class Stencil {
  /** A point and its share of the multiplier. */
  record Weighted(Vector point, Rational weight) {}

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
   * The point, first, and its neighbours in each variable that must be cancelled. The shares add up
   * to 1.
   *
   * @param wide also go far, and around a second point, in case the function is flat near the first
   */
  static List<Weighted> around(
      NonlinearRow row, Vector point, Set<Integer> cancel, double share, boolean wide) {
    double[] p = Dense.gather(point, row.variables());
    double steepness = Dense.largest(row.tape().gradient(p));
    Map<Vector, Rational> shares = new LinkedHashMap<>();
    int[] pivots = gradients(row.form(), cancel).pivots();
    for (double[] hub : wide ? List.of(p, row.guess()) : List.of(p)) {
      double most = 10 * Math.max(steepness, Dense.largest(row.tape().gradient(hub)));
      for (int v : pivots) {
        for (int sign = -1; sign <= 1 && !row.linear().has(v); sign += 2) {
          int k = Arrays.binarySearch(row.variables(), v);
          double[] neighbour =
              neighbour(
                  row,
                  hub,
                  k,
                  sign * (wide ? 2.7 : 0.11) * Math.max(Math.abs(hub[k]), row.unit(k)),
                  Double.isNaN(most) ? 10 * steepness : most);
          double weight =
              share * Math.min(1, steepness / Dense.largest(row.tape().gradient(neighbour)));
          if (weight > 0) {
            // Only the coordinates that differ from the first point are written down.
            Vector at =
                Arrays.equals(hub, p)
                    ? point.with(v, row.within(v, Rational.of(neighbour[k])))
                    : row.exact(neighbour);
            shares.put(at, Rational.of(weight).round(1, RoundingMode.UP));
          }
        }
      }
    }
    shares.remove(point);
    List<Weighted> all =
        new ArrayList<>(
            List.of(
                new Weighted(
                    point, shares.values().stream().reduce(Rational.ONE, Rational::minus))));
    shares.forEach((at, weight) -> all.add(new Weighted(at, weight)));
    return all;
  }

  /** Moves one coordinate by the step, or by less until the gradient is of a moderate size. */
  private static double[] neighbour(
      NonlinearRow row, double[] hub, int k, double step, double steepest) {
    double[] moved = hub.clone();
    for (double share = 1; share > 1e-9; share /= 4) {
      moved[k] = Dense.clamp(hub[k] + share * step, row.lower(k), row.upper(k));
      if (Double.isFinite(row.level(moved))
          && Dense.largest(row.tape().gradient(moved)) <= steepest) {
        return moved;
      }
    }
    return hub;
  }

  static Proof.Combination proof(
      Function<Vector, Proof.Tangent> tangentAt,
      List<Weighted> stencil,
      Rational multiplier,
      Set<Integer> cancel) {
    List<Proof.Tangent> tangents = new ArrayList<>();
    for (Weighted entry : stencil) {
      Proof.Tangent tangent = tangentAt.apply(entry.point());
      tangents.add(tangent.with(tangent.at(), multiplier.times(entry.weight())));
    }
    return Proof.of(tangents, List.copyOf(cancel));
  }
}
