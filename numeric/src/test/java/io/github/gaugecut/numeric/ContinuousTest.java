package io.github.gaugecut.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.gaugecut.checks.Answer;
import io.github.gaugecut.checks.Checker;
import io.github.gaugecut.checks.CutVerdict;
import io.github.gaugecut.checks.ProvedBounds;
import io.github.gaugecut.checks.Replay;
import io.github.gaugecut.checks.Validity;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.io.Models;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Programs that Newton's method solves. Each answer follows from a closed form. */
class ContinuousTest {
  @TempDir Path folder;

  private static String each(int count, String separator, IntFunction<String> item) {
    return IntStream.range(0, count).mapToObj(item).collect(Collectors.joining(separator));
  }

  /** Solves, and has the certificate replayed to an enclosure of the value. */
  private Solution proved(String text, double value) {
    Model model = Models.parse(text);
    Path certificate = folder.resolve("c.jsonl");
    Solution solution = new Solver().prove(true).certificate(certificate).solve(model);
    assertThat(solution.status()).as("%s: %s", text, solution.cause()).isEqualTo(Status.OPTIMAL);
    Checker checker = new Checker(model, Rational.ZERO);
    Replay.run(checker, certificate, 1, (cut, names) -> {}, step -> {});
    ProvedBounds bounds = checker.optimum().claimed().orElseThrow();
    double size = Math.max(1, Math.abs(value));
    assertThat(bounds.lower().doubleValue())
        .as(text)
        .isBetween(value - 2e-4 * size, value + 1e-8 * size);
    assertThat(bounds.upper().doubleValue())
        .as(text)
        .isBetween(value - 1e-8 * size, value + 2e-4 * size);
    return solution;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          minimize 1/x; x >= 1                                                         | 0
          minimize (x^2 + y^2)^2 - 4*x | -3
          minimize x^2/y + y; y >= 0                                                   | 0
          minimize (x - 1e12)^2 + (y + 3e9)^2 + 5                                      | 5
          minimize exp(x - 500) + exp(500 - x)                                         | 2
          minimize 1e-9*x + 1e9*y; x*y >= 1; x >= 0; y >= 0                            | 2
          minimize 3*sqrt(x^2 + y^2) + sqrt((x - 1)^2 + y^2) + sqrt(x^2 + (y - 1)^2)   | 2
          minimize log((exp(u) - 1)/u); 0.1 <= u <= 10                                 | 0.0504166319
          minimize atan((x - 1)^2 + y^2); x + y >= 3                                   | 1.1071487178
          maximize exp(-(x - 1)^2 - y^2); x + y >= 3                                   | 0.1353352832
          minimize ((x - 1)^2 + y^2)^0.25; x + y >= 3                                  | 1.1892071150
          maximize x*y*z; x + y + z <= 6; x >= 0; y >= 0; z >= 0                       | 8
          minimize x^2 + 2.0000000001*x*y + y^2 - x; 0 <= x <= 1; 0 <= y <= 1          | -0.25
          var n integer; var x; minimize log(1 + (n - 2.4)^2 + (x - n)^2)              | 0.1484200051
          var n integer >= 0; var m integer >= 0; minimize n*log(n) + m*log(m) + 3*n + 3*m | 6
          var b binary; var x >= -2, <= 3; minimize (b*x - 2)^2 + 0.1*x^2 + b          | 1.3636363636
          var b binary; var x >= 0, <= 3; minimize b*(x - 2)^2 + (1 - b)*(x^2 + 1) + x/2 | 0.9375
          var b binary; var c binary; var x >= 0, <= 5; maximize b*c*x - x^2/4 - 0.3*b - 0.3*c | 0.4
          var n integer >= 0, <= 6; var y; minimize (y - 30)^2; y = exp(n)             | 98.296578101
          var n integer >= 1, <= 6; var y; var x; minimize (y - 10)^2 + x^2; y = n^2 + x | 0.5
          var b binary; var x; var y; minimize (x - 3)^2 + (y - 3)^2 - 9*b; b*(x + y - 2) <= 0 | -1
          var b binary; var x; var y; minimize (x - 3)^2 + (y + 2)^2; b*x <= 0; (1 - b)*(-y) <= 0 | 4
          """)
  void anAwkwardModelIsProvedOnBothSides(String model, double value) {
    proved(model, value);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          minimize x; exp(x) <= y; y <= 0                      | infeasible | no value
          minimize x; x^2/y <= z; y >= 0; z <= 0; x >= 1       | infeasible | no value
          minimize sqrt(x^2 + 1) - x                           | limit      | bounds on the variables
          var b binary; var x; minimize (x - 2)^2 - b*x + b    | not-convex | x lacks one
          """)
  void whereThereIsNoOptimumToProveTheCauseSaysWhy(String model, String status, String cause) {
    Solution solution = new Solver().solve(Models.parse(model));
    assertThat(solution.status()).hasToString(status);
    assertThat(solution.cause()).contains(cause);
  }

  /** Each difference is 1/400, and no row gives any variable a bound. */
  @Test
  void hundredsOfFreeVariablesNeedOneCut() {
    String chain =
        "minimize "
            + each(400, " + ", k -> "exp(x%d - y%d) + exp(y%d - x%d)".formatted(k, k, k, k));
    String links = each(399, "; ", k -> "3*y" + k + " = 3*x" + (k + 1));
    Solution solution =
        proved(chain + "; " + links + "; x0 + y399 = 1; x0 - y399 = 1", 800 * Math.cosh(1 / 400.0));
    assertThat(solution.cuts()).hasSize(1);
  }

  /** The intercept is the sum of the 80 groups' columns. Each has the labels 1, 1 and -1. */
  @Test
  void aFitWhoseColumnsAreDependentIsProved() {
    String losses =
        each(240, " + ", k -> "log(1 + exp(" + (k % 3 == 0 ? "" : "-") + "(c + g" + k % 80 + ")))");
    proved("minimize " + losses, 80 * (2 * Math.log(1.5) + Math.log(3)));
  }

  /** The state grows by 1.001 a step, so its exact fractions would have thousands of digits. */
  @Test
  void aLongRecurrenceGetsAPointInABox() {
    String steps = each(2000, "; ", k -> "x" + (k + 1) + " = 1.001*x" + k);
    Solution solution =
        proved("minimize (x2000 - 1)^2 + x0^2; " + steps, 1 / (1 + Math.pow(1.001, 4000)));
    assertThat(solution.proved().orElseThrow().radius().doubleValue()).isBetween(1e-15, 1e-7);
  }

  /** Soft thresholding: the k-th term is least at max(0, k/10 - 1/2). */
  @Test
  void kinksAreTakenApart() {
    double value =
        IntStream.range(0, 80).mapToDouble(k -> k < 5 ? k * k / 100.0 : k / 10.0 - 0.25).sum();
    assertThat(
            proved(
                    "minimize "
                        + each(80, " + ", k -> "(x" + k + " - " + k + "/10)^2 + abs(x" + k + ")"),
                    value)
                .cuts())
        .hasSize(1);
  }

  /**
   * The dual is the derivative of the optimum by the right-hand side, at the one that is written.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          minimize x^2; c: 2*x + 0*y >= 6                                | 3
          minimize x^2; c: 2*x + 0*y <= -6                               | -3
          minimize x^2 + y^2; c: x + y = -4                              | -4
          minimize x^2 + y^2; c: 4 <= x + y <= 9                         | 4
          minimize x^2 + y^2; c: x + y <= 9                              | 0
          maximize x + y; c: x^2 + y^2 <= 2                              | 0.5
          maximize -x^2; c: x + 0*y >= 3                                 | -6
          minimize x + y; c: x*y >= 4; x >= 0; y >= 0                    | 0.5
          minimize -x - y; c: log(1 + x^2 + y^2) <= 1.0986122886681098   | -1.5
          minimize log(1 + x^2); c: x + 0*y >= 2                         | 0.8
          minimize z; c: z - x^2 - abs(x - 1) = 3                        | 1
          maximize a + b + d + g; c: abs(a) + abs(b) + d^2 + g^2 <= 3    | 1
          """)
  void theDualsHaveAmplsSigns(String model, double dual) {
    for (Solver solver : List.of(new Solver(), new Solver().textbook(true))) {
      assertThat(solver.solve(Models.parse(model)).duals().get("c"))
          .as(model)
          .isCloseTo(dual, within(1e-5));
    }
  }

  @Test
  void anIntegerProgramHasNoDuals() {
    assertThat(
            new Solver()
                .solve(Models.parse("var n integer; minimize n^2; c: n + 0*n >= 0.5"))
                .duals())
        .isEmpty();
  }

  /**
   * The first LP ends at (3, 1). The nearest point of the ellipse is not on the ray from its
   * centre.
   */
  @Test
  void aProjectionSupportsButIsNoSubgradientOfTheGauge() {
    Model model = Models.parse("maximize x + y; x^2/4 + y^2 <= 1; -3 <= x <= 3; -1 <= y <= 1");
    CutVerdict cut =
        new Solver().method(Method.PROJECTION).textbook(true).solve(model).cuts().get(0);
    assertThat(cut.method()).isEqualTo("projection");
    assertThat(cut.supporting()).isEqualTo(Answer.PROVED);
    assertThat(cut.gaugeSubgradient()).contains(Answer.REFUTED);
    // The point of contact of a.x <= b is (4 a0, a1) / b, and the way from it to (3, 1) is along a.
    double[] a = cut.cut().coefficients().toDense(2);
    double b = cut.cut().rhs().doubleValue();
    assertThat((3 - 4 * a[0] / b) / a[0]).isCloseTo((1 - a[1] / b) / a[1], within(1e-4));
  }

  /** The master tries n = 3, for which no x exists, and n = 2. The optimum is 4 + sqrt(0.5). */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void outerApproximationCutsAtTheOptimaOfFixedIntegers(boolean textbook) {
    Model model =
        Models.parse(
            "var n integer >= 0, <= 3; var x >= -9, <= 9; maximize 2*n + x; n^2 + 2*x^2 <= 5");
    Solution solution = new Solver().method(Method.OA).textbook(textbook).solve(model);
    assertThat(solution.objective().orElseThrow()).isCloseTo(4 + Math.sqrt(0.5), within(1e-7));
    assertThat(solution.cuts())
        .allMatch(cut -> cut.valid() == Validity.PROVED)
        .anyMatch(
            cut ->
                cut.method().equals("oa")
                    && cut.supporting() == Answer.PROVED
                    && cut.gaugeSubgradient().equals(Optional.of(Answer.PROVED)));
    assertThat(solution.iterations()).isLessThan(textbook ? 5 : 30);
  }
}
