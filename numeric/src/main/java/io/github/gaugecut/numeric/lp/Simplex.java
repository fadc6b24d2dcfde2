package io.github.gaugecut.numeric.lp;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Minimises a linear objective over bounds and rows by the dual simplex method, and goes on from
 * its last vertex after any change.
 *
 * <p>The basis is n constraints, bounds or rows, and not one variable for each row. So a row comes
 * and goes at no cost while it is slack. A constraint whose multiplier asks for a side that it
 * lacks is held far out, which spares a first phase. Not thread-safe.
 */
public final class Simplex {
  /** How a solve ended. */
  public enum Status {
    OPTIMAL,
    /** The objective has passed the cutoff. */
    CUT_OFF,
    INFEASIBLE,
    UNBOUNDED,
    /** The pivots are used up. The multipliers still bound the objective. */
    STOPPED,
    FAILED
  }

  /** Where a missing side is first put, and the furthest that it is moved out to. */
  private static final double NEAR = 1e5;

  private static final double FAR = 1e18;

  /** A row's multiplier of the wrong sign up to this is not worth a trip far out. */
  private static final double NOISE = 2e-7;

  /** After so many steps in a row without a gain, the objective is perturbed. */
  private static final int STALL = 40;

  private final Constraints all;
  private final Vertex vertex;
  private final Pivots pivots;
  private final int n;
  private final double[] cost;
  private final SplittableRandom random = new SplittableRandom(1);
  private double costScale = 1;
  private double radius = NEAR;
  private boolean perturbed;
  private boolean blocked;
  private long steps;

  /** Starts with no rows, and every variable fixed at zero. The scales are powers of two. */
  public Simplex(double[] columnScale) {
    all = new Constraints(columnScale.clone());
    n = all.n;
    vertex = new Vertex(all);
    pivots = new Pivots(vertex);
    cost = new double[n];
  }

  public void setObjective(double[] objective) {
    double largest = 0;
    for (int v = 0; v < n; v++) {
      cost[v] = objective[v] * all.columnScale[v];
      largest = Math.max(largest, Math.abs(cost[v]));
    }
    costScale = largest > 0 ? Math.scalb(1.0, Math.getExponent(largest) - 3) : 1;
    Arrays.setAll(cost, v -> cost[v] / costScale);
    radius = NEAR;
    unperturb();
  }

  private void unperturb() {
    System.arraycopy(cost, 0, vertex.cost, 0, n);
    vertex.findDuals();
    perturbed = false;
  }

  /** The bounds must not cross. */
  public void setBounds(int variable, double lower, double upper) {
    all.lower[variable] = lower * all.scale[variable];
    all.upper[variable] = upper * all.scale[variable];
    vertex.suspect(variable);
  }

  /** Adds {@code lower <= row . x <= upper}. An id is small, and always stands for the same row. */
  public void add(int id, Sparse row, double lower, double upper) {
    if (!all.isDefined(n + id)) {
      all.define(n + id, row, lower, upper);
      vertex.reserve();
    }
    if (!has(id)) {
      all.insert(n + id);
      vertex.suspect(n + id);
    }
  }

  public boolean has(int id) {
    return n + id < all.capacity() && all.present[n + id];
  }

  /** Drops the rows that pass the test, unless they are in the basis. */
  public void drop(IntPredicate unwanted) {
    all.drop(c -> unwanted.test(c - n));
  }

  /** Whether pricing measures the edges, as it does at first, or only estimates them. */
  public void measureEdges(boolean exactly) {
    pivots.edges.exact = exactly;
  }

  public int rows() {
    return all.rows.size();
  }

  public Status solve(double cutoff, int mostPivots) {
    blocked = false;
    holdAll();
    double value = vertex.value();
    double limit = cutoff / costScale;
    int stalled = 0;
    int repairs = 0;
    for (int taken = 0; repairs < 30; ) {
      int entering = value > limit && !perturbed && !isConfined(vertex.dual) ? -2 : pivots.price();

      if (entering < 0) {
        Status status = entering == -1 ? conclude() : Status.CUT_OFF;
        if (status != null) {
          return status;
        }
      } else if (taken++ >= mostPivots) {
        return Status.STOPPED;
      } else {
        Pivots.Step step = pivots.enter(entering);
        if (step == Pivots.Step.TAKEN) {
          steps++;
          value += pivots.gain;
          stalled = pivots.gain > 1e-13 * (1 + Math.abs(value)) ? 0 : stalled + 1;
          if (stalled == STALL) {
            perturb();
            stalled = 0;
          }
          if (vertex.factor.isStale()) {
            refactorise();
            value = vertex.value();
          }
          continue;
        }
        if (step == Pivots.Step.BLOCKED
            && (vertex.factor.updates() == 0
                || (all.violation(entering) > 1e-6 && vertex.drift() <= 100))) {
          blocked = true;
          return Status.INFEASIBLE;
        }
        refactorise();
      }
      repairs++;
      value = vertex.value();
      if (Double.isNaN(value)) {
        break;
      }
    }
    reset();
    return Status.FAILED;
  }

  /** What a feasible vertex means; null if the solve must go on. */
  private @Nullable Status conclude() {
    if (vertex.factor.updates() > 0 && (!(vertex.drift() <= 1) || isConfined(vertex.dual))) {
      refactorise();
      return null;
    }
    if (perturbed) {
      unperturb();
      // Far smaller errors than the perturbation would only make it stall again.
      holdAll(1e-9);
      return null;
    }
    if (isConfined(vertex.dual)) {
      if (radius >= FAR) {
        // No later solve could go on from so far out.
        reset();
        return Status.UNBOUNDED;
      }
      radius *= 1e3;
      holdAll();
      return null;
    }
    return bringIn() ? null : Status.OPTIMAL;
  }

  /** Whether a multiplier leans on a side that its constraint does not have. */
  private boolean isConfined(double[] dual) {
    for (int s = 0; s < n; s++) {
      int c = vertex.basis[s];
      if (dual[s] > 10 * Pivots.OPTIMAL
          ? all.lower[c] == Double.NEGATIVE_INFINITY
          : dual[s] < -10 * Pivots.OPTIMAL && all.upper[c] == Double.POSITIVE_INFINITY) {
        return true;
      }
    }
    return false;
  }

  /** Takes back the constraints that are held far out to no purpose, and says if there were any. */
  private boolean bringIn() {
    boolean moved = false;
    for (int s = 0; s < n; s++) {
      int c = vertex.basis[s];
      double level = vertex.level[s];
      if (level != all.lower[c] && level != all.upper[c] && level != 0) {
        vertex.hold(s, all.nearest(c, 0));
        moved = true;
      }
    }
    if (moved) {
      refactorise();
    }
    return moved;
  }

  private void refactorise() {
    vertex.refactorise();
    holdAll();
  }

  private void holdAll() {
    holdAll(10 * Pivots.OPTIMAL);
  }

  /** Holds each constraint of the basis at the side that its multiplier asks for. */
  private void holdAll(double tolerance) {
    for (int s = 0; s < n; s++) {
      int c = vertex.basis[s];
      double y = vertex.dual[s];
      double level = vertex.level[s];
      double low = all.lower[c];
      double high = all.upper[c];
      if (c >= n
          && Math.abs(y) > tolerance
          && Math.abs(y) < NOISE
          && level == (y > 0 ? high : low)
          && Double.isInfinite(y > 0 ? low : high)) {
        shiftCost(s, -y);
      } else if (y > tolerance) {
        vertex.hold(
            s, low > Double.NEGATIVE_INFINITY ? low : Math.min(level, Math.min(0, high) - radius));
      } else if (y < -tolerance) {
        vertex.hold(
            s, high < Double.POSITIVE_INFINITY ? high : Math.max(level, Math.max(0, low) + radius));
      } else if (level != low
          && level != high
          && (level < low || level > high || Double.isFinite(high - low))) {
        vertex.hold(s, all.nearest(c, level));
      }
    }
    vertex.work += 3L * n;
    vertex.settle();
  }

  /** Gives each multiplier a small random push away from zero. */
  private void perturb() {
    for (int s = 0; s < n; s++) {
      int c = vertex.basis[s];
      int way =
          all.lower[c] == all.upper[c]
              ? 0
              : vertex.level[s] == all.lower[c] ? 1 : vertex.level[s] == all.upper[c] ? -1 : 0;
      double push = way * 1e-7 * (1 + random.nextDouble()) * (1 + Math.abs(vertex.dual[s]));
      shiftCost(s, push);
    }
    perturbed = true;
  }

  /** Changes the objective so that one multiplier changes. */
  private void shiftCost(int s, double by) {
    vertex.dual[s] += by;
    Sparse normal = all.normal(vertex.basis[s]);
    for (int k = 0; k < normal.size(); k++) {
      vertex.cost[normal.at()[k]] += by * normal.values()[k];
    }
  }

  /** Starts again from the bounds alone, which cures any numerical trouble of the basis. */
  public void reset() {
    restore(new Basis(n));
    Arrays.fill(all.weight, 1);
    radius = NEAR;
  }

  public Basis basis() {
    return new Basis(vertex);
  }

  /** Goes back to a basis, whose rows must have been added at some time. */
  public void restore(Basis basis) {
    System.arraycopy(cost, 0, vertex.cost, 0, n);
    perturbed = false;
    basis.load(vertex);
  }

  /** Notes the vertex. The result goes back to it, any number of times, while the rows stay. */
  public Runnable mark() {
    Basis basis = basis();
    Snapshot snapshot = new Snapshot(vertex);
    return () -> {
      perturbed = false;
      if (!snapshot.restore()) {
        restore(basis);
      }
    };
  }

  /** Factorises afresh, so that the pivots which follow a {@link #mark} need not. */
  public void freshen() {
    if (vertex.factor.updates() > 5) {
      vertex.refactorise();
    }
  }

  public double value() {
    double sum = 0;
    for (int v = 0; v < n; v++) {
      sum += cost[v] * all.activity[v];
    }
    return sum * costScale;
  }

  /** The vertex, moved within the bounds. */
  public double[] point() {
    double[] x = new double[n];
    for (int v = 0; v < n; v++) {
      double value = all.activity[v];
      x[v] =
          (value < all.lower[v] ? all.lower[v] : value > all.upper[v] ? all.upper[v] : value)
              * all.columnScale[v];
    }
    return x;
  }

  /**
   * The weights of rows, by id, that bound the objective, or show that there is no point if the
   * last solve ended so. A positive weight is on the upper side of its row, and a negative one on
   * the lower.
   */
  public Sparse duals() {
    if (blocked) {
      return weights(pivots.ray(), -1, true, pivots.entering());
    }
    return weights(vertex.dual, -costScale, true, -1);
  }

  /** Whether a variable's value comes from rows, and not from one of its own bounds. */
  public boolean isBasic(int variable) {
    return all.slot[variable] < 0;
  }

  /**
   * A row of the tableau: the weights of rows that add up to a variable, beside those at bounds.
   */
  public Sparse tableau(int variable) {
    pivots.express(variable);
    return weights(pivots.expressed(), all.columnScale[variable], false, -1);
  }

  private Sparse weights(double[] bySlot, double factor, boolean sided, int extra) {
    int[] ids = new int[n + 1];
    double[] weights = new double[n + 1];
    int count = 0;
    for (int s = 0; s < n; s++) {
      int c = vertex.basis[s];
      double weight = factor * bySlot[s];
      if (c >= n
          && Math.abs(bySlot[s]) > 1e-13
          && (!sided || Double.isFinite(weight > 0 ? all.upper[c] : all.lower[c]))) {
        ids[count] = c - n;
        weights[count++] = weight * all.scale[c];
      }
    }
    if (extra >= n) {
      ids[count] = extra - n;
      weights[count++] = -pivots.sign() * all.scale[extra];
    }
    return new Sparse(Arrays.copyOf(ids, count), Arrays.copyOf(weights, count));
  }

  /** Tells of the id of each row in the basis. */
  public void forEachTight(IntConsumer visitor) {
    for (int c : vertex.basis) {
      if (c >= n) {
        visitor.accept(c - n);
      }
    }
  }

  /** The pivots so far. */
  public long pivots() {
    return steps;
  }

  /** The arithmetic so far, in units of about a nanosecond. It is the same on every machine. */
  public long work() {
    return vertex.work;
  }
}
