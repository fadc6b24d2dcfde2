package io.github.gaugecut.numeric.lp;

import java.util.Arrays;
import java.util.BitSet;

/**
 * A sparse LU factorisation of a square matrix, with columns replaced in product form.
 *
 * <p>The factorisation is left-looking. Singletons are taken first, and they are most of a basis.
 * The rest go by ascending length, each on its shortest row among those with a large entry. Rows
 * and columns are then numbered in the order of the pivots, which is their position.
 */
final class Factor {
  /** A pivot is at least this share of the largest entry that could be one. */
  private static final double THRESHOLD = 0.1;

  private static final double SINGULAR = 1e-10;

  private final int n;
  private final Triangle lower;
  private final Triangle upper;
  private final Triangle lowerRows;
  private final Triangle upperRows;
  private final Updates updates;

  /** The row of each pivot in turn, and the turn of each row. */
  private final int[] order;

  private final int[] turn;
  private final int[] scratch;
  private final boolean[] taken;
  private final double[] column;
  private final boolean[] listed;
  private final int[] written;
  private int pivots;

  /** For each row that has no pivot yet: its columns, and how many of them have none either. */
  private final int[] rowStart;

  private final int[] rowCount;
  private int[] rowColumns = new int[0];
  private int[] columnCount = new int[0];

  private final BitSet pending = new BitSet();
  private final Ints singletons = new Ints();

  Factor(int n) {
    this.n = n;
    lower = new Triangle(n);
    upper = new Triangle(n);
    lowerRows = new Triangle(n);
    upperRows = new Triangle(n);
    updates = new Updates(n);
    turn = new int[n];
    order = new int[n];
    scratch = new int[n];
    taken = new boolean[n];
    column = new double[n];
    listed = new boolean[n];
    written = new int[n];
    rowStart = new int[n + 1];
    rowCount = new int[n];
  }

  /**
   * Factorises the matrix of some unit columns and some others. A column that depends on those
   * before it is left out, and unit columns fill the rows that stay empty.
   *
   * @param unit whether each row has a unit column
   * @return the position of each of the other columns, or -1 if it is left out
   */
  int[] factorise(boolean[] unit, Sparse[] columns) {
    lower.clear();
    upper.clear();
    updates.clear();
    pivots = 0;
    for (int i = 0; i < n; i++) {
      taken[i] = false;
      if (unit[i]) {
        take(i, 1);
      }
    }
    int[] positions = new int[columns.length];
    Arrays.fill(positions, -1);
    index(columns);
    takeColumnSingletons(columns, positions);
    int[] last = setAsideRowSingletons(columns);
    for (long key : byLength()) {
      positions[(int) key] = eliminate(columns[(int) key], -1);
    }
    for (int k = last.length - 2; k >= 0; k -= 2) {
      positions[last[k]] = eliminate(columns[last[k]], last[k + 1]);
    }
    for (int i = 0; i < n; i++) {
      if (!taken[i]) {
        take(i, 1);
      }
    }
    upper.renumber(turn);
    lower.renumber(turn);
    upperRows.transposeOf(upper, scratch);
    lowerRows.transposeOf(lower, scratch);
    return positions;
  }

  /** Ends the next column of both factors, with its pivot in a row, and returns its position. */
  private int take(int row, double reciprocal) {
    lower.close(pivots, 1);
    upper.close(pivots, reciprocal);
    taken[row] = true;
    turn[row] = pivots;
    order[pivots] = row;
    return pivots++;
  }

  private void index(Sparse[] columns) {
    Arrays.fill(rowCount, 0);
    columnCount = new int[columns.length];
    for (int c = 0; c < columns.length; c++) {
      for (int i : columns[c].at()) {
        if (!taken[i]) {
          rowCount[i]++;
          columnCount[c]++;
        }
      }
    }
    for (int i = 0; i < n; i++) {
      rowStart[i + 1] = rowStart[i] + rowCount[i];
      rowCount[i] = 0;
    }
    if (rowColumns.length < rowStart[n]) {
      rowColumns = new int[2 * rowStart[n]];
    }
    for (int c = 0; c < columns.length; c++) {
      for (int i : columns[c].at()) {
        if (!taken[i]) {
          rowColumns[rowStart[i] + rowCount[i]++] = c;
        }
      }
    }
  }

  private void takeColumnSingletons(Sparse[] columns, int[] positions) {
    for (int c = 0; c < columns.length; c++) {
      if (columnCount[c] == 1) {
        singletons.add(c);
      }
    }
    while (singletons.size() > 0) {
      int c = singletons.pop();
      if (columnCount[c] != 1) {
        continue;
      }
      int[] at = columns[c].at();
      double[] values = columns[c].values();
      int k = 0;
      while (taken[at[k]]) {
        k++;
      }
      if (Math.abs(values[k]) < SINGULAR) {
        continue;
      }
      int row = at[k];
      for (int e = 0; e < at.length; e++) {
        if (e != k) {
          upper.add(at[e], values[e]);
        }
      }
      positions[c] = take(row, 1 / values[k]);
      columnCount[c] = -1;
      for (int e = rowStart[row]; e < rowStart[row + 1]; e++) {
        if (--columnCount[rowColumns[e]] == 1) {
          singletons.add(rowColumns[e]);
        }
      }
    }
  }

  /** Columns that alone reach some row can come last, with no fill. Lists each with that row. */
  private int[] setAsideRowSingletons(Sparse[] columns) {
    Ints last = new Ints();
    for (int i = 0; i < n; i++) {
      if (!taken[i] && rowCount[i] == 1) {
        singletons.add(i);
      }
    }
    while (singletons.size() > 0) {
      int row = singletons.pop();
      if (rowCount[row] != 1) {
        continue;
      }
      int e = rowStart[row];
      while (columnCount[rowColumns[e]] < 0) {
        e++;
      }
      int c = rowColumns[e];
      columnCount[c] = -1;
      last.add(c);
      last.add(row);
      for (int i : columns[c].at()) {
        if (!taken[i] && --rowCount[i] == 1) {
          singletons.add(i);
        }
      }
    }
    return last.toArray();
  }

  /** The columns that are left, in the low halves of keys that are sorted by their lengths. */
  private long[] byLength() {
    long[] keys = new long[columnCount.length];
    int count = 0;
    for (int c = 0; c < keys.length; c++) {
      if (columnCount[c] >= 0) {
        keys[count++] = (long) columnCount[c] << 32 | c;
      }
    }
    keys = Arrays.copyOf(keys, count);
    Arrays.sort(keys);
    return keys;
  }

  /**
   * Takes a column into the factors, on the given row if that will do. Returns its position, or -1.
   */
  private int eliminate(Sparse given, int wanted) {
    int count = solveLower(given);
    int row =
        wanted >= 0 && !taken[wanted] && Math.abs(column[wanted]) >= SINGULAR
            ? wanted
            : pivotAmong(count);
    double pivot = row < 0 ? 0 : column[row];
    for (int k = 0; k < count; k++) {
      int i = written[k];
      if (row >= 0 && i != row && Math.abs(column[i]) > Scattered.TINY) {
        if (taken[i]) {
          upper.add(i, column[i]);
        } else {
          lower.add(i, column[i] / pivot);
        }
      }
      column[i] = 0;
      listed[i] = false;
    }
    for (int i : given.at()) {
      rowCount[i]--;
    }
    return row < 0 ? -1 : take(row, 1 / pivot);
  }

  /** Solves with the lower factor so far into {@link #column}, and counts what is written. */
  private int solveLower(Sparse given) {
    int count = 0;
    for (int k = 0; k < given.size(); k++) {
      count = write(given.at()[k], given.values()[k], count);
    }
    for (int k = pending.nextSetBit(0); k >= 0; k = pending.nextSetBit(k + 1)) {
      double t = column[order[k]];
      for (int e = lower.start[k]; e < lower.start[k + 1] && t != 0; e++) {
        count = write(lower.at[e], -t * lower.value[e], count);
      }
    }
    pending.clear();
    return count;
  }

  private int write(int i, double term, int count) {
    column[i] += term;
    if (listed[i]) {
      return count;
    }
    listed[i] = true;
    written[count] = i;
    if (taken[i] && lower.start[turn[i]] < lower.start[turn[i] + 1]) {
      pending.set(turn[i]);
    }
    return count + 1;
  }

  private int pivotAmong(int count) {
    double largest = 0;
    for (int k = 0; k < count; k++) {
      double size = Math.abs(column[written[k]]);
      largest = size > largest && !taken[written[k]] ? size : largest;
    }
    int best = -1;
    for (int k = 0; k < count && largest >= SINGULAR; k++) {
      int i = written[k];
      double size = Math.abs(column[i]);
      if (!taken[i]
          && size >= THRESHOLD * largest
          && (best < 0
              || rowCount[i] < rowCount[best]
              || (rowCount[i] == rowCount[best] && size > Math.abs(column[best])))) {
        best = i;
      }
    }
    return best;
  }

  int position(int row) {
    return turn[row];
  }

  int row(int position) {
    return order[position];
  }

  /** Overwrites b with the solution of Bx = b, and lists it. Both are by position. */
  void solve(Scattered b) {
    lower.ascend(b);
    upper.descend(b);
    updates.solve(b);
    b.list();
  }

  /** The same for B'x = b. */
  void solveTransposed(Scattered b) {
    updates.solveTransposed(b);
    upperRows.ascend(b);
    lowerRows.descend(b);
    b.list();
  }

  /** Replaces the column at a position by one that {@link #solve} has turned into this. */
  void replace(int position, Scattered solved) {
    updates.add(position, solved);
  }

  int updates() {
    return updates.count();
  }

  /** Takes back all replacements but the first so many. */
  void undo(int kept) {
    updates.truncate(kept);
  }

  /** The entries of the two factors. */
  int size() {
    return lower.entries() + upper.entries();
  }

  /** Whether the replacements cost the solves more than a new factorisation would. */
  boolean isStale() {
    return updates() >= Updates.MOST
        || (updates() >= 10 && (long) updates.entries() * updates() > 100L * (size() + n));
  }
}
