package io.github.gaugecut.numeric.engine;

import io.github.gaugecut.checks.Validity;
import io.github.gaugecut.checks.program.Program;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.model.certificate.CutStep;
import io.github.gaugecut.numeric.function.Deadline;
import io.github.gaugecut.numeric.function.NonlinearRow;
import io.github.gaugecut.numeric.master.OwnLp;
import io.github.gaugecut.numeric.nlp.Iterate;
import io.github.gaugecut.numeric.nlp.Newton;
import io.github.gaugecut.numeric.nlp.Problem;
import io.github.gaugecut.numeric.optimum.LagrangeCut;
import io.github.gaugecut.numeric.points.Incumbent;
import io.github.gaugecut.numeric.reformulate.Layout;
import io.github.gaugecut.numeric.reformulate.Prices;
import io.github.gaugecut.numeric.separate.Subproblem;
import io.github.gaugecut.numeric.tree.Parts;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Solves a continuous program by Newton's method, and proves the bound by the tangents at its
 * optimum. A small program gets each as a cut of its own. Where that falls short, and on a large
 * one, their sum is one cut.
 */
final class Tangency {
  /**
   * A program in more variables has too many tangents to read, and they would cost more than their
   * sum.
   */
  private static final int MOST_VARIABLES = 60;

  /** The same for its operators and operands. */
  private static final int LARGEST = 5000;

  /** The gaps of two points on the central path, as shares of the objective's size. */
  private static final double INNER_GAP = 1e-6;

  private static final double SHARP_GAP = 1e-10;

  private final Parts parts;
  private final Layout layout;
  private final Incumbent incumbent;
  private final Problem problem;
  private final Deadline deadline;

  /** A point with room around it, and one as near the optimum as was reached. */
  private final Iterate inner;

  private final Iterate sharp;
  private final int steps;

  private Tangency(Parts parts, Problem problem, Newton newton, Iterate inner, Deadline deadline) {
    this.parts = parts;
    this.problem = problem;
    this.inner = inner;
    this.deadline = deadline;
    layout = parts.layout();
    incumbent = parts.incumbent();
    // Without bounds and constraints the first point is the optimum already.
    boolean free = inner.product() == 0 && layout.program().model().constraints().isEmpty();
    Iterate nearer = free ? null : newton.toGap(value -> gap(parts, SHARP_GAP, value));
    sharp = Objects.requireNonNullElse(nearer, inner);
    steps = newton.steps();
  }

  /** Null if Newton's method finds no optimum. */
  static @Nullable Tangency find(Parts parts, Deadline deadline) {
    Problem problem = parts.layout().nlp().whole();
    Newton newton = new Newton(problem, deadline);
    Iterate inner = newton.toGap(value -> gap(parts, INNER_GAP, value));
    return inner == null ? null : new Tangency(parts, problem, newton, inner, deadline);
  }

  private static double gap(Parts parts, double share, double value) {
    double at = value + parts.layout().offset();
    return Math.min(
        parts.incumbent().shareOfSize(share, at),
        share / INNER_GAP * 0.02 * parts.incumbent().allowedGap(at));
  }

  /** The optimum of the master's value. */
  double value() {
    return sharp.objective() + layout.offset();
  }

  /** A point near the optimum that is strictly inside every row that has an inside. */
  double[] interior() {
    return Arrays.copyOf(inner.point(), layout.program().model().variables().size());
  }

  /** Offers its points, and says if one of them is feasible. */
  boolean offer() {
    double[] x = Arrays.copyOf(sharp.point(), layout.program().variables().size());
    boolean feasible = Double.isFinite(incumbent.offer(onBounds(x), 1e-9));
    feasible =
        feasible
            || Double.isFinite(incumbent.offer(x))
            || Double.isFinite(incumbent.offer(Arrays.copyOf(inner.point(), x.length)));
    parts.reporter().newton(steps, Double.NEGATIVE_INFINITY, incumbent.value(), x);
    return feasible;
  }

  /** Puts each variable on a bound if it has come much nearer to that along with the gap. */
  private double[] onBounds(double[] x) {
    double[] moved = x.clone();
    List<Variable> variables = layout.program().model().variables();
    for (int v = 0; v < variables.size(); v++) {
      for (Rational exact : List.of(variables.get(v).lower(), variables.get(v).upper())) {
        double distance = Math.abs(x[v] - exact.doubleValue());
        if (distance < 1e-3 * Math.abs(inner.point()[v] - exact.doubleValue())
            && distance < 1e-9 * Math.max(1, Math.abs(x[v]))) {
          moved[v] = exact.doubleValue();
        }
      }
    }
    layout.complete(moved);
    return layout.value(moved) <= layout.value(x) + gap(parts, SHARP_GAP, sharp.objective())
        ? moved
        : x;
  }

  /** A proof of a bound within the gap of the best point; null if none is found. */
  @SuppressWarnings("ReferenceEquality") // Only a point that was not sharpened is the same.
  @Nullable RootProof prove(Rounds rounds) {
    if (layout.program().variables().size() <= MOST_VARIABLES && layout.size() <= LARGEST) {
      if (!rounds.isGapClosed()) {
        parts
            .separation()
            .tangents(Subproblem.of(layout, problem, sharp), deadline)
            .forEach(rounds.relaxation::add);
      }
      RootProof byCuts = new RootProof(parts);
      byCuts.find(rounds.relaxation, OwnLp::new, deadline);
      if (byCuts.bound() >= incumbent.less(0.1)) {
        return byCuts;
      }
    }
    double allowance = 0.9 * incumbent.allowedGap(incumbent.value());
    for (Iterate at :
        sharp == inner ? List.of(sharp) : List.of(sharp, inner, sharp.withoutSlackRows(inner))) {
      CutStep step =
          deadline.hasPassed()
              ? null
              : new LagrangeCut(parts.ledger(), layout.nlp(), problem, at).find(allowance);
      if (step != null && parts.ledger().add(step).valid() == Validity.PROVED) {
        RootProof bySum = new RootProof(parts);
        bySum.byLastCut();
        return incumbent.isNear(bySum.bound()) ? bySum : null;
      }
    }
    return null;
  }

  /** Gives a master the tangents at the optimum, which it may have more variables for. */
  void seed(Rounds rounds) {
    Layout other = rounds.parts.layout();
    double[] x = Arrays.copyOf(interior(), other.program().variables().size());
    System.arraycopy(sharp.point(), 0, x, 0, interior().length);
    other.complete(x);
    List<NonlinearRow> rows =
        other.separated().stream()
            .filter(row -> row.isConvex() && Subproblem.binds(row, x))
            .toList();
    rounds
        .parts
        .separation()
        .tangents(new Subproblem(x, rows), deadline)
        .forEach(rounds.relaxation::add);
  }

  /**
   * For each constraint, how the optimum changes with its right-hand side; empty if that is not
   * found.
   */
  Map<String, Double> duals() {
    Program program = layout.program();
    List<Variable> given = program.model().variables();
    if (given.equals(program.variables().subList(0, given.size()))
        && layout.separated().stream().noneMatch(row -> row.form().steps().contains("tighten"))) {
      return Prices.of(layout, problem, sharp);
    }
    // A bound that follows from a row would have taken a part of that row's multiplier.
    Problem plain = layout.nlp().untightened();
    plain.startNear(interior());
    Iterate again = new Newton(plain, deadline).toGap(value -> gap(parts, 10 * SHARP_GAP, value));
    return again != null
            && Math.abs(again.objective() - sharp.objective())
                <= gap(parts, INNER_GAP, sharp.objective())
        ? Prices.of(layout, plain, again)
        : Map.of();
  }
}
