package io.github.gaugecut.numeric.function;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.AllowedSolution;
import org.apache.commons.math3.analysis.solvers.BracketingNthOrderBrentSolver;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;

/**
 * Solves equation (10) of the paper: where a segment leaves a set. NaN counts as outside and zero
 * as inside, so the search passes over roots within the set and finds the last feasible point.
 */
public final class LineSearch {
  /** Positions on the segment, close together, inside and outside the set. */
  public record Bracket(double inside, double outside) {}

  /** As a lambda, it would keep Commons Math out of the JVM's archive of classes. */
  private record Level(DoubleUnaryOperator function) implements UnivariateFunction {
    @Override
    public double value(double t) {
      return function.applyAsDouble(t);
    }
  }

  private static final double ACCURACY = 4e-15;

  private LineSearch() {}

  /** Searches from 0, which must be inside, to 1, which must be outside. */
  public static Bracket between(DoubleUnaryOperator level) {
    double[] ends = {0, 1};
    DoubleUnaryOperator tracked =
        t -> {
          double value = level.applyAsDouble(t);
          if (t > ends[0] && t < ends[1]) {
            ends[value <= 0 ? 0 : 1] = t;
          }
          return value <= 0 ? Math.min(value, -Double.MIN_NORMAL) : value;
        };
    // Interpolation needs finite values of similar size at both ends.
    double scale = Math.abs(level.applyAsDouble(0));
    double outer = level.applyAsDouble(1);
    while (!(outer <= 1e6 * scale) && isWide(ends)) {
      double value = tracked.applyAsDouble(middle(ends));
      outer = value <= 0 ? outer : value;
    }
    if (isWide(ends)) {
      try {
        new BracketingNthOrderBrentSolver(ACCURACY / 2, Double.MIN_NORMAL, 0, 5)
            .solve(40, new Level(tracked), ends[0], ends[1], AllowedSolution.LEFT_SIDE);
      } catch (MathIllegalStateException | MathIllegalArgumentException expected) {
        // A flat or broken function defeats interpolation; bisection finishes the bracket.
      }
    }
    while (isWide(ends)) {
      double t = middle(ends);
      ends[level.applyAsDouble(t) <= 0 ? 0 : 1] = t;
    }
    return new Bracket(ends[0], ends[1]);
  }

  private static boolean isWide(double[] ends) {
    return ends[1] - ends[0] > ACCURACY * ends[1] && ends[1] > 1e-290;
  }

  private static double middle(double[] ends) {
    return ends[0] == 0 && ends[1] < 0.1 ? ends[1] / 64 : ends[0] / 2 + ends[1] / 2;
  }
}
