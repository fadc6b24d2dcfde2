package io.github.gaugecut.numeric.optimum;

import io.github.gaugecut.checks.Checker;
import io.github.gaugecut.checks.algebra.Lineality;
import io.github.gaugecut.checks.algebra.Terms;
import io.github.gaugecut.checks.convexity.Form;
import io.github.gaugecut.checks.interval.Enclosure;
import io.github.gaugecut.checks.interval.Interval;
import io.github.gaugecut.checks.interval.Precision;
import io.github.gaugecut.checks.program.Inequality;
import io.github.gaugecut.checks.program.Program;
import io.github.gaugecut.model.Cut;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.certificate.CutStep;
import io.github.gaugecut.model.certificate.Proof;
import io.github.gaugecut.numeric.function.Dense;
import io.github.gaugecut.numeric.ledger.Ledger;
import io.github.gaugecut.numeric.nlp.Iterate;
import io.github.gaugecut.numeric.nlp.Leeway;
import io.github.gaugecut.numeric.nlp.Problem;
import io.github.gaugecut.numeric.reformulate.Nlp;
import io.github.gaugecut.numeric.witness.ExactPoint;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One cut that bounds the objective: the tangents at an optimum, added up with its multipliers.
 * They leave a little on each variable. Where its bounds make that cheap it stays, and on the
 * others the checker is shown that it can be balanced.
 */
public final class LagrangeCut {
  private static final int MOST_ROUNDS = 5;

  /** So small a program is also tried in exact numbers, in which a third times 3 is 1. */
  private static final int LARGEST_EXACT = 20_000;

  private final Checker checker;
  private final String name;
  private final Program program;
  private final Nlp nlp;
  private final Problem problem;
  private final Iterate at;
  private final Vector objective;
  private final Vector point;
  private final Rational[] multipliers;

  /** What is left on each variable: the slope of the Lagrangian. */
  private final Interval[] slopes;

  public LagrangeCut(Ledger ledger, Nlp nlp, Problem problem, Iterate at) {
    checker = ledger.checker();
    name = ledger.nextName();
    this.nlp = nlp;
    this.problem = problem;
    this.at = at;
    program = checker.program();
    List<Variable> variables = program.variables();
    objective = Terms.of(program.minimised()).linear();
    point =
        Vector.of(
            IntStream.range(0, variables.size()).toArray(),
            v ->
                Rational.of(at.point()[v])
                    .max(variables.get(v).lower())
                    .min(variables.get(v).upper()));
    multipliers =
        Arrays.stream(at.multipliers()).mapToObj(y -> simple(Math.abs(y))).toArray(Rational[]::new);
    slopes = new Interval[variables.size()];
    Arrays.setAll(slopes, v -> Precision.DOUBLE.of(objective.get(v)));
  }

  /** The cut, or null if none is found that costs the bound less than the allowance. */
  public @Nullable CutStep find(double allowance) {
    for (int k = 0; k < multipliers.length; k++) {
      if (multipliers[k].signum() > 0 && !addSlopes(k)) {
        return null;
      }
    }
    double[] residuals = new double[problem.size()];
    Arrays.fill(residuals, -1);
    Leeway leeway = null;
    double[] disturbance = new double[problem.size()];
    for (int round = 0; choose(residuals, disturbance, allowance); round++) {
      leeway = round < MOST_ROUNDS ? Leeway.of(problem, at, residuals) : null;
      if (leeway == null) {
        return null;
      }
      disturbance = leeway.disturbance(problem, at);
    }
    Proof proof = proof(leeway);
    if (proof == null) {
      return null;
    }
    Vector left = objective.times(Rational.MINUS_ONE);
    Rational rhs = checker.bound(CutStep.RELAXATION, left, proof, Precision.DOUBLE);
    if (!rhs.isFinite()
        && program.inequalities().stream().mapToDouble(row -> row.function().size()).sum()
            < LARGEST_EXACT) {
      rhs =
          checker
              .bound(CutStep.RELAXATION, left, proof, Precision.HIGH)
              .round(17, RoundingMode.CEILING);
    }
    return -rhs.doubleValue() < at.objective() - allowance
        ? null
        : new CutStep(
            new Cut(name, left, rhs),
            CutStep.RELAXATION,
            proof,
            null,
            null,
            new CutStep.Origin(
                "oa", "The tangents at the optimum, added up with its multipliers."));
  }

  /** The multiplier of a row that carries the objective is a short fraction, and must be exact. */
  private static Rational simple(double multiplier) {
    return Dense.simplest(multiplier, 3e-16 * multiplier);
  }

  private Inequality side(int k, double sign) {
    return Objects.requireNonNull(nlp.side(problem, k, sign));
  }

  private Form form(int k, double sign) {
    Problem.Source source = problem.source(k);
    return source == null ? side(k, sign).form() : source.form();
  }

  /** False if the row has no tangent at the point. */
  private boolean addSlopes(int k) {
    double sign = at.multipliers()[k];
    if (nlp.side(problem, k, sign) == null) {
      return false;
    }
    Form form = form(k, sign);
    Enclosure g = Enclosure.at(form.circuit(), point, Precision.DOUBLE);
    if (!g.regularity().atLeast(Enclosure.Regularity.LIPSCHITZ)
        || (!form.function().isAffine()
            && !form.box().contains(Vector.of(form.circuit().variables(), point::get)))) {
      return false;
    }
    Interval[] gradient = g.gradient();
    int[] variables = form.circuit().variables();
    for (int j = 0; j < variables.length; j++) {
      slopes[variables[j]] = slopes[variables[j]].plus(gradient[j].times(multipliers[k]));
    }
    return true;
  }

  /**
   * Gives a residual to each further variable on which it would cost too much. Says if there was
   * one.
   */
  private boolean choose(double[] residuals, double[] disturbance, double allowance) {
    boolean any = false;
    for (int v = 0; v < slopes.length; v++) {
      double low = slopes[v].low().doubleValue();
      double high = slopes[v].high().doubleValue();
      double noise = disturbance[v] + (high - low);
      Variable variable = program.variables().get(v);
      double x = point.get(v).doubleValue();
      double cost =
          Math.max(
              high + noise > 0 ? (high + noise) * (x - variable.lower().doubleValue()) : 0,
              low - noise < 0 ? (low - noise) * (x - variable.upper().doubleValue()) : 0);
      if (residuals[v] < 0
          && cost > 0.5 * allowance / slopes.length + 10 * at.product()
          && !(at.epigraphs().get(v) && disturbance[v] == 0)) {
        residuals[v] = Math.max(-low, high) + (high - low);
        any = true;
      }
    }
    return any;
  }

  private @Nullable Proof proof(@Nullable Leeway leeway) {
    List<Proof.Tangent> tangents = new ArrayList<>();
    Map<Integer, Rational> plays = new HashMap<>();
    for (int k = 0; k < multipliers.length; k++) {
      double sign = at.multipliers()[k];
      Rational play =
          leeway == null ? Rational.ZERO : Rational.of(Dense.rounded(leeway.plays()[k], 3));
      Rational multiplier = multipliers[k];
      boolean moves =
          leeway != null
              && !form(k, 1).function().isAffine()
              && Arrays.stream(problem.rows().get(k).variables())
                  .anyMatch(v -> leeway.radii()[v] > 0);
      if (play.compareTo(multiplier) > 0) {
        // Only an equality has such play, and its two sides may both be raised.
        tangents.add(tangent(k, sign < 0 ? 1 : -1, play));
        multiplier = multiplier.plus(play);
      }
      if (moves && multiplier.signum() > 0) {
        tangents.add(tangent(k, sign, multiplier.minus(play)));
        multiplier = play;
      }
      if (multiplier.signum() > 0) {
        plays.put(tangents.size(), play);
        tangents.add(tangent(k, sign, multiplier));
      }
    }
    if (!tangents.isEmpty()) {
      tangents.set(0, tangents.get(0).with(point, tangents.get(0).multiplier()));
    }
    if (leeway == null) {
      return new Proof.Combination(tangents, List.of());
    }
    List<Vector> flats = new ArrayList<>();
    for (Map.Entry<Integer, int[]> dependent : leeway.flats().entrySet()) {
      Vector flat = flat(dependent.getKey(), dependent.getValue());
      if (flat == null) {
        return null;
      }
      flats.add(flat);
    }
    int[] chosen = IntStream.range(0, slopes.length).filter(v -> leeway.radii()[v] > 0).toArray();
    return new Proof.Balance(
        tangents,
        Vector.of(plays),
        Vector.of(chosen, v -> Rational.of(Dense.rounded(leeway.radii()[v], 3))),
        Rational.of(Dense.rounded(leeway.energy(), 3)),
        leeway.longest(),
        flats);
  }

  /** The exact direction in which a variable can move with its partners; null if there is none. */
  private @Nullable Vector flat(int variable, int[] partners) {
    IntPredicate moves = v -> v == variable || Arrays.binarySearch(partners, v) >= 0;
    Set<Terms> equations = new LinkedHashSet<>();
    for (int k = 0; k < multipliers.length; k++) {
      if (multipliers[k].signum() > 0
          && Arrays.stream(problem.rows().get(k).variables()).anyMatch(moves)) {
        Lineality lineality = form(k, at.multipliers()[k]).lineality();
        Stream.concat(Stream.of(lineality.slope()), lineality.equations().stream())
            .map(equation -> new Terms(Rational.ZERO, equation.restrict(moves), Map.of()))
            .forEach(equations::add);
      }
    }
    // A few equations for each unknown settle it, and the checker tests the rest.
    List<Terms> enough = equations.stream().limit(20 + 10L * partners.length).toList();
    return ExactPoint.solve(
        enough, Vector.unit(variable), v -> v == variable ? 0 : 1, ExactPoint.MOST_WORK / 10);
  }

  private Proof.Tangent tangent(int k, double sign, Rational multiplier) {
    return new Proof.Tangent(side(k, sign).name(), form(k, sign).steps(), Vector.EMPTY, multiplier);
  }
}
