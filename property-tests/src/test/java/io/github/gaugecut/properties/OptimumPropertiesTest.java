package io.github.gaugecut.properties;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.gaugecut.checks.ProvedBounds;
import io.github.gaugecut.model.Constraint;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Objective;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.io.Models;
import io.github.gaugecut.numeric.Solution;
import io.github.gaugecut.numeric.Solver;
import io.github.gaugecut.numeric.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Small integer programs, whose optimum enumeration finds in exact numbers. */
class OptimumPropertiesTest {
  @Provide
  Arbitrary<Model> programs() {
    Arbitrary<ConvexSet> sets =
        ConvexSets.of(Family.ELLIPSOID, Family.EPIGRAPH, Family.INTERSECTION, Family.DIAMOND)
            .filter(set -> set.dimension() == 3);
    return Combinators.combine(
            sets,
            Expressions.tenths(2, 40),
            Expressions.points(3).list().ofSize(3),
            Arbitraries.of(false, true),
            Arbitraries.of(false, true))
        .as(
            (set, size, rows, maximise, curved) -> {
              Model shape = set.scaled(size).representation().model();
              List<Constraint> constraints = new ArrayList<>(shape.constraints());
              constraints.add(Constraint.atMost("row", Expr.linear(rows.get(0)), Rational.of(4)));
              Expr cost =
                  Expr.linear(rows.get(1))
                      .plus(curved ? Expr.linear(rows.get(2)).pow(Rational.TWO) : Expr.ONE);
              return new Model(
                  shape.variables().stream()
                      .map(v -> new Variable(v.name(), Rational.of(-3), Rational.of(3), true))
                      .toList(),
                  constraints,
                  new Objective("cost", maximise, maximise ? cost.negate() : cost));
            });
  }

  /** Folding constants is exact, and owes nothing to the checker. */
  private static Rational value(Expr expr, Vector point) {
    Expr folded = expr.substitute(v -> Expr.constant(point.get(v)));
    assertThat(folded.isConstant()).isTrue();
    return folded.value();
  }

  private static List<Vector> feasiblePoints(Model model) {
    return IntStream.range(0, 343)
        .mapToObj(
            k ->
                Vector.of(new int[] {0, 1, 2}, new double[] {k % 7 - 3, k / 7 % 7 - 3, k / 49 - 3}))
        .filter(
            point ->
                model.constraints().stream()
                    .allMatch(c -> value(c.body(), point).compareTo(c.upper()) <= 0))
        .toList();
  }

  private static Rational optimum(Model model, List<Vector> feasible) {
    Rational least =
        feasible.stream()
            .map(point -> value(model.objective().minimised(), point))
            .reduce(Rational.INFINITY, Rational::min);
    return model.objective().maximise() ? least.negate() : least;
  }

  @Property(seed = "1")
  void theProvedBoundsEncloseTheOptimumClosely(@ForAll("programs") Model model) {
    Rational optimum = optimum(model, feasiblePoints(model));
    Solution solution = new Solver().prove(true).solve(model);
    ProvedBounds bounds = solution.proved().orElseThrow();
    assertThat(optimum).isBetween(bounds.lower(), bounds.upper());
    assertThat(solution.status())
        .isEqualTo(optimum.isFinite() ? Status.OPTIMAL : Status.INFEASIBLE);
    assertThat(
            bounds.isInfeasible()
                || bounds.upper().minus(bounds.lower()).doubleValue()
                    <= 1e-4 * Math.max(1, optimum.abs().doubleValue()))
        .isTrue();
  }

  /** Knapsack rows with a continuous slack, where integer cuts and probing do the work. */
  @Test
  void lemmasKeepTheOptimumOfMixedPrograms(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("certificate");
    int lemmas = 0;
    for (int seed = 0; seed < 40; seed++) {
      Random random = new Random(seed);
      int[][] a = new int[4][];
      Arrays.setAll(a, row -> random.ints(7, row == 0 ? 1 : -3, 20).toArray());
      IntFunction<String> sum =
          row ->
              IntStream.range(0, 7)
                  .mapToObj(v -> "(" + a[row][v] + ")*x" + v)
                  .collect(Collectors.joining(" + "));
      Model model =
          Models.parse(
              IntStream.range(0, 7)
                      .mapToObj(v -> "var x" + v + " integer >= 0, <= " + (1 + v % 2) + ";")
                      .collect(Collectors.joining())
                  + "var s >= 0; minimize s^2 - (%s); %s - s <= 30; %s <= 37; %s <= 41"
                      .formatted(sum.apply(0), sum.apply(1), sum.apply(2), sum.apply(3)));
      long optimum = Long.MAX_VALUE;
      for (int code = 0; code < 432; code++) {
        long[] sums = new long[4];
        for (int v = 0, rest = code; v < 7; rest /= 2 + v % 2, v++) {
          for (int row = 0; row < 4; row++) {
            sums[row] += (long) a[row][v] * (rest % (2 + v % 2));
          }
        }
        long s = Math.max(0, sums[1] - 30);
        optimum = sums[2] <= 37 && sums[3] <= 41 ? Math.min(optimum, s * s - sums[0]) : optimum;
      }
      Solution solution = new Solver().certificate(file).solve(model);
      ProvedBounds bounds = solution.proved().orElseThrow();
      assertThat(Rational.of(optimum, 1))
          .as("seed " + seed)
          .isBetween(bounds.lower(), bounds.upper());
      assertThat(bounds.upper().minus(bounds.lower()).doubleValue())
          .as("seed " + seed)
          .isLessThan(0.02);
      lemmas += Files.readString(file).contains("\"lemma\"") ? 1 : 0;
    }
    assertThat(lemmas).isGreaterThan(20);
  }

  @Test
  void nogoodsKeepTheOptimumOfSchedules(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("certificate");
    int learnt = 0;
    for (int seed = 0; seed < 12; seed++) {
      Schedules jobs = new Schedules(7, seed);
      ProvedBounds bounds =
          new Solver().certificate(file).solve(jobs.model()).proved().orElseThrow();
      assertThat(bounds.lower().doubleValue())
          .as("seed " + seed)
          .isBetween(jobs.optimum() * (1 - 1e-4), (double) jobs.optimum());
      assertThat(bounds.upper())
          .as("seed " + seed)
          .isGreaterThanOrEqualTo(Rational.of(jobs.optimum()));
      learnt += Schedules.hasNogood(Files.readString(file)) ? 1 : 0;
    }
    assertThat(learnt).isGreaterThan(6);
  }
}
