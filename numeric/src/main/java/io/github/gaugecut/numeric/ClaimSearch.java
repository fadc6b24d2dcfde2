package io.github.gaugecut.numeric;

import io.github.gaugecut.checks.Answer;
import io.github.gaugecut.checks.ClaimVerdict;
import io.github.gaugecut.checks.Feasibility;
import io.github.gaugecut.checks.ProvedBounds;
import io.github.gaugecut.checks.Validity;
import io.github.gaugecut.model.Claim;
import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.numeric.function.Deadline;
import io.github.gaugecut.numeric.function.Dense;
import io.github.gaugecut.numeric.points.Incumbent;
import java.io.IOException;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Searches for the bound or the point that decides a solver's claim, starting from its point. */
final class ClaimSearch {
  /** Once a claim is refuted, the search goes on to so many seconds, for a narrower enclosure. */
  private static final double SECONDS_WHEN_REFUTED = 3;

  /** A point that is better by less than this share of the gap leaves the cutoff where it is. */
  private static final double HARMLESS = 0.7;

  /** So many gaps are clearly more than one, even after a point is made exactly feasible. */
  private static final double CLEARLY = 1.25;

  /** The share of the gap to which a second search works, at least. */
  private static final double FINER = 0.04;

  record Result(ClaimVerdict verdict, ProvedBounds bounds, Rational gap, String reason) {}

  private final Model model;
  private final double gap;
  private final Deadline deadline;
  private final @Nullable Path certificate;

  /** The absolute gap. It depends on the scale of the model, which the first search works out. */
  private double allowed;

  ClaimSearch(Model model, double gap, Deadline deadline, @Nullable Path certificate) {
    this.model = model;
    this.gap = gap;
    this.deadline = deadline;
    this.certificate = certificate;
  }

  /** Judges a claim of infeasibility or of unboundedness. */
  Result aboutModel(Claim.Kind kind, @Nullable Vector start) {
    boolean infeasible = kind == Claim.Kind.INFEASIBLE;
    Solution solution =
        solve(
            start,
            deadline,
            certificate,
            incumbent ->
                incumbent.endWhen(best -> infeasible && Double.isFinite(best) && hasTried()));
    ProvedBounds bounds =
        SpareWitness.bounds(model, solution, Double.POSITIVE_INFINITY, certificate);
    return result(
        infeasible
            ? ClaimVerdict.infeasible(bounds)
            : solution
                .unbounded()
                .map(ClaimVerdict::unbounded)
                .orElseGet(() -> ClaimVerdict.unbounded(bounds)),
        bounds,
        solution);
  }

  Result optimal(Feasibility point, @Nullable Vector start) {
    Rational exact =
        model.objective().maximise() ? point.objectiveLow().negate() : point.objectiveHigh();
    double value = exact.doubleValue();
    boolean open = point.verdict() != Validity.REFUTED && Double.isFinite(value);
    Solution first =
        solve(
            start,
            open ? deadline : deadline.atMost(SECONDS_WHEN_REFUTED),
            certificate,
            incumbent -> {
              if (open) {
                double least = incumbent.absoluteGap(value);
                allowed =
                    Math.min(least, Double.MAX_VALUE) * Math.min(1, gap / Incumbent.LEAST_GAP);
                incumbent.ask(
                    best -> best >= value - HARMLESS * least ? Math.max(best, value) : best, least);
                incumbent.endWhen(best -> best < value - CLEARLY * least && hasTried());
              }
            });
    Result result = judge(point, first, value, certificate);
    // The solver's point, or ours, may owe its value to a tolerance.
    boolean unconfirmed =
        result.verdict().answer() == Answer.PROVED
            && point.verdict() != Validity.PROVED
            && !(SpareWitness.best(model, result.bounds()) <= value + allowed);
    boolean again =
        open
            && allowed > 0
            && !deadline.hasPassed()
            && first.proved().isPresent()
            && (unconfirmed || result.verdict().answer() == Answer.UNKNOWN);
    return again ? again(point, first, result, value, unconfirmed) : result;
  }

  /** Searches more finely. The first result stands unless this one refutes or decides the claim. */
  private Result again(
      Feasibility point, Solution first, Result earlier, double value, boolean unconfirmed) {
    double floor = unconfirmed ? value + CLEARLY * allowed : Double.NEGATIVE_INFINITY;
    // The nearer the best point is to the edge of the gap, the finer the bound must be.
    double room = Math.abs(SpareWitness.best(model, earlier.bounds()) - (value - allowed));
    double finer = Dense.clamp(room / 2, 1e-4 * allowed, FINER * allowed);
    Path draft =
        certificate == null
            ? null
            : certificate.resolveSibling(
                "." + ProcessHandle.current().pid() + "." + certificate.getFileName());
    try {
      Solution second =
          solve(
              earlier.bounds().point().or(first::point).orElse(null),
              deadline.atMost(SECONDS_WHEN_REFUTED + (unconfirmed ? 2 : 10) * deadline.elapsed()),
              draft,
              incumbent -> incumbent.ask(best -> Math.max(best, floor), finer));
      Result result = judge(point, second, value, draft);
      Answer answer = result.verdict().answer();
      boolean better = answer == Answer.REFUTED || (answer == Answer.PROVED && !unconfirmed);
      if (draft != null && certificate != null) {
        if (better) {
          Files.move(draft, certificate, StandardCopyOption.ATOMIC_MOVE);
        }
        Files.deleteIfExists(draft);
      }
      return better ? result : earlier;
    } catch (IOException e) {
      throw InputException.cannot("write", String.valueOf(certificate), e);
    }
  }

  private boolean hasTried() {
    return deadline.elapsed() > SECONDS_WHEN_REFUTED;
  }

  private Solution solve(
      @Nullable Vector start, Deadline until, @Nullable Path file, Consumer<Incumbent> aim) {
    Solver solver = new Solver().gap(gap).prove(true);
    Optional.ofNullable(file).ifPresent(solver::certificate);
    return solver
        .prime(
            incumbent -> {
              aim.accept(incumbent);
              Optional.ofNullable(start).ifPresent(incumbent::offer);
            })
        .solve(model, until);
  }

  private Rational absoluteGap() {
    return Rational.of(allowed).round(6, RoundingMode.DOWN);
  }

  private Result judge(Feasibility point, Solution solution, double value, @Nullable Path file) {
    ProvedBounds bounds = SpareWitness.bounds(model, solution, value - CLEARLY * allowed, file);
    return result(ClaimVerdict.optimal(point, bounds, absoluteGap()), bounds, solution);
  }

  private Result result(ClaimVerdict verdict, ProvedBounds bounds, Solution solution) {
    String reason =
        switch (solution.status()) {
          case OPTIMAL -> "neither the proved bound nor a proved point decides it";
          case INFEASIBLE -> "the model seems infeasible, but that is not proved";
          case UNBOUNDED -> "the model is unbounded, but no exact point on its ray was found";
          case NOT_CONVEX, INVALID_CUT ->
              "the model is not convex, so no bound is proved: " + solution.cause();
          case UNPROVED -> "a bound would rest on convexity that is not proved";
          case LIMIT -> solution.cause();
        };
    return new Result(
        verdict, bounds, absoluteGap(), verdict.answer() == Answer.UNKNOWN ? reason : "");
  }
}
