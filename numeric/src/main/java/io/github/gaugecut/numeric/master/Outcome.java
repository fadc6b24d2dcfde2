package io.github.gaugecut.numeric.master;

import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * What a solver reports. None of it is proved.
 *
 * @param points solutions, the best first
 * @param bound a lower bound on the objective, or minus infinity
 * @param duals for an LP, the multiplier of each row's upper side
 */
public record Outcome(
    Status status, List<double[]> points, double bound, IntToDoubleFunction duals, String cause) {
  /** How a solve ended. */
  public enum Status {
    OPTIMAL,
    /** Stopped by a limit, perhaps with solutions and a bound. */
    STOPPED,
    INFEASIBLE,
    UNBOUNDED,
    FAILED
  }

  static Outcome without(Status status, String cause) {
    return new Outcome(status, List.of(), Double.NEGATIVE_INFINITY, row -> 0, cause);
  }

  public double[] point() {
    return points.get(0);
  }

  public boolean hasPoint() {
    return !points.isEmpty();
  }
}
