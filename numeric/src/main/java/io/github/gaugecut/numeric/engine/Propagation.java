package io.github.gaugecut.numeric.engine;

import io.github.gaugecut.numeric.function.LinearRow;
import io.github.gaugecut.numeric.master.LinearProgram;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Narrows the bounds at a node of the tree by the model's linear rows, in floating point. */
final class Propagation {
  private static final double SLACK = 1e-6;

  private final LinearProgram program;
  private final List<LinearRow> rows;
  private final int[][] rowsOf;
  private final boolean[] queued;
  private long work;

  /**
   * The rows that narrowed something in the last call, and how many of them led to an integer
   * bound.
   */
  private final List<Integer> used = new ArrayList<>();

  private int needed;

  Propagation(LinearProgram program, List<LinearRow> rows) {
    this.program = program;
    this.rows = rows;
    List<List<Integer>> lists =
        Stream.<List<Integer>>generate(ArrayList::new).limit(program.size()).toList();
    IntStream.range(0, rows.size())
        .forEach(r -> Arrays.stream(rows.get(r).variables()).forEach(v -> lists.get(v).add(r)));
    rowsOf =
        lists.stream().map(list -> list.stream().mapToInt(r -> r).toArray()).toArray(int[][]::new);
    queued = new boolean[rows.size()];
  }

  long work() {
    return work;
  }

  /** The rows that, in this order, give what the last call found about the integer variables. */
  List<Integer> reasons() {
    return used.subList(0, needed);
  }

  /** Narrows the bounds after one variable's have changed. False if no point is left. */
  boolean from(int variable, double[] lower, double[] upper) {
    used.clear();
    needed = 0;
    Deque<Integer> queue = new ArrayDeque<>();
    enqueue(variable, queue);
    boolean feasible = true;
    for (int visits = 0; !queue.isEmpty(); visits++) {
      int r = queue.remove();
      queued[r] = false;
      LinearRow row = rows.get(r);
      feasible =
          feasible
              && (visits > 3 * rows.size()
                  || (narrow(r, 1, row.upper(), lower, upper, queue)
                      && narrow(r, -1, -row.lower(), lower, upper, queue)));
    }
    return feasible;
  }

  private void enqueue(int variable, Deque<Integer> queue) {
    for (int r : rowsOf[variable]) {
      if (!queued[r]) {
        queued[r] = true;
        queue.add(r);
      }
    }
  }

  /** Applies {@code sign * row <= rhs}. */
  private boolean narrow(
      int r, int sign, double rhs, double[] lower, double[] upper, Deque<Integer> queue) {
    LinearRow row = rows.get(r);
    int[] variables = row.variables();
    double room = rhs;
    double size = Math.abs(rhs);
    for (int k = 0; k < variables.length && room < Double.POSITIVE_INFINITY; k++) {
      double a = sign * row.coefficients()[k];
      double least = a * (a > 0 ? lower[variables[k]] : upper[variables[k]]);
      room -= least;
      size += Math.abs(least);
    }
    work += 10 + 4L * variables.length;
    room += SLACK + 1e-12 * size;
    for (int k = 0; k < variables.length && room >= 0 && room < Double.POSITIVE_INFINITY; k++) {
      int v = variables[k];
      double a = sign * row.coefficients()[k];
      double width = program.isInteger(v) ? Math.floor(room / Math.abs(a)) : room / Math.abs(a);
      if (width < (program.isInteger(v) ? 1 : 0.9) * (upper[v] - lower[v])
          && upper[v] - lower[v] > 1e-3) {
        if (a > 0) {
          upper[v] = lower[v] + width;
        } else {
          lower[v] = upper[v] - width;
        }
        enqueue(v, queue);
        note(r, program.isInteger(v));
      }
    }
    if (room < 0) {
      note(r, true);
    }
    return !(room < 0);
  }

  private void note(int r, boolean matters) {
    if (used.isEmpty() || used.get(used.size() - 1) != r) {
      used.add(r);
    }
    needed = matters ? used.size() : needed;
  }
}
