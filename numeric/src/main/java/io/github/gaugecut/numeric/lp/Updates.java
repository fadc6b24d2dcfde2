package io.github.gaugecut.numeric.lp;

import java.util.Arrays;

/**
 * The columns that have replaced others since a factorisation, in product form. The entries are
 * also chained by position, so that a transposed solve meets only those that its vector needs.
 */
final class Updates {
  static final int MOST = 150;

  private final int[] pivot = new int[MOST];
  private final double[] reciprocal = new double[MOST];
  private final int[] start = new int[MOST + 1];

  /**
   * A chain ends at a pivot. This is the entry at which the earlier one of that position begins.
   */
  private final int[] beyond = new int[MOST];

  /** For each position, its latest entry, or -1. */
  private final int[] latest;

  private final double[] sums = new double[MOST];
  private int[] at = new int[64];
  private double[] value = new double[64];
  private int[] owner = new int[64];
  private int[] earlier = new int[64];
  private int count;

  Updates(int n) {
    latest = new int[n];
    clear();
  }

  void clear() {
    count = 0;
    Arrays.fill(latest, -1);
  }

  int count() {
    return count;
  }

  int entries() {
    return start[count];
  }

  /** Replaces the column at a position by one with this solution, which is listed. */
  void add(int position, Scattered solved) {
    int end = start[count];
    if (end + solved.count >= at.length) {
      int length = 2 * (end + solved.count);
      at = Arrays.copyOf(at, length);
      value = Arrays.copyOf(value, length);
      owner = Arrays.copyOf(owner, length);
      earlier = Arrays.copyOf(earlier, length);
    }
    pivot[count] = position;
    reciprocal[count] = 1 / solved.values[position];
    beyond[count] = latest[position];
    latest[position] = -1;
    for (int k = -1; k < solved.count; k++) {
      // The pivot is first, as -1.
      int p = k < 0 ? position : solved.entries[k];
      if (k < 0 || p != position) {
        at[end] = p;
        value[end] = k < 0 ? -1 : solved.values[p];
        owner[end] = count;
        earlier[end] = latest[p];
        latest[p] = end++;
      }
    }
    start[++count] = end;
  }

  /** Takes back all but the first so many. */
  void truncate(int kept) {
    for (; count > kept; count--) {
      for (int e = start[count - 1]; e < start[count]; e++) {
        latest[at[e]] = earlier[e];
      }
      latest[pivot[count - 1]] = beyond[count - 1];
    }
  }

  void solve(Scattered x) {
    double[] values = x.values;
    for (int k = 0; k < count; k++) {
      double t = values[pivot[k]] * reciprocal[k];
      if (Math.abs(t) < Scattered.TINY) {
        values[pivot[k]] = 0;
      } else {
        values[pivot[k]] = t;
        x.subtract(t, at, value, start[k] + 1, start[k + 1]);
      }
    }
  }

  void solveTransposed(Scattered x) {
    for (int word = 0; word < x.marks.length && count > 0; word++) {
      for (int rest = x.marks[word]; rest != 0; rest &= rest - 1) {
        int position = 32 * word + Scattered.highest(rest & -rest);
        carry(latest[position], x.values[position], x);
      }
    }
    for (int k = count - 1; k >= 0; k--) {
      double t = -sums[k] * reciprocal[k];
      sums[k] = 0;
      x.values[pivot[k]] = 0;
      if (t != 0) {
        x.add(pivot[k], t);
        carry(beyond[k], t, x);
      }
    }
  }

  /** Adds a position's share to the products with the columns along a chain. */
  private void carry(int first, double factor, Scattered x) {
    int steps = 1;
    for (int e = first; e >= 0; e = earlier[e], steps++) {
      sums[owner[e]] += factor * value[e];
    }
    x.work += 4 * steps;
  }
}
