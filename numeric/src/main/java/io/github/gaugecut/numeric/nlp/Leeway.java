package io.github.gaugecut.numeric.nlp;

import java.util.Arrays;
import io.github.gaugecut.numeric.function.Dense;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import io.github.gaugecut.numeric.function.SparseHessian;
import java.util.SplittableRandom;
/**
 * How far the tangents at an iterate must be free to change, so that some of them leave nothing on the
 * variables where even a rounding error would cost too much. The checker's rule of balance tests it.
 *
 * @param radii for each variable, how far the points may move; zero for most
 * @param plays for each row, how far its multiplier may change
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record Leeway(double[] radii, double[] plays, double energy) {
  /** By how much each estimate is overstated. */
  private static final double SAFETY = 4;

  /** A row in more of those variables gets no play, since it would fill the matrix. */
  private static final int LONGEST_ROW = 300;

  private static final int INVERSE_ITERATIONS = 8;

  /**
   * Null if the problem is not strictly convex in the chosen variables, even with its rows held.
   *
   * @param residuals for each variable the most that is left on it, or a negative number if it is not chosen
   */
  public static @Nullable Leeway of(Problem problem, Iterate at, double[] residuals) {
    int n = problem.size();
    int m = problem.rows.size();
    boolean[] absent = new boolean[n + m];
    for (int v = 0; v < n; v++) {
      absent[v] = residuals[v] < 0;
    }
    for (int i = 0; i < m; i++) {
      SmoothRow row = problem.rows.get(i);
      long length = Arrays.stream(row.variables).filter(v -> !absent[v]).count();
      boolean isTerm = Arrays.stream(row.variables).anyMatch(v -> absent[v] && at.epigraphs().get(v));
      absent[n + i] = isTerm || length == 0 || length > LONGEST_ROW || (at.multipliers()[i] == 0 && row.lower < row.upper);
    }
    for (int round = 0; round < 3; round++) {
      Leeway leeway = within(problem, at, residuals, absent);
      boolean fits = true;
      for (int i = 0; leeway != null && i < m; i++) {
        // An equality has its other side to fall back on, and an inequality only its own multiplier.
        boolean tooMuch = problem.rows.get(i).lower < problem.rows.get(i).upper && 2 * leeway.plays[i] > Math.abs(at.multipliers()[i]);
        absent[n + i] |= tooMuch;
        fits &= !tooMuch;
      }
      if (fits) {
        return leeway;
      }
    }
    return null;
  }

  private static @Nullable Leeway within(Problem problem, Iterate at, double[] residuals, boolean[] absent) {
    int n = problem.size();
    int m = problem.rows.size();
    double[][] gradients = problem.rows.stream().map(row -> row.gradient(at.point())).toArray(double[][]::new);
    Kkt kkt = new Kkt(problem, absent);
    kkt.linearise(gradients, at.multipliers(), absent);
    double[] scales = new double[n];
    Arrays.setAll(scales, kkt::curvature);
    double[] curved = Arrays.stream(scales).filter(entry -> entry > 0).sorted().toArray();
    double typical = curved.length == 0 ? 1 : curved[curved.length / 2];
    // Each row is made as stiff as a typical variable is curved.
    double[] diagonal = new double[n + m];
    Arrays.setAll(diagonal, j -> absent[j] ? 1 : 0);
    for (int i = 0; i < m; i++) {
      int[] variables = problem.rows.get(i).variables;
      for (int k = 0; k < variables.length && !absent[n + i]; k++) {
        diagonal[n + i] += absent[variables[k]] ? 0 : gradients[i][k] * gradients[i][k] / typical;
      }
      diagonal[n + i] = diagonal[n + i] > 0 ? diagonal[n + i] : 1;
      for (int k = 0; k < variables.length && !absent[n + i]; k++) {
        scales[variables[k]] += gradients[i][k] * gradients[i][k] / diagonal[n + i];
      }
    }
    Arrays.setAll(scales, v -> absent[v] ? 1 : 1 / Math.sqrt(scales[v]));
    kkt.factor(diagonal, scales, 1e-4);
    double least = leastEigenvalue(kkt, scales, absent) / SAFETY;
    double length =
        SAFETY * Math.sqrt(IntStream.range(0, n).filter(v -> !absent[v]).mapToDouble(v -> Math.pow(residuals[v] * scales[v], 2)).sum()) + 1e-100;
    if (!(least > 1e-15) || !Double.isFinite(length)) {
      return null;
    }
    double energy = length * length / least;
    return new Leeway(
        IntStream.range(0, n).mapToDouble(v -> absent[v] ? 0 : scales[v] * length / least).toArray(),
        IntStream.range(n, n + m).mapToDouble(j -> absent[j] ? 0 : Math.sqrt(energy / diagonal[j])).toArray(),
        energy);
  }

  /** Of the matrix on the variables, scaled to a unit diagonal. */
  private static double leastEigenvalue(Kkt kkt, double[] scales, boolean[] absent) {
    SplittableRandom random = new SplittableRandom(1);
    double[] vector = new double[scales.length];
    Arrays.setAll(vector, v -> absent[v] ? 0 : random.nextDouble(-0.5, 1));
    double growth = Math.sqrt(Dense.dot(vector, vector));
    for (int round = 0; round < INVERSE_ITERATIONS; round++) {
      double norm = growth;
      Arrays.setAll(vector, v -> vector[v] / norm / scales[v]);
      double[] image = kkt.solve(vector);
      Arrays.setAll(vector, v -> image[v] / scales[v]);
      growth = Math.sqrt(Dense.dot(vector, vector));
    }
    return 1 / growth;
  }

  /** For each variable, about the most by which this changes what is left on it. */
  public double[] disturbance(Problem problem, Iterate at) {
    double[] sum = new double[problem.size()];
    for (int i = 0; i < plays.length; i++) {
      SmoothRow row = problem.rows.get(i);
      double[] gradient = row.gradient(at.point());
      for (int k = 0; k < gradient.length; k++) {
        sum[row.variables[k]] += plays[i] * Math.abs(gradient[k]);
      }
      if (row.tape != null) {
        row.tape.sparseHessian().update();
        for (SparseHessian.Outer term : row.tape.sparseHessian().terms()) {
          double reach = 0;
          for (int k = 0; k < term.right().at().length; k++) {
            reach += Math.abs(term.right().values()[k]) * radii[row.variables[term.right().at()[k]]];
          }
          for (int k = 0; k < term.left().at().length && reach > 0; k++) {
            sum[row.variables[term.left().at()[k]]] += SAFETY * Math.abs(at.multipliers()[i] * term.weight() * term.left().values()[k]) * reach;
          }
        }
      }
    }
    return sum;
  }
}
