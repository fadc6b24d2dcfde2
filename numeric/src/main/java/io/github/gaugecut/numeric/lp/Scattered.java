package io.github.gaugecut.numeric.lp;

/**
 * A dense vector with a bit for each position that may not be zero. A solve follows the bits, so
 * its cost is that of the entries it meets, and not the length of the vector.
 */
final class Scattered {
  /** Entries below this are rounding errors, in a program whose rows and columns are scaled. */
  static final double TINY = 1e-14;

  final double[] values;

  /** Position p is bit {@code p % 32} of word {@code p / 32}. */
  final int[] marks;

  /** The positions that {@link #list} found. */
  final int[] entries;

  int count;

  /** The arithmetic of the solves since the last {@link #clear}. */
  int work;

  Scattered(int length) {
    values = new double[length];
    marks = new int[words(length)];
    entries = new int[length];
  }

  static int words(int length) {
    return (length + 31) / 32;
  }

  /** The number of a word's highest bit. The quick compiler has no instruction for it but this. */
  static int highest(int word) {
    return (int) (Double.doubleToRawLongBits((double) (word & 0xFFFFFFFFL)) >>> 52) - 1023;
  }

  void add(int position, double value) {
    values[position] += value;
    marks[position >> 5] |= 1 << position;
  }

  /** Subtracts a multiple of the entries from one index up to another. */
  void subtract(double factor, int[] at, double[] entry, int from, int to) {
    double[] x = values;
    int[] bits = marks;
    for (int e = from; e < to; e++) {
      int position = at[e];
      x[position] -= factor * entry[e];
      bits[position >> 5] |= 1 << position;
    }
    work += 10 + 2 * (to - from);
  }

  /** Ends the writing: drops the tiny entries, and lists the others in ascending order. */
  void list() {
    double[] x = values;
    int found = 0;
    for (int word = 0; word < marks.length; word++) {
      for (int rest = marks[word]; rest != 0; rest &= rest - 1) {
        int position = 32 * word + highest(rest & -rest);
        if (Math.abs(x[position]) <= TINY) {
          x[position] = 0;
        } else {
          entries[found++] = position;
        }
      }
      marks[word] = 0;
    }
    count = found;
    work += 5 * marks.length + 4 * found;
  }

  /** Zeroes the entries that are listed. */
  void clear() {
    for (int k = 0; k < count; k++) {
      values[entries[k]] = 0;
    }
    count = 0;
    work = 0;
  }
}
