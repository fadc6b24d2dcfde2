package io.github.gaugecut.checks.factor;

import io.github.gaugecut.model.Work;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The factorisation L D L' of a sparse symmetric matrix, a row of L at a time. The pivots are
 * chosen from the pattern alone, which is stable for a definite or a quasi-definite matrix. Rows
 * and columns are known outside by the matrix's own numbers.
 */
public final class Ldl {
  /** Decides what to divide by, where elimination has left a value on a row's diagonal. */
  public interface Pivot {
    double of(int row, double value);
  }

  private final int n;
  private final int[] order;

  /** For each row in order: its columns in order, and where in the matrix each entry is given. */
  private final int[][] columns;

  private final int[][] givenRow;
  private final int[][] givenPlace;

  /** The elimination tree, and the entries in each column of L below the diagonal. */
  private final int[] parent;

  private final int[] counts;
  private final int[][] below;
  private final double[][] entries;
  private final double[] diagonal;

  /** The i-th row of the pattern lists distinct columns up to i. */
  public Ldl(int[][] pattern) {
    n = pattern.length;
    order = MinimumDegree.of(pattern);
    int[] position = new int[n];
    IntStream.range(0, n).forEach(k -> position[order[k]] = k);
    int[] length = new int[n];
    for (int i = 0; i < n; i++) {
      for (int j : pattern[i]) {
        length[Math.max(position[i], position[j])]++;
      }
    }
    columns = ragged(length);
    givenRow = ragged(length);
    givenPlace = ragged(length);
    for (int i = 0; i < n; i++) {
      for (int place = 0; place < pattern[i].length; place++) {
        int other = position[pattern[i][place]];
        int row = Math.max(position[i], other);
        int slot = --length[row];
        columns[row][slot] = Math.min(position[i], other);
        givenRow[row][slot] = i;
        givenPlace[row][slot] = place;
      }
    }
    parent = new int[n];
    counts = new int[n];
    below = new int[n][];
    entries = new double[n][];
    diagonal = new double[n];
    growTree();
  }

  private static int[][] ragged(int[] lengths) {
    return Arrays.stream(lengths).mapToObj(int[]::new).toArray(int[][]::new);
  }

  private void growTree() {
    int[] seen = new int[n];
    for (int k = 0; k < n; k++) {
      parent[k] = -1;
      seen[k] = k;
      double steps = 0;
      for (int column : columns[k]) {
        for (int j = column; seen[j] != k; j = parent[j]) {
          parent[j] = parent[j] < 0 ? k : parent[j];
          seen[j] = k;
          counts[j]++;
          steps++;
        }
      }
      Work.charge(steps / 4);
    }
  }

  /** The multiplications of one factorisation. */
  public double cost() {
    return Arrays.stream(counts).mapToDouble(count -> 0.5 * count * count + count).sum();
  }

  /** Factorises the matrix that has these values in the places of the pattern. */
  public void factor(double[][] values, Pivot pivot) {
    double[] row = new double[n];
    int[] seen = new int[n];
    int[] filled = new int[n];
    int[] path = new int[n];
    for (int k = 0; k < n; k++) {
      if (below[k] == null) {
        below[k] = new int[counts[k]];
        entries[k] = new double[counts[k]];
      }
      // The row's entries lie on the paths up the tree, which are stacked with descendants first.
      seen[k] = k;
      int top = n;
      for (int slot = 0; slot < columns[k].length; slot++) {
        row[columns[k][slot]] = values[givenRow[k][slot]][givenPlace[k][slot]];
        int length = 0;
        for (int j = columns[k][slot]; seen[j] != k; j = parent[j]) {
          seen[j] = k;
          path[length++] = j;
        }
        while (length > 0) {
          path[--top] = path[--length];
        }
      }
      double rest = row[k];
      double steps = 0;
      for (row[k] = 0; top < n; top++) {
        int j = path[top];
        double value = row[j];
        row[j] = 0;
        subtract(value, j, filled[j], row);
        steps += filled[j];
        below[j][filled[j]] = k;
        entries[j][filled[j]] = value / diagonal[j];
        rest -= value * entries[j][filled[j]++];
      }
      Work.charge(steps / 10);
      diagonal[k] = pivot.of(order[k], rest);
    }
  }

  /** Takes a multiple of the first entries of a column off a vector. */
  private void subtract(double multiple, int column, int count, double[] from) {
    int[] rows = below[column];
    double[] values = entries[column];
    for (int slot = 0; slot < count; slot++) {
      from[rows[slot]] -= multiple * values[slot];
    }
  }

  /** The x at which the matrix that was factorised last gives this vector. */
  public double[] solve(double[] right) {
    double[] work = new double[n];
    Arrays.setAll(work, k -> right[order[k]]);
    for (int k = 0; k < n; k++) {
      subtract(work[k], k, counts[k], work);
    }
    double[] x = new double[n];
    for (int k = n - 1; k >= 0; k--) {
      double value = work[k] / diagonal[k];
      for (int slot = 0; slot < counts[k]; slot++) {
        value -= entries[k][slot] * work[below[k][slot]];
      }
      work[k] = value;
      x[order[k]] = value;
    }
    return x;
  }

  /** The k-th entry of D. */
  public double pivot(int k) {
    return diagonal[k];
  }

  /** The rows of the k-th column of L, that of its 1 first. */
  public int[] rows(int k) {
    int[] rows = new int[counts[k] + 1];
    Arrays.setAll(rows, slot -> order[slot == 0 ? k : below[k][slot - 1]]);
    return rows;
  }

  /** The entry of the k-th column of L in the given one of its {@link #rows}. */
  public double entry(int k, int slot) {
    return slot == 0 ? 1 : entries[k][slot - 1];
  }
}
