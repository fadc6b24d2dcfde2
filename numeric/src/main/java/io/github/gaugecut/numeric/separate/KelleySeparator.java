package io.github.gaugecut.numeric.separate;

import io.github.gaugecut.model.certificate.CutStep;
import io.github.gaugecut.numeric.function.Dense;
import io.github.gaugecut.numeric.function.LineSearch;
import io.github.gaugecut.numeric.function.NonlinearRow;
import io.github.gaugecut.numeric.ledger.Ledger;
import io.github.gaugecut.numeric.reformulate.Layout;
import io.github.gaugecut.numeric.witness.Aim;
import io.github.gaugecut.numeric.witness.GradientCuts;
import io.github.gaugecut.numeric.witness.SafeCut;
import org.jspecify.annotations.Nullable;

/** Kelley's cut, g(p) + grad g(p).(x - p) <= 0, at the separated point p itself. */
final class KelleySeparator implements Separator {
  private final Ledger ledger;
  private final Centres centres;
  private final Layout layout;
  private final GradientCuts gradientCuts;
  private final Doubts doubts;

  KelleySeparator(
      Ledger ledger, Layout layout, Centres centres, GradientCuts gradientCuts, Doubts doubts) {
    this.ledger = ledger;
    this.layout = layout;
    this.centres = centres;
    this.gradientCuts = gradientCuts;
    this.doubts = doubts;
  }

  /** Whether the gradient cut exists, and has coefficients that a master can tell apart. */
  static boolean isUsable(NonlinearRow row, int axis, double[] point) {
    double[] gradient = row.tape().gradient(point);
    double largest = Dense.largest(gradient);
    return Double.isFinite(row.level(point))
        && largest < (axis < 0 ? 1e100 : 1e9 * Math.max(Math.abs(gradient[axis]), row.scale()));
  }

  @Override
  public @Nullable CutStep cut(NonlinearRow row, double[] point) {
    double[] at = point;
    String remark = "";
    if (!isUsable(row, layout.axis(row), point)) {
      double[] centre = centres.of(row);
      remark =
          "The function has no usable gradient at the relaxation's solution, so the cut is made nearer the set. ";
      if (row.level(centre) < 0) {
        Aim aim = Aim.bySearch(row, centre, point);
        SafeCut cut = row.isConvex() ? aim.tangent(ledger.checker()) : null;
        if (cut != null) {
          return cut.step(ledger.nextName(), row.name())
              .withRay(aim.ray(cut.step("", "").cut()))
              .withOrigin(new CutStep.Origin("esh", remark.strip()));
        }
        at = aim.boundary();
      } else if (!Double.isFinite(row.level(point))) {
        return withoutCentre(row, centre, point);
      }
    }
    if (!row.isConvex()) {
      CutStep step = doubts.gradientCut(row, at);
      NonlinearRow rewritten = step == null ? null : doubts.wayAround(row, step);
      CutStep other = rewritten == null ? null : cut(rewritten, point);
      return other == null
          ? step
          : other.withOrigin(
              new CutStep.Origin(
                  other.origin().method(),
                  "Kelley's cut on "
                      + row.name()
                      + " would remove a part of its set, though no feasible point, so this one is on a convex form of it."));
    }
    SafeCut cut = SafeCut.at(ledger.checker(), row, at);
    return cut == null
        ? null
        : gradientCuts.explain(cut.step(ledger.nextName(), row.name()), row, at, remark);
  }

  /**
   * Cuts by a condition of the domain, or at the furthest point toward this one that has a value.
   */
  private @Nullable CutStep withoutCentre(NonlinearRow row, double[] start, double[] point) {
    NonlinearRow edge =
        row.edges().stream()
            .filter(condition -> condition.level(point) > 0)
            .findFirst()
            .orElse(null);
    double[] at =
        edge != null
            ? point
            : Dense.between(
                start,
                point,
                0.9
                    * LineSearch.between(
                            t ->
                                Math.abs(row.level(Dense.between(start, point, t))) < 1e30 ? -1 : 1)
                        .inside());
    SafeCut cut =
        edge != null || row.isConvex()
            ? SafeCut.at(ledger.checker(), edge == null ? row : edge, at)
            : null;
    return cut == null
        ? null
        : cut.step(ledger.nextName(), row.name())
            .withOrigin(
                new CutStep.Origin(
                    "kelley", "The function has no value at the relaxation's solution."));
  }

  @Override
  public double @Nullable [] touch(NonlinearRow row, double[] point) {
    return isUsable(row, layout.axis(row), point) ? point : null;
  }
}
