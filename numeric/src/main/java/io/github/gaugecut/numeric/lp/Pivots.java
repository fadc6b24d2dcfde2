package io.github.gaugecut.numeric.lp;

import java.util.Arrays;

/**
 * One step of the dual simplex method: a violated constraint enters the basis. It is chosen by the
 * steepest of the {@link Edges}, and the one that leaves by a ratio test with Harris's tolerance
 * that passes over constraints with two sides while that pays (bound flipping).
 */
final class Pivots {
  /** How a step ended. */
  enum Step {
    TAKEN,
    /** No constraint can leave, so {@link #ray} shows that there is no point. */
    BLOCKED,
    /** The two ways to work out the pivot disagree. Nothing has changed. */
    UNSTABLE
  }

  /** By how much a scaled multiplier may have the wrong sign. */
  static final double OPTIMAL = 1e-10;

  private static final double LEAST_PIVOT = 1e-9;

  final Edges edges;
  private final Vertex vertex;
  private final Constraints all;
  private final int n;

  /** The entering normal in terms of the basis, and its values. */
  private final Scattered expressed;

  private final double[] alpha;
  private final int[] candidates;
  private final double[] sizes;
  private final double[] slacks;
  private final Scattered direction;
  private final Ints flips = new Ints();
  private int entering;

  /** A position that could mend the violation by going further out than it is held, or -1. */
  private int outward;

  /** 1 if the entering constraint is below its lower side, and -1 if above its upper. */
  private int sign;

  /** What the last step added to the objective. */
  double gain;

  Pivots(Vertex vertex) {
    this.vertex = vertex;
    all = vertex.all;
    n = vertex.n;
    expressed = new Scattered(n);
    alpha = expressed.values;
    candidates = new int[n];
    sizes = new double[n];
    slacks = new double[n];
    direction = new Scattered(n);
    edges = new Edges(vertex);
  }

  /** The constraint that is violated most for the length of its edge, or -1. */
  int price() {
    Ints suspects = vertex.suspects;
    int best = -1;
    double score = 0;
    int kept = 0;
    for (int k = 0; k < suspects.size(); k++) {
      int c = suspects.get(k);
      double violation = all.slot[c] < 0 && all.present[c] ? all.violation(c) : 0;
      if (violation == 0) {
        vertex.suspected[c] = false;
        continue;
      }
      suspects.set(kept++, c);
      if (best < 0 || violation * violation > score * all.weight[c]) {
        best = c;
        score = violation * violation / all.weight[c];
      }
    }
    vertex.work += 4L * suspects.size();
    suspects.truncate(kept);
    return best;
  }

  /** Writes a constraint's normal in terms of the basis. */
  void express(int c) {
    expressed.clear();
    Sparse normal = all.normal(c);
    for (int k = 0; k < normal.size(); k++) {
      expressed.add(vertex.factor.position(normal.at()[k]), normal.values()[k]);
    }
    vertex.factor.solve(expressed);
    vertex.work += expressed.work + 12L * expressed.count;
  }

  /** What {@link #express} found, by position. */
  double[] expressed() {
    return alpha;
  }

  /** Brings a violated constraint into the basis. */
  Step enter(int c) {
    entering = c;
    sign = all.activity[c] < all.lower[c] ? 1 : -1;
    express(c);
    double target = sign > 0 ? all.lower[c] : all.upper[c];
    int s = leaving(Math.abs(target - all.activity[c]) - all.tolerance[c]);
    if (s < 0 && outward >= 0) {
      double step = 2 * (target - all.activity[c]) / alpha[outward];
      gain = vertex.dual[outward] * step;
      vertex.hold(outward, vertex.level[outward] + step);
      vertex.settle();
      return Step.TAKEN;
    }
    if (s < 0) {
      return Step.BLOCKED;
    }
    direction.add(s, 1);
    vertex.factor.solveTransposed(direction);
    if (!(Math.abs(slope(c) - alpha[s]) <= 1e-7 * Math.abs(alpha[s]))
        && vertex.factor.updates() > 0) {
      direction.clear();
      return Step.UNSTABLE;
    }
    gain = 0;
    for (int k = 0; k < flips.size(); k++) {
      int f = flips.get(k);
      double other = sign * alpha[f] > 0 ? all.upper[vertex.basis[f]] : all.lower[vertex.basis[f]];
      gain += vertex.dual[f] * (other - vertex.level[f]);
      vertex.hold(f, other);
    }
    vertex.settle();
    exchange(s, target);
    return Step.TAKEN;
  }

  /** How fast a constraint changes along the direction. */
  private double slope(int c) {
    Sparse normal = all.normal(c);
    double sum = 0;
    for (int k = 0; k < normal.size(); k++) {
      sum += normal.values()[k] * direction.values[vertex.factor.position(normal.at()[k])];
    }
    return sum;
  }

  /** The position that leaves, or -1. Those that go to their other side are in {@link #flips}. */
  private int leaving(double violation) {
    int left = 0;
    outward = -1;
    for (int k = 0; k < expressed.count; k++) {
      int s = expressed.entries[k];
      double a = sign * alpha[s];
      int c = vertex.basis[s];
      if (a > LEAST_PIVOT
          ? vertex.level[s] < all.upper[c]
          : a < -LEAST_PIVOT && vertex.level[s] > all.lower[c]) {
        double slack = a > 0 ? vertex.dual[s] : -vertex.dual[s];
        if (slack < -10 * OPTIMAL
            && vertex.level[s] != all.lower[c]
            && vertex.level[s] != all.upper[c]) {
          // It is held far out for want of a side, and that level must act as one.
          outward = outward < 0 || Math.abs(a) > Math.abs(alpha[outward]) ? s : outward;
          continue;
        }
        candidates[left] = s;
        sizes[left] = Math.abs(a);
        slacks[left++] = slack > 0 ? slack : 0;
      }
    }
    flips.truncate(0);
    double slope = violation;
    int earlier = -1;
    int flipsThen = 0;
    while (left > 0) {
      double reach = Double.POSITIVE_INFINITY;
      for (int k = 0; k < left; k++) {
        if (slacks[k] + OPTIMAL < reach * sizes[k]) {
          reach = (slacks[k] + OPTIMAL) / sizes[k];
        }
      }
      int before = flips.size();
      int best = -1;
      double largest = 0;
      int kept = 0;
      for (int k = 0; k < left; k++) {
        int s = candidates[k];
        if (slacks[k] <= reach * sizes[k] * (1 + 1e-15)) {
          int c = vertex.basis[s];
          slope -=
              sizes[k]
                  * (sign * alpha[s] > 0
                      ? all.upper[c] - vertex.level[s]
                      : vertex.level[s] - all.lower[c]);
          flips.add(s);
          if (sizes[k] > largest) {
            largest = sizes[k];
            best = s;
          }
        } else {
          candidates[kept] = s;
          sizes[kept] = sizes[k];
          slacks[kept++] = slacks[k];
        }
      }
      vertex.work += 4L * left;
      // A flip that gains nothing only moves the point away from where it was feasible.
      if (slope <= 0 || best < 0 || (reach < 1e-5 && kept > 0)) {
        // A shorter step is worth a much larger pivot.
        boolean back = earlier >= 0 && largest < 1e-3 * Math.min(1, Math.abs(alpha[earlier]));
        flips.truncate(back ? flipsThen : before);
        return back ? earlier : best;
      }
      if (earlier < 0 || largest >= 1e-3 * Math.min(1, Math.abs(alpha[earlier]))) {
        earlier = best;
        flipsThen = before;
      }
      left = kept;
    }
    return -1;
  }

  private void exchange(int s, double target) {
    double pivot = alpha[s];
    double step = (target - all.activity[entering]) / pivot;
    double multiplier = vertex.dual[s] / pivot;
    multiplier = sign * multiplier > 0 ? multiplier : 0;
    gain += multiplier * step * pivot;

    for (int k = 0; k < expressed.count; k++) {
      int e = expressed.entries[k];
      vertex.dual[e] -= multiplier * alpha[e];
    }
    int touched = vertex.spread(direction);
    edges.update(entering, expressed, s, touched);
    vertex.advance(touched, step);
    int leaving = vertex.basis[s];
    all.activity[entering] = target;
    all.slot[leaving] = -1;
    all.slot[entering] = s;
    vertex.suspect(leaving);
    vertex.basis[s] = entering;
    vertex.level[s] = target;
    vertex.dual[s] = multiplier;
    vertex.factor.replace(s, expressed);
  }

  /**
   * After {@link Step#BLOCKED}: the multipliers by position, beside {@link #sign} on the entering.
   */
  double[] ray() {
    double[] ray = new double[n];
    Arrays.setAll(ray, s -> -sign * alpha[s]);
    return ray;
  }

  int entering() {
    return entering;
  }

  int sign() {
    return sign;
  }
}
