package io.github.gaugecut.checks;

import io.github.gaugecut.model.Internal;
import io.github.gaugecut.model.Rational;
import java.util.Locale;
import java.util.Objects;

/**
 * Whether a solver's claim holds: that a point is optimal, or that a model is infeasible or
 * unbounded. Nothing outside this package can construct one.
 */
public final class ClaimVerdict {
  /** What decides the claim. */
  public enum Ground {
    /** No feasible point is better than the given one by more than the gap. */
    WITHIN_GAP(Answer.PROVED),
    NO_POINT(Answer.PROVED),
    RAY(Answer.PROVED),
    /** The given point is refuted as feasible. */
    VIOLATION(Answer.REFUTED),
    /** A proved feasible point is better by more than the gap. */
    BETTER_POINT(Answer.REFUTED),
    /** The given point is better than every feasible one by more than the gap. */
    BEATS_BOUND(Answer.REFUTED),
    FEASIBLE_POINT(Answer.REFUTED),
    /** The objective has a proved bound, or there is no feasible point. */
    BOUND(Answer.REFUTED),
    NONE(Answer.UNKNOWN);

    private final Answer answer;

    Ground(Answer answer) {
      this.answer = answer;
    }

    /** The word that output uses. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  private final Ground ground;

  private ClaimVerdict(Ground ground) {
    this.ground = ground;
  }

  /** Judges a point's optimality, to an absolute gap. */
  @Internal
  public static ClaimVerdict optimal(Feasibility point, ProvedBounds bounds, Rational gap) {
    if (!point.model().equals(bounds.model()) || gap.signum() < 0 || !gap.isFinite()) {
      throw new IllegalArgumentException("the bounds are another model's, or the gap is no size");
    }
    if (point.verdict() == Validity.REFUTED) {
      return new ClaimVerdict(Ground.VIOLATION);
    }
    // All are taken as minimised.
    boolean maximise = point.model().objective().maximise();
    Rational low = maximise ? point.objectiveHigh().negate() : point.objectiveLow();
    Rational high = maximise ? point.objectiveLow().negate() : point.objectiveHigh();
    if (bounds.value().compareTo(low.minus(gap)) < 0) {
      return new ClaimVerdict(Ground.BETTER_POINT);
    }
    if (high.plus(gap).compareTo(bounds.bound()) < 0) {
      return new ClaimVerdict(Ground.BEATS_BOUND);
    }
    boolean near = high.isFinite() && high.minus(gap).compareTo(bounds.bound()) <= 0;
    return new ClaimVerdict(
        near && point.verdict() != Validity.UNKNOWN ? Ground.WITHIN_GAP : Ground.NONE);
  }

  /** Judges the claim that the model of the bounds has no feasible point. */
  @Internal
  public static ClaimVerdict infeasible(ProvedBounds bounds) {
    return new ClaimVerdict(
        bounds.isInfeasible()
            ? Ground.NO_POINT
            : bounds.point().isPresent() ? Ground.FEASIBLE_POINT : Ground.NONE);
  }

  /** Judges the claim that its objective has no bound. */
  @Internal
  public static ClaimVerdict unbounded(ProvedBounds bounds) {
    return new ClaimVerdict(
        bounds.bound().equals(Rational.MINUS_INFINITY) ? Ground.NONE : Ground.BOUND);
  }

  /** The same claim, for a model that is proved unbounded. */
  @Internal
  public static ClaimVerdict unbounded(UnboundedVerdict proof) {
    Objects.requireNonNull(proof);
    return new ClaimVerdict(Ground.RAY);
  }

  public Answer answer() {
    return ground.answer;
  }

  public Ground ground() {
    return ground;
  }
}
