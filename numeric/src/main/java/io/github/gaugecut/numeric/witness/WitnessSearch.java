package io.github.gaugecut.numeric.witness;

import io.github.gaugecut.checks.Answer;
import io.github.gaugecut.checks.Checker;
import io.github.gaugecut.checks.Validity;
import io.github.gaugecut.checks.algebra.Derivative;
import io.github.gaugecut.checks.interval.Precision;
import io.github.gaugecut.checks.program.Inequality;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.certificate.Proof;
import io.github.gaugecut.numeric.function.Deadline;
import io.github.gaugecut.numeric.function.Dense;
import io.github.gaugecut.numeric.function.NonlinearRow;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds witnesses for bare cuts, cheapest method first. It keeps compiled rows and their centres,
 * so one search serves many cuts. Not thread-safe.
 */
public final class WitnessSearch {
  private static final int LARGEST_NEWTON = 400;

  /** A set that reaches so far past a cut, for the cut's size, is taken to go on without end. */
  private static final double FAR = 1e4;

  private final Checker checker;
  private Deadline deadline;
  private final Map<Inequality, NonlinearRow> rows = new HashMap<>();
  private final Map<Inequality, double[]> centres = new HashMap<>();
  private @Nullable Polyhedral relaxation;

  public WitnessSearch(Checker checker, Deadline deadline) {
    this.checker = checker;
    this.deadline = deadline;
  }

  /** Sets the deadline for the searches that follow. */
  public void until(Deadline next) {
    deadline = next;
  }

  public NonlinearRow row(Inequality inequality) {
    return rows.computeIfAbsent(inequality, NonlinearRow::of);
  }

  /** A local point deep in the row's set, if that has an interior. */
  public double[] centre(NonlinearRow row) {
    return centres.computeIfAbsent(
        row.inequality(), unused -> InteriorPoint.of(row, checker.program().variables(), deadline));
  }

  /** Searches the set of one inequality. A search that is not thorough skips the costly methods. */
  public void onInequality(Evidence evidence, Inequality inequality, boolean thorough) {
    if (inequality.function().isAffine()) {
      new Polyhedral(checker.program(), List.of(), List.of(inequality), deadline)
          .run(evidence, deadline);
      return;
    }
    NonlinearRow row = row(inequality);
    double[] centre = centre(row);
    if (!row.isConvex()) {
      bySubdivision(evidence, row, centre);
      return;
    }
    if (!(row.level(centre) < 0)) {
      // The set may be empty, and then any cut holds.
      evidence.offer(
          new Proof.Subdivision(row.name(), List.of(new Proof.Leaf(Rational.ZERO))),
          Precision.DOUBLE);
    }
    boolean smooth = !Derivative.hasKink(row.form().function()) && row.level(centre) < 0;
    if (smooth && centre.length <= (thorough ? LARGEST_NEWTON : LARGEST_NEWTON / 6)) {
      new SmoothSearch(evidence, row, centre).run(thorough);
    }
    boolean decided =
        evidence.isSettled()
            || (evidence.verdict().valid() == Validity.WITHIN_TOLERANCE
                && evidence.verdict().supporting() == Answer.PROVED);
    if (!decided && (thorough || centre.length <= 10)) {
      new Polyhedral(checker.program(), List.of(row), List.of(), deadline).run(evidence, deadline);
    }
    Vector near = evidence.step().point();
    if (thorough
        && near != null
        && !evidence.isSettled()
        && !decided
        && row.level(centre) < 0
        && centre.length <= SmoothSearch.LARGEST_PRECISE) {
      new SmoothSearch(evidence, row, centre).refine(Dense.gather(near, row.variables()));
    }
  }

  private void bySubdivision(Evidence evidence, NonlinearRow row, double[] centre) {
    Vector a = evidence.cut().coefficients();
    double b = evidence.cut().rhs().doubleValue();
    double[] coefficients = Dense.gather(a, a.variables());
    double size = Math.max(Math.sqrt(Dense.dot(coefficients, coefficients)), Math.abs(b));
    double t = checker.tolerance().doubleValue() * size;
    Subdivider tree = new Subdivider(checker.program(), row, a, centre);
    tree.refine(
        (low, high) ->
            (low > b + 2 * t && high - low < (low - b) / 100)
                || (low > b + FAR * size && high == Double.POSITIVE_INFINITY)
                || high < b - 2 * t
                || (high <= b && low > b - t / 2)
                || high - low < t / 100,
        deadline);
    evidence.offer(tree.proof(), Precision.DOUBLE);
    double[] best = tree.best();
    if (best != null) {
      evidence.offerLocal(row.exact(best));
    }
  }

  /** Searches the whole relaxation, starting from a point that violates the cut on a part of it. */
  public void onRelaxation(Evidence evidence, @Nullable Vector lead) {
    if (relaxation == null) {
      Collection<Inequality> all = checker.program().inequalities();
      relaxation =
          new Polyhedral(
              checker.program(),
              all.stream().filter(row -> !row.function().isAffine()).map(this::row).toList(),
              all.stream().filter(row -> row.function().isAffine()).toList(),
              deadline);
    }
    if (lead != null) {
      relaxation.extend(evidence, lead, deadline);
    }
    relaxation.run(evidence, deadline);
  }
}
