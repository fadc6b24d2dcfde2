package io.github.gaugecut.numeric.nlp;

import io.github.gaugecut.model.Expr;
import io.github.gaugecut.numeric.function.Deadline;
import io.github.gaugecut.numeric.function.Dense;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds a point well inside the bounds at which every function of a problem has a moderate value.
 */
final class Start {
  /** Each round gets within the domains of one more level of nested functions. */
  private static final int DEEPEST_NESTING = 3;

  private Start() {}

  /** Null if some function is undefined at each point that is tried. */
  static double @Nullable [] of(Problem problem, Deadline deadline) {
    double[] x = inside(problem, problem.guess, 1);
    if (!problem.rows.stream().allMatch(row -> row.quadratic)) {
      double[] guessed = problem.guess.clone();
      for (int k = 0; k < problem.rows.size(); k++) {
        Problem.Source source = problem.source(k);
        if (source != null
            && !problem.rows.get(k).edge
            && !(Math.abs(problem.rows.get(k).value(x)) < 1e6)) {
          Dense.scatter(source.row().guess(), source.row().variables(), guessed);
        }
      }
      for (double[] other :
          List.of(inside(problem, guessed, 0.01), inside(problem, problem.guess, 1e-4))) {
        x = wildness(problem, other) < wildness(problem, x) - 10 ? other : x;
      }
    }
    for (int round = 0;
        round < DEEPEST_NESTING && !Double.isFinite(wildness(problem, x));
        round++) {
      x = withinEdges(problem, x, deadline);
    }
    return Double.isFinite(wildness(problem, x)) ? x : null;
  }

  /** Moves each coordinate from its bounds by a share of their size, or of half their distance. */
  private static double[] inside(Problem problem, double[] point, double share) {
    double[] x = new double[point.length];
    for (int v = 0; v < x.length; v++) {
      x[v] =
          between(
              point[v],
              problem.lower[v],
              problem.upper[v],
              share
                  * Math.max(
                      1,
                      0.01 * Math.abs(Dense.clamp(point[v], problem.lower[v], problem.upper[v]))),
              share);
    }
    return x;
  }

  /**
   * The value, kept from each bound by a margin, which is at most a share of half their distance.
   */
  static double between(double value, double low, double high, double margin, double share) {
    double room = Math.min(margin, share * (high - low) / 2);
    return Dense.clamp(value, low + room, high - room);
  }

  /** The digits of the largest values; infinite where one is undefined. */
  private static double wildness(Problem problem, double[] x) {
    double worst = 0;
    for (SmoothRow row : problem.rows) {
      double size = row.tape == null ? 0 : Math.abs(row.value(x));
      double[] gradient = row.gradient(x);
      for (int k = 0; k < gradient.length && row.tape != null; k++) {
        int v = row.variables[k];
        size += problem.lower[v] < problem.upper[v] ? Math.abs(gradient[k]) : 0;
      }
      worst = Math.max(worst, Double.isNaN(size) ? Double.POSITIVE_INFINITY : Math.log1p(size));
    }
    return worst;
  }

  /** Goes as far as 1 inside those edges of domains that have a value at the point. */
  private static double[] withinEdges(Problem problem, double[] x, Deadline deadline) {
    Problem entry = new Problem(problem.lower.clone(), problem.upper.clone(), new double[x.length]);
    entry.startNear(x);
    Expr depth = Expr.variable(entry.addVariable(-1, Double.POSITIVE_INFINITY, 1));
    for (int k = 0; k < problem.rows.size(); k++) {
      Problem.Source source = problem.source(k);
      if (source != null
          && problem.rows.get(k).edge
          && Double.isFinite(problem.rows.get(k).value(x))) {
        entry.add(source.form().function().minus(depth));
      }
    }
    Iterate found =
        entry.rows.isEmpty()
            ? null
            : new Newton(entry, deadline).toGap(value -> 0.5 * Math.max(1e-9, -value));
    return found == null ? x : Arrays.copyOf(found.point(), x.length);
  }
}
