package io.github.gaugecut.numeric.master;

import io.github.gaugecut.numeric.function.Dense;
import io.github.gaugecut.numeric.function.LinearRow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A dual simplex method for the many small, similar LPs of a search tree, where reloading a general
 * solver costs more than the pivots. It keeps the n constraints that meet at a vertex and the dense
 * inverse of their matrix, so rows and bounds can change freely between solves.
 *
 * <p>Nothing is concluded from the inverse, which drifts. Bounds and infeasibility are worked out
 * afresh from the multipliers and the original rows, and a solve that fails this says so.
 */
public final class DualSimplex {
  /** How a solve ended. */
  public enum Result {
    OPTIMAL,
    /** Infeasible, or no better than the cutoff. */
    PRUNED,
    PIVOT_LIMIT,
    FAILED
  }

  /** Stands in for an infinite bound. A solution that leans on it is a failure. */
  private static final double FAR = 1e9;

  private static final double PIVOT = 1e-7;
  private static final double PERTURBATION = 2e-10;
  private static final int IDLE_SOLVES = 40;

  private final int n;
  private final IntPredicate integer;
  private final double[] cost;
  private final double costSize;
  private final Side[] bounds;

  /** The rows that every pivot looks at, and those looked at only when the first are satisfied. */
  private final List<Side> working = new ArrayList<>();

  private final List<Side> resting = new ArrayList<>();

  /** The constraint in each slot, its value, whether that is its upper side, and its multiplier. */
  private final Side[] active;

  private final double[] level;
  private final boolean[] atUpper;
  private final double[] multiplier;

  private final Inverse inverse;
  private final double[] x;
  private final double[] alpha;
  private final int[] support;
  private final SplittableRandom random = new SplittableRandom(1);
  private int pivotsSinceInversion;
  private long solves;
  private long work;
  private double bound;

  /** If the last solve found no point: the constraint that could not be met, and on which side. */
  private @Nullable Side unmet;

  private int unmetSide;

  public DualSimplex(LinearProgram program) {
    n = program.size();
    integer = program::isInteger;
    cost = program.objective();
    costSize = Math.max(Dense.largest(cost), Double.MIN_NORMAL);
    bounds = new Side[n];
    Arrays.setAll(bounds, v -> new Side(v, program.lower(v), program.upper(v)));
    active = new Side[n];
    level = new double[n];
    atUpper = new boolean[n];
    multiplier = new double[n];
    inverse = new Inverse(n);
    x = new double[n];
    alpha = inverse.alpha;
    support = inverse.support;
    startFromBounds();
  }

  public void add(LinearRow row) {
    Side side = new Side(row, working.size() + resting.size(), integer);
    side.used = solves;
    working.add(side);
  }

  public void setBounds(int variable, double lower, double upper) {
    bounds[variable].lower = lower;
    bounds[variable].upper = upper;
  }

  /** The vertex. Callers must not change the array. */
  public double[] point() {
    return x;
  }

  /** The objective at the vertex, which rises toward the optimum. */
  public double value() {
    return Dense.dot(cost, x);
  }

  /** After an optimal solve: the bound that the multipliers give on the original rows. */
  public double bound() {
    return bound;
  }

  /**
   * How fast the objective rises as the variable moves up from its bound; 0 if it is not at one.
   */
  public double reducedCost(int variable) {
    return bounds[variable].slot < 0 ? 0 : multiplier[bounds[variable].slot];
  }

  /**
   * Weights on rows, by the order in which they were added: positive on an upper side and negative
   * on a lower. They bound the objective, or as a ray show that there is no point.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  public record Weighted(int[] rows, double[] weights, boolean isRay) {}

  /** The weights behind the result of the last solve. */
  public Weighted weightedRows() {
    int[] rows = new int[n + 1];
    double[] weights = new double[n + 1];
    int count = 0;
    for (int k = 0; k <= n; k++) {
      Side side = k < n ? active[k] : unmet;
      double weight = k == n ? unmetSide : unmet == null ? -multiplier[k] : -unmetSide * alpha[k];
      if (side != null
          && side.number >= 0
          && Math.abs(weight) > 1e-14 * (unmet == null ? costSize : 1)) {
        rows[count] = side.number;
        weights[count++] = weight * side.scale;
      }
    }
    return new Weighted(Arrays.copyOf(rows, count), Arrays.copyOf(weights, count), unmet != null);
  }

  /** A count of the arithmetic so far, which unlike time is the same in every run. */
  public long work() {
    return work + inverse.work;
  }

  public Result solve(double cutoff, int mostPivots) {
    if (++solves % IDLE_SOLVES == 0) {
      restIdleRows();
    }
    Result result = iterate(cutoff, mostPivots);
    for (int attempt = 0; attempt < 4 && result == Result.FAILED; attempt++) {
      if (attempt == 2) {
        startFromBounds();
      } else {
        invertAfresh();
      }
      result = iterate(cutoff, mostPivots);
    }
    for (Side side : active) {
      side.used = solves;
    }
    return result;
  }

  private void restIdleRows() {
    Predicate<Side> idle = row -> row.slot < 0 && row.used < solves - IDLE_SOLVES;
    working.stream().filter(idle).forEach(resting::add);
    working.removeIf(idle);
  }

  private Result iterate(double cutoff, int mostPivots) {
    unmet = null;
    moveToSides();
    for (int pivots = 0; pivots < mostPivots; pivots++) {
      if (pivots % 25 == 24) {
        perturb();
      }
      if (pivotsSinceInversion > 300 + 3 * n) {
        invertAfresh();
        moveToSides();
      }
      if (value() >= cutoff && boundFrom(multiplier, cost, null, 0) >= cutoff) {
        return Result.PRUNED;
      }
      Side entering = mostViolated();
      if (entering == null) {
        bound = boundFrom(multiplier, cost, null, 0);
        boolean onVertex =
            IntStream.range(0, n)
                .allMatch(
                    k ->
                        Math.abs(active[k].activity(x) - level[k])
                            <= 1e-8 * (1 + Math.abs(level[k])));

        return onVertex && bound >= value() - 1e-6 * (costSize + Math.abs(value()))
            ? Result.OPTIMAL
            : Result.FAILED;
      }
      double activity = entering.activity(x);
      boolean tooHigh = activity > entering.upper;
      inverse.express(entering);
      int leaving = ratioTest(tooHigh ? -1 : 1);
      if (leaving < 0) {
        // The entering row, less its expression in the others, is a certificate of infeasibility.
        unmet = entering;
        unmetSide = tooHigh ? 1 : -1;
        double[] ray = alpha.clone();
        Arrays.setAll(ray, k -> tooHigh ? alpha[k] : -alpha[k]);

        return boundFrom(ray, new double[n], entering, tooHigh ? -1 : 1) > 0
            ? Result.PRUNED
            : Result.FAILED;
      }
      double target = tooHigh ? Math.min(entering.upper, FAR) : Math.max(entering.lower, -FAR);
      inverse.move(x, leaving, (target - activity) / alpha[leaving]);
      exchange(leaving, entering);
      level[leaving] = target;
      atUpper[leaving] = tooHigh;
    }
    return Result.PIVOT_LIMIT;
  }

  /** Moves the multipliers that are zero a little apart, so that ties cannot cycle. */
  private void perturb() {
    for (int k = 0; k < n; k++) {
      if (Math.abs(multiplier[k]) < PERTURBATION * costSize
          && Double.isFinite(atUpper[k] ? active[k].upper : active[k].lower)) {
        multiplier[k] = (atUpper[k] ? -1 : 1) * PERTURBATION * costSize * (1 + random.nextDouble());
      }
    }
  }

  /** Puts each constraint at the vertex on the side that its multiplier asks for. */
  private void moveToSides() {
    for (int k = 0; k < n; k++) {
      Side side = active[k];
      double noise = 1e-11 * costSize;
      atUpper[k] = multiplier[k] < -noise || (multiplier[k] <= noise && atUpper[k]);
      if (Math.abs(multiplier[k]) < 1e-7 * costSize
          && Double.isInfinite(atUpper[k] ? side.upper : side.lower)) {
        atUpper[k] = Double.isFinite(side.upper);
        multiplier[k] = 0;
      }
      boolean free =
          multiplier[k] == 0 && Double.isInfinite(side.lower) && Double.isInfinite(side.upper);
      double wanted =
          free ? level[k] : Dense.clamp(atUpper[k] ? side.upper : side.lower, -FAR, FAR);
      if (wanted != level[k]) {
        inverse.move(x, k, wanted - level[k]);
        level[k] = wanted;
      }
    }
  }

  private @Nullable Side mostViolated() {
    Side worst = null;
    double most = 0;
    for (int v = 0; v < n; v++) {
      double violation = Math.max(x[v] - bounds[v].upper, bounds[v].lower - x[v]);
      if (violation > most
          && violation > Side.FEASIBLE * (1 + Math.abs(x[v]))
          && bounds[v].slot < 0) {
        most = violation;
        worst = bounds[v];
      }
    }
    for (Side row : working) {
      double violation = row.slot < 0 ? violation(row) : 0;
      if (violation > most) {
        most = violation;
        worst = row;
      }
    }
    if (worst == null && resting.removeIf(row -> violation(row) > 0 && wake(row))) {
      return mostViolated();
    }
    return worst;
  }

  private boolean wake(Side row) {
    row.used = solves;
    return working.add(row);
  }

  private double violation(Side row) {
    work += 4 + row.variables.length;
    return row.violation(x);
  }

  /** Harris's test: the largest pivot among those that keep the multipliers nearly signed. */
  private int ratioTest(int direction) {
    double limit = Double.POSITIVE_INFINITY;
    for (int j = 0; j < inverse.supportSize; j++) {
      int k = support[j];
      if (canLeave(k, direction)) {
        limit = Math.min(limit, (room(k) + 1e-12 * costSize) / Math.abs(alpha[k]));
      }
    }
    int best = -1;
    for (int j = 0; j < inverse.supportSize; j++) {
      int k = support[j];
      if (canLeave(k, direction)
          && room(k) <= limit * Math.abs(alpha[k])
          && (best < 0 || Math.abs(alpha[k]) > Math.abs(alpha[best]))) {
        best = k;
      }
    }
    return best;
  }

  private boolean canLeave(int k, int direction) {
    Side side = active[k];
    return Math.abs(alpha[k]) > PIVOT
        && (direction * alpha[k] > 0
            ? level[k] < Math.min(side.upper, FAR)
            : level[k] > Math.max(side.lower, -FAR));
  }

  private double room(int k) {
    return Math.max(0, atUpper[k] ? -multiplier[k] : multiplier[k]);
  }

  /** Puts the constraint that alpha expresses in a slot, and updates inverse and multipliers. */
  private void exchange(int slot, Side entering) {
    inverse.exchange(slot, multiplier);
    active[slot].slot = -1;
    active[slot] = entering;
    entering.slot = slot;
    pivotsSinceInversion++;
  }

  private void startFromBounds() {
    for (int k = 0; k < n; k++) {
      if (active[k] != null) {
        active[k].slot = -1;
      }
    }
    for (int v = 0; v < n; v++) {

      active[v] = bounds[v];
      bounds[v].slot = v;
      multiplier[v] = cost[v];
      x[v] = 0;
      level[v] = 0;
    }
    inverse.reset();
    pivotsSinceInversion = 0;
  }

  /** Builds the same vertex again from the bounds, which clears the rounding errors. */
  public void invertAfresh() {
    Map<Side, Boolean> sides = new HashMap<>();
    IntStream.range(0, n).forEach(k -> sides.put(active[k], atUpper[k]));
    List<Side> rows =
        Arrays.stream(active)
            .filter(side -> side.variables.length != 1 || bounds[side.variables[0]] != side)
            .sorted(Comparator.comparingInt(side -> side.variables.length))
            .toList();
    startFromBounds();
    for (Side row : rows) {
      inverse.express(row);
      int best = -1;
      for (int j = 0; j < inverse.supportSize; j++) {
        int k = support[j];
        best =
            !sides.containsKey(active[k])
                    && (best < 0 || Math.abs(alpha[k]) > Math.abs(alpha[best]))
                ? k
                : best;
      }
      if (best < 0 || Math.abs(alpha[best]) < 1e-11) {
        startFromBounds();
        return;
      }
      exchange(best, row);
    }
    IntStream.range(0, n).forEach(k -> atUpper[k] = sides.getOrDefault(active[k], false));
    pivotsSinceInversion = 0;
  }

  /**
   * The Lagrangian bound on an objective, from multipliers of the rows at the vertex and of one
   * more. What is left on a variable is taken at its bound; noise on a side without one is ignored.
   */
  private double boundFrom(
      double[] weights, double[] objective, @Nullable Side extra, double extraWeight) {
    double[] residual = objective.clone();
    double[] sizes = new double[n];
    double sum = 0;
    for (int k = 0; k <= n; k++) {
      Side side = k < n ? active[k] : extra;
      double weight = k < n ? weights[k] : extraWeight;
      double end = side == null ? 0 : weight > 0 ? side.lower : side.upper;
      if (side != null && weight != 0 && Double.isFinite(end)) {
        sum += weight * end - (extra == null ? 0 : 1e-11 * Math.abs(weight * end));
        for (int j = 0; j < side.variables.length; j++) {
          residual[side.variables[j]] -= weight * side.coefficients[j];
          sizes[side.variables[j]] += Math.abs(weight * side.coefficients[j]);
        }
      }
    }
    for (int v = 0; v < n; v++) {
      double end = residual[v] > 0 ? bounds[v].lower : bounds[v].upper;
      boolean noise =
          Math.abs(residual[v]) <= 1e-9 * (sizes[v] + (extra == null ? 100 * costSize : 1));
      sum +=
          residual[v] == 0
              ? 0
              : residual[v] * (noise && !(Math.abs(end - x[v]) < 1e3) ? x[v] : end);
    }
    work += 8L * n;
    return sum;
  }
}
