package io.github.gaugecut.numeric.nlp;

import io.github.gaugecut.checks.factor.Ldl;
import io.github.gaugecut.numeric.function.Dense;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The linear system of a Newton step, in the variables and then the rows:
 *
 * <pre>
 * | H + P   J' |
 * | J      -Q  |
 * </pre>
 *
 * H is the Hessian of a weighted sum of the rows, J has their gradients, and P and Q are diagonal.
 * It is factorised with a little more on both diagonals, which refinement then takes off again.
 */
final class Kkt {
  /**
   * The share of a row's size that is added to its diagonal. Much less, and rounding swamps the
   * factors.
   */
  private static final double REGULARISATION = 3e-9;

  /** The least curvature that a variable is given for good, as such a share. */
  private static final double FLATTEST = 1e-24;

  /** A solve ends after so many rounds, or when this share of its right side is left. */
  private static final int MOST_ROUNDS = 8;

  private static final double ACCURACY = 1e-12;

  private final List<SmoothRow> rows;
  private final int n;
  private final int m;
  private final OuterSum hessian;

  /** The square of a very long vector would fill H, and gets a row of its own after the others. */
  private final List<OuterSum.Term> bordered = new ArrayList<>();

  private final int[][] pattern;
  private final double[][] values;
  private final Ldl ldl;
  private final double[] curvature;
  private double[] scales = {};
  private double inaccuracy;

  /**
   * The weights of the rows in H are read anew for each step.
   *
   * @param absent the variables and then the rows that take no part
   */
  Kkt(Problem problem, double[] weights, boolean[] absent) {
    rows = problem.rows;
    n = problem.size();
    m = rows.size();
    curvature = new double[n];
    List<OuterSum.Term> terms = OuterSum.ofHessians(rows, weights);
    int longest = OuterSum.longest(terms);
    terms.removeIf(term -> term.isSquare() && term.leftAt().length > longest && bordered.add(term));
    hessian = new OuterSum(n, terms, absent);
    pattern = Arrays.copyOf(hessian.pattern, n + m + bordered.size());
    for (int i = n; i < pattern.length; i++) {
      int[] variables =
          i >= n + m
              ? bordered.get(i - n - m).leftAt()
              : absent[i] ? new int[0] : rows.get(i - n).variables;
      pattern[i] =
          IntStream.concat(Arrays.stream(variables).filter(v -> !absent[v]), IntStream.of(i))
              .toArray();
    }
    values = Arrays.stream(pattern).map(row -> new double[row.length]).toArray(double[][]::new);
    ldl = new Ldl(pattern);
  }

  /** The multiplications of one factorisation. */
  double cost() {
    return ldl.cost();
  }

  /**
   * Fills in H and J.
   *
   * @param gradients of the rows, which must be the last that their tapes have given
   * @param held the variables that are not to move, whether absent or not
   */
  void linearise(double[][] gradients, boolean[] held) {
    rows.forEach(SmoothRow::updateHessian);
    hessian.fill(values, held);
    // At the edge of a domain it may be infinite, and rounding may make it negative.
    Arrays.setAll(curvature, v -> Dense.clamp(values[v][pattern[v].length - 1], 0, 1e305));
    double[] dense = new double[n];
    for (int i = n; i < pattern.length; i++) {
      double factor = 1;
      if (i < n + m) {
        Dense.scatter(gradients[i - n], rows.get(i - n).variables, dense);
      } else {
        OuterSum.Term term = bordered.get(i - n - m);
        Dense.scatter(term.left(), term.leftAt(), dense);
        factor = Math.sqrt(Math.abs(term.weight().getAsDouble()));
        values[i][pattern[i].length - 1] = term.weight().getAsDouble() < 0 ? 1 : -1;
      }
      for (int k = 0; k < pattern[i].length - 1; k++) {
        values[i][k] = held[pattern[i][k]] ? 0 : factor * dense[pattern[i][k]];
      }
    }
  }

  /**
   * Factorises.
   *
   * @param diagonal P and then Q
   * @param reaches for each variable, a move that matters, over the root of the objective's size
   * @param caution how many times the usual regularisation to use
   */
  void factor(double[] diagonal, double[] reaches, double caution) {
    scales = new double[pattern.length];
    for (int i = 0; i < pattern.length; i++) {
      int last = pattern[i].length - 1;
      if (i < n + m) {
        // Where nothing is curved yet, as x^4 is not at 0, there would be no step at all.
        values[i][last] =
            i < n
                ? Math.max(curvature[i] + diagonal[i], FLATTEST / (reaches[i] * reaches[i]))
                : -diagonal[i];
      }
      double size = Math.max(Math.sqrt(Math.abs(values[i][last])), i < n ? 1 / reaches[i] : 0);
      for (int k = 0; k < last && i >= n; k++) {
        size = Math.max(size, Math.abs(values[i][k]) * scales[pattern[i][k]]);
      }
      scales[i] = size > 0 ? 1 / size : 1;
    }
    ldl.factor(
        values,
        (i, value) -> {
          double sign = i < n || values[i][pattern[i].length - 1] > 0 ? 1 : -1;
          double unit = 1 / (scales[i] * scales[i]);
          // Without rounding the pivot has its sign. If it has not, it is known only to be tiny.
          return sign
              * (Math.abs(value) * (sign * value < 0 ? 10 : 1) + caution * REGULARISATION * unit);
        });
  }

  /**
   * The solution, for the variables and then the rows. Each round solves for what is left, and
   * takes the combination of all rounds that leaves least (the method of generalised conjugate
   * residuals).
   */
  double[] solve(double[] given) {
    double[] residual = Arrays.copyOf(given, pattern.length);
    double[] x = new double[residual.length];
    double start = Math.sqrt(inner(residual, residual));
    List<double[]> steps = new ArrayList<>();
    List<double[]> images = new ArrayList<>();
    inaccuracy = start > 0 ? 1 : 0;
    while (steps.size() < MOST_ROUNDS && inaccuracy > ACCURACY) {
      double[] step = ldl.solve(residual);
      double[] image = times(step);
      double whole = inner(image, image);
      for (int k = 0; k < steps.size(); k++) {
        double share = inner(image, images.get(k)) / inner(images.get(k), images.get(k));
        Dense.add(-share, images.get(k), image);
        Dense.add(-share, steps.get(k), step);
      }
      double square = inner(image, image);
      double share = inner(residual, image) / square;
      if (!(square > 1e-20 * whole) || !Double.isFinite(share)) {
        break;
      }
      Dense.add(share, step, x);
      Dense.add(-share, image, residual);
      steps.add(step);
      images.add(image);
      double before = inaccuracy;
      inaccuracy = Math.sqrt(inner(residual, residual)) / start;
      if (inaccuracy > 0.5 * before && inaccuracy < 1e-8) {
        break;
      }
    }
    return x;
  }

  /** What the last solution left of its right side, as a share of that. */
  double inaccuracy() {
    return inaccuracy;
  }

  private double inner(double[] u, double[] v) {
    double sum = 0;
    for (int i = 0; i < u.length; i++) {
      sum += u[i] * scales[i] * (v[i] * scales[i]);
    }
    return sum;
  }

  private double[] times(double[] x) {
    double[] image = new double[x.length];
    for (int i = 0; i < pattern.length; i++) {
      int[] columns = pattern[i];
      double[] row = values[i];
      double sum = row[columns.length - 1] * x[i];
      for (int k = 0; k < columns.length - 1; k++) {
        sum += row[k] * x[columns[k]];
        image[columns[k]] += row[k] * x[i];
      }
      image[i] += sum;
    }
    return image;
  }
}
