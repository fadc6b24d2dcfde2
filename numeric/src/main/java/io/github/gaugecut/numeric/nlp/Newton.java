package io.github.gaugecut.numeric.nlp;

import io.github.gaugecut.numeric.function.Deadline;
import io.github.gaugecut.numeric.function.Dense;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A primal-dual interior-point method with Mehrotra's predictor and corrector. The unknowns are the
 * variables and then one value for each row, which has the row's sides as its bounds. The iterates
 * keep within the bounds and the domains, and need not meet the rows before the end.
 *
 * <p>A step is cut short where the functions bend away from their tangents by more than it was to
 * gain. That test needs no scale, and on a quadratic objective it never applies.
 */
public final class Newton {
  private static final int MOST_STEPS = 250;

  /** So many steps in a row that gain nothing end the search. */
  private static final int PATIENCE = 25;

  /** The multiplications of the costliest factorisation that is tried. */
  private static final double MOST_WORK = 3e10;

  /** A pull against the barrier, which alone would push a variable with one bound out for ever. */
  private static final double DAMPING = 1e-5;

  /** The share of its terms by which a row may be off at the end. */
  private static final double FEASIBLE = 1e-10;

  /**
   * A step that leaves more of its equations is tried again, with these multiples of the
   * regularisation.
   */
  private static final double ROUGH = 1e-3;

  private static final double[] CAUTIONS = {1, 1e2, 1e-2};

  /** A step of the unknowns, of the rows' multipliers and of the walls. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  private record Direction(double[] unknowns, double[] multipliers, Walls.Move move, double gain) {}

  private final Problem problem;
  private final Deadline deadline;
  private final Epigraphs epigraphs;
  private final int n;
  private final int m;
  private final double[] lower;
  private final double[] upper;

  /** The unknowns that do not move, and the rows that are not constraints. */
  private final boolean[] held;

  private final boolean[] absent;
  private final double[] unknowns;
  private final double[] multipliers;
  private final double[] values;
  private final double[][] gradients;
  private final Kkt kkt;
  private final boolean started;
  private Walls walls;
  private double[] stiffness = {};

  /** By how much the last step was off its tangents, in terms of the objective. */
  private double bend;

  private double caution = 1;
  private int steps;
  private final double[] bends;

  public Newton(Problem problem, Deadline deadline) {
    this.problem = problem;
    this.deadline = deadline;
    epigraphs = new Epigraphs(problem);
    n = problem.size();
    m = problem.rows.size();
    lower = Arrays.copyOf(problem.lower, n + m);
    upper = Arrays.copyOf(problem.upper, n + m);
    held = new boolean[n + m];
    absent = new boolean[n + m];
    double[] start = Start.of(problem, deadline);
    unknowns = start == null ? new double[n + m] : Arrays.copyOf(start, n + m);
    for (int v = 0; v < n; v++) {
      unknowns[v] = epigraphs.has(v) ? 0 : unknowns[v];
      absent[v] = epigraphs.has(v) || !(lower[v] < upper[v]);
      held[v] = absent[v];
    }
    for (int i = 0; i < m; i++) {
      SmoothRow row = problem.rows.get(i);
      lower[n + i] = row.lower;
      upper[n + i] = row.upper;
      absent[n + i] =
          epigraphs.weights[i] != 0 || Arrays.stream(row.variables).allMatch(v -> absent[v]);
      held[n + i] = absent[n + i] || !(row.lower < row.upper);
    }
    multipliers = epigraphs.weights.clone();
    values = new double[m];
    bends = new double[m];
    gradients = new double[m][];
    kkt = new Kkt(problem, multipliers, absent);
    evaluate();
    walls = placeWalls(0);
    started = start != null && kkt.cost() < MOST_WORK;
    if (started && problem.rows.stream().allMatch(row -> row.quadratic)) {
      restartFarther();
    }
  }

  private void evaluate() {
    for (int i = 0; i < m; i++) {
      values[i] = problem.rows.get(i).value(unknowns);
      gradients[i] = problem.rows.get(i).gradient(unknowns);
    }
  }

  /** Puts each row's value inside its sides, and gives every wall the same product. */
  private Walls placeWalls(double least) {
    for (int i = 0; i < m; i++) {
      double beyond = Math.max(lower[n + i] - values[i], values[i] - upper[n + i]);
      double margin = Math.max(beyond, 0.1 * magnitude(i) / Math.sqrt(1 + gradients[i].length));
      boolean keep = beyond < (problem.rows.get(i).edge ? 0 : -0.1 * margin);
      unknowns[n + i] =
          keep
              ? values[i]
              : Start.between(values[i], lower[n + i], upper[n + i], margin > 0 ? margin : 1, 0.5);
      multipliers[i] = epigraphs.weights[i];
    }
    Walls placed = new Walls(unknowns, lower, upper, held);
    double product = Math.max(least, size());
    for (int k = 0; k < placed.size(); k++) {
      placed.multipliers[k] = product / placed.distances[k];
      if (placed.unknowns[k] >= n) {
        multipliers[placed.unknowns[k] - n] -= placed.signs[k] * placed.multipliers[k];
      }
    }
    return placed;
  }

  /** Where nothing can overflow, one full step shows the scale at which to start. */
  private void restartFarther() {
    Direction full = factor(() -> direction(new double[walls.size()], 0));
    if (!Double.isFinite(full.gain)) {
      return;
    }
    for (int v = 0; v < n; v++) {
      double reach = Math.max(1, Math.abs(full.unknowns[v]));
      unknowns[v] =
          held[v]
              ? unknowns[v]
              : Start.between(unknowns[v] + full.unknowns[v], lower[v], upper[v], reach, 0.5);
    }
    double products = 0;
    for (int k = 0; k < walls.size(); k++) {
      products += Math.abs(full.move.distances()[k] * full.move.multipliers()[k]) / walls.size();
    }
    evaluate();
    walls = placeWalls(products);
  }

  /**
   * The sum of the sizes of a row's terms, with each variable taken as at least 1, or its range.
   */
  private double magnitude(int row) {
    int[] variables = problem.rows.get(row).variables;
    double sum = 0;
    for (int k = 0; k < variables.length; k++) {
      sum += held[variables[k]] ? 0 : Math.abs(gradients[row][k]) * reach(variables[k]);
    }
    return sum;
  }

  private double reach(int v) {
    return Math.min(upper[v] - lower[v], Math.max(1, Math.abs(unknowns[v])));
  }

  /** How much the objective changes when a typical variable changes by its own size. */
  private double size() {
    double[] slopes = slopes(epigraphs.weights);
    double size =
        IntStream.range(0, n)
            .filter(v -> !held[v] && slopes[v] != 0)
            .mapToDouble(v -> Math.abs(slopes[v]) * reach(v))
            .average()
            .orElse(0);
    return size > 1e-100 ? size : 1;
  }

  /** The gradient of the cost plus multiples of the rows. */
  private double[] slopes(double[] weights) {
    double[] slopes = problem.cost.clone();
    for (int i = 0; i < m; i++) {
      int[] variables = problem.rows.get(i).variables;
      for (int k = 0; k < variables.length && weights[i] != 0; k++) {
        slopes[variables[k]] += weights[i] * gradients[i][k];
      }
    }
    return slopes;
  }

  private double objective() {
    double sum = Dense.dot(problem.cost, unknowns);
    for (int i = 0; i < m; i++) {
      sum += epigraphs.weights[i] == 0 ? 0 : epigraphs.weights[i] * (values[i] - epigraphs.side(i));
    }
    return sum;
  }

  private double infeasibility() {
    double worst = 0;
    for (int i = 0; i < m; i++) {
      double off = absent[n + i] ? 0 : Math.abs(values[i] - unknowns[n + i]);
      worst = Math.max(worst, off == 0 ? 0 : off / (magnitude(i) + Math.abs(values[i])));
    }
    return worst;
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
    double bestError = Double.POSITIVE_INFINITY;
    double record = Double.POSITIVE_INFINITY;
    for (int idle = 0, left = MOST_STEPS;
        started && idle < PATIENCE && left > 0 && !deadline.hasPassed();
        left--) {
      double wanted = gapAt.applyAsDouble(objective());
      boolean arrived = walls.gap() <= 2 * wanted;
      Direction direction = factor(() -> arrived ? centring(wanted) : predicted(wanted));
      if (!Double.isFinite(direction.gain) || !(Dense.largest(unknowns) < 1e40)) {
        break;
      }
      double off = infeasibility();
      double error = direction.gain / wanted + off / FEASIBLE;
      if (DEBUG)
        System.err.printf(
            "%3d obj %.10g gap %.2e gain %.2e off %.1e bend %.1e inacc %.0e caution %.0e p %.3f d %.3f%n",
            steps,
            objective(),
            walls.gap(),
            direction.gain,
            off,
            bend,
            kkt.inaccuracy(),
            caution,
            walls.primalRoom(direction.move),
            walls.dualRoom(direction.move));
      if (arrived && error < 100) {
        boolean settled = error < 1e-20 || (bestError < 1 && !(error < 0.3 * bestError));
        best = error < bestError ? snapshot() : best;
        bestError = Math.min(error, bestError);
        if (settled && !dropTips()) {
          break;
        } else if (settled) {
          bestError = 1e3;
          continue;
        }
      }
      double distance = error + walls.gap() / wanted;
      idle = distance < 0.9 * record ? 0 : idle + 1;
      record = Math.min(record, distance);
      double before = objective();
      if (!take(direction, wanted)) {
        break;
      }
      // Far out on a logarithm each step gains as much as the last.
      idle = off < FEASIBLE && before - objective() > 0.1 * direction.gain + wanted ? 0 : idle;
    }
    return best;
  }

  public static final boolean DEBUG = Boolean.getBoolean("newton");

  private Iterate snapshot() {
    double[] x = Arrays.copyOf(unknowns, n);
    epigraphs.complete(x);
    return new Iterate(
        x,
        multipliers.clone(),
        objective(),
        walls.gap() / Math.max(1, walls.size()),
        epigraphs.variables());
  }

  /**
   * Holds at zero what rounds the tip of a norm that ends far from its tip. Says if any was new.
   */
  private boolean dropTips() {
    boolean any = false;
    for (int i = 0; i < m; i++) {
      int[] variables = problem.rows.get(i).variables;
      for (int k = variables.length - 1; k >= 0 && problem.tips.contains(variables[k]); k--) {
        int tip = variables[k];
        double kept = unknowns[tip];
        unknowns[tip] = 0;
        // At a tip it makes up a good part of the norm, and elsewhere only a second-order part.
        boolean far =
            !held[tip]
                && Math.abs(problem.rows.get(i).value(unknowns) - values[i])
                    < 0.51 * kept * gradients[i][k];
        unknowns[tip] = far ? 0 : kept;
        held[tip] |= far;
        any |= far;
      }
    }
    evaluate();
    return any;
  }

  private Direction factor(Supplier<Direction> aim) {
    stiffness = new double[n + m];
    walls.addStiffness(stiffness);
    double[] diagonal = new double[n + m];
    Arrays.setAll(
        diagonal,
        j -> j < n ? (held[j] ? 1 : stiffness[j]) : absent[j] ? 1 : held[j] ? 0 : 1 / stiffness[j]);
    double root = Math.sqrt(size());
    double[] reaches = new double[n];
    Arrays.setAll(reaches, v -> held[v] ? 1 : reach(v) / root);
    kkt.linearise(gradients, held);
    Direction best = null;
    double least = Double.POSITIVE_INFINITY;
    for (double caution : CAUTIONS) {
      if (best == null || !(least < ROUGH)) {
        kkt.factor(diagonal, reaches, caution);
        Direction direction = aim.get();
        if (best == null || kkt.inaccuracy() < least) {
          best = direction;
          least = kkt.inaccuracy();
          this.caution = caution;
        }
      }
    }
    return Objects.requireNonNull(best);
  }

  private Direction centring(double gap) {
    double[] products = new double[walls.size()];
    Arrays.fill(products, gap / products.length);
    return direction(products, gap / Math.max(1, products.length));
  }

  /**
   * Aims as low as a step without the barrier suggests, but not below the error of the last step.
   */
  private Direction predicted(double wanted) {
    Walls.Move bold = direction(new double[walls.size()], 0).move;
    double primal = walls.primalRoom(bold);
    double dual = walls.dualRoom(bold);
    double gap = walls.gap();
    double share = Dense.clamp(Math.pow(walls.gapAfter(bold, primal, dual) / gap, 3), 0.01, 1);
    double product =
        Math.max(wanted, Math.max(share * gap, Math.min(gap, 0.2 * bend))) / walls.size();
    double[] products = new double[walls.size()];
    double trust = Math.min(primal, dual) > 0.1 ? 1 : Math.min(primal, dual);
    Arrays.setAll(products, k -> product - trust * bold.distances()[k] * bold.multipliers()[k]);
    return direction(products, product);
  }

  /** Newton's step toward the point at which the walls have these products. */
  private Direction direction(double[] products, double product) {
    double[] forces = new double[n + m];
    walls.addForces(products, forces);
    double[] slopes = slopes(multipliers);
    double[] right = new double[n + m];
    for (int v = 0; v < n; v++) {
      double damping =
          DAMPING
              * product
              * ((Double.isFinite(lower[v]) ? 1 : 0) - (Double.isFinite(upper[v]) ? 1 : 0));
      right[v] = held[v] ? 0 : forces[v] - slopes[v] - damping;
    }
    for (int j = n; j < n + m; j++) {
      forces[j] += multipliers[j - n];
      right[j] =
          absent[j] ? 0 : unknowns[j] - values[j - n] + (held[j] ? 0 : forces[j] / stiffness[j]);
    }
    double[] step = kkt.solve(right);
    double[] changes = Arrays.copyOfRange(step, n, n + m);
    double gain = 0;
    for (int j = 0; j < n + m; j++) {
      if (j < n) {
        gain += step[j] * right[j];
      } else if (!absent[j]) {
        step[j] = held[j] ? 0 : (changes[j - n] + forces[j]) / stiffness[j];
        gain +=
            changes[j - n] * (values[j - n] - unknowns[j]) + (held[j] ? 0 : step[j] * forces[j]);
      }
    }
    return new Direction(step, changes, walls.along(step, products), Math.abs(gain));
  }

  /** Takes as much of a step as the functions bear. False if that is none. */
  private boolean take(Direction direction, double wanted) {
    double dual = walls.dualRoom(direction.move);
    double primal = walls.primalRoom(direction.move);
    double[] trial = unknowns.clone();
    for (; primal > 1e-30; primal *= 0.5) {
      for (int j = 0; j < n + m; j++) {
        trial[j] =
            held[j]
                ? unknowns[j]
                : Dense.clamp(unknowns[j] + primal * direction.unknowns[j], lower[j], upper[j]);
      }
      if (bendTo(trial, direction, dual)
          <= 0.8 * primal * direction.gain + 0.05 * walls.gap() + 0.01 * wanted) {
        break;
      }
    }
    if (!(primal > 1e-30)) {
      return false;
    }
    steps++;
    walls.take(direction.move, primal, dual);
    System.arraycopy(trial, 0, unknowns, 0, n + m);
    for (int i = 0; i < m; i++) {
      multipliers[i] += dual * direction.multipliers[i];
    }
    evaluate();
    for (int k = 0; k < walls.size(); k++) {
      int i = walls.unknowns[k] - n;
      if (i >= 0 && problem.rows.get(i).tape != null) {
        follow(i, k);
      }
    }
    return true;
  }

  /**
   * Lets a curved row's slack absorb what the step was off by, and stiffens its wall if that is
   * nearer.
   */
  private void follow(int row, int wall) {
    double slack = walls.distances[wall];
    boolean holds = -values[row] > Math.max(0.5 * slack, 1e-8 * magnitude(row));
    double shift =
        Dense.clamp(values[row] - unknowns[n + row], 0, Math.min(bends[row], 0.8 * slack));
    walls.distances[wall] = holds ? -values[row] : slack - shift;
    unknowns[n + row] = -walls.distances[wall];
    walls.multipliers[wall] *= Math.sqrt(Math.max(1, slack / walls.distances[wall]));
    multipliers[row] = walls.multipliers[wall];
  }

  /** How far the functions at a point are above their tangents, in terms of the objective. */
  private double bendTo(double[] point, Direction direction, double dual) {
    double total = 0;
    bend = 0;
    for (int i = 0; i < m; i++) {
      SmoothRow row = problem.rows.get(i);
      if (row.tape != null && (!absent[n + i] || multipliers[i] != 0)) {
        double off = row.value(point) - values[i];
        for (int k = 0; k < row.variables.length; k++) {
          double move = point[row.variables[k]] - unknowns[row.variables[k]];
          off -= move == 0 ? 0 : gradients[i][k] * move;
        }
        double noise = 1e-14 * (Math.abs(values[i]) + magnitude(i));
        double weight = Math.max(multipliers[i], multipliers[i] + dual * direction.multipliers[i]);
        bends[i] = Math.max(0, off - noise);
        double cost = weight * Math.max(0, Math.abs(off) - noise);
        // A constraint has its slack to absorb most of it.
        total += !absent[n + i] ? 0.2 * cost : row.quadratic ? 0 : cost;
        bend += absent[n + i] && row.quadratic ? 0 : cost;
      }
    }

    return total;
  }
}
