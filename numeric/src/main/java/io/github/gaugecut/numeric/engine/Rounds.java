package io.github.gaugecut.numeric.engine;

import io.github.gaugecut.numeric.Status;
import io.github.gaugecut.numeric.function.Deadline;
import io.github.gaugecut.numeric.ledger.Ending;
import io.github.gaugecut.numeric.master.Outcome;
import io.github.gaugecut.numeric.points.Incumbent;
import io.github.gaugecut.numeric.points.Unboundedness;
import io.github.gaugecut.numeric.separate.Judged;
import io.github.gaugecut.numeric.tree.Parts;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Rounds of the whole master, with cuts between them: the steps that both loops are made of. */
final class Rounds implements AutoCloseable {
  final Parts parts;
  final Relaxation relaxation;
  private final Incumbent incumbent;
  private final Deadline deadline;
  private double bound = Double.NEGATIVE_INFINITY;
  private @Nullable Ending ending;

  /**
   * The rounds within a box since the best point last gained a gap, and what the next must beat.
   */
  private int fruitless;

  private double lastProgress = Double.POSITIVE_INFINITY;

  /** The master's solution in the round before. */
  private double[] stalledAt = {};

  Rounds(Parts parts, Deadline deadline) {
    this.parts = parts;
    this.deadline = deadline;
    incumbent = parts.incumbent();
    relaxation = new Relaxation(parts.layout(), deadline);
  }

  /** The master's lower bound on the objective as minimised. */
  double bound() {
    return bound;
  }

  @Nullable Ending ending() {
    return ending;
  }

  /** Ends the rounds, unless they have ended already. */
  void end(Ending how) {
    ending = ending == null ? how : ending;
  }

  /** Ends them as solved, by a bound from elsewhere, however they had ended. */
  void endAt(double proved) {
    bound = proved;
    ending = Ending.of(Status.OPTIMAL);
  }

  boolean isOver() {
    if (deadline.hasPassed()) {
      end(
          isGapClosed() && !parts.settings().textbook()
              ? Ending.of(Status.OPTIMAL)
              : Ending.outOfTime());
    }
    return ending != null;
  }

  boolean isGapClosed() {
    return incumbent.isNear(bound);
  }

  /** Solves the master. If it has no solution to go on with, the rounds end. */
  Outcome solve(boolean integral) {
    Outcome first = integral ? relaxation.solveMilp() : relaxation.solveLp();
    Outcome outcome =
        first.status() == Outcome.Status.INFEASIBLE
            ? relaxation.confirmInfeasible(integral)
            : first;
    bound = Math.max(bound, outcome.bound() + parts.layout().offset());
    parts
        .reporter()
        .round(
            integral ? "MILP" : "LP",
            bound,
            incumbent.value(),
            outcome.hasPoint() ? outcome.point() : null);
    if (outcome.status() == Outcome.Status.INFEASIBLE) {
      // A point that is feasible only to the tolerance may be cut off; nothing better is left then.
      bound = Double.POSITIVE_INFINITY;
      end(Ending.of(incumbent.point() == null ? Status.INFEASIBLE : Status.OPTIMAL));
    } else if (!outcome.hasPoint()) {
      end(
          outcome.status() == Outcome.Status.STOPPED
              ? Ending.outOfTime()
              : Ending.of(Status.LIMIT, "the master failed on every attempt: " + outcome.cause()));
    }
    return outcome;
  }

  /**
   * Cuts a point off from the rows that it violates by more than the tolerance; counts the cuts.
   */
  int separate(double[] x, double tolerance) {
    List<Judged> cuts = parts.separation().separate(x, tolerance, deadline);
    cuts.forEach(relaxation::add);
    Optional.ofNullable(parts.separation().refutation()).ifPresent(this::end);
    return cuts.size();
  }

  /** Goes on after a round at the master's solution x, which made so many cuts, or ends. */
  void afterRound(double[] x, int cuts) {
    boolean stalled = cuts == 0 || Arrays.equals(x, stalledAt);
    double[] centre =
        parts.settings().textbook() && (stalled || relaxation.wasConfined())
            ? parts.centres().common()
            : null;
    if (centre != null) {
      // The iterates approach from outside, and here they will never be feasible themselves.
      incumbent.offerBetween(centre, x);
    }
    Ending obstacle = parts.separation().obstacle();
    if (stalled && isGapClosed()) {
      end(Ending.of(Status.OPTIMAL));
    } else if (relaxation.wasConfined()) {
      afterConfinedRound(x, cuts);
    } else if (stalled && obstacle != null) {
      end(obstacle);
    } else if (stalled && !relaxation.sharpen(x)) {
      end(Ending.stalled());
    }
    stalledAt = x;
  }

  private void afterConfinedRound(double[] x, int cuts) {
    if (incumbent.point() == null && parts.layout().hasIntegers() && !parts.settings().textbook()) {
      // Only from a feasible point can a ray end the run, and the box's corners are rarely one.
      Optional.ofNullable(parts.centreWithIntegersOf(x)).ifPresent(incumbent::offer);
    }
    double[] feasible = incumbent.point();
    double value = parts.layout().value(x);
    Ending obstacle = parts.separation().obstacle();
    Ending unbounded =
        feasible == null || isOver()
            ? null
            : new Unboundedness(parts.layout(), parts.ledger().checker(), feasible, deadline)
                .along(relaxation.wayTo(x));
    fruitless = incumbent.value() < lastProgress ? 0 : fruitless + 1;
    lastProgress = fruitless == 0 ? incumbent.less(1) : lastProgress;
    if (unbounded != null) {
      bound = Double.NEGATIVE_INFINITY;
      end(unbounded);
    } else if (cuts == 0 && obstacle != null) {
      end(obstacle);
    } else if ((feasible != null && fruitless > 30 + 10 * x.length)
        || ((cuts == 0 || incumbent.value() - value <= 0.1 * Math.abs(value))
            && !relaxation.widen())) {
      end(
          Ending.of(
              Status.LIMIT,
              "the relaxation stays unbounded, but no unbounded direction of the model was found; if the optimum is only approached, bounds on the variables would give it a proof"));
    }
  }

  @Override
  public void close() {
    relaxation.close();
  }
}
