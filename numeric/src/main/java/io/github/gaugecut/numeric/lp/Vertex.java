package io.github.gaugecut.numeric.lp;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The point at which n constraints, the basis, are each held at a level, and the multipliers with
 * which their normals add up to the objective. A positive multiplier asks for the lower side.
 */
final class Vertex {
  final Constraints all;
  final Factor factor;
  final int n;

  /** For each position: its constraint, that constraint's level, and its multiplier. */
  final int[] basis;

  final double[] level;
  final double[] dual;

  /** The scaled objective, with whatever perturbs it. */
  final double[] cost;

  /** The constraints that may be violated. */
  final Ints suspects = new Ints();

  boolean[] suspected = new boolean[0];

  /** Counts the factorisations, so that a copy can tell whether its own still stands. */
  int factorisations;

  /** Counts arithmetic, roughly. */
  long work;

  private final Scattered shift;
  private final Scattered costs;
  private boolean shifted;

  /** What {@link #spread} found: the constraints that change, and how fast each does. */
  int[] touched = new int[0];

  double[] rate = new double[0];

  Vertex(Constraints all) {
    this.all = all;
    n = all.n;
    factor = new Factor(n);
    basis = IntStream.range(0, n).toArray();
    level = new double[n];
    dual = new double[n];
    cost = new double[n];
    shift = new Scattered(n);
    costs = new Scattered(n);
    reserve();
    refactorise();
  }

  /** Makes room for the constraints so far. */
  void reserve() {
    if (suspected.length < all.capacity()) {
      suspected = Arrays.copyOf(suspected, all.capacity());
      rate = new double[all.capacity()];
      touched = new int[all.capacity() + 1];
    }
  }

  void suspect(int c) {
    double value = all.activity[c];
    if ((value - all.upper[c] > Constraints.STRICTEST
            || all.lower[c] - value > Constraints.STRICTEST)
        && !suspected[c]) {
      suspected[c] = true;
      suspects.add(c);
    }
  }

  /** Factorises the basis afresh, which reorders it, and works out the point and multipliers. */
  void refactorise() {
    boolean[] unit = new boolean[n];
    int[] rows = new int[n];
    int count = 0;
    for (int s = 0; s < n; s++) {
      int c = basis[s];
      all.activity[c] = level[s];
      all.slot[c] = -1;
      if (c < n) {
        unit[c] = true;
      } else {
        rows[count++] = c;
      }
    }
    Sparse[] columns = new Sparse[count];
    for (int k = 0; k < count; k++) {
      columns[k] = all.normal(rows[k]);
    }
    int[] positions = factor.factorise(unit, columns);
    for (int s = 0; s < n; s++) {
      basis[s] = factor.row(s);
    }
    for (int k = 0; k < count; k++) {
      if (positions[k] >= 0) {
        basis[positions[k]] = rows[k];
      }
    }
    for (int s = 0; s < n; s++) {
      all.slot[basis[s]] = s;
      level[s] = all.activity[basis[s]];
    }
    factorisations++;
    work += 25L * n + 15L * factor.size();
    findPoint();
    findDuals();
  }

  private void findPoint() {
    Arrays.fill(shift.values, 0);
    for (int s = 0; s < n; s++) {
      if (level[s] != 0) {
        shift.add(s, level[s]);
      }
    }
    factor.solveTransposed(shift);
    for (int v = 0; v < n; v++) {
      all.activity[v] = shift.values[factor.position(v)];
    }
    shift.clear();
    shifted = false;
    for (int k = 0; k < all.rows.size(); k++) {
      int c = all.rows.get(k);
      all.activity[c] = all.normal(c).dot(all.activity);
    }
    work += 2L * all.entries;
    suspectAll();
  }

  private void suspectAll() {
    for (int v = 0; v < n; v++) {
      suspect(v);
    }
    for (int k = 0; k < all.rows.size(); k++) {
      suspect(all.rows.get(k));
    }
  }

  void findDuals() {
    for (int v = 0; v < n; v++) {
      if (cost[v] != 0) {
        costs.add(factor.position(v), cost[v]);
      }
    }
    factor.solve(costs);
    System.arraycopy(costs.values, 0, dual, 0, n);
    costs.clear();
  }

  /** The largest distance of a constraint in the basis from its level, for its tolerance. */
  double drift() {
    double worst = 0;
    for (int s = 0; s < n; s++) {
      int c = basis[s];
      double value = c < n ? all.activity[c] : all.normal(c).dot(all.activity);
      double error = Math.abs(value - level[s]) / (all.tolerance[c] + 1e-12 * Math.abs(value));
      worst = error <= worst ? worst : error;
    }
    return worst;
  }

  /** Holds a position at another level, from the next {@link #settle} on. */
  void hold(int s, double value) {
    if (value != level[s]) {
      shift.add(s, value - level[s]);
      level[s] = value;
      shifted = true;
    }
  }

  /** Moves the point to the levels. */
  void settle() {
    if (shifted) {
      shifted = false;
      factor.solveTransposed(shift);
      advance(spread(shift), 1);
    }
  }

  /**
   * Works out how fast each constraint changes along a solved direction, which is cleared. Returns
   * how many do. An {@link #advance} must follow.
   */
  int spread(Scattered direction) {
    int count = 0;
    int entries = 0;
    double[] rates = rate;
    int[] list = touched;
    for (int e = 0; e < direction.count; e++) {
      int v = factor.row(direction.entries[e]);
      double d = direction.values[direction.entries[e]];
      rates[v] = d;
      list[count++] = v;
      int[] rows = all.columnRows[v];
      double[] values = all.columnValues[v];
      int size = all.columnSize[v];
      for (int k = 0; k < size; k++) {
        int c = rows[k];
        double before = rates[c];
        list[count] = c;
        count += before == 0 ? 1 : 0;
        // A sum that cancels must still show that its row is listed.
        double sum = before + d * values[k];
        rates[c] = sum == 0 ? Double.MIN_NORMAL : sum;
      }
      entries += size;
    }
    work += direction.work + 4L * entries + 6L * count;
    direction.clear();
    return count;
  }

  /** Moves the touched constraints by a step along the direction. */
  void advance(int count, double step) {
    int[] list = touched;
    int[] slot = all.slot;
    double[] rates = rate;
    double[] activity = all.activity;
    double[] lower = all.lower;
    double[] upper = all.upper;
    for (int k = 0; k < count; k++) {
      int c = list[k];
      double value = activity[c] + step * rates[c];
      activity[c] = value;
      rates[c] = 0;
      if ((value - upper[c] > Constraints.STRICTEST || lower[c] - value > Constraints.STRICTEST)
          && slot[c] < 0
          && !suspected[c]) {
        suspected[c] = true;
        suspects.add(c);
      }
    }
  }

  /** The objective, as it is scaled and perturbed. */
  double value() {
    double sum = 0;
    for (int v = 0; v < n; v++) {
      sum += cost[v] * all.activity[v];
    }
    return sum;
  }
}
