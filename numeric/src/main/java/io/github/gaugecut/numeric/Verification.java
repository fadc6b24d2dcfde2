package io.github.gaugecut.numeric;

import io.github.gaugecut.checks.Answer;
import io.github.gaugecut.checks.ClaimVerdict;
import io.github.gaugecut.checks.Feasibility;
import io.github.gaugecut.checks.ProvedBounds;
import io.github.gaugecut.checks.Validity;
import io.github.gaugecut.model.Claim;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import java.util.List;
import java.util.Optional;

/**
 * The second opinion on a solver's answer.
 *
 * @param feasibility the verdict on its point, if that is what is judged
 * @param leanings the constraints that hold only because an integer variable is not quite integral
 * @param subject what {@code verdict} is about: optimality, infeasibility or unboundedness
 * @param verdict empty if only feasibility was asked for, or if the answer claims nothing
 * @param proved the enclosure of the optimum behind the verdict
 * @param gap the absolute gap to which optimality was judged
 * @param reason why the verdict is unknown or missing; else empty
 */
public record Verification(
    Claim claim,
    Optional<Feasibility> feasibility,
    List<Leaning> leanings,
    Claim.Kind subject,
    Optional<ClaimVerdict> verdict,
    Optional<ProvedBounds> proved,
    Rational gap,
    String reason) {

  /**
   * A constraint that is violated beyond the tolerance once the point is rounded to integers and
   * moved within its bounds.
   *
   * @param moved those of its variables that this changes, with the solver's values
   */
  public record Leaning(Feasibility.Violation violation, Vector moved) {}

  /**
   * The proved feasible point that refutes the claim, if that is how it is refuted, to within
   * {@link ProvedBounds#radius}.
   */
  public Optional<Vector> witness() {
    return verdict
        .map(ClaimVerdict::ground)
        .filter(
            ground ->
                ground == ClaimVerdict.Ground.BETTER_POINT
                    || ground == ClaimVerdict.Ground.FEASIBLE_POINT)
        .flatMap(unused -> proved.flatMap(ProvedBounds::point));
  }

  /** Refuted if anything is, and proved if all that was asked is proved or within tolerance. */
  public Answer answer() {
    return verdict
        .map(ClaimVerdict::answer)
        .orElseGet(
            () ->
                switch (feasibility.map(Feasibility::verdict).orElse(Validity.UNKNOWN)) {
                  case PROVED, WITHIN_TOLERANCE -> Answer.PROVED;
                  case REFUTED -> Answer.REFUTED;
                  case ASSUMED, UNKNOWN -> Answer.UNKNOWN;
                });
  }
}
