package io.github.gaugecut.numeric.nlp;

import io.github.gaugecut.numeric.function.Dense;
import io.github.gaugecut.numeric.function.SparseHessian;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Moves a position along a direction. A step is cut short where the functions bend away from their
 * tangents by more than it was to gain. That test needs no scale, and on a quadratic objective it
 * never applies.
 */
final class Stride {
  private static final double SHORTEST = 1e-30;

  private final Position at;

  /** For each row, how far the last point that was tried is above its tangent. */
  private final double[] bends;

  private double bend;

  Stride(Position at) {
    this.at = at;
    bends = new double[at.m];
  }

  /** By how much the last step was off its tangents, in terms of the objective. */
  double bend() {
    return bend;
  }

  /**
   * Takes as much of a step as the functions bear. False if that is none.
   *
   * @param negligible a change of the objective that does not matter
   */
  boolean take(Direction direction, double negligible) {
    Walls walls = at.walls;
    double dual = walls.dualRoom(direction.move());
    double primal = walls.primalRoom(direction.move());
    double slack = 0.05 * walls.gap() + negligible;
    while (!(costOfBend(after(primal, direction), direction, dual)
        <= 0.8 * primal * direction.gain() + slack)) {
      primal /= 2;
      if (!(primal > SHORTEST)) {
        return false;
      }
    }
    primal = primal == 1 && direction.gain() > 1e4 * slack ? extended(direction) : primal;
    System.arraycopy(after(primal, direction), 0, at.unknowns, 0, at.unknowns.length);
    walls.take(direction.move(), primal, dual);
    Dense.add(dual, direction.multipliers(), at.multipliers);
    at.evaluate();
    for (int k = 0; k < walls.size(); k++) {
      int row = walls.unknowns[k] - at.n;
      if (row >= 0 && at.problem.rows.get(row).tape != null) {
        follow(row, k);
      }
    }
    return true;
  }

  private double[] after(double length, Direction direction) {
    double[] point = at.unknowns.clone();
    Arrays.setAll(
        point,
        j ->
            at.held[j]
                ? point[j]
                : Dense.clamp(
                    point[j] + length * direction.unknowns()[j], at.lower[j], at.upper[j]));
    return point;
  }

  /** NaN where a function is undefined. */
  private double costOfBend(double[] point, Direction direction, double dual) {
    double cost = 0;
    bend = 0;
    for (int i = 0; i < at.m; i++) {
      SmoothRow row = at.problem.rows.get(i);
      boolean inObjective = at.absent[at.n + i];
      if (row.tape != null && (!inObjective || (at.multipliers[i] != 0 && !row.quadratic))) {
        double off = row.value(point) - at.values[i];
        for (int k = 0; k < row.variables.length; k++) {
          off -=
              SparseHessian.times(
                  at.gradients[i][k], point[row.variables[k]] - at.unknowns[row.variables[k]]);
        }
        bends[i] = Math.max(0, Math.abs(off) - 10 * at.noise(i));
        double priced =
            bends[i] * (at.multipliers[i] + dual * Math.max(0, direction.multipliers()[i]));
        bend += priced;
        // A constraint has its slack to absorb most of it.
        cost += inObjective ? priced : 0.2 * priced;
      }
    }
    return cost;
  }

  /**
   * High on an exponential a step gains only a factor of e, and bends by 1/e of its gain. Where no
   * row stands in the way, such a step is doubled while that lowers the objective.
   */
  private double extended(Direction direction) {
    double length = 1;
    if (Math.abs(bend / direction.gain() - Math.exp(-1)) < 0.02
        && at.infeasibility() < Newton.FEASIBLE
        && IntStream.range(0, at.m)
            .allMatch(i -> at.absent[at.n + i] || at.problem.rows.get(i).tape == null)) {
      while (4 * length < at.walls.reach(direction.move())
          && at.objectiveAt(after(2 * length, direction))
              < at.objectiveAt(after(length, direction))) {
        length *= 2;
      }
    }
    return length;
  }

  /**
   * Lets a curved row's slack absorb what the step was off by, and stiffens its wall if that is
   * nearer.
   */
  private void follow(int row, int wall) {
    Walls walls = at.walls;
    double slack = walls.distances[wall];
    boolean holds = -at.values[row] > Math.max(0.5 * slack, 1e7 * at.noise(row));
    double shift =
        Dense.clamp(at.values[row] - at.unknowns[at.n + row], 0, Math.min(bends[row], 0.8 * slack));
    walls.distances[wall] = holds ? -at.values[row] : slack - shift;
    at.unknowns[at.n + row] = -walls.distances[wall];
    walls.multipliers[wall] *= Math.sqrt(Math.max(1, slack / walls.distances[wall]));
    at.multipliers[row] = walls.multipliers[wall];
  }
}
