package io.github.gaugecut.numeric.separate;

import io.github.gaugecut.model.Variable;
import io.github.gaugecut.numeric.function.Deadline;
import io.github.gaugecut.numeric.function.NonlinearRow;
import io.github.gaugecut.numeric.nlp.Iterate;
import io.github.gaugecut.numeric.nlp.Newton;
import io.github.gaugecut.numeric.nlp.Problem;
import io.github.gaugecut.numeric.points.Incumbent;
import io.github.gaugecut.numeric.reformulate.Layout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The continuous program that is left when the integers are fixed, solved by Newton's method (Duran
 * and Grossmann). If it has no point, its least violation is found instead (Fletcher and Leyffer).
 * Either way, the tangents to the rows that bind there keep those integer values from seeming any
 * better.
 *
 * @param point in all variables
 * @param binding the rows, or their pieces, that the point is on or outside
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record Subproblem(double[] point, List<NonlinearRow> binding) {
  /** The share of the objective's size to which it is solved. */
  private static final double GAP = 1e-9;

  /** Null if Newton's method fails on both. */
  public static @Nullable Subproblem at(
      double[] x, Layout layout, Incumbent incumbent, Deadline deadline) {
    List<Variable> bounds = layout.withIntegersOf(x);
    Problem problem = layout.nlp().within(bounds);
    problem.startNear(x);
    Iterate found =
        new Newton(problem, deadline)
            .toGap(value -> incumbent.shareOfSize(GAP, value + layout.offset()));
    if (found == null) {
      problem = layout.nlp().leastViolation(bounds);
      problem.startNear(x);
      found = new Newton(problem, deadline).toGap(value -> GAP);
    }
    return found == null ? null : of(layout, problem, found);
  }

  public static Subproblem of(Layout layout, Problem problem, Iterate at) {
    List<NonlinearRow> binding = new ArrayList<>();
    for (int k = 0; k < problem.rows().size(); k++) {
      Problem.Source source = problem.source(k);
      if (source != null && binds(source.asRow(), at.point())) {
        binding.add(source.asRow());
      }
    }
    return new Subproblem(Arrays.copyOf(at.point(), layout.program().variables().size()), binding);
  }

  /** Whether a point in all variables is outside the row, or very near its boundary. */
  public static boolean binds(NonlinearRow row, double[] x) {
    double[] point = row.local(x);
    return -row.level(point) <= 1e-5 * row.sensitivity(point) + 1e-9 * row.scale();
  }
}
