package io.github.gaugecut.checks.factor;

import io.github.gaugecut.checks.interval.LinearForm;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Factorises an interval matrix less a shift that will absorb the widths and the rounding. */
public final class Proposal {
  private Proposal() {}

  /**
   * Null if that costs too much, or if the matrix is plainly not semidefinite. A pivot that is not
   * positive becomes infinite, which leaves its column out.
   *
   * @param rows each up to and with its entry on the diagonal
   * @param scale the factors that bring the diagonal to 1
   */
  public static @Nullable Ldl of(List<LinearForm> rows, double[] scale, double mostWork) {
    int n = rows.size();
    int[][] pattern = new int[n][];
    double[][] values = new double[n][];
    double[] widths = new double[n];
    for (int i = 0; i < n; i++) {
      LinearForm row = rows.get(i);
      pattern[i] = IntStream.range(0, row.size()).map(row::variable).toArray();
      values[i] = new double[row.size()];
      for (int k = 0; k < row.size(); k++) {
        int j = row.variable(k);
        values[i][k] = row.coefficient(k).low().doubleValue();
        double width =
            (row.coefficient(k).high().doubleValue() - values[i][k]) * scale[i] * scale[j];
        widths[i] += i == j ? 0 : width;
        widths[j] += i == j ? 0 : width;
      }
    }
    Ldl factor = new Ldl(pattern);
    if (factor.cost() > mostWork) {
      return null;
    }
    // Each entry of a row of L D L' is a sum, and each of its terms may be off by a few roundings.
    double[] terms = new double[n];
    double[] lengths = new double[n];
    factor.factor(values, (row, value) -> value > 0 ? value : Double.POSITIVE_INFINITY);
    for (int k = 0; k < n; k++) {
      int[] at = factor.rows(k);
      double sum = 0;
      for (int slot = 0; slot < at.length; slot++) {
        sum += Math.abs(factor.entry(k, slot)) * scale[at[slot]];
      }
      for (int slot = 0; slot < at.length && Double.isFinite(factor.pivot(k)); slot++) {
        terms[at[slot]] +=
            factor.pivot(k) * Math.abs(factor.entry(k, slot)) * scale[at[slot]] * sum;
        lengths[at[slot]]++;
      }
    }
    boolean[] negative = {false};
    factor.factor(
        values,
        (row, value) -> {
          double rounding =
              Math.min(2.3e-16 * (lengths[row] + 12) * terms[row], 1e-16 * n * n + 1e-14);
          double shifted = value - (widths[row] + rounding) / (scale[row] * scale[row]);
          negative[0] |= shifted < 0 && terms[row] > 0;
          return shifted > 0 ? shifted : Double.POSITIVE_INFINITY;
        });
    return negative[0] ? null : factor;
  }
}
