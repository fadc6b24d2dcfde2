package io.github.gaugecut.numeric.nlp;

import io.github.gaugecut.numeric.function.Dense;
import java.util.Arrays;
import java.util.function.Supplier;

/** Finds the Newton steps from a position toward points of the central path. */
final class Compass {
  /** A pull against the barrier, which alone would push a variable with one bound out for ever. */
  private static final double DAMPING = 1e-5;

  /**
   * A step that leaves more of its equations is tried again, with the next multiple of the
   * regularisation.
   */
  private static final double ROUGH = 1e-3;

  private static final double[] CAUTIONS = {1, 1e2, 1e-2};

  private final Position at;
  private final Kkt kkt;
  private final double[] stiffness;

  Compass(Position at) {
    this.at = at;
    kkt = new Kkt(at.problem, at.multipliers, at.absent);
    stiffness = new double[at.n + at.m];
  }

  /** The multiplications of one step. */
  double cost() {
    return kkt.cost();
  }

  /** Toward the optimum, as if there were no barrier. */
  Direction bold() {
    return mostAccurate(() -> toward(new double[at.walls.size()], 0));
  }

  /** Toward the point with this gap. */
  Direction centring(double gap) {
    double[] products = new double[at.walls.size()];
    double product = gap / Math.max(1, products.length);
    Arrays.fill(products, product);
    return mostAccurate(() -> toward(products, product));
  }

  /**
   * Mehrotra's step: toward as small a gap as the bold step suggests, but no smaller than the given
   * one.
   */
  Direction predicted(double least) {
    return mostAccurate(
        () -> {
          Walls walls = at.walls;
          Walls.Move bold = toward(new double[walls.size()], 0).move();
          double primal = walls.primalRoom(bold);
          double dual = walls.dualRoom(bold);
          double share =
              Dense.clamp(Math.pow(walls.gapAfter(bold, primal, dual) / walls.gap(), 3), 0.01, 1);
          double product = Math.max(least, share * walls.gap()) / walls.size();
          double trust = Math.min(primal, dual) > 0.1 ? 1 : Math.min(primal, dual);
          double[] products = new double[walls.size()];
          Arrays.setAll(
              products, k -> product - trust * bold.distances()[k] * bold.multipliers()[k]);
          return toward(products, product);
        });
  }

  private Direction mostAccurate(Supplier<Direction> step) {
    Arrays.fill(stiffness, 0);
    at.walls.addStiffness(stiffness);
    double[] diagonal = new double[stiffness.length];
    Arrays.setAll(
        diagonal,
        j ->
            j < at.n
                ? (at.held[j] ? 1 : stiffness[j])
                : at.absent[j] ? 1 : at.held[j] ? 0 : 1 / stiffness[j]);
    double root = Math.sqrt(at.size());
    double[] reaches = new double[at.n];
    Arrays.setAll(reaches, v -> at.held[v] ? 1 : at.reach(v) / root);
    kkt.linearise(at.gradients, at.held);
    kkt.factor(diagonal, reaches, CAUTIONS[0]);
    Direction best = step.get();
    double least = kkt.inaccuracy();
    for (int k = 1; k < CAUTIONS.length && !(least < ROUGH); k++) {
      kkt.factor(diagonal, reaches, CAUTIONS[k]);
      Direction other = step.get();
      best = kkt.inaccuracy() < least ? other : best;
      least = Math.min(least, kkt.inaccuracy());
    }
    return best;
  }

  /** Toward the point at which the walls have these products, whose typical size is given too. */
  private Direction toward(double[] products, double product) {
    int n = at.n;
    double[] forces = new double[n + at.m];
    at.walls.addForces(products, forces);
    double[] slopes = at.slopes(at.multipliers);
    double[] right = new double[forces.length];
    for (int v = 0; v < n; v++) {
      int sides = (Double.isFinite(at.lower[v]) ? 1 : 0) - (Double.isFinite(at.upper[v]) ? 1 : 0);
      right[v] = at.held[v] ? 0 : forces[v] - slopes[v] - DAMPING * product * sides;
    }
    for (int j = n; j < forces.length; j++) {
      forces[j] += at.multipliers[j - n];
      right[j] =
          at.absent[j]
              ? 0
              : at.unknowns[j] - at.values[j - n] + (at.held[j] ? 0 : forces[j] / stiffness[j]);
    }
    double[] step = kkt.solve(right);
    double[] changes = Arrays.copyOfRange(step, n, forces.length);
    double gain = 0;
    for (int j = 0; j < forces.length; j++) {
      if (j < n) {
        gain += step[j] * right[j];
      } else if (!at.absent[j]) {
        step[j] = at.held[j] ? 0 : (changes[j - n] + forces[j]) / stiffness[j];
        gain += changes[j - n] * (at.values[j - n] - at.unknowns[j]) + step[j] * forces[j];
      }
    }
    return new Direction(step, changes, at.walls.along(step, products), Math.abs(gain));
  }
}
