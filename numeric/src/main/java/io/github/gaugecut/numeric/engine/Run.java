package io.github.gaugecut.numeric.engine;

import io.github.gaugecut.checks.Answer;
import io.github.gaugecut.checks.CutVerdict;
import io.github.gaugecut.checks.Validity;
import io.github.gaugecut.checks.convexity.Form;
import io.github.gaugecut.checks.interval.Enclosure;
import io.github.gaugecut.checks.interval.Precision;
import io.github.gaugecut.model.Cut;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.RejectedException;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.certificate.CutStep;
import io.github.gaugecut.model.certificate.Proof;
import io.github.gaugecut.numeric.Method;
import io.github.gaugecut.numeric.Progress;
import io.github.gaugecut.numeric.Status;
import io.github.gaugecut.numeric.function.LinearRow;
import io.github.gaugecut.numeric.function.NonlinearRow;
import io.github.gaugecut.numeric.master.Outcome;
import io.github.gaugecut.numeric.witness.GradientCuts;
import io.github.gaugecut.numeric.witness.WitnessSearch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The state of one solve, and the steps that both loops are made of. */
public final class Run {
  private final Ledger ledger;
  private final Settings settings;
  private final Layout layout;
  private final Incumbent incumbent;
  private final Centres centres;
  private final Doubts doubts;
  private final Switches switches;
  private final Separator separator;
  private final Relaxation relaxation;
  private final double unit;
  private double bound = Double.NEGATIVE_INFINITY;
  private int iterations;
  private @Nullable Ending ending;

  /** The point that was separated last. */
  private double[] lastPoint = {};

  /** The master's solution in the round before. */
  private double[] stalledAt = {};

  /** A row that the last separated point violates and whose set is not convex. */
  private @Nullable Ending obstacle;

  public Run(Ledger ledger, Settings settings) {
    this.ledger = ledger;
    this.settings = settings;
    layout = new Layout(ledger, settings);
    WitnessSearch search = new WitnessSearch(ledger.checker(), settings.deadline());
    incumbent = new Incumbent(layout);
    centres = new Centres(layout, settings, search);
    doubts = new Doubts(ledger, layout, search, settings.deadline());
    switches = new Switches(ledger);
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
          case ESH -> esh;
          case GAUGE -> new GaugeSeparator(ledger, centres, esh);
        };
    relaxation = new Relaxation(layout, settings.deadline());
    unit = layout.unit();
  }

  /**
   * Runs the loop. A result that rests on an assumption which the user did not make is unproved.
   */
  public Ending toEnd() {
    try (relaxation) {
      if (!layout.program().admits(Vector.EMPTY)) {
        end(Ending.of(Status.INFEASIBLE, "the bounds of a variable cross"));
      } else if (hasEmptyRow()) {
        end(
            Ending.of(
                Status.INFEASIBLE,
                "no point within the bounds satisfies " + ledger.cuts().get(0).set()));
      } else if (settings.textbook()) {
        TextbookLoop.run(this);
      } else {
        new AcceleratedLoop(this).run();
      }
    }
    Ending result = Objects.requireNonNull(ending);
    boolean accepted =
        ledger.cuts().stream()
            .allMatch(
                cut ->
                    cut.valid() == Validity.PROVED
                        || (settings.assumeConvex() && cut.valid() == Validity.ASSUMED));
    boolean claims = result.status() == Status.OPTIMAL || result.status() == Status.INFEASIBLE;
    return claims && !accepted
        ? Ending.of(Status.UNPROVED, result.status() + " if the assumptions hold")
        : result;
  }

  /** Records the cut 0 <= -1 if intervals show at once that a row has no point. */
  private boolean hasEmptyRow() {
    for (NonlinearRow row : layout.given()) {
      Form form = row.inequality().form();
      if (Enclosure.over(form.circuit(), form.box(), Precision.DOUBLE).isNowhereAtMostZero()) {
        Proof proof = new Proof.Subdivision(row.name(), List.of(new Proof.Leaf(Rational.ZERO)));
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

  public Incumbent incumbent() {
    return incumbent;
  }

  /** The master's lower bound on the objective as minimised. */
  public double bound() {
    return Math.min(bound, incumbent.value());
  }

  public int iterations() {
    return iterations;
  }

  Layout layout() {
    return layout;
  }

  Switches switches() {
    return switches;
  }

  Centres centres() {
    return centres;
  }

  Relaxation relaxation() {
    return relaxation;
  }

  boolean hasIntegers() {
    return layout.program().variables().stream().anyMatch(Variable::integer);
  }

  /** Ends the run, unless it has ended already. */
  void end(Ending how) {
    ending = ending == null ? how : ending;
  }

  boolean isOver() {
    if (settings.deadline().hasPassed()) {
      end(
          isGapClosed() && !settings.textbook()
              ? Ending.of(Status.OPTIMAL)
              : Ending.of(Status.LIMIT, "the time limit was reached"));
    }
    return ending != null;
  }

  /** How far the bound may stay below an objective value. Near zero the gap is absolute. */
  double allowedGap(double objective) {
    return Math.max(settings.gap(), 1e-9) * Math.max(Math.abs(objective), 0.01 * unit);
  }

  boolean isGapClosed() {
    return incumbent.point() != null && incumbent.value() - bound <= allowedGap(incumbent.value());
  }

  /**
   * Takes note of a solve of the whole master, and says whether it has a solution to go on with. If
   * it has none, the run ends.
   */
  Outcome conclude(Outcome first, boolean integral) {
    Outcome outcome =
        first.status() == Outcome.Status.INFEASIBLE
            ? relaxation.confirmInfeasible(integral)
            : first;
    bound = Math.max(bound, outcome.bound() + layout.offset());
    count(outcome, integral ? "MILP" : "LP");
    if (outcome.status() == Outcome.Status.INFEASIBLE) {
      // A point that is feasible only to the tolerance may be cut off; nothing better is left then.
      bound = Double.POSITIVE_INFINITY;
      end(Ending.of(incumbent.point() == null ? Status.INFEASIBLE : Status.OPTIMAL));
    } else if (!outcome.hasPoint()) {
      end(
          Ending.of(
              Status.LIMIT,
              outcome.status() == Outcome.Status.STOPPED
                  ? "the time limit was reached"
                  : "the master failed on every attempt: " + outcome.cause()));
    }
    return outcome;
  }

  void count(Outcome outcome, String phase) {
    iterations++;
    if (outcome.hasPoint()) {
      report(phase, outcome.point());
    }
  }

  private void report(String phase, double[] x) {
    double sense = layout.program().model().objective().maximise() ? -1 : 1;
    settings
        .progress()
        .accept(
            Progress.of(
                iterations,
                phase,
                sense * bound(),
                sense * incumbent.value(),
                ledger.cuts().size(),
                x));
  }

  /** Takes note of a bound from the search tree, whose last LP solution is given. */
  void raiseBound(double treeBound, double[] x) {
    bound = Math.max(bound, treeBound + layout.offset());
    iterations++;
    report("tree", x.clone());
  }

  /** Cuts the point off from the rows that it violates by much, for their size; counts the cuts. */
  int separateDeep(double[] x, double share) {
    int made = 0;
    for (NonlinearRow row : candidates(whole -> whole.level(whole.local(x)) <= 0)) {
      double[] point = switches.whenOn(row, x);
      double level = row.level(point);
      if (!(level <= 0) && !(level <= share * row.sensitivity(point)) && cut(row, point) != null) {
        made++;
      }
    }
    return made;
  }

  /**
   * Cuts the point off from the rows that it violates by more than the tolerance; counts the cuts.
   */
  int separate(double[] x, double tolerance) {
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
    int made = 0;
    for (NonlinearRow row : settings.textbook() ? separator.select(violated, x) : violated) {
      LinearRow added = isOver() ? null : cut(row, pointFor.apply(row));
      made += added != null && added.excess(x) > 0 ? 1 : 0;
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

  /** Makes one cut at a local point, has it judged, and adds it to the master. */
  @Nullable LinearRow cut(NonlinearRow row, double[] point) {
    CutStep step = separator.cut(row, point);
    if (step == null) {
      return null;
    }
    CutVerdict verdict = ledger.add(settings.textbook() ? onIntersection(step) : step);
    if (verdict.valid() == Validity.REFUTED) {
      end(
          settings.method() == Method.KELLEY
              ? Ending.of(
                  Status.INVALID_CUT,
                  verdict.cut().name() + " would cut off a point of " + verdict.set())
              : Ending.of(Status.LIMIT, verdict.cut().name() + " is refuted"));
      return null;
    }
    return relaxation.add(settings.textbook() ? verdict.cut() : switches.strengthen(row, verdict));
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

  /** Goes on after a round at the master's solution x, which made so many cuts, or ends the run. */
  void afterRound(double[] x, int cuts) {
    boolean stalled = cuts == 0 || Arrays.equals(x, stalledAt);
    double[] centre =
        settings.textbook() && (stalled || relaxation.wasConfined()) ? centres.common() : null;
    if (centre != null) {
      // The iterates approach from outside, and here they will never be feasible themselves.
      incumbent.offerBetween(centre, x);
    }
    double[] feasible = incumbent.point();
    if (stalled && isGapClosed()) {
      end(Ending.of(Status.OPTIMAL));
    } else if (relaxation.wasConfined()) {
      double value = layout.value(x);
      if (feasible != null
          && !isOver()
          && new Recession(layout, feasible).isUnboundedAlong(relaxation.wayTo(x))) {
        bound = Double.NEGATIVE_INFINITY;
        end(
            Ending.of(
                Status.UNBOUNDED,
                "feasible points improve without end along a direction that was followed out to 1e200"));
      } else if (cuts == 0 && obstacle != null) {
        end(obstacle);
      } else if ((cuts == 0 || incumbent.value() - value <= 0.1 * Math.abs(value))
          && !relaxation.widen()) {
        end(
            Ending.of(
                Status.LIMIT,
                "the relaxation stays unbounded, but no unbounded direction of the model was found"));
      }
    } else if (stalled) {
      if (obstacle != null) {
        end(obstacle);
      } else if (!relaxation.sharpen(x)) {
        end(
            Ending.of(
                Status.LIMIT,
                "the master stalls: its solution is not feasible to 1e-6, and no cut moves it"));
      }
    }
    stalledAt = x;
  }
}
