package io.github.gaugecut.numeric.nlp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The variables that only carry a function to the cost, as t does in {@code f(x) <= t}. Newton's
 * method is far steadier on f itself. So such a variable is held at zero, and its row becomes a
 * term of the objective, with the multiplier that it must have.
 */
final class Epigraphs {
  /** For each row, its multiplier if it is a term of the objective, and else zero. */
  final double[] weights;

  private final Problem problem;

  /** Each variable with its row, in the order in which they were found. */
  private final Map<Integer, Integer> rows = new LinkedHashMap<>();

  Epigraphs(Problem problem) {
    this.problem = problem;
    weights = new double[problem.rows.size()];
    double[] cost = problem.cost.clone();
    int[] uses = new int[cost.length];
    boolean[] curved = new boolean[cost.length];
    problem.rows.forEach(row -> Arrays.stream(row.variables).forEach(v -> uses[v]++));
    for (boolean found = true; found; ) {
      found = false;
      for (int i = 0; i < weights.length; i++) {
        SmoothRow row = problem.rows.get(i);
        for (int k = 0; k < row.variables.length && weights[i] == 0; k++) {
          int v = row.variables[k];
          double weight = row.linear[k] == 0 ? 0 : -cost[v] / row.linear[k];
          if (weight != 0
              && uses[v] == 1
              && !curved[v]
              && Double.isInfinite(problem.lower[v])
              && Double.isInfinite(problem.upper[v])
              && Double.isFinite(weight > 0 ? row.upper : row.lower)) {
            found = true;
            weights[i] = weight;
            rows.put(v, i);
            for (int j = 0; j < row.variables.length; j++) {
              uses[row.variables[j]]--;
              cost[row.variables[j]] += weight * row.linear[j];
              curved[row.variables[j]] |= row.linear[j] == 0;
            }
          }
        }
      }
    }
  }

  BitSet variables() {
    BitSet variables = new BitSet();
    rows.keySet().forEach(variables::set);
    return variables;
  }

  boolean has(int variable) {
    return rows.containsKey(variable);
  }

  /** The side of a row that its variable makes it meet. */
  double side(int row) {
    return weights[row] > 0 ? problem.rows.get(row).upper : problem.rows.get(row).lower;
  }

  /** Gives each of the variables, which are at zero, the value at which its row is tight. */
  void complete(double[] x) {
    List<Map.Entry<Integer, Integer>> order = new ArrayList<>(rows.entrySet());
    Collections.reverse(order);
    for (Map.Entry<Integer, Integer> entry : order) {
      SmoothRow row = problem.rows.get(entry.getValue());
      x[entry.getKey()] =
          (side(entry.getValue()) - row.value(x))
              / row.linear[Arrays.binarySearch(row.variables, entry.getKey())];
    }
  }
}
