package io.github.gaugecut.numeric.separate;

import io.github.gaugecut.checks.Answer;
import io.github.gaugecut.checks.CutVerdict;
import io.github.gaugecut.checks.Validity;
import io.github.gaugecut.checks.convexity.Form;
import io.github.gaugecut.checks.interval.Enclosure;
import io.github.gaugecut.checks.interval.Precision;
import io.github.gaugecut.model.Cut;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.RejectedException;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.certificate.CutStep;
import io.github.gaugecut.model.certificate.Proof;
import io.github.gaugecut.numeric.Method;
import io.github.gaugecut.numeric.Status;
import io.github.gaugecut.numeric.function.Deadline;
import io.github.gaugecut.numeric.function.Dense;
import io.github.gaugecut.numeric.function.LinearRow;
import io.github.gaugecut.numeric.function.NonlinearRow;
import io.github.gaugecut.numeric.ledger.Ending;
import io.github.gaugecut.numeric.ledger.Ledger;
import io.github.gaugecut.numeric.ledger.Settings;
import io.github.gaugecut.numeric.reformulate.Layout;
import io.github.gaugecut.numeric.witness.Aim;
import io.github.gaugecut.numeric.witness.GradientCuts;
import io.github.gaugecut.numeric.witness.SafeCut;
import io.github.gaugecut.numeric.witness.WitnessSearch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One round of cuts: which rows to cut on, and the way of each cut through the checker. */
public final class Separation {
  private final Ledger ledger;
  private final Settings settings;
  private final Layout layout;
  private final Centres centres;
  private final Doubts doubts;
  private final Switches switches;
  private final Separator separator;

  /** The point that was separated last. */
  private double[] lastPoint = {};

  /** A row that the last separated point violates and whose set is not convex. */
  private volatile @Nullable Ending obstacle;

  /** A cut that the checker has refuted, which ends the run. */
  private volatile @Nullable Ending refutation;

  public Separation(
      Ledger ledger, Settings settings, Layout layout, Centres centres, WitnessSearch search) {
    this.ledger = ledger;
    this.settings = settings;
    this.layout = layout;
    this.centres = centres;
    doubts = new Doubts(ledger, layout, search, settings.deadline());
    switches = new Switches(ledger, layout);
    Separator kelley =
        new KelleySeparator(
            ledger, layout, centres, new GradientCuts(ledger.checker(), search), doubts);
    Separator esh =
        new EshSeparator(
            ledger,
            layout,
            centres,
            kelley,
            doubts,
            !settings.textbook() && settings.centre() == null);
    separator =
        switch (settings.method()) {
          case KELLEY -> kelley;
          case ESH, OA -> esh;
          case GAUGE -> new GaugeSeparator(ledger, centres, esh);
          case PROJECTION -> new ProjectionSeparator(ledger, centres, esh, settings.deadline());
        };
  }

  Switches switches() {
    return switches;
  }

  public @Nullable Ending obstacle() {
    return obstacle;
  }

  public @Nullable Ending refutation() {
    return refutation;
  }

  /**
   * The cut that {@link #cut} would make, at a small part of its cost; null if that is not plain.
   */
  @Nullable Sketch sketch(NonlinearRow row, double[] point) {
    double[] touch = row.isConvex() ? separator.touch(row, point) : null;
    Sketch tangent = touch == null || row.hasKinks() ? null : Sketch.tangent(row, touch);
    return tangent == null ? null : switches.strengthen(row, tangent);
  }

  /**
   * Records the cut 0 <= -1 if intervals or the signs of factors show at once that a row has no
   * point.
   */
  public boolean hasEmptyRow() {
    for (NonlinearRow row : layout.given()) {
      Proof proof = emptiness(row);
      if (proof != null) {
        ledger.add(
            new CutStep(
                new Cut(ledger.nextName(), Vector.EMPTY, Rational.MINUS_ONE),
                row.name(),
                proof,
                null,
                null,
                CutStep.Origin.UNSTATED));
        return true;
      }
    }
    return false;
  }

  /** Intervals cannot tell that exp(x) is never zero, but a rewriting makes it a constant. */
  private static @Nullable Proof emptiness(NonlinearRow row) {
    Form form = row.inequality().form();
    if (Enclosure.over(form.circuit(), form.box(), Precision.DOUBLE).isNowhereAtMostZero()) {
      return new Proof.Subdivision(row.name(), List.of(new Proof.Leaf(Rational.ZERO)));
    }
    Form factored = form.after("factor");
    return factored != null && factored.function().is(1)
        ? Proof.of(
            List.of(new Proof.Tangent(row.name(), factored.steps(), Vector.EMPTY, Rational.ONE)),
            List.of())
        : null;
  }

  /** Cuts the point off from the rows that it violates by more than the tolerance. */
  public List<Judged> separate(double[] x, double tolerance, Deadline deadline) {
    obstacle = null;
    lastPoint = x;
    Function<NonlinearRow, double[]> pointFor =
        row -> settings.textbook() ? row.local(x) : switches.whenOn(row, x);
    List<NonlinearRow> violated = new ArrayList<>();
    for (NonlinearRow row : candidates(whole -> whole.isSatisfied(whole.local(x), tolerance))) {
      double[] point = pointFor.apply(row);
      if (!row.isSatisfied(point, tolerance) && !row.isWithinRounding(point)) {
        doubts.notConvex(row).ifPresentOrElse(found -> obstacle = found, () -> violated.add(row));
      }
    }
    List<Judged> made = new ArrayList<>();
    for (NonlinearRow row : settings.textbook() ? separator.select(violated, x) : violated) {
      if (refutation == null && !deadline.hasPassed()) {
        Optional.ofNullable(cut(row, pointFor.apply(row))).ifPresent(made::add);
      }
      obstacle = obstacle == null ? doubts.notConvex(row).orElse(null) : obstacle;
    }
    return made;
  }

  /** The rows to separate, without the parts of a sum that holds as a whole. */
  private List<NonlinearRow> candidates(Predicate<NonlinearRow> holds) {
    Map<NonlinearRow, Boolean> known = new HashMap<>();
    return layout.separated().stream()
        .filter(
            row ->
                layout.whole(row) == row
                    || switches.has(row)
                    || !known.computeIfAbsent(layout.whole(row), holds::test))
        .toList();
  }

  /** Makes one cut at a local point, and has it judged. */
  public @Nullable Judged cut(NonlinearRow row, double[] point) {
    CutStep step = separator.cut(row, point);
    return step == null ? null : judge(row, settings.textbook() ? onIntersection(step) : step);
  }

  /** The tangents to the rows that bind at the optimum of a continuous program, judged. */
  public List<Judged> tangents(Subproblem at, Deadline deadline) {
    return at.binding().stream()
        .takeWhile(row -> !deadline.hasPassed())
        .map(row -> tangent(row, row.local(at.point())))
        .filter(Objects::nonNull)
        .toList();
  }

  /**
   * The tangent to a convex row at a local point. On the boundary it is the cut of ESH toward
   * there.
   */
  @Nullable Judged tangent(NonlinearRow row, double[] point) {
    SafeCut tangent = SafeCut.at(ledger.checker(), row, row.clamp(point));
    if (tangent == null) {
      return null;
    }
    CutStep step = tangent.step(ledger.nextName(), row.name());
    NonlinearRow whole = layout.separated(row.inequality());
    double[] centre =
        layout.axis(whole) >= 0 && settings.centre() == null
            ? centres.eased(whole, point, 0)
            : centres.of(whole);
    if (whole.level(centre) < 0) {
      boolean outside = !(whole.level(point) < 0);
      double[] beyond = outside ? point : Dense.between(centre, point, 1 + 1e-4);
      Aim aim =
          Aim.bySearch(
              whole, centre, whole.level(whole.clamp(beyond)) > 0 ? whole.clamp(beyond) : point);
      String method = settings.method() == Method.ESH ? "esh" : "oa";
      return judge(
          whole,
          step.withRay(aim.rayBothWays(step.cut())).withOrigin(new CutStep.Origin(method, "")));
    }
    String note =
        row.name()
            + " has no known interior point (Section 4.3), so this is its tangent near the optimum.";
    return judge(whole, step.withOrigin(new CutStep.Origin("oa", note)));
  }

  private @Nullable Judged judge(NonlinearRow row, CutStep step) {
    CutVerdict verdict = ledger.add(step);
    if (verdict.valid() == Validity.REFUTED) {
      refutation =
          settings.method() == Method.KELLEY
              ? Ending.of(
                  Status.INVALID_CUT,
                  verdict.cut().name() + " would cut off a point of " + verdict.set())
              : Ending.of(Status.LIMIT, verdict.cut().name() + " is refuted");
      return null;
    }
    Cut cut = settings.textbook() ? verdict.cut() : switches.strengthen(row, verdict);
    return new Judged(LinearRow.of(cut), ledger.checker().rows().size() - 1);
  }

  /** The paper's line search runs on the intersection, so that is the set whose gauge is judged. */
  private CutStep onIntersection(CutStep step) {
    CutStep.Ray ray = step.ray();
    if (ray == null || layout.given().size() < 2 || lastPoint.length == 0) {
      return step;
    }
    Vector centre = Vector.EMPTY;
    Vector through = Vector.EMPTY;
    for (NonlinearRow row : layout.given()) {
      centre = centre.orElse(row.exact(centres.of(row)));
      through = through.orElse(row.withinBounds(row.local(lastPoint)));
    }
    CutStep whole =
        step.onSet(CutStep.NONLINEAR).withRay(new CutStep.Ray(centre, through, ray.inside(), null));
    try {
      return ledger.checker().judge(whole).gaugeSubgradient().equals(Optional.of(Answer.PROVED))
          ? whole
          : step;
    } catch (RejectedException e) {
      return step;
    }
  }
}
