package io.github.gaugecut.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.gaugecut.checks.Checker;
import io.github.gaugecut.checks.CutVerdict;
import io.github.gaugecut.checks.ProvedBounds;
import io.github.gaugecut.checks.Replay;
import io.github.gaugecut.checks.Validity;
import io.github.gaugecut.checks.cut.Rows;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.io.Models;
import io.github.gaugecut.numeric.function.Deadline;
import io.github.gaugecut.numeric.rows.Domain;
import io.github.gaugecut.numeric.rows.Pool;
import io.github.gaugecut.numeric.separate.Probing;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a plain solve of an integer program promises. */
class SearchTest {
  @TempDir Path folder;

  private static String each(int count, String between, IntFunction<String> term) {
    return IntStream.range(0, count).mapToObj(term).collect(Collectors.joining(between));
  }

  /** Two equations in binary variables with squared errors, which no cut makes easy. */
  private static Model marketSplit(int size) {
    Random random = new Random(1);
    return Models.parse(
        each(size, "", k -> "var x" + k + " binary;")
            + "minimize 1 + "
            + each(
                2,
                " + ",
                row ->
                    "("
                        + each(size, " + ", k -> random.nextInt(1, 1000) + "*x" + k)
                        + " - "
                        + 250 * size
                        + ")^2"));
  }

  private List<Rational> replayed(Model model, String file) {
    List<Rational> sides = new ArrayList<>();
    Replay.run(
        model,
        folder.resolve(file),
        CutAuditor.DEFAULT_TOLERANCE,
        new Replay.Listener() {
          @Override
          public void cut(CutVerdict verdict, IntFunction<String> names) {
            assertThat(verdict.valid()).isEqualTo(Validity.PROVED);
          }

          @Override
          public void optimum(ProvedBounds bounds) {
            sides.addAll(List.of(bounds.lower(), bounds.upper()));
          }
        });
    return sides;
  }

  @Test
  void oneThreadWritesTheSameCertificateTwiceAndReportsTheProvedBound() {
    Model model = marketSplit(10);
    Solution solution = new Solver().certificate(folder.resolve("first")).solve(model);
    new Solver().certificate(folder.resolve("second")).solve(model);
    assertThat(folder.resolve("second")).hasSameBinaryContentAs(folder.resolve("first"));
    assertThat(solution.nodes()).isGreaterThan(20);
    List<Rational> sides = replayed(model, "first");
    assertThat(Rational.of(solution.bound())).isLessThanOrEqualTo(sides.get(0));
    assertThat(sides.get(1).doubleValue()).isCloseTo(solution.bound(), withinPercentage(0.01));
  }

  @Test
  void severalThreadsProveTheSameOptimum() {
    Model model = marketSplit(21);
    Set<String> threads = new HashSet<>();
    Solution solution =
        new Solver()
            .threads(3)
            .certificate(folder.resolve("c"))
            .progress(
                progress ->
                    Thread.getAllStackTraces()
                        .keySet()
                        .forEach(thread -> threads.add(thread.getName())))
            .solve(model);
    assertThat(threads).contains("search");
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(replayed(model, "c").get(0).doubleValue())
        .isCloseTo(new Solver().solve(model).bound(), withinPercentage(0.01));
  }

  @Test
  void progressCountsNodesAndItsBoundNeverPassesTheOptimum() {
    List<Progress> seen = new ArrayList<>();
    Solution solution = new Solver().progress(seen::add).solve(marketSplit(10));
    assertThat(seen).allMatch(progress -> progress.bound() <= solution.objective().orElseThrow());
    assertThat(seen.get(seen.size() - 1).nodes()).isEqualTo(solution.nodes());
  }

  @ParameterizedTest
  @ValueSource(strings = {"1e-8", "1e-13"})
  void aTinyCostOnAnEndlessVariableGivesNoOptimum(String cost) {
    Model model =
        Models.parse("var x >= 0; var y integer >= 0, <= 5; minimize y - " + cost + "*x; 2*y >= 1");
    assertThat(new Solver().solve(model).status()).isNotIn(Status.OPTIMAL, Status.INFEASIBLE);
  }

  @Test
  void rowsThatAFreeSlackAlwaysMeetsStillHoldAtTheSolution() {
    Model model =
        Models.parse(
            "var n integer >= 0, <= 9; var s; var t integer; minimize (n - 2.4)^2; s >= 3*n + 0.5; t >= s");
    ProvedBounds bounds = new Solver().solve(model).proved().orElseThrow();
    assertThat(bounds.point().orElseThrow().get(2).doubleValue()).isGreaterThanOrEqualTo(7);
    assertThat(bounds.upper().doubleValue()).isCloseTo(0.16, withinPercentage(1e-6));
  }

  /** A point that uses the whole tolerance of this row would gain more than the gap. */
  @Test
  void theSolutionIsNoBetterThanTheOptimumOnATinyRow() {
    Model model =
        Models.parse(
            "var n integer >= 0, <= 3; var x >= 99.99, <= 100.01; var y; maximize 1000*(x - 100) + y + n; 1e-4*((1000*(x - 100))^2 + y^2 + n^2) <= 4e-4");
    assertThat(new Solver().solve(model).objective().orElseThrow())
        .isCloseTo(1 + Math.sqrt(6), withinPercentage(0.01));
  }

  /** Doubles cannot narrow bounds so large, so taking a value from its range never succeeds. */
  @Test
  void aShortRangeFarFromZeroIsTriedOnce() {
    Model model =
        Models.parse(
            """
      var x integer >= 1e13, <= 1e13 + 4; var y binary; var z binary; var w integer >= 0, <= 9;
      minimize y + 2*z + w; x + 5*y >= 1e13 + 3; x + 5*z >= 1e13 + 3; y + z <= 1; 2*w + y >= 3
      """);
    Rows rows = new Checker(model, CutAuditor.DEFAULT_TOLERANCE).rows();
    Pool pool = new Pool(rows);
    Probing probing = new Probing(pool, new Domain(pool, model.variables()), Deadline.after(60));
    probing.run();
    assertThat(pool.size()).isLessThan(20);
    assertThat(new Solver().solve(model).objective()).hasValue(2);
  }
}
