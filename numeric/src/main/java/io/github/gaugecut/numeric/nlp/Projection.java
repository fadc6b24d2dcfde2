package io.github.gaugecut.numeric.nlp;

import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.numeric.function.Deadline;
import io.github.gaugecut.numeric.function.Dense;
import io.github.gaugecut.numeric.function.NonlinearRow;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The nearest point of one convex row's set. */
public final class Projection {
  /** The share of the squared distance to which it is found. */
  private static final double GAP = 1e-11;

  private Projection() {}

  /**
   * All points are local to the row, and the centre is inside it. Null if Newton's method fails.
   */
  public static double @Nullable [] of(
      NonlinearRow row, double[] point, double[] centre, Deadline deadline) {
    int[] variables = row.variables();
    int size = variables[variables.length - 1] + 1;
    Problem problem = new Problem(new double[size], new double[size], new double[size]);
    List<Expr> squares = new ArrayList<>();
    for (int k = 0; k < variables.length; k++) {
      problem.setBounds(variables[k], row.lower(k), row.upper(k));
      problem.guess[variables[k]] = centre[k];
      squares.add(Expr.variable(variables[k]).minus(Expr.constant(point[k])).pow(Rational.TWO));
    }
    int distance = problem.addVariable(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 1);
    problem.add(Expr.sum(squares).minus(Expr.variable(distance)));
    problem.add(row);
    double floor = 1e-18 * (1 + Dense.dot(point, point));
    Iterate found =
        new Newton(problem, deadline)
            .toGap(value -> Math.max(GAP * value, 1e-4 * Math.sqrt(floor * value) + floor));
    return found == null ? null : row.clamp(row.local(found.point()));
  }
}
