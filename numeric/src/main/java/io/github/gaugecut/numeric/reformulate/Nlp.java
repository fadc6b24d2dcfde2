package io.github.gaugecut.numeric.reformulate;

import io.github.gaugecut.checks.program.Inequality;
import io.github.gaugecut.checks.program.Program;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.numeric.function.Deadline;
import io.github.gaugecut.numeric.function.Dense;
import io.github.gaugecut.numeric.function.LinearRow;
import io.github.gaugecut.numeric.function.NonlinearRow;
import io.github.gaugecut.numeric.nlp.Iterate;
import io.github.gaugecut.numeric.nlp.Newton;
import io.github.gaugecut.numeric.nlp.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The program as Newton's method takes it: the linear rows, and then the rows that are proved
 * convex. Any other row is left out, so this is a relaxation unless the solution happens to meet
 * it.
 */
public final class Nlp {
  private final Layout layout;
  private final List<LinearRow.Sided> linear;
  private final List<NonlinearRow> convex;

  Nlp(Layout layout) {
    this.layout = layout;
    linear = LinearRow.sided(layout.program().inequalities());
    convex =
        layout.separated().stream()
            .map(row -> row.isConvex() ? row : NonlinearRow.of(row.inequality()))
            .filter(NonlinearRow::isConvex)
            .toList();
  }

  /** The program over its own bounds. */
  public Problem whole() {
    return within(layout.program().variables());
  }

  /** The program over other bounds, such as those that fix the integers. */
  public Problem within(List<Variable> bounds) {
    Problem problem = linearPart(bounds, layout.costs());
    convex.forEach(problem::add);
    return problem;
  }

  /** The same over the bounds that the user gave, which leave all the multipliers to the rows. */
  public Problem untightened() {
    List<Variable> bounds = new ArrayList<>(layout.program().model().variables());
    layout.program().variables().stream()
        .skip(bounds.size())
        .forEach(v -> bounds.add(Variable.free(v.name())));
    Problem problem = Problem.over(bounds, layout.costs());
    linear.forEach(sided -> problem.add(sided.row()));
    convex.forEach(problem::add);
    return problem;
  }

  /**
   * Minimises, down to -1, the greatest share of its size by which a row is violated. That is the
   * last variable. A row that only measures a function needs no such share.
   */
  public Problem leastViolation(List<Variable> bounds) {
    Problem problem = linearPart(bounds, new double[bounds.size()]);
    Expr share = Expr.variable(problem.addVariable(-1, Double.POSITIVE_INFINITY, 1));
    for (NonlinearRow row : convex) {
      boolean measures = layout.axis(row) >= 0;
      problem.add(row, measures ? Expr.ZERO : share.times(Rational.of(-row.scale())));
    }
    return problem;
  }

  /** A point with at least this share of the greatest depth in the rows; null if none is found. */
  public double @Nullable [] centre(List<Variable> bounds, double share, Deadline deadline) {
    Problem problem = linearPart(bounds, new double[bounds.size()]);
    Expr depth = Expr.variable(problem.addVariable(-1, Double.POSITIVE_INFINITY, 1));
    for (NonlinearRow row : layout.given()) {
      if (row.isConvex() && layout.axis(row) < 0) {
        problem.add(row, depth.times(Rational.of(-row.scale())));
      }
    }
    Iterate found =
        new Newton(problem, deadline)
            .toGap(value -> Math.max(1e-9, (1 - share) * 0.5 * Math.abs(value)));
    return found == null ? null : Arrays.copyOf(found.point(), bounds.size());
  }

  private Problem linearPart(List<Variable> bounds, double[] costs) {
    Program program = layout.program();
    double[] lower = bounds.stream().mapToDouble(v -> v.lower().doubleValue()).toArray();
    double[] upper = bounds.stream().mapToDouble(v -> v.upper().doubleValue()).toArray();
    for (NonlinearRow row : convex) {
      for (int k = 0; k < row.variables().length; k++) {
        int v = row.variables()[k];
        lower[v] = Dense.clamp(row.lower(k), lower[v], upper[v]);
        upper[v] = Dense.clamp(row.upper(k), lower[v], upper[v]);
      }
    }
    // The bounds of an added variable follow from its row, and would only stand in the way.
    Arrays.fill(lower, program.model().variables().size(), lower.length, Double.NEGATIVE_INFINITY);
    Arrays.fill(upper, program.model().variables().size(), upper.length, Double.POSITIVE_INFINITY);
    Problem problem = new Problem(lower, upper, costs);
    linear.forEach(sided -> problem.add(sided.row()));
    return problem;
  }

  /** The inequality that a multiplier of this sign on the k-th row of such a problem is about. */
  public @Nullable Inequality side(Problem problem, int k, double sign) {
    Problem.Source source = problem.source(k);
    return source != null
        ? source.row().inequality()
        : sign < 0 ? linear.get(k).lower() : linear.get(k).upper();
  }
}
