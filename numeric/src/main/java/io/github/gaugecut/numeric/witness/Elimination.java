package io.github.gaugecut.numeric.witness;

import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Solves sparse linear equations in fractions. Each pivot is chosen for little fill, among the
 * unknowns that have room to move.
 */
final class Elimination {
  /** A pivot times its unknown's room is at least this share of the greatest in its row. */
  private static final double THRESHOLD = 1e-3;

  /** {@code sum entries[v] x[v] + constant = 0}. */
  private static final class Equation {
    final SortedMap<Integer, Rational> entries = new TreeMap<>();
    Rational constant = Rational.ZERO;
    boolean done;
  }

  private final List<Equation> equations = new ArrayList<>();
  private final Map<Integer, Set<Equation>> columns = new HashMap<>();
  private final Deque<Integer> singletons = new ArrayDeque<>();
  private final List<Map.Entry<Integer, Equation>> pivots = new ArrayList<>();
  private final IntToDoubleFunction room;

  /** In units of {@code Work}. */
  private double budget;

  /** An unknown without room stays at zero. */
  Elimination(IntToDoubleFunction room, double budget) {
    this.room = room;
    this.budget = budget;
  }

  void add(Vector coefficients, Rational constant) {
    Equation equation = new Equation();
    equation.constant = constant;
    for (int k = 0; k < coefficients.size(); k++) {
      if (room.applyAsDouble(coefficients.variable(k)) > 0) {
        put(equation, coefficients.variable(k), coefficients.value(k));
      }
    }
    equations.add(equation);
  }

  private Set<Equation> column(int unknown) {
    return columns.computeIfAbsent(unknown, unused -> new LinkedHashSet<>());
  }

  private void put(Equation equation, int unknown, Rational value) {
    if (value.signum() == 0) {
      equation.entries.remove(unknown);
      column(unknown).remove(equation);
    } else {
      equation.entries.put(unknown, value);
      column(unknown).add(equation);
    }
  }

  /**
   * A solution that is zero but at the pivots. Null if there is none, or none within the budget.
   */
  @Nullable Vector solve() {
    columns.keySet().stream().sorted().forEach(singletons::add);
    while (budget > 0) {
      // An unknown that one equation has alone settles it at no cost.
      while (!singletons.isEmpty()) {
        int unknown = singletons.pop();
        Equation only = column(unknown).size() == 1 ? column(unknown).iterator().next() : null;
        if (only != null && weight(only, unknown) >= THRESHOLD * heaviest(only)) {
          eliminate(only, unknown);
        }
      }
      equations.removeIf(equation -> equation.done);
      budget -= equations.size();
      Equation shortest =
          equations.stream()
              .min(Comparator.comparingInt(equation -> equation.entries.size()))
              .orElse(null);
      if (shortest == null) {
        return substituteBack();
      }
      if (shortest.entries.isEmpty() && shortest.constant.signum() != 0) {
        return null;
      }
      shortest.done = true;
      double least = THRESHOLD * heaviest(shortest);
      shortest.entries.keySet().stream()
          .filter(unknown -> !(weight(shortest, unknown) < least))
          .min(
              Comparator.<Integer>comparingInt(unknown -> column(unknown).size())
                  .thenComparingDouble(unknown -> -weight(shortest, unknown)))
          .ifPresent(unknown -> eliminate(shortest, unknown));
    }
    return null;
  }

  private double weight(Equation equation, int unknown) {
    return Math.abs(equation.entries.getOrDefault(unknown, Rational.ZERO).doubleValue())
        * room.applyAsDouble(unknown);
  }

  private double heaviest(Equation equation) {
    budget -= equation.entries.size();
    return equation.entries.keySet().stream()
        .mapToDouble(unknown -> weight(equation, unknown))
        .max()
        .orElse(0);
  }

  private void eliminate(Equation pivot, int unknown) {
    pivot.done = true;
    pivots.add(Map.entry(unknown, pivot));
    pivot.entries.keySet().forEach(other -> column(other).remove(pivot));
    Rational divisor = Objects.requireNonNull(pivot.entries.get(unknown)).negate();
    for (Equation equation : List.copyOf(column(unknown))) {
      Rational factor = Objects.requireNonNull(equation.entries.get(unknown)).over(divisor);
      if (budget > 0) {
        pivot.entries.forEach(
            (other, entry) ->
                put(
                    equation,
                    other,
                    plusProduct(
                        equation.entries.getOrDefault(other, Rational.ZERO), factor, entry)));
        equation.constant = plusProduct(equation.constant, factor, pivot.constant);
      }
    }
    singletons.addAll(pivot.entries.keySet());
  }

  private Rational plusProduct(Rational sum, Rational a, Rational b) {
    Rational result = sum.plus(a.times(b));
    double bits = result.bitLength();
    budget -= 50 + 2 * bits + bits * bits / 200;
    return result;
  }

  private @Nullable Vector substituteBack() {
    Map<Integer, Rational> values = new HashMap<>();
    for (int k = pivots.size() - 1; k >= 0 && budget > 0; k--) {
      Equation equation = pivots.get(k).getValue();
      Rational sum = equation.constant;
      for (Map.Entry<Integer, Rational> entry : equation.entries.entrySet()) {
        Rational known = values.get(entry.getKey());
        sum = known == null ? sum : plusProduct(sum, entry.getValue(), known);
      }
      int unknown = pivots.get(k).getKey();
      values.put(unknown, sum.over(Objects.requireNonNull(equation.entries.get(unknown)).negate()));
    }
    return budget > 0 ? Vector.of(values) : null;
  }
}
