package io.github.gaugecut.numeric.rows;

import io.github.gaugecut.checks.program.Inequality;
import io.github.gaugecut.numeric.lp.Sparse;
import java.util.List;
import java.util.function.IntSupplier;

/** Why a row holds. */
public sealed interface Reason {
  /** The checker has its sides already, by these numbers. */
  record Numbered(int upper, int lower) implements Reason {}

  /** A nonlinear inequality, which serves only to narrow bounds. */
  record Curved(int number, Inequality inequality) implements Reason {}

  /** A tangent that is made and judged only if the proof needs it. That gives its number, or -1. */
  record Deferred(IntSupplier judge) implements Reason {}

  record Lemma(List<Move> proof) implements Reason {}

  /**
   * The weights close a node in which the row is violated.
   *
   * @param withObjective whether they do so by the cutoff
   * @param size how large the terms of their sum are, relative to what it has to spare
   */
  record Conflict(Sparse weights, boolean withObjective, double size) implements Reason {}

  /** The search looks only at points that are better than the best so far. */
  record Cutoff() implements Reason {}
}
