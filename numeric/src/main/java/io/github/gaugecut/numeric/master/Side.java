package io.github.gaugecut.numeric.master;

import io.github.gaugecut.numeric.function.Dense;
import io.github.gaugecut.numeric.function.LinearRow;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A bound or a row of the {@link DualSimplex} method, scaled to length 1. */
final class Side {
  static final double FEASIBLE = 1e-9;

  final int[] variables;
  final double[] coefficients;

  /**
   * For a row: how many were added before it, and what it was multiplied by. For a bound: -1 and 1.
   */
  final int number;

  final double scale;
  private final double tolerance;
  double lower;
  double upper;

  /** Its place among the constraints at the vertex, or -1. */
  int slot = -1;

  /** The last solve in which it was at the vertex. */
  long used;

  /** The bounds of a variable. */
  Side(int variable, double lower, double upper) {
    variables = new int[] {variable};
    coefficients = new double[] {1};
    number = -1;
    scale = 1;
    tolerance = 0;
    this.lower = lower;
    this.upper = upper;
  }

  /** A row's tolerance follows its continuous part, so that a big M does not loosen it. */
  Side(LinearRow row, int number, IntPredicate integer) {
    double[] a = row.coefficients();
    double whole = Math.sqrt(Dense.dot(a, a));
    double continuous =
        Math.sqrt(
            IntStream.range(0, a.length)
                .filter(k -> !integer.test(row.variables()[k]))
                .mapToDouble(k -> a[k] * a[k])
                .sum());
    double factor = whole > 0 ? 1 / whole : 1;
    this.number = number;
    scale = factor;
    variables = row.variables();
    coefficients = Arrays.stream(a).map(entry -> entry * factor).toArray();
    lower = row.lower() * scale;
    upper = row.upper() * scale;
    tolerance = continuous > 0 ? FEASIBLE * Math.max(1e-3, continuous * scale) : FEASIBLE;
  }

  double activity(double[] x) {
    double sum = 0;
    for (int k = 0; k < variables.length; k++) {
      sum += coefficients[k] * x[variables[k]];
    }
    return sum;
  }

  /** By how much a point violates the row; zero within the tolerance. */
  double violation(double[] x) {
    double activity = activity(x);
    double violation = Math.max(activity - upper, lower - activity);
    return violation > tolerance + 1e-12 * Math.abs(activity) ? violation : 0;
  }
}
