package io.github.gaugecut.numeric.witness;

import io.github.gaugecut.checks.interval.Enclosure;
import io.github.gaugecut.checks.interval.Precision;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.numeric.function.Dense;
import io.github.gaugecut.numeric.function.LineSearch;
import io.github.gaugecut.numeric.function.NonlinearRow;
import java.util.Arrays;

/**
 * The gauge of a set from membership alone (Remark 11). Signs come from intervals, so it stays
 * accurate where the function is so flat that its floating-point values are noise.
 */
public final class ImplicitGauge {
  private final NonlinearRow row;
  private final double[] centre;

  public ImplicitGauge(NonlinearRow row, double[] centre) {
    this.row = row;
    this.centre = centre;
  }

  private boolean contains(double[] point) {
    Vector exact =
        Vector.of(
            row.variables(), v -> Rational.of(point[Arrays.binarySearch(row.variables(), v)]));
    Enclosure rough = Enclosure.at(row.form().circuit(), exact, Precision.DOUBLE);
    return rough.isAtMostZero()
        || (!rough.isNowhereAtMostZero()
            && Enclosure.at(row.form().circuit(), exact, Precision.HIGH).isAtMostZero());
  }

  /** Where the segment to a point outside leaves the set; the gauge is the reciprocal. */
  public LineSearch.Bracket exit(double[] point) {
    return LineSearch.between(t -> contains(Dense.between(centre, point, t)) ? -1 : Double.NaN);
  }

  /** A subgradient at a boundary point, by central differences further out on its ray. */
  public double[] subgradient(double[] boundary) {
    double[] far = Dense.between(centre, boundary, 2);
    double[] offset = new double[far.length];
    Arrays.setAll(offset, k -> far[k] - centre[k]);
    double step = 1e-5 * Dense.largest(offset);
    double[] slope = new double[far.length];
    for (int k = 0; k < slope.length; k++) {
      for (int sign = -1; sign <= 1; sign += 2) {
        double[] moved = far.clone();
        moved[k] += sign * step;
        slope[k] += sign / exit(moved).inside() / (2 * step);
      }
    }
    return slope;
  }

  /** The outward normal at a boundary point: the gradient, unless that has nearly vanished. */
  public double[] normal(double[] boundary) {
    return isFlat(boundary) ? subgradient(boundary) : row.tape().gradient(boundary);
  }

  /** Whether condition (5) fails, judged against the function's slope a little further in. */
  public boolean isFlat(double[] boundary) {
    double inner = Math.abs(row.level(Dense.between(centre, boundary, 0.99))) / 0.01;
    double[] gradient = row.tape().gradient(boundary);
    return !(Dense.dot(gradient, boundary) - Dense.dot(gradient, centre) > 0.01 * inner)
        || !Double.isFinite(Dense.largest(gradient));
  }
}
