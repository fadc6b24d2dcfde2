package io.github.gaugecut.numeric.tree;

import io.github.gaugecut.numeric.lp.Basis;
import io.github.gaugecut.numeric.lp.Sparse;
import io.github.gaugecut.numeric.optimum.Transcript;
import org.jspecify.annotations.Nullable;

/**
 * A node that waits to be searched.
 *
 * @param fork the split above it; null at the top
 * @param bound the best bound of the nodes above it
 * @param place where its visit is recorded; null in a search that only looks for points
 */
record Open(@Nullable Fork fork, int way, double bound, Transcript.@Nullable Node place) {
  /** The bounds of a node, as its changes to those of the node above. */
  record Path(@Nullable Path above, Sparse changes) {}

  /**
   * A split node.
   *
   * @param fixes the bounds that its reduced costs give both branches
   * @param value that of the variable in its solution
   * @param ownBound what its own LP gave
   * @param basis its vertex, unless memory is short
   */
  record Fork(
      Path path,
      Sparse fixes,
      int variable,
      double below,
      double value,
      double ownBound,
      @Nullable Basis basis) {}

  static Open top(double bound, Transcript.@Nullable Node place) {
    return new Open(null, 0, bound, place);
  }
}
