package io.github.gaugecut.numeric.nlp;

import io.github.gaugecut.numeric.function.Deadline;
import io.github.gaugecut.numeric.function.Dense;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A primal-dual interior-point method, with Mehrotra's predictor and corrector. */
public final class Newton {
  /** The share of its magnitude by which a row may be off at the end. */
  static final double FEASIBLE = 1e-10;

  private static final int MOST_STEPS = 250;

  /** So many steps in a row that gain nothing end the search. */
  private static final int PATIENCE = 25;

  /** The multiplications of the costliest factorisation that is tried: about half a minute. */
  private static final double MOST_WORK = 3e10;

  /** An unknown beyond this has run off. */
  private static final double FAR = 1e40;

  private final Deadline deadline;
  private final Position at;
  private final Compass compass;
  private final Stride stride;
  private final boolean started;
  private int steps;

  public Newton(Problem problem, Deadline deadline) {
    this.deadline = deadline;
    double[] start = Start.of(problem, deadline);
    at = new Position(problem, start == null ? problem.guess : start);
    compass = new Compass(at);
    stride = new Stride(at);
    started = start != null && compass.cost() < MOST_WORK;
    if (started && at.walls.size() > 0 && problem.rows.stream().allMatch(row -> row.quadratic)) {
      restartFarther();
    }
  }

  /** Where nothing can overflow, one full step shows the scale at which to start. */
  private void restartFarther() {
    Direction full = compass.bold();
    if (Double.isFinite(full.gain())) {
      for (int v = 0; v < at.n; v++) {
        double move = at.held[v] ? 0 : full.unknowns()[v];
        at.unknowns[v] =
            at.held[v]
                ? at.unknowns[v]
                : Start.between(
                    at.unknowns[v] + move,
                    at.lower[v],
                    at.upper[v],
                    Math.max(1, Math.abs(move)),
                    0.5);
      }
      Walls.Move move = full.move();
      at.walls =
          at.placeWalls(
              IntStream.range(0, at.walls.size())
                  .mapToDouble(k -> Math.abs(move.distances()[k] * move.multipliers()[k]))
                  .average()
                  .orElse(0));
    }
  }

  /** The steps so far. */
  public int steps() {
    return steps;
  }

  /**
   * Goes on to the point of the central path that has a gap, and makes it as stationary as doubles
   * allow. Null if it gets nowhere near, as on a problem without an optimum.
   *
   * @param gapAt the gap that is wanted at a value of the objective
   */
  public @Nullable Iterate toGap(DoubleUnaryOperator gapAt) {
    Iterate best = null;
    // Errors are in units of what is wanted: near below 100, and good below 1.
    double leastError = 100;
    double record = Double.POSITIVE_INFINITY;
    for (int idle = 0, left = MOST_STEPS;
        started && idle < PATIENCE && left > 0 && !deadline.hasPassed();
        left--) {
      double objective = at.objective();
      double wanted = gapAt.applyAsDouble(objective);
      double gap = at.walls.gap();
      boolean arrived = gap <= 2 * wanted;
      // The barrier must not fall below what the last step was off by.
      Direction direction =
          arrived
              ? compass.centring(wanted)
              : compass.predicted(Math.max(wanted, Math.min(gap, 0.2 * stride.bend())));
      double off = at.infeasibility();
      double error = direction.gain() / wanted + off / FEASIBLE;
      if (arrived && error < 100) {
        boolean settled = error < 1e-20 || (leastError < 1 && !(error < 0.3 * leastError));
        best = error < leastError ? at.snapshot() : best;
        leastError = Math.min(error, leastError);
        if (settled) {
          if (!at.dropTips()) {
            break;
          }
          leastError = 100;
          continue;
        }
      }
      if (!Double.isFinite(direction.gain())
          || !(Dense.largest(Arrays.copyOf(at.unknowns, at.n)) < FAR)
          || !stride.take(direction, 0.01 * wanted)) {
        break;
      }
      steps++;
      // Far out on a logarithm each step gains as much as the last, and comes no nearer by its
      // error.
      boolean descends =
          off < 1e-5 && objective - at.objective() > 0.05 * direction.gain() + wanted;
      idle = descends || error + gap / wanted < 0.9 * record ? 0 : idle + 1;
      record = Math.min(record, error + gap / wanted);
    }
    return best;
  }
}
