package io.github.gaugecut.numeric;

import io.github.gaugecut.model.Internal;

/** The state after one solve of the master, in the sense of the model's own objective. */
public final class Progress {
  private final int iteration;
  private final String phase;
  private final double bound;
  private final double objective;
  private final int cuts;
  private final double[] point;

  @Internal
  public static Progress of(
      int iteration, String phase, double bound, double objective, int cuts, double[] point) {
    return new Progress(iteration, phase, bound, objective, cuts, point);
  }

  private Progress(
      int iteration, String phase, double bound, double objective, int cuts, double[] point) {
    this.iteration = iteration;
    this.phase = phase;
    this.bound = bound;
    this.objective = objective;
    this.cuts = cuts;
    this.point = point;
  }

  /** Counts from 1. */
  public int iteration() {
    return iteration;
  }

  /**
   * "LP", "MILP", "fixed" for an LP with the integers held, "tree" for a dive of the search tree,
   * or "proof" for a stretch of the tree that proves the bound.
   */
  public String phase() {
    return phase;
  }

  /** The master's bound so far; infinite if there is none. */
  public double bound() {
    return bound;
  }

  /** The best feasible objective so far; infinite if there is none. */
  public double objective() {
    return objective;
  }

  /** The cuts made before this solve. */
  public int cuts() {
    return cuts;
  }

  /** The value of a variable in the master's solution. */
  public double value(int variable) {
    return point[variable];
  }
}
