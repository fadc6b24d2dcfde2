package io.github.gaugecut.properties;

import io.github.gaugecut.checks.Answer;
import io.github.gaugecut.checks.CutVerdict;
import io.github.gaugecut.checks.Inclusion;
import io.github.gaugecut.checks.algebra.Terms;
import io.github.gaugecut.checks.program.Program;
import io.github.gaugecut.model.Cut;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.numeric.function.Deadline;
import io.github.gaugecut.numeric.function.Dense;
import io.github.gaugecut.numeric.function.NonlinearRow;
import io.github.gaugecut.numeric.witness.Definition;
import io.github.gaugecut.numeric.witness.ExactPoint;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a point of one set that another lacks. The difference may be a sliver along the
 * boundary, or lie far out. Budgets count points and not time, so a seed repeats a search.
 */
final class DifferenceSearch {
  /** The ways to search, cheapest first. */
  enum Way {
    SAMPLES("sampled points, at scales up to 1e30"),
    RAYS("rays to the boundary, or out to 1e100"),
    FACES("linear constraints and bounds, each maximised over the other set"),
    CLIMBS("climbs within one set toward a constraint of the other"),
    EXACT_RAYS("boundary points found to 45 digits"),
    EXTREMES("points far out in random directions, found by cutting planes");

    private final String description;

    Way(String description) {
      this.description = description;
    }

    String description() {
      return description;
    }
  }

  /** The operations that each way in floating point may take. */
  private static final double WORK = 2e7;

  private static final int MOST_FACES = 200;

  private final Representation inner;
  private final Representation outer;
  private final Function<Vector, Inclusion> judge;
  private final SplittableRandom random;
  private final int n;
  private final List<Terms> linear = new ArrayList<>();
  private final List<Definition> definitions;
  private final boolean hasEquality;

  /** Some points of the inner set, the deepest first. */
  private final List<double[]> starts = new ArrayList<>();

  private @Nullable Inclusion found;

  DifferenceSearch(
      Representation inner, Representation outer, Function<Vector, Inclusion> judge, long seed) {
    this.inner = inner;
    this.outer = outer;
    this.judge = judge;
    this.random = new SplittableRandom(seed);
    n = inner.dimension();
    Program program = inner.checker().program();
    program.inequalities().stream()
        .filter(row -> row.function().isAffine())
        .forEach(row -> linear.add(Terms.of(row.function())));
    definitions =
        Definition.among(
            program,
            inner.nonlinear().stream().map(row -> new NonlinearRow(row, row.form())).toList());
    hasEquality = inner.model().constraints().stream().anyMatch(c -> c.lower().equals(c.upper()));
    inner.centreIfAny().ifPresent(centre -> starts.add(inner.dense(centre)));
  }

  Optional<Inclusion> found() {
    return Optional.ofNullable(found);
  }

  /** Searches in one way, and returns how many of its kind were tried. */
  int run(Way way) {
    double cost = inner.boundary().size() + outer.boundary().size() + n;
    int rays = starts.isEmpty() ? 0 : (int) Dense.clamp(WORK / 100 / cost, 4, 1000);
    List<Boundary.Limit> faces =
        outer.boundary().limits().stream().filter(limit -> limit.function().isAffine()).toList();
    List<Boundary.Limit> curved =
        outer.boundary().limits().stream().filter(limit -> !limit.function().isAffine()).toList();
    return switch (way) {
      case SAMPLES ->
          repeat(
              (int)
                  Dense.clamp(WORK / cost / (hasEquality ? 1000 : 10), 4, hasEquality ? 300 : 4000),
              this::sample);
      case RAYS -> repeat(rays, this::ray);
      case FACES ->
          repeat(
              Math.min(MOST_FACES, faces.size()), k -> maximise(Terms.of(faces.get(k).function())));
      case CLIMBS ->
          repeat(Math.min(rays / 40, 6 * curved.size()), k -> climb(curved.get(k % curved.size())));
      case EXACT_RAYS -> repeat(rays / 80, this::exactRay);
      case EXTREMES ->
          repeat(
              curved.isEmpty() || (rays > 0 && n < 4) ? 0 : 8,
              k ->
                  maximise(
                      new Terms(Rational.of(1e3), inner.exact(direction(2 * n + k)), Map.of())));
    };
  }

  private int repeat(int most, IntConsumer attempt) {
    int count = 0;
    while (count < most && found == null) {
      attempt.accept(count++);
    }
    return count;
  }

  /**
   * Has the checker judge a point, and gives the shortest rounding of it that shows a difference.
   */
  static Optional<Inclusion> shortest(Vector point, Function<Vector, Inclusion> judge) {
    Inclusion whole = judge.apply(point);
    return whole.answer() != Answer.REFUTED
        ? Optional.empty()
        : IntStream.of(1, 2, 3, 4, 6, 8, 10, 12, 14, 17, 24, 32, 48)
            .mapToObj(
                digits ->
                    Vector.of(
                        point.variables(), v -> point.get(v).round(digits, RoundingMode.HALF_EVEN)))
            .map(judge)
            .filter(verdict -> verdict.answer() == Answer.REFUTED)
            .findFirst()
            .or(() -> Optional.of(whole));
  }

  private void offer(Vector point) {
    found = found == null ? shortest(point, judge).orElse(null) : found;
  }

  private void offer(double[] x) {
    if (Double.isFinite(Dense.largest(x)) && !outer.boundary().contains(x)) {
      offer(inner.exact(x));
    }
  }

  /** Small integers first, since domains have their holes there. */
  private void sample(int k) {
    double scale = new double[] {1, 3, 0.1, 10, 1e3, 1e-3, 1e6, 1e12, 1e30}[k % 9];
    double[] x = new double[n];
    for (int v = 0; v < n; v++) {
      Variable variable = inner.model().variables().get(v);
      double near = k % 2 == 0 || starts.isEmpty() ? 0 : starts.get(0)[v];
      double value =
          k < 200
              ? random.nextInt(-1 - k / 70, 2 + k / 70)
              : near + scale * random.nextDouble(-1, 1);
      x[v] =
          Dense.clamp(
              k == 0 ? 0 : value, variable.lower().doubleValue(), variable.upper().doubleValue());
    }
    if (hasEquality) {
      Vector point =
          ExactPoint.repair(
              inner.model().variables(), linear, inner.exact(x), Set.of(), Deadline.after(10));
      if (point != null) {
        offer(
            point.restrict(
                v -> definitions.stream().noneMatch(definition -> definition.variable() == v)));
      }
    } else if (inner.boundary().contains(x)) {
      offer(x);
      if (starts.size() < 20 && Dense.largest(x) < 1e4) {
        starts.add(x);
      }
    }
  }

  /** The axes first, each both ways. */
  private double[] direction(int k) {
    double[] direction = new double[n];
    Arrays.setAll(
        direction, v -> k >= 2 * n ? random.nextGaussian() : v == k / 2 ? 1 - 2 * (k % 2) : 0);
    return direction;
  }

  private void ray(int k) {
    double[] from = starts.get(k < 2 * n || k % 2 == 0 ? 0 : random.nextInt(starts.size()));
    double[] direction = direction(k);
    double end =
        inner
            .boundary()
            .exit(from, direction)
            .map(Boundary.Exit::step)
            .orElse(Double.POSITIVE_INFINITY);
    double otherEnd =
        outer
            .boundary()
            .exit(from, direction)
            .map(Boundary.Exit::step)
            .orElse(Double.POSITIVE_INFINITY);
    if (Double.isInfinite(end) && starts.size() < 60) {
      // The set goes on this way, so later rays start from far out too.
      DoubleStream.of(1e3, 1e6, 1e12, 1e24, 1e48)
          .forEach(far -> starts.add(Boundary.along(from, direction, far)));
    }
    if (otherEnd < end) {
      offer(Boundary.along(from, direction, Math.min(2 * otherEnd + 1, otherEnd / 2 + end / 2)));
    }
  }

  /**
   * A point of the inner set at which an affine function is positive refutes the cut that it is
   * not.
   */
  private void maximise(Terms function) {
    CutVerdict verdict =
        inner.judgeStrictly(new Cut("face", function.linear(), function.constant().negate()));
    Vector point = verdict.step().point();
    if (point != null) {
      Vector whole =
          point.orElse(
              inner
                  .exact(starts.isEmpty() ? new double[n] : starts.get(0))
                  .restrict(v -> definitions.isEmpty()));
      offer(whole);
      offer(
          point.orElse(
              Vector.of(
                  whole.variables(),
                  v ->
                      Rational.ZERO
                          .max(inner.model().variables().get(v).lower())
                          .min(inner.model().variables().get(v).upper()))));
    }
  }

  /** Raises a function of the outer set by steps that are drawn back into the inner one. */
  private void climb(Boundary.Limit target) {
    double[] centre = starts.get(0);
    double[] x = starts.get(random.nextInt(starts.size()));
    double step = 1;
    for (int k = 0; k < 400 && found == null && step > 1e-13 && step < 1e90; k++) {
      double[] uphill = target.gradient(x);
      double[] way =
          k % 3 == 1 && Dense.largest(uphill) > 0 && Dense.largest(uphill) < 1e300
              ? uphill
              : direction(2 * n);
      double[] next = Boundary.along(x, way, step / Dense.largest(way));
      for (int v = 0; v < n && k % 3 == 2; v++) {
        // Far out, the variables may be of very different sizes.
        next[v] = x[v] * Math.exp(way[v] * Math.min(2, step));
      }
      if (!inner.boundary().contains(next)) {
        next =
            inner
                .boundary()
                .exit(centre, Boundary.along(next, centre, -1))
                .map(Boundary.Exit::point)
                .orElse(x);
      }
      boolean higher = target.height(next) > target.height(x);
      x = higher ? next : x;
      step *= higher ? 2 : 0.8;
      if (higher) {
        offer(Dense.between(centre, x, 1 - 1e-14));
      }
    }
  }

  /** Finds differences that are too thin for doubles. */
  private void exactRay(int k) {
    double[] rough = direction(k < 2 ? k : 2 * n);
    Vector from = inner.exact(starts.get(0));
    Vector direction = inner.exact(rough);
    Boundary.Exit exit = inner.boundary().exit(starts.get(0), rough).orElse(null);
    if (exit != null) {
      Rational inside = Rational.of(exit.step() * (1 - 1e-4));
      Rational outside = Rational.of(exit.step() * (1 + 1e-4));
      for (int halving = 0; halving < 140; halving++) {
        Rational middle = inside.plus(outside).times(Rational.HALF);
        boolean in = inner.contains(from.plus(direction.times(middle)));
        inside = in ? middle : inside;
        outside = in ? outside : middle;
      }
      offer(from.plus(direction.times(inside)));
    }
  }
}
