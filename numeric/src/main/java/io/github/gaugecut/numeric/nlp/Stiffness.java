package io.github.gaugecut.numeric.nlp;

import io.github.gaugecut.checks.algebra.Semidefinite;
import io.github.gaugecut.checks.factor.Ldl;
import io.github.gaugecut.numeric.function.Dense;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * How firmly an iterate holds some variables: the Hessian of the Lagrangian on them, plus the
 * square of the gradient of each row that binds. It is the matrix of the checker's rule of balance,
 * in floating point.
 */
final class Stiffness {
  /** A pivot that keeps less of its diagonal shows a variable that depends on earlier ones. */
  private static final double DEPENDENT = 2e-13;

  private static final int INVERSE_ITERATIONS = 8;

  /** The weight of each row's square. */
  final double[] weights;

  /** The factors that bring the diagonal to 1; zero for a variable that is absent or dependent. */
  final double[] scales;

  final List<Integer> dependent = new ArrayList<>();

  /** A square in more variables is left out, and whether there was one. */
  final int longest;

  final boolean thinned;

  private final int[][] pattern;
  private final double[][] values;
  private final Ldl ldl;

  /** The variables and then the rows that take no part are {@code absent}. */
  Stiffness(Problem problem, Iterate at, boolean[] absent, boolean withLongSquares) {
    int n = problem.size();
    weights = new double[problem.rows.size()];
    List<OuterSum.Term> terms = OuterSum.ofHessians(problem.rows, at.multipliers());
    double[] lengths = new double[weights.length];
    for (int i = 0; i < weights.length; i++) {
      int place = i;
      SmoothRow row = problem.rows.get(i);
      double[] gradient = row.gradient(at.point());
      row.updateHessian();
      if (!absent[n + i]) {
        terms.add(
            new OuterSum.Term(
                row.variables, gradient, row.variables, gradient, () -> weights[place]));
        lengths[i] =
            IntStream.range(0, gradient.length)
                .filter(k -> !absent[row.variables[k]])
                .mapToDouble(k -> gradient[k] * gradient[k])
                .sum();
      }
    }
    int longest = withLongSquares ? n : OuterSum.longest(terms);
    this.longest = longest;
    thinned =
        terms.removeIf(
            term ->
                term.isSquare()
                    && term.weight().getAsDouble() >= 0
                    && Arrays.stream(term.leftAt()).filter(v -> !absent[v]).count() > longest);
    OuterSum sum = new OuterSum(n, terms, absent);
    pattern = sum.pattern;
    values = Arrays.stream(pattern).map(row -> new double[row.length]).toArray(double[][]::new);
    sum.fill(values, absent);
    // Each row is made as stiff as a typical variable is curved.
    double[] curved =
        IntStream.range(0, n)
            .mapToDouble(this::diagonal)
            .filter(entry -> entry > 0)
            .sorted()
            .toArray();
    double typical = curved.length == 0 ? 1 : curved[curved.length / 2];
    Arrays.setAll(
        weights,
        i ->
            lengths[i] > 0
                    && Arrays.stream(problem.rows.get(i).variables).filter(v -> !absent[v]).count()
                        <= longest
                ? typical / lengths[i]
                : 0);
    if (Dense.largest(weights) > 0) {
      sum.fill(values, absent);
    }
    scales = new double[n];
    ldl = new Ldl(pattern);
    if (isAffordable()) {
      ldl.factor(
          values,
          (v, pivot) -> {
            boolean firm = !absent[v] && pivot > DEPENDENT * diagonal(v);
            scales[v] = firm ? 1 / Math.sqrt(diagonal(v)) : 0;
            if (!firm && !absent[v]) {
              dependent.add(v);
            }
            return firm ? pivot : Double.POSITIVE_INFINITY;
          });
    }
  }

  boolean isAffordable() {
    return ldl.cost() <= Semidefinite.MOST_WORK;
  }

  private double diagonal(int v) {
    return values[v][pattern[v].length - 1];
  }

  /** Of the scaled matrix without the dependent variables; 1 if none is left. */
  double leastEigenvalue() {
    SplittableRandom random = new SplittableRandom(1);
    double[] vector = new double[scales.length];
    Arrays.setAll(vector, v -> random.nextDouble(-0.5, 1));
    double growth = Math.sqrt(Dense.dot(vector, vector));
    for (int round = 0; round < INVERSE_ITERATIONS; round++) {
      double norm = growth;
      Arrays.setAll(vector, v -> scales[v] == 0 ? 0 : vector[v] / norm / scales[v]);
      double[] image = ldl.solve(vector);
      Arrays.setAll(vector, v -> scales[v] == 0 ? 0 : image[v] / scales[v]);
      growth = Math.sqrt(Dense.dot(vector, vector));
    }
    return growth > 0 ? 1 / growth : 1;
  }

  /**
   * The firm variables that move along with a dependent one, in the direction that changes nothing.
   */
  int[] partners(int variable) {
    double[] column = new double[scales.length];
    for (int v = variable; v < scales.length; v++) {
      for (int k = 0; k < pattern[v].length; k++) {
        if (v == variable || pattern[v][k] == variable) {
          column[v == variable ? pattern[v][k] : v] = values[v][k];
        }
      }
    }
    double[] direction = ldl.solve(column);
    double least = 1e-9 * Math.sqrt(diagonal(variable));
    return IntStream.range(0, scales.length)
        .filter(v -> scales[v] > 0 && Math.abs(direction[v]) > least * scales[v])
        .toArray();
  }
}
