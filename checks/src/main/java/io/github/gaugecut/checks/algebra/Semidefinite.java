package io.github.gaugecut.checks.algebra;

import io.github.gaugecut.checks.factor.Ldl;
import io.github.gaugecut.checks.factor.Proposal;
import io.github.gaugecut.checks.interval.Interval;
import io.github.gaugecut.checks.interval.LinearForm;
import io.github.gaugecut.checks.interval.Precision;
import io.github.gaugecut.checks.interval.QuadraticForm;
import io.github.gaugecut.model.Rational;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;

/**
 * Proves interval matrices positive semidefinite. Floating point proposes a factorisation L D L',
 * and intervals confirm that D has no negative entry and that A - L D L' is diagonally dominant
 * after scaling. Each answer is true only if it holds for every symmetric matrix within the
 * intervals.
 */
public final class Semidefinite {
  /** The multiplications of the costliest factorisation that is tried. */
  public static final double MOST_WORK = 6e8;

  private static final Precision DOUBLE = Precision.DOUBLE;

  private Semidefinite() {}

  /** For a dense matrix, whose entries are given for i >= j. */
  public static boolean holds(int n, BiFunction<Integer, Integer, Interval> entries) {
    List<LinearForm> rows = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      SortedMap<Integer, Interval> row = new TreeMap<>();
      for (int j = 0; j <= i; j++) {
        row.put(j, entries.apply(i, j));
      }
      rows.add(new LinearForm(row));
    }
    return holds(rows);
  }

  public static boolean holds(QuadraticForm form) {
    return holds(form.rows());
  }

  /** The i-th row ends with its entry on the diagonal. */
  static boolean holds(List<LinearForm> rows) {
    double[] scale = new double[rows.size()];
    Arrays.fill(scale, 1);
    if (isDominant(rows, scale)) {
      return true;
    }
    for (int i = 0; i < scale.length; i++) {
      double diagonal = rows.get(i).coefficient(rows.get(i).size() - 1).leastMagnitude();
      scale[i] = diagonal > 1e-300 ? 1 / Math.sqrt(diagonal) : 1;
    }
    Ldl factor = Proposal.of(List.copyOf(rows), scale.clone(), MOST_WORK);
    if (factor == null) {
      return false;
    }
    QuadraticForm taken = new QuadraticForm(scale.length);
    for (int k = 0; k < scale.length; k++) {
      double pivot = factor.pivot(k);
      if (pivot > 0 && Double.isFinite(pivot)) {
        int[] at = factor.rows(k);
        SortedMap<Integer, Interval> entries = new TreeMap<>();
        for (int slot = 0; slot < at.length; slot++) {
          entries.put(at[slot], finite(factor.entry(k, slot)));
        }
        LinearForm column = new LinearForm(entries);
        taken.add(finite(-pivot), column, column);
      }
    }
    return isDominant(taken.rowsPlus(rows), scale);
  }

  private static Interval finite(double value) {
    return DOUBLE.of(Rational.of(Double.isFinite(value) ? value : 0));
  }

  /** Whether each diagonal entry outweighs the rest of its row, once the columns are scaled. */
  private static boolean isDominant(List<LinearForm> rows, double[] positiveScale) {
    Interval[] scale =
        Arrays.stream(positiveScale).mapToObj(Semidefinite::finite).toArray(Interval[]::new);
    Interval[] margin = new Interval[scale.length];
    Arrays.fill(margin, DOUBLE.zero());
    for (int i = 0; i < scale.length; i++) {
      LinearForm row = rows.get(i);
      for (int k = 0; k < row.size(); k++) {
        int j = row.variable(k);
        if (j == i) {
          margin[i] = margin[i].plus(row.coefficient(k).times(scale[i]));
        } else {
          margin[i] = margin[i].minus(row.coefficient(k).abs().times(scale[j]));
          margin[j] = margin[j].minus(row.coefficient(k).abs().times(scale[i]));
        }
      }
    }
    return Arrays.stream(scale).allMatch(s -> s.lowSign() > 0)
        && Arrays.stream(margin).allMatch(m -> m.lowSign() >= 0);
  }
}
