package io.github.gaugecut.checks;

import io.github.gaugecut.checks.interval.Box;
import io.github.gaugecut.checks.interval.Enclosure;
import io.github.gaugecut.checks.interval.Precision;
import io.github.gaugecut.model.Circuit;
import io.github.gaugecut.model.Constraint;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.model.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Whether a point meets a model's bounds, integrality and constraints. It evaluates the model as it
 * was written, so it needs no convexity. Nothing outside this package can construct one.
 */
public final class Feasibility {
  /** What a point fails to meet. */
  public enum Kind {
    BOUND,
    INTEGRALITY,
    CONSTRAINT,
    /** The constraint or the objective is undefined there. */
    DOMAIN;

    /** The word that output uses. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * A variable or a constraint that is missed by an amount between {@code least} and {@code most}.
   */
  public record Violation(String name, Kind kind, Rational least, Rational most) {}

  private final Model model;
  private final Vector point;
  private final Rational tolerance;
  private final List<Violation> violations = new ArrayList<>();
  private final Enclosure objective;

  /**
   * Judges a point. The tolerance is absolute.
   *
   * @throws InputException unless the point has a finite value for each variable, and no other
   */
  public static Feasibility of(Model model, Vector point, Rational tolerance) {
    if (tolerance.signum() < 0 || !tolerance.isFinite()) {
      throw new InputException("the tolerance of feasibility must be a finite number from 0 up");
    }
    int[] all = IntStream.range(0, model.variables().size()).toArray();
    if (!Arrays.equals(point.variables(), all) || !Box.EVERYWHERE.contains(point)) {
      throw new InputException(
          "the point needs a finite value for each variable of the model, and no other");
    }
    return new Feasibility(model, point, tolerance);
  }

  private Feasibility(Model model, Vector point, Rational tolerance) {
    this.model = model;
    this.point = point;
    this.tolerance = tolerance;
    for (int v : point.variables()) {
      Variable variable = model.variables().get(v);
      Rational x = point.get(v);
      Rational outside = x.minus(variable.upper()).max(variable.lower().minus(x));
      note(variable.name(), Kind.BOUND, outside, outside);
      if (variable.integer()) {
        Rational fraction = x.minus(x.floor()).min(x.ceiling().minus(x));
        note(variable.name(), Kind.INTEGRALITY, fraction, fraction);
      }
    }
    for (Constraint c : model.constraints()) {
      Enclosure body = evaluate(c.name(), c.body());
      if (isDefined(body)) {
        Rational low = body.value().low();
        Rational high = body.value().high();
        note(
            c.name(),
            Kind.CONSTRAINT,
            excess(low, c.upper()).max(excess(c.lower(), high)),
            excess(high, c.upper()).max(excess(c.lower(), low)));
      }
    }
    objective = evaluate(model.objective().name(), model.objective().function());
    violations.sort(
        Comparator.comparing(Violation::least).thenComparing(Violation::most).reversed());
  }

  private static Rational excess(Rational value, Rational limit) {
    return value.compareTo(limit) > 0 ? value.minus(limit) : Rational.ZERO;
  }

  /**
   * Solvers pass a bound by a little, as with x = -1e-9 in sqrt(x). Where that leaves a function
   * undefined, it is taken at the nearest point within the bounds. The bound is a violation anyway.
   */
  private Enclosure evaluate(String name, Expr function) {
    Circuit circuit = new Circuit(function);
    Enclosure value = Enclosure.at(circuit, point, Precision.HIGH);
    if (value.regularity() == Enclosure.Regularity.UNDEFINED) {
      List<Variable> all = model.variables();
      Vector within =
          Vector.of(
              circuit.variables(),
              v -> point.get(v).max(all.get(v).lower()).min(all.get(v).upper()));
      value = Enclosure.at(circuit, within, Precision.HIGH);
    }
    if (!isDefined(value)) {
      boolean surely = value.regularity() == Enclosure.Regularity.UNDEFINED;
      note(name, Kind.DOMAIN, surely ? Rational.INFINITY : Rational.ZERO, Rational.INFINITY);
    }
    return value;
  }

  private static boolean isDefined(Enclosure value) {
    return value.regularity().atLeast(Enclosure.Regularity.DEFINED);
  }

  private void note(String name, Kind kind, Rational least, Rational most) {
    if (most.signum() > 0) {
      violations.add(new Violation(name, kind, least, most));
    }
  }

  /**
   * Proved if all is met exactly, and refuted if something is missed by more than the tolerance.
   */
  public Validity verdict() {
    if (violations.isEmpty()) {
      return Validity.PROVED;
    }
    if (violations.get(0).least().compareTo(tolerance) > 0) {
      return Validity.REFUTED;
    }
    return violations.stream().allMatch(one -> one.most().compareTo(tolerance) <= 0)
        ? Validity.WITHIN_TOLERANCE
        : Validity.UNKNOWN;
  }

  /** All that is not proved to be met, however slightly, the worst first. */
  public List<Violation> violations() {
    return Collections.unmodifiableList(violations);
  }

  /** A lower bound on the objective at the point; infinite if that may be undefined. */
  public Rational objectiveLow() {
    return isDefined(objective) ? objective.value().low() : Rational.MINUS_INFINITY;
  }

  /** An upper bound, likewise. */
  public Rational objectiveHigh() {
    return isDefined(objective) ? objective.value().high() : Rational.INFINITY;
  }

  public Vector point() {
    return point;
  }

  public Rational tolerance() {
    return tolerance;
  }

  Model model() {
    return model;
  }
}
