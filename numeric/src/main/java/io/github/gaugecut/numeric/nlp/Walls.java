package io.github.gaugecut.numeric.nlp;

import io.github.gaugecut.numeric.function.Dense;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The finite bounds of some unknowns, each with its distance and its multiplier. The barrier asks
 * that the product of the two be the same for all. Distances are kept apart from the unknowns, in
 * which they would be lost to rounding.
 */
final class Walls {
  /** A step goes at most this share of the way to a wall, while the barrier is strong. */
  private static final double SHARE = 0.995;

  /** A change of the distances and of the multipliers. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  record Move(double[] distances, double[] multipliers) {}

  final int[] unknowns;

  /** 1 for a lower bound, and -1 for an upper. */
  final int[] signs;

  final double[] distances;
  final double[] multipliers;

  /** Takes the bounds of the unknowns that are not held, which must lie strictly between them. */
  Walls(double[] values, double[] lower, double[] upper, boolean[] held) {
    int[] sides =
        IntStream.range(0, 2 * values.length)
            .filter(k -> !held[k / 2] && Double.isFinite(k % 2 == 0 ? lower[k / 2] : upper[k / 2]))
            .toArray();
    unknowns = Arrays.stream(sides).map(k -> k / 2).toArray();
    signs = Arrays.stream(sides).map(k -> k % 2 == 0 ? 1 : -1).toArray();
    distances =
        Arrays.stream(sides)
            .mapToDouble(
                k ->
                    Math.max(
                        1e-200,
                        k % 2 == 0 ? values[k / 2] - lower[k / 2] : upper[k / 2] - values[k / 2]))
            .toArray();
    multipliers = new double[sides.length];
  }

  int size() {
    return unknowns.length;
  }

  /** The sum of the products, which bounds the objective's error at a stationary point. */
  double gap() {
    return Dense.dot(distances, multipliers);
  }

  /** Adds the second derivatives of the barrier. */
  void addStiffness(double[] diagonal) {
    for (int k = 0; k < size(); k++) {
      diagonal[unknowns[k]] += multipliers[k] / distances[k];
    }
  }

  /** Adds the forces with which the walls would push if their products had these values. */
  void addForces(double[] products, double[] forces) {
    for (int k = 0; k < size(); k++) {
      forces[unknowns[k]] += signs[k] * products[k] / distances[k];
    }
  }

  /**
   * What a step of the unknowns does, to first order, if the products are to reach these values.
   */
  Move along(double[] step, double[] products) {
    Move move = new Move(new double[size()], new double[size()]);
    for (int k = 0; k < size(); k++) {
      move.distances[k] = signs[k] * step[unknowns[k]];
      move.multipliers[k] =
          (products[k] - multipliers[k] * move.distances[k]) / distances[k] - multipliers[k];
    }
    return move;
  }

  /** How many times a move fits before the first wall. */
  double reach(Move move) {
    return room(distances, move.distances);
  }

  double primalRoom(Move move) {
    return Math.min(1, reach(move));
  }

  double dualRoom(Move move) {
    return Math.min(1, room(multipliers, move.multipliers));
  }

  private static double room(double[] values, double[] changes) {
    double room = 1e6;
    for (int k = 0; k < values.length; k++) {
      room = changes[k] < 0 ? Math.min(room, -SHARE * values[k] / changes[k]) : room;
    }
    return room;
  }

  /** The gap after a share of a move of the distances, and another of the multipliers. */
  double gapAfter(Move move, double primal, double dual) {
    double gap = 0;
    for (int k = 0; k < size(); k++) {
      gap +=
          (distances[k] + primal * move.distances[k])
              * (multipliers[k] + dual * move.multipliers[k]);
    }
    return gap;
  }

  void take(Move move, double primal, double dual) {
    for (int k = 0; k < size(); k++) {
      distances[k] += primal * move.distances[k];
      multipliers[k] += dual * move.multipliers[k];
    }
  }
}
