package io.github.gaugecut.numeric;

import io.github.gaugecut.checks.Feasibility;
import io.github.gaugecut.checks.Validity;
import io.github.gaugecut.model.Claim;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.numeric.function.Deadline;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Judges another solver's answer: whether its point is feasible, and whether it is optimal.
 *
 * <pre>{@code
 * Verification result = new Verifier().timeLimit(60).verify(model, Claims.read(file, model));
 * }</pre>
 *
 * Each setter changes this verifier and returns it.
 */
public final class Verifier {
  private Rational feasibility = Rational.of(1e-6);
  private double gap = 1e-4;
  private double timeLimit = Double.POSITIVE_INFINITY;
  private boolean onlyFeasibility;
  private @Nullable Path certificate;

  /** By how much a bound, an integer or a constraint may be missed; 1e-6 by default. */
  public Verifier feasibility(Rational tolerance) {
    if (tolerance.signum() < 0 || !tolerance.isFinite()) {
      throw new InputException("the tolerance of feasibility must be a finite number from 0 up");
    }
    feasibility = tolerance;
    return this;
  }

  /** The relative distance from the optimum that counts as optimal; 1e-4 by default. */
  public Verifier gap(double value) {
    if (!(value >= 0 && Double.isFinite(value))) {
      throw new InputException("the gap must be a finite number from 0 up, not " + value);
    }
    gap = value;
    return this;
  }

  /** In seconds, as {@link Solver#timeLimit}. There is none by default. */
  public Verifier timeLimit(double seconds) {
    timeLimit = Solver.nonNegative(seconds, "time limit");
    return this;
  }

  /** Judges the point alone, with no search. */
  public Verifier onlyFeasibility(boolean value) {
    onlyFeasibility = value;
    return this;
  }

  /** Writes a certificate of the enclosure of the optimum. */
  public Verifier certificate(Path file) {
    certificate = file;
    return this;
  }

  /**
   * Judges a claim. One of infeasibility or unboundedness is judged as that, whatever point comes
   * with it.
   *
   * @throws InputException if the point does not fit the model, or the certificate cannot be
   *     written
   */
  public Verification verify(Model model, Claim claim) {
    boolean aboutModel =
        claim.kind() == Claim.Kind.INFEASIBLE || claim.kind() == Claim.Kind.UNBOUNDED;
    Claim.Kind subject = aboutModel ? claim.kind() : Claim.Kind.OPTIMAL;
    Optional<Feasibility> point =
        claim
            .point()
            .filter(unused -> onlyFeasibility || !aboutModel)
            .map(x -> Feasibility.of(model, x, feasibility));
    List<Verification.Leaning> leanings =
        point.map(given -> leanings(model, given)).orElse(List.of());
    if (onlyFeasibility || (point.isEmpty() && !aboutModel)) {
      return new Verification(
          claim,
          point,
          leanings,
          subject,
          Optional.empty(),
          Optional.empty(),
          Rational.ZERO,
          point.isEmpty()
              ? "the answer has no point" + (aboutModel ? "" : ", and claims nothing")
              : "");
    }
    ClaimSearch search = new ClaimSearch(model, gap, Deadline.after(timeLimit), certificate);
    Vector start = claim.point().map(x -> rounded(model, x)).orElse(null);
    ClaimSearch.Result result =
        point.isPresent() ? search.optimal(point.get(), start) : search.aboutModel(subject, start);
    return new Verification(
        claim,
        point,
        leanings,
        subject,
        Optional.of(result.verdict()),
        Optional.of(result.bounds()),
        result.gap(),
        result.reason());
  }

  /** The nearest point that is integral, and within the bounds. */
  private static Vector rounded(Model model, Vector point) {
    return Vector.of(
        IntStream.range(0, model.variables().size()).toArray(),
        v -> {
          Variable variable = model.variables().get(v);
          Rational x = variable.integer() ? point.get(v).plus(Rational.HALF).floor() : point.get(v);
          return x.max(variable.lower()).min(variable.upper());
        });
  }

  /** A violation that was nearly there before the rounding is no leaning. */
  private List<Verification.Leaning> leanings(Model model, Feasibility given) {
    Vector point = given.point();
    Vector rounded = rounded(model, point);
    if (given.verdict() != Validity.WITHIN_TOLERANCE || rounded.equals(point)) {
      return List.of();
    }
    Map<String, Expr> bodies = new HashMap<>();
    model.constraints().forEach(c -> bodies.put(c.name(), c.body()));
    List<Verification.Leaning> leanings = new ArrayList<>();
    for (Feasibility.Violation violation :
        Feasibility.of(model, rounded, feasibility).violations()) {
      Expr body = bodies.get(violation.name());
      if (body != null
          && violation.kind() == Feasibility.Kind.CONSTRAINT
          && violation.least().compareTo(feasibility.times(Rational.TWO)) > 0) {
        Vector moved =
            Vector.of(body.variables(), point::get)
                .restrict(v -> !point.get(v).equals(rounded.get(v)));
        leanings.add(new Verification.Leaning(violation, moved));
      }
    }
    return leanings;
  }
}
