package io.github.gaugecut.numeric.witness;

import io.github.gaugecut.checks.Validity;
import io.github.gaugecut.checks.algebra.Quadratic;
import io.github.gaugecut.checks.algebra.Terms;
import io.github.gaugecut.checks.interval.Box;
import io.github.gaugecut.checks.interval.Precision;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.certificate.Proof;
import io.github.gaugecut.numeric.function.Dense;
import io.github.gaugecut.numeric.function.NonlinearRow;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;

/** Finds the witnesses for a cut on one smooth convex row, from the point where it is tightest. */
final class SmoothSearch {
  static final int LARGEST_PRECISE = 120;

  private final Evidence evidence;
  private final NonlinearRow row;
  private final double[] centre;
  private final Vector a;

  /** The centre must be strictly inside the row. */
  SmoothSearch(Evidence evidence, NonlinearRow row, double[] centre) {
    this.evidence = evidence;
    this.row = row;
    this.centre = centre;
    this.a = evidence.cut().coefficients();
  }

  void run(boolean thorough) {
    Barrier.Maximum maximum;
    for (double radius = 1e3; ; radius *= 1e4) {
      Barrier barrier = new Barrier(row, Dense.gather(a, row.variables()), centre, radius);
      maximum = barrier.maximise();
      evidence.offerLocal(row.exact(maximum.point()));
      if (radius > 1e14
          || !barrier.isConfined(maximum)
          || (radius > 1e6 && evidence.verdict().valid() == Validity.REFUTED)) {
        break;
      }
    }
    Barrier.Maximum found = maximum;
    Set<Integer> open = open(found);
    Polish rough = new Polish(row, found, Precision.DOUBLE).toward(a);
    List<Runnable> stages = new ArrayList<>();
    stages.add(() -> offer(rough, found, open, Precision.DOUBLE));
    stages.add(() -> offerSimple(rough, found));
    stages.add(
        () ->
            evidence.offer(
                tangent(row.exact(found.point()), Rational.of(found.multiplier()), Set.of()),
                Precision.DOUBLE));
    if (thorough && centre.length <= LARGEST_PRECISE) {
      stages.add(
          () ->
              offer(new Polish(row, found, Precision.HIGH).toward(a), found, open, Precision.HIGH));
    }
    for (int k = 0; k < stages.size() && (k == 0 || !evidence.isSettled()); k++) {
      stages.get(k).run();
    }
  }

  /**
   * Sharpens, in high precision, a point near the maximum that another search has found. The
   * function need be smooth only there, as a norm is away from its centre.
   */
  void refine(double[] x) {
    double[] gradient = row.tape().gradient(x);
    double[] normal = Dense.gather(a, row.variables());
    int[] sides = new int[x.length];
    for (int k = 0; k < x.length; k++) {
      double near = 1e-9 * (1 + Math.abs(x[k]));
      sides[k] = x[k] - row.lower(k) < near ? -1 : row.upper(k) - x[k] < near ? 1 : 0;
      gradient[k] = sides[k] == 0 ? gradient[k] * (x[k] - centre[k]) : 0;
      normal[k] = sides[k] == 0 ? normal[k] * (x[k] - centre[k]) : 0;
    }
    Barrier.Maximum start =
        new Barrier.Maximum(x, Arrays.stream(normal).sum() / Arrays.stream(gradient).sum(), sides);
    offer(new Polish(row, start, Precision.HIGH).toward(a), start, open(start), Precision.HIGH);
  }

  /** The variables that are at no bound, and range so far that their coefficients must cancel. */
  private Set<Integer> open(Barrier.Maximum found) {
    Set<Integer> open = new TreeSet<>();
    for (int k = 0; k < centre.length; k++) {
      int v = row.variables()[k];
      Box box = row.form().narrowedBox();
      double range = box.upper(v).doubleValue() - box.lower(v).doubleValue();
      if (found.sides()[k] == 0
          && !(range < 1e3 * Math.max(row.unit(k), Math.abs(found.point()[k])))) {
        open.add(v);
      }
    }
    return open;
  }

  private Proof tangent(Vector point, Rational multiplier, Set<Integer> cancel) {
    return Proof.of(List.of(row.tangentAt(point).with(point, multiplier)), List.copyOf(cancel));
  }

  private void offer(
      Polish maximum, Barrier.Maximum rough, Set<Integer> open, Precision precision) {
    boolean high = precision == Precision.HIGH;
    Vector inward = row.exact(centre).minus(maximum.point());
    double[] x = Dense.gather(maximum.point(), row.variables());
    // A step back is measured by how far it lowers the function, since the centre may be far away.
    double unit =
        row.sensitivity(x)
            / Math.abs(Dense.dot(row.tape().gradient(x), Dense.gather(inward, row.variables())));
    for (double margin :
        high
            ? new double[] {0, 1e-60, 1e-45, 1e-32, 1e-20}
            : new double[] {1e-15, 2e-14, 1e-12, 1e-10, 1e-8}) {
      double back = margin * (unit < 1e6 ? unit : 1);
      Vector point =
          high
              ? maximum.point().plus(inward.times(Rational.of(back)))
              : row.exact(Dense.between(x, centre, back));
      if ((high || row.level(Dense.gather(point, row.variables())) < 0)
          && evidence.offerLocal(point)) {
        break;
      }
    }
    // With no weight, a tangent still brings in the bounds that its row implies.
    evidence.offer(tangent(row.exact(centre), Rational.ZERO, Set.of()), precision);
    evidence.offer(tangent(maximum.point(), maximum.multiplier(), Set.of()), precision);
    double[] shares =
        high ? new double[] {1e-50, 1e-30, 1e-16} : new double[] {1e-13, 1e-10, 1e-10, 1e-6};
    boolean done =
        open.isEmpty()
            || Arrays.stream(high ? new double[] {1e-40} : new double[] {3e-15, 1e-13})
                .anyMatch(tilt -> offerTilted(rough, open, tilt, precision));
    for (int k = 0; k < shares.length && !done; k++) {
      if (evidence.offer(
          Stencil.proof(
              row::tangentAt,
              Stencil.around(row, maximum.point(), open, shares[k], k >= 2),
              maximum.multiplier(),
              open),
          precision)) {
        break;
      }
    }
  }

  /** Aims a little past the cut, so that what is left of it points at the bounds that exist. */
  private boolean offerTilted(
      Barrier.Maximum maximum, Set<Integer> open, double tilt, Precision precision) {
    Box box = row.form().narrowedBox();
    Set<Integer> cancel = new TreeSet<>();
    Map<Integer, Rational> tilted = new HashMap<>();
    double largest = Dense.largest(Dense.gather(a, row.variables()));
    for (int v : open) {
      double x = maximum.point()[Arrays.binarySearch(row.variables(), v)];
      double below = x - box.lower(v).doubleValue();
      double above = box.upper(v).doubleValue() - x;
      double size = Math.abs(a.get(v).doubleValue()) + 1e-3 * largest;
      if (row.linear().has(v)) {
        cancel.add(v);
      } else if (Math.min(below, above) > 1e3 * Math.max(1, Math.abs(x))) {
        return false;
      } else {
        tilted.put(
            v,
            a.get(v)
                .plus(
                    Rational.of((below < above ? tilt : -tilt) * size).round(1, RoundingMode.UP)));
      }
    }
    Polish aimed = new Polish(row, maximum, precision).toward(Vector.of(tilted).orElse(a));
    return evidence.offer(tangent(aimed.point(), aimed.multiplier(), cancel), precision);
  }

  /** A cut that touches the set exactly is proved only by the exact point and multiplier. */
  private void offerSimple(Polish maximum, Barrier.Maximum rough) {
    double[] x = rough.point();
    int[] sides = rough.sides();
    // On a cone only the direction of the point matters. On a round one that is the cut's normal.
    double length = Dense.clamp(Dense.largest(x), 1e-300, 1e300);
    Vector direction =
        Vector.of(
            row.variables(),
            v ->
                row.within(
                    v, Dense.simplest(x[Arrays.binarySearch(row.variables(), v)] / length, 1e-4)));
    Vector point = Vector.of(row.variables(), v -> row.within(v, simple(maximum.point().get(v))));
    // Where a bound binds without force, the point is found only roughly.
    Vector coarse =
        Vector.of(
            row.variables(),
            v -> row.within(v, Dense.simplest(x[Arrays.binarySearch(row.variables(), v)], 1e-3)));
    evidence.offerLocal(point);
    Set<Rational> multipliers = new LinkedHashSet<>(List.of(simple(maximum.multiplier())));
    Arrays.stream(row.linear().variables())
        .mapToObj(v -> a.get(v).over(row.linear().get(v)))
        .filter(
            m ->
                m.signum() > 0
                    && (row.linear().size() == 1
                        || Math.abs(m.doubleValue() / rough.multiplier() - 1) < 0.1))
        .limit(6)
        .forEach(multipliers::add);
    for (Rational multiplier : multipliers) {
      boolean solvable =
          row.form().function().isQuadratic() && multiplier.signum() > 0 && x.length <= 12;
      for (Vector at :
          new LinkedHashSet<>(
              List.of(
                  point,
                  coarse,
                  direction,
                  Vector.of(row.variables(), v -> row.within(v, a.get(v))),
                  solvable ? stationary(point, sides, multiplier) : point))) {
        evidence.offer(tangent(at, multiplier, Set.of()), Precision.HIGH);
      }
    }
  }

  /** Solves m (2 A x + b) = a exactly, in the variables that are not at a bound. */
  private Vector stationary(Vector start, int[] sides, Rational multiplier) {
    Quadratic q = new Quadratic(row.form().function());
    IntPredicate moves = v -> sides[Arrays.binarySearch(row.variables(), v)] == 0;
    List<Terms> equations =
        Arrays.stream(q.variables())
            .filter(moves)
            .mapToObj(
                v ->
                    new Terms(
                        q.linear().get(v).minus(a.get(v).over(multiplier)),
                        q.row(v).times(Rational.TWO),
                        Map.of()))
            .toList();
    Vector solved =
        Objects.requireNonNullElse(
            ExactPoint.solve(equations, start, v -> moves.test(v) ? 1 : 0, ExactPoint.MOST_WORK),
            start);
    return Vector.of(row.variables(), v -> row.within(v, solved.get(v)));
  }

  private static Rational simple(Rational value) {
    return Dense.simplest(value.doubleValue(), 1e-11 * (1 + Math.abs(value.doubleValue())));
  }
}
