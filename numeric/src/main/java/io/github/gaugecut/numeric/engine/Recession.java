package io.github.gaugecut.numeric.engine;

import io.github.gaugecut.checks.algebra.Terms;
import io.github.gaugecut.checks.interval.Enclosure;
import io.github.gaugecut.checks.interval.Precision;
import io.github.gaugecut.model.Circuit;
import io.github.gaugecut.model.Constraint;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.numeric.function.Dense;
import io.github.gaugecut.numeric.function.Tape;
import io.github.gaugecut.numeric.witness.Definition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Recognises an unbounded program, by following a ray from a feasible point out to 1e200 in high
 * precision. A constraint may be ignored if some variable that harms nothing else eases it without
 * end, which covers sets such as x^2 <= y that are unbounded in x along no ray.
 */
final class Recession {
  private static final List<Rational> FAR =
      List.of(Rational.of(1e50), Rational.of(1e100), Rational.of(1e200));

  private final List<Variable> variables;
  private final List<Expr> constraints = new ArrayList<>();
  private Expr objective;
  private final Vector base;
  private final Map<Expr, Tape> tapes = new HashMap<>();
  private final Set<Integer> spare = new HashSet<>();

  Recession(Layout layout, double[] feasible) {
    Model model = layout.program().model();
    variables = model.variables();
    base = Vector.of(IntStream.range(0, variables.size()).toArray(), feasible);
    objective = model.objective().minimised();
    Set<Constraint> defining = Collections.newSetFromMap(new IdentityHashMap<>());
    layout
        .definitions()
        .forEach(definition -> defining.add(definition.side().inequality().constraint()));
    layout.program().inequalities().stream()
        .filter(row -> row.constraint() != null && !defining.contains(row.constraint()))
        .forEach(row -> constraints.add(row.function()));
    layout.definitions().forEach(this::eliminate);
    int[] used = objective.variables();
    for (int v = 0;
        v < variables.size() && (long) variables.size() * constraints.size() < 1e5;
        v++) {
      if (Arrays.binarySearch(used, v) < 0) {
        ease(Vector.unit(v));
        ease(Vector.unit(v).times(Rational.MINUS_ONE));
      }
    }
  }

  private void eliminate(Definition definition) {
    int z = definition.variable();
    Expr value =
        definition
            .side()
            .inequality()
            .function()
            .substitute(v -> v == z ? Expr.ZERO : Expr.variable(v))
            .times(Rational.MINUS_ONE.over(definition.side().linear().get(z)));
    UnaryOperator<Expr> replace = expr -> expr.substitute(v -> v == z ? value : Expr.variable(v));
    if (variables.get(z).lower().isFinite()) {
      constraints.add(Expr.constant(variables.get(z).lower()).minus(Expr.variable(z)));
    }
    if (variables.get(z).upper().isFinite()) {
      constraints.add(Expr.variable(z).minus(Expr.constant(variables.get(z).upper())));
    }
    constraints.replaceAll(replace);
    objective = replace.apply(objective);
    spare.add(z);
  }

  private void ease(Vector direction) {
    if (isFeasible(direction) && constraints.removeIf(g -> fallsWithoutEnd(g, direction))) {
      spare.add(direction.variable(0));
    }
  }

  /** Whether the objective is unbounded in about this direction, or along one variable. */
  boolean isUnboundedAlong(double[] rough) {
    int[] all = base.variables();
    double[] way = new double[all.length];
    Arrays.setAll(way, v -> spare.contains(v) ? 0 : rough[v]);
    double length = Dense.largest(way);
    Stream<Vector> rounded =
        length == 0
            ? Stream.empty()
            : Stream.of(1e-1, 1e-2, 1e-3, 1e-5, 1e-8)
                .map(error -> Vector.of(all, v -> Dense.simplest(way[v] / length, error)));
    Stream<Vector> units =
        Arrays.stream(objective.variables())
            .limit(50)
            .boxed()
            .flatMap(v -> Stream.of(Vector.unit(v), Vector.unit(v).times(Rational.MINUS_ONE)));
    return Stream.concat(rounded, units)
        .filter(this::meetsNoBound)
        .distinct()
        .anyMatch(direction -> fallsWithoutEnd(objective, direction) && isFeasible(direction));
  }

  private boolean meetsNoBound(Vector direction) {
    return Arrays.stream(direction.withoutZeros().variables())
        .noneMatch(
            v ->
                (direction.get(v).signum() > 0
                        ? variables.get(v).upper()
                        : variables.get(v).lower())
                    .isFinite());
  }

  private boolean isFeasible(Vector direction) {
    return meetsNoBound(direction)
        && constraints.stream()
            .allMatch(
                g ->
                    g.isAffine()
                        ? Terms.of(g).linear().dot(direction).signum() <= 0
                        : along(g, direction)
                            .allMatch(
                                value -> value.compareTo(Rational.of(Incumbent.FEASIBILITY)) <= 0));
  }

  /**
   * It falls at least as a logarithm does: by no less from 1e100 to 1e200 than from 1e50 to 1e100.
   */
  private boolean fallsWithoutEnd(Expr f, Vector direction) {
    if (f.isAffine()) {
      return Terms.of(f).linear().dot(direction).signum() < 0;
    }
    // Doubles turn most directions away, at a small fraction of the cost.
    Tape tape = tapes.computeIfAbsent(f, Tape::new);
    int[] inputs = f.variables();
    DoubleUnaryOperator rough =
        t -> tape.value(Dense.gather(base.plus(direction.times(Rational.of(t))), inputs));
    if (rough.applyAsDouble(1e30) > rough.applyAsDouble(1e20)
        && rough.applyAsDouble(1e7) > rough.applyAsDouble(1e6)) {
      return false;
    }
    List<Rational> values = along(f, direction).toList();
    return values.stream().allMatch(Rational::isFinite)
        && values.get(1).compareTo(values.get(0)) < 0
        && values.get(2).minus(values.get(1)).compareTo(values.get(1).minus(values.get(0))) <= 0;
  }

  /** Upper bounds on the function at the far points of the ray. */
  private Stream<Rational> along(Expr f, Vector direction) {
    Circuit circuit = new Circuit(f);
    return FAR.stream()
        .map(t -> Enclosure.at(circuit, base.plus(direction.times(t)), Precision.HIGH))
        .map(
            value ->
                value.regularity().atLeast(Enclosure.Regularity.DEFINED)
                    ? value.value().high()
                    : Rational.INFINITY);
  }
}
