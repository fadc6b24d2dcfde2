package io.github.gaugecut.properties;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.gaugecut.checks.CutVerdict;
import io.github.gaugecut.checks.ProvedBounds;
import io.github.gaugecut.checks.Replay;
import io.github.gaugecut.checks.Validity;
import io.github.gaugecut.model.Constraint;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Objective;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.RejectedException;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.numeric.CutAuditor;
import io.github.gaugecut.numeric.Solution;
import io.github.gaugecut.numeric.Solver;
import io.github.gaugecut.numeric.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Small integer programs, whose optimum enumeration finds in exact numbers. */
class OptimumPropertiesTest {
  private static final Pattern NUMBER =
      Pattern.compile("(?<=\":\"?|[\\[,])-?\\d+(\\.\\d+)?(e-?\\d+)?(?=[\",\\]])");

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

  /** The claims are taken out, so that it is the checker's own conclusions that are tested. */
  @Property(seed = "2")
  void whateverStillChecksAfterAMutationIsStillTrue(
      @ForAll("programs") Model model, @ForAll Random random) throws IOException {
    List<Vector> feasible = feasiblePoints(model);
    Rational optimum = optimum(model, feasible);
    Path file = Files.createTempFile("gaugecut", ".jsonl");
    try {
      new Solver().prove(true).certificate(file).solve(model);
      List<String> lines =
          Files.readAllLines(file).stream()
              .map(
                  line ->
                      line.replaceFirst("\"claims\":\\{[^}]*},", "")
                          .replaceFirst(
                              "(\"optimum\").*", "$1,\"lower\":\"-inf\",\"upper\":\"inf\"}"))
              .toList();
      assertThat(replaysTruly(model, Files.write(file, lines), feasible, optimum)).isTrue();
      for (int k = 0; k < 15; k++) {
        replaysTruly(model, Files.write(file, mutated(lines, random)), feasible, optimum);
      }
    } finally {
      Files.delete(file);
    }
  }

  private static List<String> mutated(List<String> original, Random random) {
    List<String> lines = new ArrayList<>(original.subList(0, original.size() - 1));
    int k = 1 + random.nextInt(lines.size() - 1);
    List<MatchResult> numbers = NUMBER.matcher(lines.get(k)).results().toList();
    switch (numbers.isEmpty() ? random.nextInt(3) : random.nextInt(12)) {
      case 0 -> lines.remove(k);
      case 1 -> lines.add(k, lines.get(1 + random.nextInt(lines.size() - 1)));
      case 2 -> Collections.swap(lines, k, Math.max(1, k - 1));
      default -> {
        MatchResult number = numbers.get(random.nextInt(numbers.size()));
        double old = Double.parseDouble(number.group());
        double changed =
            new double[] {-old, 0, old + 1, old - 1, old * 1.001, old * 0.999, 2 * old, old - 1e-9}
                [random.nextInt(8)];
        lines.set(
            k,
            lines.get(k).substring(0, number.start())
                + Rational.of(changed)
                + lines.get(k).substring(number.end()));
      }
    }
    lines.add("{\"record\":\"end\",\"steps\":" + (lines.size() - 1) + "}");
    return lines;
  }

  /** Whether the certificate is accepted. Each conclusion on the way must be true. */
  private static boolean replaysTruly(
      Model model, Path file, List<Vector> feasible, Rational optimum) {
    try {
      Replay.run(
          model,
          file,
          CutAuditor.DEFAULT_TOLERANCE,
          new Replay.Listener() {
            @Override
            public void cut(CutVerdict verdict, IntFunction<String> names) {
              Vector a = verdict.cut().coefficients();
              if (verdict.valid() == Validity.PROVED
                  && Arrays.stream(a.variables()).allMatch(v -> v < 3)) {
                assertThat(feasible)
                    .allMatch(point -> a.dot(point).compareTo(verdict.cut().rhs()) <= 0);
              }
              verdict
                  .witness()
                  .ifPresent(
                      witness -> assertThat(a.dot(witness)).isGreaterThan(verdict.cut().rhs()));
            }

            @Override
            public void optimum(ProvedBounds bounds) {
              assertThat(optimum).isBetween(bounds.lower(), bounds.upper());
            }
          });
      return true;
    } catch (RejectedException | InputException e) {
      return false;
    }
  }
}
