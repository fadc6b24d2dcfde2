package io.github.gaugecut.numeric.nlp;

import io.github.gaugecut.numeric.function.Dense;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Where the interior-point method is. Its unknowns are the n variables and then one value for each
 * of the m rows, which has the row's sides as its bounds. They keep within the bounds and the
 * domains, but a row's unknown need not equal its function before the end.
 */
final class Position {
  final Problem problem;
  final int n;
  final int m;
  final double[] lower;
  final double[] upper;

  /** The fixed variables, and the rows that are no constraints on the others. */
  final boolean[] absent;

  /** Those, and the other unknowns that do not move. */
  final boolean[] held;

  final double[] unknowns;
  final double[] multipliers;
  final double[] values;
  final double[][] gradients;
  Walls walls;

  private final Epigraphs epigraphs;

  Position(Problem problem, double[] start) {
    this.problem = problem;
    epigraphs = new Epigraphs(problem);
    n = problem.size();
    m = problem.rows.size();
    lower = Arrays.copyOf(problem.lower, n + m);
    upper = Arrays.copyOf(problem.upper, n + m);
    absent = new boolean[n + m];
    held = new boolean[n + m];
    unknowns = Arrays.copyOf(start, n + m);
    for (int v = 0; v < n; v++) {
      unknowns[v] = epigraphs.has(v) ? 0 : unknowns[v];
      absent[v] = epigraphs.has(v) || !(lower[v] < upper[v]);
      held[v] = absent[v];
    }
    for (int i = 0; i < m; i++) {
      SmoothRow row = problem.rows.get(i);
      lower[n + i] = row.lower;
      upper[n + i] = row.upper;
      absent[n + i] =
          epigraphs.weights[i] != 0 || Arrays.stream(row.variables).allMatch(v -> absent[v]);
      held[n + i] = absent[n + i] || !(row.lower < row.upper);
    }
    multipliers = new double[m];
    values = new double[m];
    gradients = new double[m][];
    walls = placeWalls(0);
  }

  void evaluate() {
    for (int i = 0; i < m; i++) {
      values[i] = problem.rows.get(i).value(unknowns);
      gradients[i] = problem.rows.get(i).gradient(unknowns);
    }
  }

  /**
   * Puts each row's unknown inside its sides, and gives every wall the same product, at least this
   * one.
   */
  Walls placeWalls(double least) {
    evaluate();
    for (int i = 0; i < m; i++) {
      double beyond = Math.max(lower[n + i] - values[i], values[i] - upper[n + i]);
      double margin = Math.max(beyond, 0.1 * magnitude(i) / Math.sqrt(1 + gradients[i].length));
      boolean keep = beyond < (problem.rows.get(i).edge ? 0 : -0.1 * margin);
      unknowns[n + i] =
          keep
              ? values[i]
              : Start.between(values[i], lower[n + i], upper[n + i], margin > 0 ? margin : 1, 0.5);
      multipliers[i] = epigraphs.weights[i];
    }
    Walls placed = new Walls(unknowns, lower, upper, held);
    double product = Math.max(least, size());
    for (int k = 0; k < placed.size(); k++) {
      placed.multipliers[k] = product / placed.distances[k];
      if (placed.unknowns[k] >= n) {
        multipliers[placed.unknowns[k] - n] -= placed.signs[k] * placed.multipliers[k];
      }
    }
    return placed;
  }

  /**
   * A move of a variable that matters: its own size, but at least 1, or its range if that is less.
   */
  double reach(int v) {
    return Math.min(upper[v] - lower[v], Math.max(1, Math.abs(unknowns[v])));
  }

  /** How much a row changes when each variable moves by its reach. */
  double magnitude(int row) {
    return change(row, this::reach);
  }

  /** About the rounding error of a row's value. */
  double noise(int row) {
    return 1e-15 * (Math.abs(values[row]) + change(row, v -> Math.abs(unknowns[v])));
  }

  private double change(int row, IntToDoubleFunction move) {
    int[] variables = problem.rows.get(row).variables;
    double sum = 0;
    for (int k = 0; k < variables.length; k++) {
      sum +=
          held[variables[k]] ? 0 : Math.abs(gradients[row][k]) * move.applyAsDouble(variables[k]);
    }
    return sum;
  }

  /** How much the objective changes when a typical variable moves by its reach. */
  double size() {
    double[] slopes = slopes(epigraphs.weights);
    double size =
        IntStream.range(0, n)
            .filter(v -> !held[v] && slopes[v] != 0)
            .mapToDouble(v -> Math.abs(slopes[v]) * reach(v))
            .average()
            .orElse(0);
    return size > 1e-100 ? size : 1;
  }

  /** The gradient of the cost plus multiples of the rows. */
  double[] slopes(double[] weights) {
    double[] slopes = problem.cost.clone();
    for (int i = 0; i < m; i++) {
      int[] variables = problem.rows.get(i).variables;
      for (int k = 0; k < variables.length && weights[i] != 0; k++) {
        slopes[variables[k]] += weights[i] * gradients[i][k];
      }
    }
    return slopes;
  }

  double objective() {
    return objective(unknowns, i -> values[i]);
  }

  double objectiveAt(double[] point) {
    return objective(point, i -> problem.rows.get(i).value(point));
  }

  private double objective(double[] point, IntToDoubleFunction valueOfRow) {
    double sum = Dense.dot(problem.cost, point);
    for (int i = 0; i < m; i++) {
      double weight = epigraphs.weights[i];
      sum += weight == 0 ? 0 : weight * (valueOfRow.applyAsDouble(i) - epigraphs.side(i));
    }
    return sum;
  }

  /** The greatest share of its magnitude by which a row's function differs from its unknown. */
  double infeasibility() {
    double worst = 0;
    for (int i = 0; i < m; i++) {
      double off = absent[n + i] ? 0 : Math.abs(values[i] - unknowns[n + i]);
      worst = Math.max(worst, off == 0 ? 0 : off / (magnitude(i) + Math.abs(values[i])));
    }
    return worst;
  }

  Iterate snapshot() {
    double[] x = Arrays.copyOf(unknowns, n);
    epigraphs.complete(x);
    return new Iterate(
        x,
        multipliers.clone(),
        objective(),
        walls.gap() / Math.max(1, walls.size()),
        epigraphs.variables());
  }

  /**
   * Holds at zero what rounds the tip of a norm that ends far from its tip. Says if any was new.
   */
  boolean dropTips() {
    boolean any = false;
    for (int i = 0; i < m; i++) {
      SmoothRow row = problem.rows.get(i);
      for (int k = row.variables.length - 1;
          k >= 0 && problem.tips.contains(row.variables[k]);
          k--) {
        int tip = row.variables[k];
        double kept = unknowns[tip];
        unknowns[tip] = 0;
        // At a tip it makes up a good part of the norm, and elsewhere only a second-order part.
        boolean far = !held[tip] && values[i] - row.value(unknowns) < 0.51 * kept * gradients[i][k];
        unknowns[tip] = far ? 0 : kept;
        held[tip] |= far;
        any |= far;
      }
    }
    if (!problem.tips.isEmpty()) {
      evaluate();
    }
    return any;
  }
}
