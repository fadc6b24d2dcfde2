package io.github.gaugecut.numeric.witness;

import io.github.gaugecut.checks.algebra.Span;
import io.github.gaugecut.checks.algebra.Terms;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.numeric.function.Deadline;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Moves a floating-point solution, slightly, so that it meets linear inequalities exactly. */
public final class ExactPoint {
  private static final int ONE = Integer.MAX_VALUE;
  private static final int MOST_ROUNDS = 30;

  /**
   * About the operations of an elimination: 40 dense equations with long numbers, which take
   * seconds.
   */
  private static final double MOST_WORK = 70_000;

  private ExactPoint() {}

  /**
   * A nearby point within the bounds and the rows, or null. Each row or bound that is violated is
   * held as an equation from then on.
   *
   * @param held the variables that must keep their values
   */
  public static @Nullable Vector repair(
      List<Variable> variables,
      List<Terms> rows,
      Vector start,
      Set<Integer> held,
      Deadline deadline) {
    Map<Integer, Rational> fixed = new HashMap<>();
    for (int v : start.variables()) {
      Variable variable = variables.get(v);
      for (Rational bound : List.of(variable.lower(), variable.upper())) {
        if (held.contains(v)
            || Math.abs(bound.doubleValue() - start.get(v).doubleValue())
                <= 1e-13 * (1 + Math.abs(start.get(v).doubleValue()))) {
          fixed.put(v, held.contains(v) ? start.get(v) : bound);
        }
      }
    }
    Set<Terms> equations = new LinkedHashSet<>();
    Vector point = Vector.of(fixed).orElse(start);
    for (int round = 0; round < MOST_ROUNDS && !deadline.hasPassed(); round++) {
      Vector now = point;
      int known = equations.size() + fixed.size();
      rows.stream()
          .filter(row -> row.linear().dot(now).plus(row.constant()).signum() > 0)
          .forEach(equations::add);
      Arrays.stream(now.variables())
          .filter(v -> !variables.get(v).admits(now.get(v)))
          .forEach(
              v ->
                  fixed.put(
                      v, now.get(v).max(variables.get(v).lower()).min(variables.get(v).upper())));
      if (equations.size() + fixed.size() == known) {
        return point;
      }
      point = solve(equations, Vector.of(fixed).orElse(start), v -> !fixed.containsKey(v));
      if (point == null) {
        return null;
      }
    }
    return null;
  }

  /**
   * A zero of the affine functions, reached by moving as few of the given variables as need be.
   * Null if there is none, or if the system is too dense to solve in fractions.
   */
  public static @Nullable Vector solve(
      Collection<Terms> equations, Vector base, IntPredicate moves) {
    double work = 0;
    for (Terms equation : equations) {
      Vector row = equation.linear().restrict(moves);
      long longEntries =
          IntStream.range(0, row.size()).filter(k -> row.value(k).bitLength() > 20).count();
      work += (longEntries + 0.01 * row.size()) * Math.min(row.size(), equations.size());
    }
    if (work > MOST_WORK) {
      return null;
    }
    Span system =
        new Span(
            equations.stream()
                .map(
                    row ->
                        row.linear()
                            .restrict(moves)
                            .with(ONE, row.linear().dot(base).plus(row.constant()))
                            .withoutZeros())
                .toList());
    return system.contains(Vector.unit(ONE))
        ? null
        : base.plus(system.kernelVector(ONE).restrict(v -> v != ONE));
  }
}
