package io.github.gaugecut.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.gaugecut.checks.CutVerdict;
import io.github.gaugecut.checks.Validity;
import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.io.Models;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Small models that break solvers. Each answer follows from a closed form. */
class AwkwardModelsTest {
  private static final String CONVEX =
      """
      minimize -x; 1e-12*x^2 <= 4e-12 | -2
      minimize -1e12*x; x^2 <= 4e-24 | -2
      minimize -1e-12*x; 1e-6*x^2 <= 1e18 | -1
      minimize -x - y; 1e18*x^2 + 1e18*y^2 <= 2e18 | -2
      minimize -x - y; x^2 + y^2 <= 2e18 | -2e9
      minimize x + y; (x - 1e6)^2 + (y + 1e6)^2 <= 2 | -2
      minimize -x; 1e-12*x + y^2 <= 1e6 | -1e18
      minimize 1e18*(x - 3)^2 + 1e18 | 1e18
      minimize z - x - y; log(exp(x) + exp(y)) <= z/2 | 1.386294361
      minimize z; log(exp(x) + exp(y)) <= z; x + y >= 0 | 0.693147181
      minimize exp(x - y) + y - x | 1
      minimize exp(x) + exp(-x) + abs(y - 1) + abs(z) | 2
      minimize z; sqrt(x^2 + y^2) <= z; x + y >= 2 | 1.414213562
      minimize z + x/2; sqrt(x^2 + y^2) <= z | 0
      minimize 0.1*exp(x) - 0.3*x + 0.7*y^2 | -0.029583687
      minimize exp(x) - 2*x; -1000 <= x <= 1000 | 0.613705639
      minimize exp(x) - 2*x; x >= 0; x <= 1e6 | 0.613705639
      minimize exp(10*x^2) - x; x >= -100; x <= 100 | 0.975300231
      minimize x*log(x) + y*log(y); x + y = 1 | -0.693147181
      minimize x + y; sqrt(x) + y >= -1; y >= 0 | 0
      minimize x + 1/x; x >= 0 | 2
      minimize x + y; x^2/y <= 1; y >= 0; x >= 0 | 0
      minimize -log(1 - x^2 - y^2) - x | -0.225987156
      minimize x - 2*y; log(1 + x - y) >= 0; y <= 1; x <= 5 | -1
      maximize sqrt(x*y); x + y <= 2; x >= 0; y >= 0 | 1
      minimize x; x^2 + y^2 <= 0 | 0
      minimize y; (x + 1)^2 + y^2 <= 1; (x - 1)^2 + y^2 <= 1 | 0
      var n integer; minimize (n - 1000.4)^2 | 0.16
      var n integer; var x; minimize x - n; exp(n - 3) <= x | -2
      minimize z; z = exp(x) - 2*x | 0.613705639
      maximize z; 3*z - log(x) + x = 0 | -0.333333333
      minimize z; z - x^2 - y^2 = 1; x + y >= 2; z >= -1e9 | 3
      minimize max(x^2, (x - 2)^2, y) - y/2; y >= 0 | 0.5
      minimize 2^x + 2^(-x) + x^4 | 2
      minimize a + b + c + d + g; exp(-a) + exp(-b) + exp(-c) + exp(-d) + exp(-g) <= 5 | 0
      minimize -a - b - c - d; sqrt(a^2 + b^2 + c^2 + d^2) <= 2 | -4
      minimize -x; sqrt(2)*x <= 1; x >= 0 | -0.707106781
      minimize -x - y; x^3 <= 2 - y; x - y >= 0; y >= 0 | -2
      var x; var y; minimize x - 1; x + y >= 2; y <= 1 | 0
      minimize x; x^2 <= -1 | infeasible
      minimize x; exp(x) + y^2 <= -1e-3 | infeasible
      minimize x; log(x) >= 0; x <= -1 | infeasible
      minimize -y; x^2 <= 1; x + 0*y >= 2 | infeasible
      var n integer; var y; minimize -y; (n - 0.5)^2 <= 0.2 | infeasible
      maximize x; x^2 <= y | unbounded
      maximize y; y <= log(x) | unbounded
      minimize -log(x); x >= 1 | unbounded
      minimize x - z; sqrt(x^2 + y^2) <= z | unbounded
      minimize x + y; (x - y)^2 <= 1 | unbounded
      var n integer; var x; minimize -n; (n - 2*x)^2 <= 1 | unbounded
      minimize z; z = x^2 - y | unbounded
      minimize z; z = -log(x) | unbounded
      maximize x; x^2 <= y; y^2 <= z | unbounded
      maximize x; exp(x) <= y; x >= 1 | unbounded
      maximize x; 2^x <= y; y >= 0 | unbounded
      maximize x; exp(x^2) <= 3*y | unbounded
      maximize x; sqrt(x^2 + 1) <= y; y <= x + 1 | unbounded
      maximize x; 1237*x - 3571*y = 1; 7919*y - 104729*z = 2 | unbounded
      var n integer; var m integer; maximize n; 3*n - 7*m = 1 | unbounded
      """;

  /** Convex sets described by functions that are not convex (Section 6). */
  private static final String DISGUISED =
      """
      minimize x + y; x*y >= 1; x >= 0 | 2
      minimize x + y; x*y >= 1; x + 0*y >= 0 | 2
      minimize z; x^2 + y^2 <= z^2; z >= 0; x + y >= 2 | 1.414213562
      minimize y + z; x^2 <= y*z; y >= 0; z >= 0; x >= 1 | 2
      minimize x + y + z; x*y*z >= 8; x >= 0; y >= 0; z >= 0 | 6
      minimize x; log(1 + x) <= 1 | -1
      minimize -x - y; log(1 + x^2 + y^2) <= log(3) | -2
      minimize -x - y; exp(-x^2 - y^2) >= exp(-2) | -2
      minimize -x - y; (x^2 + y^2 - 2)/(1 + x^2) <= 0 | -2
      minimize -x; x + sin(x) <= 0; -5 <= x <= 5 | 0
      minimize -x - y; x^2 + y^2 + sin(x^2 + y^2 - 2)/2 <= 2 | -2
      minimize -x - y; (x^2 + y^2 - 2)^3 + x^2 + y^2 <= 2; -3 <= x <= 3; -3 <= y <= 3 | -2
      var n integer >= 0; var x >= 0; minimize x + n; x*n >= 7 | 5.333333333
      minimize x; x*y >= 4; 0 <= x <= 1; 0 <= y <= 1 | infeasible
      """;

  static Stream<Arguments> cases() {
    return Stream.concat(
        CONVEX
            .lines()
            .flatMap(
                line -> Arrays.stream(Method.values()).map(method -> Arguments.of(line, method))),
        DISGUISED
            .lines()
            .flatMap(
                line ->
                    Stream.of(Method.ESH, Method.GAUGE).map(method -> Arguments.of(line, method))));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void getsTheRightStatusWithEveryCutProved(String line, Method method) {
    String[] parts = line.split(" \\| ", -1);
    Solution solution = new Solver().method(method).timeLimit(60).solve(Models.parse(parts[0]));
    boolean optimal = !Character.isLetter(parts[1].charAt(0));
    assertThat(solution.status())
        .as("%s by %s: %s", line, method, solution.cause())
        .hasToString(optimal ? "optimal" : parts[1]);
    assertThat(solution.cuts()).as(line).allMatch(cut -> cut.valid() == Validity.PROVED);
    if (optimal) {
      double value = Double.parseDouble(parts[1]);
      double error = line.contains("(x + 1)^2") ? 2e-3 : 2e-4 * Math.max(1, Math.abs(value));
      assertThat(solution.objective().orElseThrow())
          .as("%s by %s", line, method)
          .isCloseTo(value, within(error));
    }
  }

  @Test
  void kelleyOnANonConvexFunctionStopsWithThePointThatItWouldCutOff() {
    Solution solution =
        new Solver()
            .method(Method.KELLEY)
            .solve(Models.parse("maximize x; log(1 + x) <= 1; 0 <= x <= 100"));
    assertThat(solution.status()).isEqualTo(Status.INVALID_CUT);
    CutVerdict last = solution.cuts().get(solution.cuts().size() - 1);
    Vector witness = last.witness().orElseThrow();
    assertThat(witness.get(0).doubleValue()).isBetween(0.0, Math.E - 1);
    assertThat(last.cut().coefficients().dot(witness)).isGreaterThan(last.cut().rhs());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "minimize x^2 + y^2; x^2 + 2*y^2 >= 1",
        "minimize x; x^2 >= 1; -0.5 <= y <= 0.5; x - y >= -1.2; x >= -1.5; x + 2*y >= -0.5",
        "maximize z; z = x^2; -1 <= x <= 2",
        "minimize -x^2; -1 <= x <= 2",
        "minimize y; sin(x) <= y; 0 <= x <= 6; y >= -5"
      })
  void aSetThatIsNotConvexIsReportedWithItsWitness(String model) {
    Solution solution = new Solver().timeLimit(60).solve(Models.parse(model));
    assertThat(solution.status()).isEqualTo(Status.NOT_CONVEX);
    List<Vector> points = solution.counterexample();
    assertThat(points.get(0).plus(points.get(1))).isEqualTo(points.get(2).times(Rational.TWO));
  }

  @Test
  void anAssumptionIsListedAndMustBeAccepted() {
    String square =
        IntStream.range(0, 7).mapToObj(k -> "x" + k + "^2").collect(Collectors.joining(" + "));
    Model model =
        Models.parse(
            "minimize -x0 - x1; "
                + square
                + " + sin("
                + square
                + " - 2)/2 <= 2; "
                + IntStream.range(0, 7)
                    .mapToObj(k -> "-2 <= x" + k + " <= 2")
                    .collect(Collectors.joining("; ")));
    Solution doubted = new Solver().gap(1e-2).solve(model);
    assertThat(doubted.status()).isEqualTo(Status.UNPROVED);
    assertThat(doubted.assumptions()).containsExactly("the set of c1 is convex");
    Solution accepted = new Solver().gap(1e-2).assumeConvex(true).solve(model);
    assertThat(accepted.status()).isEqualTo(Status.OPTIMAL);
    assertThat(accepted.objective().orElseThrow()).isCloseTo(-2, within(2e-2));
    assertThat(accepted.assumptions()).isEqualTo(doubted.assumptions());
  }

  @Test
  void withoutAnInteriorTheRecordsSaySo() {
    Solution solution =
        new Solver()
            .method(Method.PROJECTION)
            .solve(Models.parse("minimize x + y; (x - y)^2 <= 0; 1 <= x <= 3; 0 <= y <= 3"));
    assertThat(solution.cuts().get(0).note()).contains("Section 4.3");
    assertThat(solution.cuts())
        .filteredOn(cut -> cut.method().equals("kelley"))
        .isNotEmpty()
        .allMatch(cut -> cut.note().contains("Fell back"));
    assertThat(new Solver().solve(solution.program().model()).cuts().get(0).note())
        .contains("Section 4.3");
  }

  @Test
  void aLimitIsNeverTakenForInfeasibility() {
    Solution solution = new Solver().timeLimit(0).solve(Models.parse("minimize x; x^2 <= 1"));
    assertThat(solution.status()).isEqualTo(Status.LIMIT);
    assertThat(solution.cause()).contains("time limit");
    Solution beyond =
        new Solver()
            .timeLimit(60)
            .solve(Models.parse("var n integer; minimize n; 1e-200*n >= 1e200"));
    assertThat(beyond.status()).isEqualTo(Status.LIMIT);
  }

  @Test
  void aCentreMustBeInterior() {
    Model model = Models.parse("minimize x; x^2 + y^2 <= 1");
    assertThatThrownBy(() -> new Solver().centre(Models.parsePoint("x=1,y=0", model)).solve(model))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("not strictly inside c1");
  }
}
