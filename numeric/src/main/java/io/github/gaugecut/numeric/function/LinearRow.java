package io.github.gaugecut.numeric.function;

import io.github.gaugecut.checks.algebra.Terms;
import io.github.gaugecut.checks.program.Inequality;
import io.github.gaugecut.model.Cut;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** {@code lower <= coefficients . x <= upper}, in doubles. Callers must not change the arrays. */
public final class LinearRow {
  private final int[] variables;
  private final double[] coefficients;
  private final double lower;
  private final double upper;

  public LinearRow(int[] variables, double[] coefficients, double lower, double upper) {
    this.variables = variables;
    this.coefficients = coefficients;
    this.lower = lower;
    this.upper = upper;
  }

  public static LinearRow atMost(int[] variables, double[] coefficients, double upper) {
    return new LinearRow(variables, coefficients, Double.NEGATIVE_INFINITY, upper);
  }

  public static LinearRow of(Cut cut) {
    return of(cut.coefficients(), Rational.MINUS_INFINITY, cut.rhs());
  }

  /** The row of an affine inequality. */
  public static LinearRow of(Inequality inequality) {
    Terms terms = Terms.of(inequality.function());
    return of(terms.linear(), Rational.MINUS_INFINITY, terms.constant().negate());
  }

  private static LinearRow of(Vector a, Rational lower, Rational upper) {
    int[] variables = a.variables();
    return new LinearRow(
        variables, Dense.gather(a, variables), lower.doubleValue(), upper.doubleValue());
  }

  /** A row with the inequalities that are its upper side and, if it has one, its lower. */
  public record Sided(LinearRow row, Inequality upper, @Nullable Inequality lower) {}

  /** The affine ones among the inequalities, with neighbours that are two sides of a row joined. */
  public static List<Sided> sided(Collection<Inequality> inequalities) {
    List<Sided> rows = new ArrayList<>();
    for (Inequality inequality : inequalities) {
      if (inequality.function().isAffine()) {
        LinearRow row = of(inequality);
        Sided last = rows.isEmpty() ? null : rows.get(rows.size() - 1);
        if (last != null && last.row.isOppositeOf(row)) {
          LinearRow joined =
              new LinearRow(last.row.variables, last.row.coefficients, -row.upper, last.row.upper);
          rows.set(rows.size() - 1, new Sided(joined, last.upper, inequality));
        } else {
          rows.add(new Sided(row, inequality, null));
        }
      }
    }
    return rows;
  }

  /** The same rows alone. */
  public static List<LinearRow> of(Collection<Inequality> inequalities) {
    return sided(inequalities).stream().map(Sided::row).collect(Collectors.toList());
  }

  private boolean isOppositeOf(LinearRow other) {
    return Double.isInfinite(lower)
        && -other.upper <= upper
        && Arrays.equals(variables, other.variables)
        && IntStream.range(0, variables.length)
            .allMatch(k -> coefficients[k] == -other.coefficients[k]);
  }

  public int[] variables() {
    return variables;
  }

  public double[] coefficients() {
    return coefficients;
  }

  public double lower() {
    return lower;
  }

  public double upper() {
    return upper;
  }

  public double activity(double[] x) {
    double sum = 0;
    for (int k = 0; k < variables.length; k++) {
      sum += coefficients[k] * x[variables[k]];
    }
    return sum;
  }

  /** Positive by as much as the point violates the row. */
  public double excess(double[] x) {
    double activity = activity(x);
    return Math.max(activity - upper, lower - activity);
  }

  /** The sum of the terms' sizes, with each variable taken as at least {@code floor}. */
  public double magnitude(double[] x, double floor) {
    double sum = 0;
    for (int k = 0; k < variables.length; k++) {
      sum += Math.abs(coefficients[k]) * Math.max(floor, Math.abs(x[variables[k]]));
    }
    return sum;
  }
}
