package io.github.gaugecut.numeric.witness;

import io.github.gaugecut.numeric.function.Dense;
import io.github.gaugecut.numeric.function.NonlinearRow;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.jspecify.annotations.Nullable;

/** Maximises a.x over one smooth convex row and its box, by following the logarithmic barrier. */
final class Barrier {
  /**
   * A point near the maximum, the multiplier of the row, and the side (-1, 0, 1) of each bound met.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  record Maximum(double[] point, double multiplier, int[] sides) {}

  private final NonlinearRow row;
  private final double[] a;
  private final double[] lower;
  private final double[] upper;
  private double[] x;

  /** Searches no further than {@code radius} from the centre, in units of each variable's size. */
  Barrier(NonlinearRow row, double[] a, double[] centre, double radius) {
    this.row = row;
    this.a = a;
    lower = new double[a.length];
    upper = new double[a.length];
    double[] middle = new double[a.length];
    for (int k = 0; k < a.length; k++) {
      double size = Math.max(row.unit(k), Math.abs(centre[k]));
      lower[k] = Math.max(row.lower(k), centre[k] - radius * size);
      upper[k] = Math.min(row.upper(k), centre[k] + radius * size);
      middle[k] =
          Math.max(lower[k], centre[k] - size) / 2 + Math.min(upper[k], centre[k] + size) / 2;
    }
    x = centre;
    for (double t = 0.5; t > 1e-14; t /= 4) {
      x = Dense.between(centre, middle, t);
      if (row.level(x) < row.level(centre) / 2) {
        break;
      }
    }
  }

  /** Whether the search ended against its own limits, so that a wider one may get further. */
  boolean isConfined(Maximum maximum) {
    return IntStream.range(0, a.length)
        .anyMatch(
            k ->
                (maximum.sides()[k] < 0 && lower[k] > row.lower(k))
                    || (maximum.sides()[k] > 0 && upper[k] < row.upper(k)));
  }

  Maximum maximise() {
    double weight = size();
    double multiplier = 0;
    double[] before = x;
    for (int stage = 0; stage < 40 && weight > 2e-10 * size(); stage++) {
      before = x;
      weight /= 12;
      for (int k = 0; k < 40 && newtonStep(weight); k++) {
        weight = Math.max(weight, 1e-12 * size());
      }
      multiplier = weight / -row.level(x);
    }
    // The distance to a bound that binds shrinks with the weight; any other has settled.
    int[] sides = new int[a.length];
    for (int k = 0; k < a.length; k++) {
      sides[k] =
          x[k] - lower[k] <= (before[k] - lower[k]) / 5
              ? -1
              : upper[k] - x[k] <= (upper[k] - before[k]) / 5 ? 1 : 0;
    }
    return new Maximum(x, multiplier, sides);
  }

  private double size() {
    double size = 0;
    for (int k = 0; k < a.length; k++) {
      size +=
          Math.abs(a[k])
              * Math.max(
                  row.unit(k),
                  Math.min(Math.abs(x[k]), Math.abs(Dense.dot(a, x) / Dense.largest(a))));
    }
    return size > 0 ? size : 1;
  }

  /** The barrier function at y less that at x, which avoids subtracting large numbers. */
  private double change(double[] y, double weight, double level) {
    double change = -Math.log(row.level(y) / level);
    double product = 1;
    for (int k = 0; k < a.length && change < Double.POSITIVE_INFINITY; k++) {
      if (lower[k] < upper[k]) {
        change -= a[k] * (y[k] - x[k]) / weight;
        product *=
            Math.max(
                0, (y[k] - lower[k]) / (x[k] - lower[k]) * (upper[k] - y[k]) / (upper[k] - x[k]));
      }
      // One logarithm serves several variables.
      if (k % 8 == 7 || k == a.length - 1) {
        change -= Math.log(product);
        product = 1;
      }
    }
    return change;
  }

  /** Takes a damped step, and says whether another is worth taking. */
  private boolean newtonStep(double weight) {
    int n = a.length;
    double slack = -row.level(x);
    double[] g = row.tape().gradient(x);
    double[][] h = row.tape().hessian(x);
    double[] descent = new double[n];
    double[] scale = new double[n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        h[i][j] = h[i][j] / slack + g[i] * g[j] / (slack * slack);
      }
      if (lower[i] < upper[i]) {
        descent[i] = a[i] / weight - g[i] / slack + 1 / (x[i] - lower[i]) - 1 / (upper[i] - x[i]);
        h[i][i] +=
            1 / ((x[i] - lower[i]) * (x[i] - lower[i]))
                + 1 / ((upper[i] - x[i]) * (upper[i] - x[i]));
        scale[i] = 1 / Math.sqrt(h[i][i]);
      }
    }
    double[] step = solve(h, descent, scale);
    double decrement = step == null ? 0 : Dense.dot(step, descent);
    for (double t = 1; step != null && decrement > 1e-9 && t > 1e-12; t /= 2) {
      double[] y = x.clone();
      for (int k = 0; k < n; k++) {
        y[k] += t * step[k];
      }
      if (change(y, weight, -slack) <= -0.1 * t * decrement) {
        x = y;
        return decrement > 1e-2;
      }
    }
    return false;
  }

  /** Solves with the matrix scaled to a unit diagonal, adding to that until it factors. */
  private static double @Nullable [] solve(double[][] h, double[] right, double[] scale) {
    int n = right.length;
    for (double shift = 1e-15; shift < 1e-3; shift *= 100) {
      double[][] scaled = new double[n][n];
      double[] b = new double[n];
      for (int i = 0; i < n; i++) {
        for (int j = 0; j < i; j++) {
          scaled[i][j] = scale[i] * scale[j] == 0 ? 0 : h[i][j] * scale[i] * scale[j];
          scaled[j][i] = scaled[i][j];
        }
        scaled[i][i] = 1 + shift;
        b[i] = right[i] * scale[i];
      }
      try {
        double[] step =
            new CholeskyDecomposition(new Array2DRowRealMatrix(scaled, false), 1, 0)
                .getSolver()
                .solve(new ArrayRealVector(b, false))
                .toArray();
        Arrays.setAll(step, k -> step[k] * scale[k]);
        return step;
      } catch (MathIllegalArgumentException expected) {
        // Rounding made the matrix indefinite; try a larger shift.
      }
    }
    return null;
  }
}
