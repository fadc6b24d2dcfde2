package io.github.gaugecut.numeric.nlp;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How far the tangents at an iterate must be free to change, so that some of them leave nothing on
 * the variables where even a rounding error would cost too much. The checker's rule of balance
 * tests it.
 *
 * @param radii for each variable, how far the points may move; zero for most
 * @param plays for each row, how far its multiplier may change
 * @param longest the squares in more of those variables are left out
 * @param flats for each chosen variable that gets no radius, the others with which it can move at
 *     no cost
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record Leeway(
    double[] radii, double[] plays, double energy, int longest, Map<Integer, int[]> flats) {
  /** By how much each estimate is overstated. */
  private static final double SAFETY = 4;

  /** Each costs a solve, and an exact elimination. */
  private static final int MOST_DEPENDENT = 1000;

  /**
   * Null if the problem holds the chosen variables too loosely.
   *
   * @param residuals for each variable the most that is left on it, or a negative number if it is
   *     not chosen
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

      boolean isTerm =
          Arrays.stream(row.variables).anyMatch(v -> absent[v] && at.epigraphs().get(v));
      absent[n + i] =
          isTerm
              || Arrays.stream(row.variables).allMatch(v -> absent[v])
              || (at.multipliers()[i] == 0 && row.lower < row.upper);
    }
    for (int round = 0; round < 3; round++) {
      Stiffness sparse = new Stiffness(problem, at, absent, false);
      Leeway leeway =
          within(
              sparse.thinned && !sparse.dependent.isEmpty()
                  ? new Stiffness(problem, at, absent, true)
                  : sparse,
              residuals);
      boolean fits = true;
      for (int i = 0; leeway != null && i < m; i++) {
        // An equality has its other side to fall back on, and an inequality only its own
        // multiplier.
        boolean tooMuch =
            problem.rows.get(i).lower < problem.rows.get(i).upper
                && 2 * leeway.plays[i] > Math.abs(at.multipliers()[i]);
        absent[n + i] |= tooMuch;
        fits &= !tooMuch;
      }
      if (fits) {
        return leeway;
      }
    }
    return null;
  }

  private static @Nullable Leeway within(Stiffness stiffness, double[] residuals) {
    double[] scales = stiffness.scales;
    double least = stiffness.isAffordable() ? stiffness.leastEigenvalue() / SAFETY : 0;
    double length =
        SAFETY
                * Math.sqrt(
                    IntStream.range(0, scales.length)
                        .mapToDouble(v -> Math.pow(residuals[v] * scales[v], 2))
                        .sum())
            + 1e-100;
    if (!(least > 1e-15)
        || !Double.isFinite(length)
        || stiffness.dependent.size() > MOST_DEPENDENT) {
      return null;
    }
    double energy = length * length / least;
    Map<Integer, int[]> flats = new LinkedHashMap<>();
    stiffness.dependent.forEach(v -> flats.put(v, stiffness.partners(v)));
    return new Leeway(
        Arrays.stream(scales).map(scale -> scale * length / least).toArray(),
        Arrays.stream(stiffness.weights).map(weight -> Math.sqrt(energy * weight)).toArray(),
        energy,
        stiffness.longest,
        flats);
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
      row.updateHessian();
    }
    for (OuterSum.Term term : OuterSum.ofHessians(problem.rows, at.multipliers())) {
      double reach = 0;
      for (int k = 0; k < term.rightAt().length; k++) {
        reach += Math.abs(term.right()[k]) * radii[term.rightAt()[k]];
      }
      for (int k = 0; k < term.leftAt().length && reach > 0; k++) {
        sum[term.leftAt()[k]] +=
            SAFETY * Math.abs(term.weight().getAsDouble() * term.left()[k]) * reach;
      }
    }
    return sum;
  }
}
