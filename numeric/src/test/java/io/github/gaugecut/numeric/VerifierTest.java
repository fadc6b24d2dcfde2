package io.github.gaugecut.numeric;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.gaugecut.checks.Answer;
import io.github.gaugecut.checks.CutVerdict;
import io.github.gaugecut.checks.Validity;
import io.github.gaugecut.model.Claim;
import io.github.gaugecut.model.Cut;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.io.Claims;
import io.github.gaugecut.model.io.Models;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VerifierTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          var n integer; maximize f: n; 2*n <= 7                           | n 3                 | within-gap
          var n integer; maximize f: n; 2*n <= 7                           | n 2                 | better-point
          var n integer; minimize f: 1e-9*n; n >= 1                        | n 2                 | better-point
          var x; var n integer >= 1; minimize f: x + n; x^2 <= n           | x -1~n 1            | within-gap
          var x >= 0; var n binary; minimize f: 100 + x + n                | x 0.0099~n 0        | within-gap
          var x >= 0; var n binary; minimize f: 100 + x + n                | x 0.0101~n 0        | better-point
          var x; var n binary; minimize f: x + n; 1e-4*x + n >= 0          | x -0.005~n 0        | better-point
          var x; var n binary; minimize f: x + n; 1e-4*x - n >= 0          | x -0.005~n 0        | beats-bound
          var x; minimize f: 1000*x; x^2 <= 1e-8                           | x -0.001            | beats-bound
          var x >= 1; var n integer; minimize f: -x; x <= n                | x 5~n 5             | better-point
          var x >= -1, <= 2; minimize f: x; x^2 >= 0.5                     | x 0                 | violation
          var n integer; 1 <= 4*n <= 3                                     | solution status: infeasible | no-point
          var n integer; 1 <= 4*n <= 4                                     | solution status: infeasible | feasible-point
          var x; minimize f: x                                             | solution status: unbounded  | ray
          var x; minimize f: x^2                                           | solution status: unbounded  | bound
          """)
  void decidesAClaim(String text, String answer, String expected) {
    Model model = Models.parse(text + ";");
    Verification result =
        new Verifier().verify(model, Claims.parse(answer.replace('~', '\n'), model));
    assertThat(result.verdict().orElseThrow().ground()).as(result.reason()).hasToString(expected);
    assertThat(result.witness().isPresent()).isEqualTo(expected.matches("(better|feasible)-point"));
  }

  @Test
  void aModelThatIsNotConvexHasItsPointJudgedAndItsOptimumLeftOpen() {
    Model model = Models.parse("var x; var y; minimize f: x^2 + y^2; x^2 + y^2 >= 1;");
    Verification result =
        new Verifier().verify(model, Claim.of(Models.parsePoint("x=1,y=0", model)));
    assertThat(result.feasibility().orElseThrow().verdict()).isEqualTo(Validity.PROVED);
    assertThat(result.answer()).isEqualTo(Answer.UNKNOWN);
    assertThat(result.reason()).contains("convex");
  }

  /** Enumeration is the reference. */
  @Test
  void cutsAndPointsOfSmallIntegerProgramsAreJudgedAsEnumerationDoes() {
    SplittableRandom random = new SplittableRandom(19);
    for (int k = 0; k < 6; k++) {
      int a = random.nextInt(-5, 6);
      int b = random.nextInt(1, 6);
      int radius = random.nextInt(5, 40);
      Model model =
          Models.parse(
              "var x integer; var y integer; maximize f: %d*x + %d*y; x^2 + 2*y^2 + x*y <= %d;"
                  .formatted(a, b, radius));
      Vector normal = Models.parsePoint("x=" + a + ",y=" + b, model);
      Vector best =
          IntStream.range(0, 225)
              .mapToObj(n -> new double[] {n % 15 - 7, Math.floorDiv(n, 15) - 7})
              .filter(p -> p[0] * p[0] + 2 * p[1] * p[1] + p[0] * p[1] <= radius)
              .map(p -> Vector.of(new int[] {0, 1}, p))
              .max(Comparator.comparing(normal::dot))
              .orElseThrow();
      CutAuditor auditor = new CutAuditor(model);
      assertThat(auditor.judgeOnIntegerPoints(new Cut("", normal, normal.dot(best))).valid())
          .isEqualTo(Validity.PROVED);
      CutVerdict wrong =
          auditor.judgeOnIntegerPoints(
              new Cut("", normal, normal.dot(best).minus(Rational.of(1e-4))));
      assertThat(normal.dot(wrong.witness().orElseThrow())).isEqualTo(normal.dot(best));
      assertThat(new Verifier().verify(model, Claim.of(best)).answer()).isEqualTo(Answer.PROVED);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sqrt((x - 1000)^2 + (y - 2000)^2) <= 1",
        "sqrt(abs(x - 1000)^2 + abs(y - 2000)^2) <= 1"
      })
  void aCutThatNearlyTouchesAFarBallIsDecided(String ball) {
    Model model = Models.parse(ball);
    CutAuditor auditor = new CutAuditor(model, Rational.ZERO, null);
    // The direction (1, 2) has the support 5000 + sqrt(5).
    Function<String, Validity> verdict =
        rhs ->
            auditor
                .judge(new Cut("", Models.parsePoint("x=1,y=2", model), Rational.parse(rhs)))
                .valid();
    assertThat(verdict.apply("5002.23606797749978970")).isEqualTo(Validity.PROVED);
    assertThat(verdict.apply("5002.23606797749978969")).isEqualTo(Validity.REFUTED);
  }

  @Test
  void aHugeGapAcceptsAnyFeasiblePoint() {
    Model model = Models.parse("var x >= 0; minimize f: x;");
    Claim claim = Claim.of(Models.parsePoint("x=5", model));
    assertThat(new Verifier().gap(1e308).verify(model, claim).answer()).isEqualTo(Answer.PROVED);
  }
}
