package io.github.gaugecut.numeric.lp;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The bounds and rows of a program, scaled by powers of two, with what the simplex method keeps on
 * each. The bounds of variable v are constraint v, and the row with the id r is constraint n + r.
 */
final class Constraints {
  /** By how much a scaled constraint may be violated. */
  static final double FEASIBLE = 1e-9;

  /** No tolerance is less. */
  static final double STRICTEST = 1e-2 * FEASIBLE;

  final int n;
  final double[] columnScale;
  @Nullable Sparse[] normal;
  double[] scale;
  double[] lower;
  double[] upper;
  double[] tolerance;

  /** The left sides at the vertex. The first n are the vertex itself. */
  double[] activity;

  /** The squared lengths of the dual edges. */
  double[] weight;

  /** The position in the basis, or -1. */
  int[] slot;

  /** The constraints that are rows, and that are not dropped. */
  final Ints rows = new Ints();

  boolean[] present;
  final int[][] columnRows;
  final double[][] columnValues;
  final int[] columnSize;
  int entries;

  Constraints(double[] columnScale) {
    this.columnScale = columnScale;
    n = columnScale.length;
    normal = new Sparse[n];
    Arrays.setAll(normal, v -> Sparse.of(v, 1));
    scale = new double[n];
    Arrays.setAll(scale, v -> 1 / columnScale[v]);
    lower = new double[n];
    upper = new double[n];
    tolerance = new double[n];
    Arrays.setAll(tolerance, v -> FEASIBLE * Math.max(1e-2, Math.min(1, scale[v])));
    activity = new double[n];
    weight = new double[n];
    slot = new int[n];
    present = new boolean[n];
    Arrays.fill(present, true);
    columnRows = new int[n][2];
    columnValues = new double[n][2];
    columnSize = new int[n];
  }

  int capacity() {
    return slot.length;
  }

  Sparse normal(int c) {
    return Objects.requireNonNull(normal[c]);
  }

  boolean isDefined(int c) {
    return c < capacity() && normal[c] != null;
  }

  /** Scales and keeps a row, which is not yet present. */
  void define(int c, Sparse row, double low, double high) {
    reserve(c + 1);
    double[] values = new double[row.size()];
    double largest = 0;
    for (int k = 0; k < values.length; k++) {
      values[k] = row.values()[k] * columnScale[row.at()[k]];
      largest = Math.max(largest, Math.abs(values[k]));
    }
    scale[c] = largest > 1e-300 ? Math.scalb(1.0, -Math.getExponent(largest)) : 1;
    normal[c] = new Sparse(row.at(), values).times(scale[c]);
    lower[c] = low * scale[c];
    upper[c] = high * scale[c];
    // A large coefficient, such as a big M, must not loosen the row in its own units.
    tolerance[c] = FEASIBLE * Math.max(1e-2, Math.min(1, 100 * scale[c]));
    slot[c] = -1;
    weight[c] = 1;
  }

  private void reserve(int count) {
    if (count > capacity()) {
      int length = count + count / 2;
      normal = Arrays.copyOf(normal, length);
      scale = Arrays.copyOf(scale, length);
      lower = Arrays.copyOf(lower, length);
      upper = Arrays.copyOf(upper, length);
      tolerance = Arrays.copyOf(tolerance, length);
      activity = Arrays.copyOf(activity, length);
      weight = Arrays.copyOf(weight, length);
      slot = Arrays.copyOf(slot, length);
      present = Arrays.copyOf(present, length);
    }
  }

  /** Makes a defined row present. */
  void insert(int c) {
    Sparse row = normal(c);
    present[c] = true;
    rows.add(c);
    activity[c] = row.dot(activity);
    entries += row.size();
    for (int k = 0; k < row.size(); k++) {
      int v = row.at()[k];
      if (columnSize[v] == columnRows[v].length) {
        columnRows[v] = Arrays.copyOf(columnRows[v], 2 * columnSize[v]);
        columnValues[v] = Arrays.copyOf(columnValues[v], 2 * columnSize[v]);
      }
      columnRows[v][columnSize[v]] = c;
      columnValues[v][columnSize[v]++] = row.values()[k];
    }
  }

  /** Drops the rows outside the basis that pass a test. */
  void drop(IntPredicate unwanted) {
    int kept = 0;
    for (int k = 0; k < rows.size(); k++) {
      int c = rows.get(k);
      if (slot[c] < 0 && unwanted.test(c)) {
        present[c] = false;
        entries -= normal(c).size();
      } else {
        rows.set(kept++, c);
      }
    }
    for (int v = 0; v < n && kept < rows.size(); v++) {
      int size = 0;
      for (int k = 0; k < columnSize[v]; k++) {
        if (present[columnRows[v][k]]) {
          columnRows[v][size] = columnRows[v][k];
          columnValues[v][size++] = columnValues[v][k];
        }
      }
      columnSize[v] = size;
    }
    rows.truncate(kept);
  }

  /** By how much the vertex violates a constraint; zero within the tolerance. */
  double violation(int c) {
    double value = activity[c];
    double excess = value > upper[c] ? value - upper[c] : lower[c] - value;
    return excess > tolerance[c] + 1e-12 * Math.abs(value) ? excess : 0;
  }

  /** The side nearest to a value; zero for a constraint with none. */
  double nearest(int c, double value) {
    double side = value - lower[c] <= upper[c] - value ? lower[c] : upper[c];
    return Double.isFinite(side) ? side : 0;
  }
}
