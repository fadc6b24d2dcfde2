package io.github.gaugecut.numeric.tree;

/**
 * What branching on each variable has gained so far, down (way 0) and up (way 1). Threads share it
 * without a lock: a lost update only misleads an estimate.
 */
final class Pseudocosts {
  /** Running means by variable and way, and over all of them. */
  private static final class Means {
    private final double[] sum;
    private final int[] count;
    private double total;
    private long samples;

    Means(int size) {
      sum = new double[size];
      count = new int[size];
    }

    void add(int k, double value) {
      sum[k] += value;
      count[k]++;
      total += value;
      samples++;
    }

    double overall() {
      return samples == 0 ? 0 : total / samples;
    }

    double of(int k) {
      return count[k] == 0 ? overall() : sum[k] / count[k];
    }

    /** The product of a variable's two means, from 0 up to 1, where the usual is a half. */
    double score(int variable) {
      double usual = overall() + 1e-9;
      double product = (0.1 + of(2 * variable) / usual) * (0.1 + of(2 * variable + 1) / usual);
      return product / (1 + product);
    }
  }

  private final Means gains;
  private final Means closings;
  private final Means inferences;

  Pseudocosts(int variables) {
    gains = new Means(2 * variables);
    closings = new Means(2 * variables);
    inferences = new Means(2 * variables);
  }

  /**
   * Takes note of a branch.
   *
   * @param distance how far it moved the variable
   * @param gain of the bound. A branch that is closed gains the way to the cutoff, which may be
   *     infinite
   */
  void note(int variable, int way, double distance, double gain, boolean closed, int inferred) {
    int k = 2 * variable + way;
    if (Double.isFinite(gain) && distance > 1e-4) {
      gains.add(k, Math.max(0, gain) / distance);
    }
    closings.add(k, closed ? 1 : 0);
    inferences.add(k, inferred);
  }

  int samples(int variable) {
    return Math.min(closings.count[2 * variable], closings.count[2 * variable + 1]);
  }

  double gain(int variable, int way, double distance) {
    return gains.of(2 * variable + way) * distance;
  }

  /** The merit of a variable whose branches gain so much. */
  double score(int variable, double down, double up) {
    double usual = 0.5 * gains.overall() + 1e-12;
    double least = Tuning.LEAST_GAIN;
    double product = (least + down / usual) * (least + up / usual);
    return product / (1 + product)
        + Tuning.CLOSING_WEIGHT * closings.score(variable)
        + Tuning.INFERENCE_WEIGHT * inferences.score(variable);
  }
}
