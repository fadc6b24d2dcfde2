package io.github.gaugecut.numeric.optimum;

import io.github.gaugecut.checks.algebra.Terms;
import io.github.gaugecut.checks.cut.Row;
import io.github.gaugecut.checks.tree.Cell;
import io.github.gaugecut.checks.tree.NodeRules;
import io.github.gaugecut.model.Limits;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.certificate.OptimumStep.Multipliers;
import io.github.gaugecut.numeric.function.Dense;
import io.github.gaugecut.numeric.witness.ExactPoint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns an LP's duals into multipliers for the checker. Their rounding errors cost a bound next to
 * nothing, except on a variable without bounds, where they must be corrected exactly.
 */
public final class Weights {
  /** A variable that reaches beyond this counts as having no bound. */
  private static final double WIDE = 1e6;

  /** So many digits keep a certificate short, and make most simple weights exact. */
  static final int DIGITS = 13;

  /** Multipliers, and the bound that the checker gets from them on some cell. */
  public record Proved(Multipliers multipliers, Rational bound) {
    public Proved orBetter(Proved other) {
      return other.bound.compareTo(bound) > 0 ? other : this;
    }
  }

  private final NodeRules rules;

  private final int size;

  public Weights(NodeRules rules) {
    this.rules = rules;
    size = rules.rows().program().variables().size();
  }

  public static Multipliers rounded(Duals duals) {
    return rounded(duals, DIGITS);
  }

  static Multipliers rounded(Duals duals, int digits) {
    Rational[] weights = new Rational[duals.rows().length];
    Arrays.setAll(weights, k -> Rational.of(Dense.rounded(duals.weights()[k], digits)));
    return new Multipliers(Vector.of(duals.rows(), weights), duals.withObjective(), List.of());
  }

  /** The best bound found on a cell, with no more effort once it reaches what is wanted. */
  public Proved prove(Duals duals, Cell cell, double wanted) {
    Duals few = duals.withoutNoise();
    Proved brief = attempt(few, cell, wanted);
    return few.rows().length == duals.rows().length || brief.bound().doubleValue() >= wanted
        ? brief
        : brief.orBetter(attempt(duals, cell, wanted));
  }

  private Proved attempt(Duals duals, Cell cell, double wanted) {
    Proved plain = on(cell, rounded(duals));
    Multipliers corrected =
        plain.bound().doubleValue() >= wanted ? null : corrected(duals, cell, -1);
    return corrected == null ? plain : plain.orBetter(on(cell, corrected));
  }

  /** The duals rounded, or corrected if they would otherwise give no bound on the cell. */
  Multipliers usable(Duals duals, int digits, Cell cell) {
    Multipliers plain = rounded(duals, digits);
    return rules.bound(cell, plain).isFinite()
        ? plain
        : Objects.requireNonNullElse(corrected(duals, cell, -1), plain);
  }

  public Proved on(Cell cell, Multipliers multipliers) {
    return new Proved(multipliers, rules.bound(cell, multipliers));
  }

  /**
   * Multipliers near the duals that leave exactly nothing on each wide variable where the duals
   * leave nearly nothing, but for the one that is spared. Null if there are none, or no such
   * variable.
   */
  @Nullable Multipliers corrected(Duals duals, Cell cell, int spared) {
    Vector y = rounded(duals).weights();
    double[] residual = new double[size];
    double[] sizes = new double[size];

    add(rules.objective(), duals.withObjective() ? 1 : 0, residual, sizes);
    for (int k = 0; k < y.size(); k++) {
      add(rules.row(y.variable(k)), y.value(k).doubleValue(), residual, sizes);
    }
    List<Integer> wide = new ArrayList<>();
    for (int v = 0; v < size; v++) {
      double low = cell.lower(v).doubleValue();
      double high = cell.upper(v).doubleValue();
      boolean noise = Math.abs(residual[v]) <= 1e-7 * sizes[v];
      if (v != spared
          && sizes[v] > 0
          && (noise ? high - low > WIDE : Double.isInfinite(residual[v] > 0 ? low : high))) {
        wide.add(v);
      }
    }
    if (wide.isEmpty()) {
      return null;
    }
    List<Integer> order = Arrays.stream(y.variables()).boxed().collect(Collectors.toList());
    for (int attempt = 0; attempt < 4; attempt++) {
      Vector solved = cancelling(order, y, wide, duals.withObjective());
      if (solved == null) {
        return null;
      }
      if (!order.removeIf(row -> solved.get(row).signum() < 0)) {
        return Limits.fits(solved)
            ? new Multipliers(solved.withoutZeros(), duals.withObjective(), wide)
            : null;
      }
    }
    return null;
  }

  private static void add(Row row, double weight, double[] residual, double[] sizes) {
    for (int v : row.variables()) {
      double term = weight * row.coefficient(v).doubleValue();
      residual[v] += term;
      sizes[v] += Math.abs(term);
    }
  }

  private @Nullable Vector cancelling(
      List<Integer> order, Vector y, List<Integer> wide, boolean withObjective) {
    Map<Integer, Map<Integer, Rational>> columns = new TreeMap<>();
    wide.forEach(v -> columns.put(v, new HashMap<>()));
    for (int k = 0; k < order.size(); k++) {
      Row row = rules.row(order.get(k));
      for (int v : row.variables()) {
        Map<Integer, Rational> column = columns.get(v);
        if (column != null) {
          column.put(k, row.coefficient(v));
        }
      }
    }

    List<Terms> equations = new ArrayList<>();
    columns.forEach(
        (v, column) ->
            equations.add(
                new Terms(
                    withObjective ? rules.objective().coefficient(v) : Rational.ZERO,
                    Vector.of(column),
                    Map.of())));
    Vector start = Vector.of(IntStream.range(0, order.size()).toArray(), k -> y.get(order.get(k)));
    Vector solved =
        ExactPoint.solve(equations, start, k -> start.get(k).doubleValue(), ExactPoint.MOST_WORK);
    return solved == null
        ? null
        : Vector.of(
            IntStream.range(0, order.size())
                .boxed()
                .collect(Collectors.toMap(order::get, solved::get)));
  }
}
