package io.github.gaugecut.numeric.lp;

import java.util.Arrays;

/** A sparse triangular matrix, by columns. Substitution skips those of the identity. */
final class Triangle {
  final int[] start;
  int[] at = new int[64];
  double[] value = new double[64];

  /** The reciprocals of the diagonal. */
  private final double[] diagonal;

  /** A bit for each column that is not the identity's, as in {@link Scattered#marks}. */
  private final int[] active;

  private int end;

  Triangle(int n) {
    start = new int[n + 1];
    diagonal = new double[n];
    active = new int[Scattered.words(n)];
  }

  void clear() {
    end = 0;
    Arrays.fill(active, 0);
  }

  int entries() {
    return end;
  }

  /** Adds an entry off the diagonal to the column that {@link #close} will end. */
  void add(int position, double entry) {
    if (end == at.length) {
      grow();
    }
    at[end] = position;
    value[end++] = entry;
  }

  private void grow() {
    at = Arrays.copyOf(at, 2 * end);
    value = Arrays.copyOf(value, 2 * end);
  }

  /** Ends a column. They must come in order. */
  void close(int column, double reciprocal) {
    diagonal[column] = reciprocal;
    start[column + 1] = end;
    if (end > start[column] || reciprocal != 1) {
      active[column >> 5] |= 1 << column;
    }
  }

  /** Gives each entry another row. */
  void renumber(int[] rows) {
    for (int e = 0; e < end; e++) {
      at[e] = rows[at[e]];
    }
  }

  /** Solves, if the matrix is lower triangular. */
  void ascend(Scattered x) {
    int[] marks = x.marks;
    for (int word = 0; word < marks.length; word++) {
      for (int open = active[word], rest; (rest = marks[word] & open) != 0; ) {
        int bit = rest & -rest;
        open ^= bit;
        substitute(32 * word + Scattered.highest(bit), x);
      }
    }
  }

  /** Solves, if the matrix is upper triangular. */
  void descend(Scattered x) {
    int[] marks = x.marks;
    for (int word = marks.length - 1; word >= 0; word--) {
      for (int open = active[word], rest; (rest = marks[word] & open) != 0; ) {
        int bit = Scattered.highest(rest);
        open ^= 1 << bit;
        substitute(32 * word + bit, x);
      }
    }
  }

  private void substitute(int column, Scattered x) {
    double t = x.values[column] * diagonal[column];
    if (Math.abs(t) < Scattered.TINY) {
      x.values[column] = 0;
    } else {
      x.values[column] = t;
      x.subtract(t, at, value, start[column], start[column + 1]);
    }
  }

  /** Becomes the transpose of another. The scratch has a zero for each column, and is left so. */
  void transposeOf(Triangle other, int[] scratch) {
    if (at.length < other.end) {
      at = new int[other.at.length];
      value = new double[other.at.length];
    }
    clear();
    int[] rows = other.at;
    for (int e = 0; e < other.end; e++) {
      scratch[rows[e]]++;
    }
    for (int column = 0; column < scratch.length; column++) {
      int length = scratch[column];
      scratch[column] = end;
      end += length;
      close(column, other.diagonal[column]);
    }
    for (int column = 0, e = 0; e < other.end; column++) {
      for (int stop = other.start[column + 1]; e < stop; e++) {
        int place = scratch[rows[e]]++;
        at[place] = column;
        value[place] = other.value[e];
      }
    }
    Arrays.fill(scratch, 0);
  }
}
