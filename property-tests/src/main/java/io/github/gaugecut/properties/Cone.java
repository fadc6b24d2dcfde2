package io.github.gaugecut.properties;

import io.github.gaugecut.checks.algebra.Polynomial;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.numeric.function.Deadline;
import io.github.gaugecut.numeric.function.Dense;
import io.github.gaugecut.numeric.function.LinearRow;
import io.github.gaugecut.numeric.master.LinearProgram;
import io.github.gaugecut.numeric.master.Outcome;
import io.github.gaugecut.numeric.master.OwnLp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes a polynomial as a non-negative combination of others: by an LP in doubles, and then
 * exactly.
 */
final class Cone {
  /** The most rows that one round adds to the LP. */
  private static final int BATCH = 150;

  private static final int MOST_ROWS = 2000;

  /** The bound on each monomial's value, which keeps the LP bounded. */
  private static final double FAR = 1e6;

  /** The entries that the exact simplex method may work out. */
  private static final double MOST_WORK = 1e6;

  private final Map<Vector, Integer> places = new LinkedHashMap<>(Map.of(Vector.EMPTY, 0));
  private final Vector goal;
  private final List<Vector> columns = new ArrayList<>();
  private final List<LinearRow> rows = new ArrayList<>();
  private final List<Integer> used = new ArrayList<>();
  private double[] values = {};

  Cone(Polynomial goal) {
    this.goal = flat(goal);
  }

  private Vector flat(Polynomial p) {
    Map<Integer, Rational> entries = new HashMap<>();
    p.terms()
        .entrySet()
        .forEach(
            term ->
                entries.put(
                    places.computeIfAbsent(term.getKey(), unused -> places.size()),
                    term.getValue()));
    return Vector.of(entries);
  }

  void add(Polynomial generator) {
    Vector column = flat(generator);
    columns.add(column);
    double[] a = Dense.gather(column, column.variables());
    double scale = Dense.largest(a);
    rows.add(
        LinearRow.atMost(column.variables(), Arrays.stream(a).map(c -> -c / scale).toArray(), 0));
  }

  /** What the last LP took for a monomial, where it found no combination. NaN if it had none. */
  double value(Vector monomial) {
    int place = places.getOrDefault(monomial, values.length);
    return place < values.length ? values[place] : Double.NaN;
  }

  /**
   * The weight of each generator, by its number, or null. The LP looks for values of the monomials
   * at which the goal is negative and no generator is. Its multipliers are the weights if it fails.
   */
  @Nullable Vector weights(Deadline deadline) {
    List<Variable> monomials =
        new ArrayList<>(
            Collections.nCopies(
                places.size(), new Variable("", Rational.of(-FAR), Rational.of(FAR), false)));
    monomials.set(0, new Variable("", Rational.ONE, Rational.ONE, false));
    double[] costs = goal.toDense(places.size());
    double scale = Dense.largest(costs);
    if (!(scale > 0 && scale < Double.POSITIVE_INFINITY)) {
      return null;
    }
    LinearProgram lp =
        new LinearProgram(monomials, Arrays.stream(costs).map(c -> c / scale).toArray());
    used.forEach(k -> lp.add(rows.get(k)));
    try (OwnLp solver = new OwnLp()) {
      while (used.size() < MOST_ROWS) {
        Outcome outcome = solver.solve(lp, deadline);
        if (!outcome.hasPoint()) {
          return null;
        }
        double[] x = outcome.point();
        values = x;
        Vector exact = lp.objective(x) > -1e-7 ? exactly(outcome, x) : null;
        if (exact != null) {
          return exact;
        }
        Set<Integer> present = new HashSet<>(used);
        double[] excess = rows.stream().mapToDouble(row -> row.excess(x)).toArray();
        List<Integer> violated =
            IntStream.range(0, rows.size())
                .filter(k -> excess[k] > 1e-10 && !present.contains(k))
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -excess[k]))
                .limit(BATCH)
                .toList();
        if (violated.isEmpty()) {
          return null;
        }
        violated.forEach(k -> lp.add(rows.get(k)));
        used.addAll(violated);
      }
    }
    return null;
  }

  /** The generators with multipliers come first. Those that are tight make up for rounding. */
  private @Nullable Vector exactly(Outcome outcome, double[] x) {
    Set<Integer> chosen = new LinkedHashSet<>();
    IntStream.range(0, columns.size())
        .filter(k -> columns.get(k).equals(Vector.unit(0)))
        .forEach(chosen::add);
    IntStream.range(0, used.size())
        .filter(k -> outcome.duals().applyAsDouble(k) > 0)
        .forEach(k -> chosen.add(used.get(k)));
    Vector weights = simplex(List.copyOf(chosen));
    if (weights != null) {
      return weights;
    }
    used.stream().filter(k -> rows.get(k).excess(x) > -1e-6).limit(BATCH).forEach(chosen::add);
    return simplex(List.copyOf(chosen));
  }

  /** The first phase of the simplex method in fractions, with Bland's rule. */
  private @Nullable Vector simplex(List<Integer> chosen) {
    int n = chosen.size();
    Map<Integer, Map<Integer, Rational>> entries = new TreeMap<>();
    for (int j = 0; j <= n; j++) {
      Vector column = j < n ? columns.get(chosen.get(j)) : goal;
      for (int i : column.variables()) {
        entries
            .computeIfAbsent(i, unused -> new HashMap<>())
            .put(j, goal.get(i).signum() < 0 ? column.get(i).negate() : column.get(i));
      }
    }
    Vector[] tableau = entries.values().stream().map(Vector::of).toArray(Vector[]::new);
    int[] basis = IntStream.range(0, tableau.length).map(i -> n + 1 + i).toArray();
    Vector missing = Arrays.stream(tableau).reduce(Vector.EMPTY, Vector::plus);
    for (double work = 0; missing.get(n).signum() > 0; ) {
      Vector gains = missing;
      int entering =
          Arrays.stream(gains.variables())
              .filter(j -> gains.get(j).signum() > 0)
              .findFirst()
              .orElseThrow();
      if (entering == n || work > MOST_WORK) {
        return null;
      }
      int leaving =
          IntStream.range(0, tableau.length)
              .filter(i -> tableau[i].get(entering).signum() > 0)
              .boxed()
              .min(
                  Comparator.<Integer, Rational>comparing(
                          i -> tableau[i].get(n).over(tableau[i].get(entering)))
                      .thenComparingInt(i -> basis[i] > n ? -1 : basis[i]))
              .orElseThrow();
      Vector pivot = tableau[leaving].times(Rational.ONE.over(tableau[leaving].get(entering)));
      for (int i = 0; i < tableau.length; i++) {
        Rational factor = tableau[i].get(entering);
        if (i != leaving && factor.signum() != 0) {
          tableau[i] = tableau[i].minus(pivot.times(factor)).withoutZeros();
          work += pivot.size() * (1 + factor.bitLength() / 64.0);
        }
      }
      tableau[leaving] = pivot;
      basis[leaving] = entering;
      missing = missing.minus(pivot.times(missing.get(entering))).withoutZeros();
    }
    Map<Integer, Rational> weights = new HashMap<>();
    IntStream.range(0, tableau.length)
        .filter(i -> basis[i] < n)
        .forEach(i -> weights.put(chosen.get(basis[i]), tableau[i].get(n)));
    return Vector.of(weights).withoutZeros();
  }
}
