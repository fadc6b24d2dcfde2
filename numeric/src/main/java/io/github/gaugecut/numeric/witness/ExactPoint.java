package io.github.gaugecut.numeric.witness;

import io.github.gaugecut.checks.algebra.Terms;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.numeric.function.Deadline;
import io.github.gaugecut.numeric.function.Dense;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Moves a floating-point solution, slightly, so that it meets linear inequalities exactly. */
public final class ExactPoint {
  private static final int MOST_ROUNDS = 30;

  /** The budget of an elimination, in units of {@code Work}: a second or two. */
  public static final double MOST_WORK = 1.5e8;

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
    return repair(variables, rows, start, held, MOST_WORK, deadline);
  }

  /** The same, with another budget for each elimination. */
  public static @Nullable Vector repair(
      List<Variable> variables,
      List<Terms> rows,
      Vector start,
      Set<Integer> held,
      double budget,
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
    Set<Integer> equations = new LinkedHashSet<>();
    Vector point = Vector.of(fixed).orElse(start);
    for (int round = 0; round < MOST_ROUNDS && !deadline.hasPassed(); round++) {
      Vector now = point;
      int known = equations.size() + fixed.size();
      IntStream.range(0, rows.size())
          .filter(k -> rows.get(k).linear().dot(now).plus(rows.get(k).constant()).signum() > 0)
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
      if (round == 0) {
        addEqualities(rows, equations);
      }
      point =
          solve(
              equations.stream().map(rows::get).toList(),
              Vector.of(fixed).orElse(start),
              v -> fixed.containsKey(v) ? 0 : room(variables.get(v), start.get(v).doubleValue()),
              budget);
      if (point == null) {
        return null;
      }
    }
    return null;
  }

  /** Adds one side of each equality that has neither yet, so that it need not be violated first. */
  private static void addEqualities(List<Terms> rows, Set<Integer> equations) {
    for (int k = 1; k < rows.size(); k++) {
      Terms row = rows.get(k);
      Terms before = rows.get(k - 1);
      if (row.constant().equals(before.constant().negate())
          && row.linear().equals(before.linear().times(Rational.MINUS_ONE))
          && !equations.contains(k)) {
        equations.add(k - 1);
      }
    }
  }

  private static double room(Variable variable, double value) {
    double distance =
        Math.min(value - variable.lower().doubleValue(), variable.upper().doubleValue() - value);
    return Dense.clamp(distance, 1e-30, Math.max(1, Math.abs(value)));
  }

  /**
   * A zero of the affine functions, reached by moving as few variables as need be. Null if there is
   * none, or if the system is too dense to solve in fractions.
   *
   * @param room about how far each variable may move; zero if not at all
   */
  public static @Nullable Vector solve(
      Collection<Terms> equations, Vector base, IntToDoubleFunction room, double budget) {
    Elimination system = new Elimination(room, budget);
    equations.forEach(row -> system.add(row.linear(), row.linear().dot(base).plus(row.constant())));
    Vector move = system.solve();
    return move == null ? null : base.plus(move);
  }
}
