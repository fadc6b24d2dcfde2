package io.github.gaugecut.numeric;

import io.github.gaugecut.model.Internal;

/** The state after one solve of the master, in the sense of the model's own objective. */
public final class Progress {
  private final int iteration;
  private final long nodes;
  private final String phase;
  private final double bound;
  private final double objective;
  private final int cuts;
  private final double[] point;

  @Internal
  public static Progress of(
      int iteration,
      long nodes,
      String phase,
      double bound,
      double objective,
      int cuts,
      double[] point) {
    return new Progress(iteration, nodes, phase, bound, objective, cuts, point);
  }

  private Progress(
      int iteration,
      long nodes,
      String phase,
      double bound,
      double objective,
      int cuts,
      double[] point) {
    this.iteration = iteration;
    this.nodes = nodes;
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

  /** The nodes of the tree that have been searched. */
  public long nodes() {
    return nodes;
  }

  /**
   * "LP" or "MILP" for a round of the master, "NLP" for Newton's method, or "tree" for a stretch of
   * the search tree.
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

  /** The cuts that the checker has judged so far. A tree has most of its cuts judged at its end. */
  public int cuts() {
    return cuts;
  }

  /** The value of a variable in the master's solution. */
  public double value(int variable) {
    return point[variable];
  }
}
