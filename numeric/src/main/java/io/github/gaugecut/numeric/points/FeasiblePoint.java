package io.github.gaugecut.numeric.points;

import io.github.gaugecut.checks.Checker;
import io.github.gaugecut.model.Constraint;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.certificate.OptimumStep;
import io.github.gaugecut.numeric.function.Deadline;
import io.github.gaugecut.numeric.function.Dense;
import io.github.gaugecut.numeric.function.LinearRow;
import io.github.gaugecut.numeric.function.NonlinearRow;
import io.github.gaugecut.numeric.ledger.Schedule;
import io.github.gaugecut.numeric.nlp.Iterate;
import io.github.gaugecut.numeric.nlp.Newton;
import io.github.gaugecut.numeric.nlp.Problem;
import io.github.gaugecut.numeric.reformulate.Layout;
import io.github.gaugecut.numeric.witness.ExactPoint;
import io.github.gaugecut.numeric.witness.InteriorPoint;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a point near the best one that the checker proves feasible. The best point is feasible only
 * to a tolerance, so it is moved a little toward an interior point with the same integer values,
 * and then made exact.
 */
public final class FeasiblePoint {
  private static final double[] SHARES = {
    0, 1e-13, 1e-11, 1e-10, 1e-9, 1e-8, 1e-7, 3e-7, 1e-6, 3e-6, 1e-5, 1e-4, 1e-3, 1e-2, 0.1, 1
  };

  /** Each try at an exact point costs an exact elimination. */
  private static final int MOST_TRIES = 6;

  /** The budget of an elimination while there are other ways left, in units of {@code Work}. */
  private static final double QUICK = 1e7;

  /**
   * In a model with fewer operators and operands, several tries for a better point cost nothing.
   */
  private static final double SMALL = 1000;

  /**
   * In a model with more operators and operands, even testing a point in exact numbers takes long.
   */
  private static final double LARGE = 20_000;

  /**
   * The bits that the denominators of a point's fractions may have together, or sums would be slow.
   */
  private static final int LONGEST_DENOMINATOR = 256;

  private final Layout layout;
  private final Checker checker;
  private final Deadline deadline;
  private final double[] best;
  private Exactness exactness;
  private boolean hasInterior;
  private @Nullable OptimumStep found;

  /** By how much that point's value is worse than the best point's. */
  private double excess = Double.POSITIVE_INFINITY;

  public FeasiblePoint(Layout layout, Checker checker, double[] best, Deadline deadline) {
    this.layout = layout;
    this.checker = checker;
    this.deadline = deadline;
    this.best = best;
    exactness =
        new Exactness(layout, checker.optimum(), Pinning.ofIntegers(layout, best), deadline);
  }

  /**
   * The record of a point that is proved feasible, or else of the best point within its exact
   * bounds.
   *
   * @param interior a point near the optimum with room around it, if one is known
   * @param loss how much worse than the best point one may be for the search to stop
   */
  public OptimumStep find(double @Nullable [] interior, double loss) {
    List<Supplier<@Nullable OptimumStep>> ways = new ArrayList<>();
    if (interior == null || layout.size() < LARGE) {
      ways.add(() -> simplified(1e-9, QUICK));
      ways.add(() -> toward(null, QUICK));
      ways.add(() -> interior == null ? null : exactness.exact(exact(interior), QUICK));
    }
    ways.add(() -> interior == null ? null : exactness.near(exact(interior)));
    ways.add(
        () -> {
          exactness =
              new Exactness(
                  layout,
                  checker.optimum(),
                  Pinning.byRows(layout, checker, best, deadline),
                  deadline);
          return byNewton(loss);
        });
    ways.add(() -> simplified(1e-9, ExactPoint.MOST_WORK));
    ways.add(() -> towardCentre(Double.POSITIVE_INFINITY));
    // Where the interior is thin, the deepest point is far off for its depth, and a near one is
    // better.
    DoubleStream.of(1, 30, 1000)
        .forEach(factor -> ways.add(() -> hasInterior ? towardCentre(factor * loss) : null));
    // Without an interior, the only points may be simple ones that the solver has merely come near.
    DoubleStream.of(1e-6, 1e-4, 1e-2)
        .forEach(error -> ways.add(() -> simplified(error, ExactPoint.MOST_WORK)));
    for (int k = 0; k < ways.size() && excess > loss && (k < 2 || !deadline.hasPassed()); k++) {
      keepIfBetter(deadline.plus(Schedule.GRACE).attempt(ways.get(k)));
    }
    return found == null ? new OptimumStep.Point(exact(best)) : found;
  }

  /** The values of any such record. */
  Vector anyPoint() {
    return values(find(null, Double.MAX_VALUE));
  }

  private static Vector values(OptimumStep step) {
    return step instanceof OptimumStep.Near near
        ? near.values()
        : ((OptimumStep.Point) step).values();
  }

  private void keepIfBetter(@Nullable OptimumStep step) {
    if (step != null) {
      double[] x = values(step).toDense(best.length);
      layout.definitions().forEach(definition -> definition.solve(x));
      layout.complete(x);
      if (found == null || layout.value(x) - layout.value(best) < excess) {
        found = step;
        excess = layout.value(x) - layout.value(best);
      }
    }
  }

  private Vector exact(double[] x) {
    return exactness.within(v -> Rational.of(x[v]));
  }

  /** The rows that a point can be strictly inside. */
  private List<NonlinearRow> inside() {
    Set<Integer> held = exactness.pinning().held();
    return layout.given().stream()
        .filter(
            row -> {
              Constraint c = row.inequality().constraint();
              return c != null
                  && !c.lower().equals(c.upper())
                  && !Arrays.stream(row.variables()).allMatch(held::contains);
            })
        .toList();
  }

  private boolean fits(double[] x) {
    return inside().stream()
        .allMatch(
            row ->
                row.level(row.local(x)) <= 0
                    || row.level(row.local(x)) <= 1e-15 * row.sensitivity(row.local(x)));
  }

  private @Nullable OptimumStep simplified(double error, double budget) {
    BigInteger[] common = {BigInteger.ONE};
    Vector simple =
        exactness.within(
            v -> {
              Rational fraction = Dense.simplest(best[v], error * (1 + Math.abs(best[v])));
              BigInteger more =
                  fraction.denominator().divide(fraction.denominator().gcd(common[0]));
              boolean isShort = common[0].bitLength() + more.bitLength() <= LONGEST_DENOMINATOR;
              common[0] = isShort ? common[0].multiply(more) : common[0];
              return isShort || more.equals(BigInteger.ONE) ? fraction : Rational.of(best[v]);
            });
    return fits(simple.toDense(best.length)) ? exactness.exact(simple, budget) : null;
  }

  /** Solves again with the variables pinned, but stops on the central path within the loss. */
  private @Nullable OptimumStep byNewton(double loss) {
    Problem problem = layout.nlp().within(exactness.pinning().roughly());
    problem.startNear(best);
    Iterate inner = new Newton(problem, deadline).toGap(value -> 0.4 * loss);
    if (inner == null) {
      return null;
    }
    Vector point = exact(inner.point());
    OptimumStep step = layout.size() < SMALL ? toward(inner.point(), QUICK) : null;
    step = step == null ? exactness.exact(point, QUICK) : step;
    step = step == null ? exactness.near(point) : step;
    return step == null ? exactness.exact(point, ExactPoint.MOST_WORK) : step;
  }

  /** Goes toward a point that cutting planes find inside, whose value is at most so much worse. */
  private @Nullable OptimumStep towardCentre(double worse) {
    List<LinearRow> rows = new ArrayList<>(layout.modelRows());
    List<NonlinearRow> strict = new ArrayList<>(inside());
    if (Double.isFinite(worse)) {
      rows.add(layout.objectiveAtMost(layout.value(best) + worse));
      layout.given().stream()
          .filter(row -> layout.axis(row) >= 0 && row.isConvex())
          .forEach(strict::add);
    }
    List<NonlinearRow> others =
        layout.given().stream().filter(row -> !strict.contains(row)).toList();
    double[] centre =
        new InteriorPoint(exactness.pinning().bounds(), rows, strict, others)
            .find(0.1, 20, deadline);
    hasInterior |=
        centre != null && inside().stream().allMatch(row -> row.level(row.local(centre)) < 0);
    return toward(centre, ExactPoint.MOST_WORK);
  }

  /** The first point on the way from the best one to a centre that can be made exact. */
  private @Nullable OptimumStep toward(double @Nullable [] centre, double budget) {
    return Arrays.stream(SHARES)
        .limit(centre == null ? 1 : SHARES.length)
        .mapToObj(share -> centre == null ? best : Dense.between(best, centre, share))
        .filter(this::fits)
        .limit(MOST_TRIES)
        .map(x -> exactness.exact(exact(x), budget))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }
}
