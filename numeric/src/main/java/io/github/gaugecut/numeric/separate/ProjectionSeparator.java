package io.github.gaugecut.numeric.separate;

import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.certificate.CutStep;
import io.github.gaugecut.numeric.function.Deadline;
import io.github.gaugecut.numeric.function.Dense;
import io.github.gaugecut.numeric.function.NonlinearRow;
import io.github.gaugecut.numeric.ledger.Ledger;
import io.github.gaugecut.numeric.nlp.Projection;
import io.github.gaugecut.numeric.witness.Aim;
import io.github.gaugecut.numeric.witness.SafeCut;
import org.jspecify.annotations.Nullable;

/**
 * The tangent at the point of the set that is nearest to the separated one (Horst and Tuy). No
 * valid cut lies further from that point. Each row is projected onto by itself, within the bounds.
 */
final class ProjectionSeparator implements Separator {

  private final Centres centres;
  private final Ledger ledger;
  private final Separator esh;
  private final Deadline deadline;

  ProjectionSeparator(Ledger ledger, Centres centres, Separator esh, Deadline deadline) {
    this.ledger = ledger;

    this.centres = centres;
    this.esh = esh;
    this.deadline = deadline;
  }

  /** Null unless the row is convex and has an interior. */
  @Override
  public double @Nullable [] touch(NonlinearRow row, double[] point) {
    double[] centre = centres.of(row);
    return row.isConvex() && row.level(centre) < 0
        ? Projection.of(row, point, centre, deadline)
        : null;
  }

  @Override
  public @Nullable CutStep cut(NonlinearRow row, double[] point) {
    double[] nearest = touch(row, point);
    SafeCut tangent = nearest == null ? null : SafeCut.at(ledger.checker(), row, nearest);
    CutStep step = tangent == null ? null : tangent.step(ledger.nextName(), row.name());
    if (nearest == null || step == null || !EshSeparator.separates(step, row, point)) {
      CutStep other = esh.cut(row, point);
      return other == null
          ? null
          : other.withOrigin(
              new CutStep.Origin(
                  other.origin().method(),
                  ("No tangent at a projection separates the point. " + other.origin().note())
                      .strip()));
    }
    // The nearest point shows that it supports, and the ray to the separated one tells about the
    // gauge.
    double[] centre = centres.of(row);
    Aim aim = Aim.bySearch(row, centre, point);
    Vector witness = row.exact(Dense.between(nearest, centre, 1e-10));
    return step.withPoint(ledger.checker().contains(row.name(), witness) ? witness : null)
        .withRay(aim.rayBothWays(step.cut()))
        .withOrigin(new CutStep.Origin("projection", ""));
  }
}
