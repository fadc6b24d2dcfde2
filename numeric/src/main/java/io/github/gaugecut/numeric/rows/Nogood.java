package io.github.gaugecut.numeric.rows;

import io.github.gaugecut.numeric.lp.Sparse;
import org.jspecify.annotations.Nullable;

/**
 * Values of binary variables that no point below the cutoff has together. It becomes a row of the
 * pool when it first narrows a node, and a lemma if the proof has that node.
 */
public final class Nogood {
  /** In ascending order: 2v stands for the value 1 of variable v, and 2v + 1 for the value 0. */
  final int[] values;

  private final Reason.Conflict reason;
  private @Nullable PoolRow row;

  Nogood(int[] values, Reason.Conflict reason) {
    this.values = values;
    this.reason = reason;
  }

  public int size() {
    return values.length;
  }

  /** Says that at least one variable has the other value. Null if the pool is full. */
  synchronized @Nullable PoolRow row(Pool pool) {
    if (row == null && pool.hasRoomForNogoods()) {
      Sparse left = new Sparse(new int[values.length], new double[values.length]);
      double rhs = -1;
      for (int k = 0; k < values.length; k++) {
        left.at()[k] = values[k] / 2;
        left.values()[k] = values[k] % 2 == 0 ? 1 : -1;
        rhs += values[k] % 2 == 0 ? 1 : 0;
      }
      row = pool.add(left, rhs, reason);
    }
    return row;
  }
}
