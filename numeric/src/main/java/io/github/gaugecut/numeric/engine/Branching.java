package io.github.gaugecut.numeric.engine;

import io.github.gaugecut.numeric.master.DualSimplex;
import java.util.Arrays;
import java.util.Comparator;

/** Chooses the variable to branch on by pseudo-costs, which trial solves initialise. */
final class Branching {
  private static final int RELIABLE = 4;
  private static final int MOST_TRIALS = 8;
  private static final int TRIAL_PIVOTS = 40;

  /**
   * For the down and the up branch of each variable: the gains per unit, summed, and their number.
   */
  private final double[][] gains;

  private final int[][] counts;
  private final double[] totalGain = {0, 0};
  private final int[] totalCount = {1, 1};

  Branching(int size) {
    gains = new double[2][size];
    counts = new int[2][size];
  }

  /** Notes that moving a variable by a distance, down (0) or up (1), raised the bound by a gain. */
  void learn(int variable, int way, double distance, double gain) {
    double rate = Math.max(0, gain) / Math.max(distance, 1e-3);
    gains[way][variable] += rate;
    counts[way][variable]++;
    totalGain[way] += rate;
    totalCount[way]++;
  }

  /** Notes that a branch was empty, or beyond the cutoff, which is the given gain away. */
  void learnPruned(int variable, int way, double distance, double gap) {
    double usual = totalGain[way] / totalCount[way] * distance;
    learn(variable, way, distance, Double.isFinite(gap) ? gap : 2 * usual);
  }

  /** The expected gain of a branch. */
  double gain(int variable, int way, double value) {
    double rate =
        counts[way][variable] == 0
            ? totalGain[way] / totalCount[way]
            : gains[way][variable] / counts[way][variable];
    return rate * distance(way, value);
  }

  static double distance(int way, double value) {
    return way == 0 ? value - Math.floor(value) : Math.ceil(value) - value;
  }

  private double score(int variable, double[] x) {
    double floor = 1e-3 * (totalGain[0] + totalGain[1]) / (totalCount[0] + totalCount[1]) + 1e-12;
    return (gain(variable, 0, x[variable]) + floor * distance(0, x[variable]))
        * (gain(variable, 1, x[variable]) + floor * distance(1, x[variable]));
  }

  /** The best of the fractional variables at the LP's solution x, whose objective is given. */
  int choose(
      DualSimplex lp,
      int[] fractional,
      double[] x,
      double value,
      double cutoff,
      double[] lower,
      double[] upper) {
    int[] untried =
        Arrays.stream(fractional)
            .filter(v -> Math.min(counts[0][v], counts[1][v]) < RELIABLE)
            .boxed()
            .sorted(Comparator.comparingDouble(v -> -score(v, x)))
            .limit(MOST_TRIALS)
            .mapToInt(v -> v)
            .toArray();
    for (int v : fractional.length > 1 ? untried : new int[0]) {
      boolean pruned = false;
      for (int way = 0; way <= 1; way++) {
        lp.setBounds(
            v, way == 0 ? lower[v] : Math.ceil(x[v]), way == 0 ? Math.floor(x[v]) : upper[v]);
        DualSimplex.Result result = lp.solve(cutoff, TRIAL_PIVOTS);
        pruned |= result == DualSimplex.Result.PRUNED;
        if (result == DualSimplex.Result.PRUNED) {
          learnPruned(v, way, distance(way, x[v]), cutoff - value);
        } else if (result != DualSimplex.Result.FAILED) {
          learn(v, way, distance(way, x[v]), Math.min(lp.value(), cutoff) - value);
        }
      }
      lp.setBounds(v, lower[v], upper[v]);
      if (pruned) {
        return v;
      }
    }
    return withoutTrials(fractional, x);
  }

  /** The best by what is known already. */
  int withoutTrials(int[] fractional, double[] x) {
    int best = fractional[0];
    for (int v : fractional) {
      best = score(v, x) > score(best, x) ? v : best;
    }
    return best;
  }
}
