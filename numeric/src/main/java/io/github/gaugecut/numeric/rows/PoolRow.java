package io.github.gaugecut.numeric.rows;

import io.github.gaugecut.numeric.function.Dense;
import io.github.gaugecut.numeric.lp.Sparse;

/** {@code lower <= left . x <= upper}. */
public record PoolRow(int id, Sparse left, double lower, double upper, Reason reason) {
  /** The side that a weight of this sign is on. */
  public double side(double weight) {
    return weight > 0 ? upper : lower;
  }

  /** Positive by as much as the point violates the row. */
  public double excess(double[] x) {
    double activity = left.dot(x);
    return Math.max(activity - upper, lower - activity);
  }

  public double norm() {
    return Math.sqrt(Dense.dot(left.values(), left.values()));
  }

  /** What it counts toward the checker's limit on lemmas. */
  public int entriesAsLemma() {
    return 10 + left.size();
  }
}
