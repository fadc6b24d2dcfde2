package io.github.gaugecut.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.gaugecut.model.InputException;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.certificate.OptimumStep;
import io.github.gaugecut.model.io.Models;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The verdicts on a solver's point, and on what it claims. */
class ClaimVerdictTest {
  private static final Rational TOLERANCE = Rational.of(1e-6);

  private static Feasibility at(Model model, String point) {
    return Feasibility.of(model, Models.parsePoint(point, model), TOLERANCE);
  }

  /** What the bounds of the variables prove, with a point if one is given. */
  private static ProvedBounds bounds(Model model, String point) {
    Checker checker = new Checker(model, Rational.ZERO);
    checker.apply(new OptimumStep.Tree(Rational.INFINITY));
    checker.apply(new OptimumStep.Leaf(OptimumStep.Multipliers.OBJECTIVE));
    if (!point.equals("-")) {
      checker.apply(new OptimumStep.Point(Models.parsePoint(point, model)));
    }
    return checker.optimum().soFar();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          r: sin(x) + x^2 >= 1              | x=1          | proved
          r: 3*x = 1                        | x=1/3        | proved
          r: 3*x = 1                        | x=0.3333333  | within-tolerance r constraint 1e-7
          r: 3*x = 1                        | x=0.333334   | refuted r constraint 0.000002
          r: 2*x <= 1                       | x=0.5000005  | within-tolerance r constraint 0.000001
          var x >= 0, <= 1                  | x=-2         | refuted x bound 2
          var x >= 0, <= 1                  | x=1.0000001  | within-tolerance x bound 1e-7
          var x integer                     | x=-2.25      | refuted x integrality 0.25
          var x integer                     | x=1.9999999  | within-tolerance x integrality 1e-7
          r: 0*log(x) <= 1                  | x=0          | refuted r domain inf
          minimize f: 1/x                   | x=0          | refuted f domain inf
          var x >= 0; r: sqrt(x) <= 1       | x=-1e-9      | within-tolerance x bound 1e-9
          var x >= 0; r: sqrt(x) >= 1       | x=-1e-9      | refuted r constraint 1
          r: 1/(exp(log(x)) - x) >= 0       | x=3          | unknown r domain inf
          """)
  void judgesAPoint(String model, String point, String expected) {
    Feasibility verdict = at(Models.parse(model + ";"), point);
    assertThat(
            verdict.verdict()
                + verdict.violations().stream()
                    .limit(1)
                    .map(v -> " " + v.name() + " " + v.kind() + " " + v.most())
                    .collect(Collectors.joining()))
        .isEqualTo(expected);
  }

  @Test
  void aPointMustBeWhole() {
    assertThatThrownBy(() -> at(Models.parse("x + y <= 1"), "x=0"))
        .isInstanceOf(InputException.class);
  }

  @ParameterizedTest
  @CsvSource({
    "minimize, 0.0000001, 0, within-gap", "minimize, 0.0000002, -, none",
        "minimize, 0.0000002, 0, better-point",
    "minimize, 0.0000002, 0.0000001, none", "minimize, -0.0000001, 0, within-gap",
        "minimize, -0.0000002, 0, beats-bound",
    "minimize, -1, 0, violation", "maximize, 0.9999999, 1, within-gap",
        "maximize, 0.5, 1, better-point",
    "maximize, 0.5, 0, none", "maximize, 1.0000002, -, beats-bound"
  })
  void judgesOptimality(String sense, String claimed, String known, String expected) {
    Model model = Models.parse("var x >= 0, <= 1; " + sense + " f: x;");
    ProvedBounds bounds = bounds(model, known.equals("-") ? known : "x=" + known);
    assertThat(ClaimVerdict.optimal(at(model, "x=" + claimed), bounds, Rational.of(1e-7)).ground())
        .hasToString(expected);
  }

  @Test
  void theBoundsOfAnotherModelDecideNothing() {
    Feasibility point = at(Models.parse("var x >= 0; minimize f: x;"), "x=1");
    ProvedBounds other = bounds(Models.parse("var x >= 1; minimize f: x;"), "-");
    assertThatThrownBy(() -> ClaimVerdict.optimal(point, other, TOLERANCE))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "var x >= 1, <= 0|-|no-point|bound",
        "var x >= 0|x=1|feasible-point|bound",
        "var x|-|none|none"
      })
  void judgesClaimsAboutTheModel(
      String variable, String point, String infeasible, String unbounded) {
    ProvedBounds bounds = bounds(Models.parse(variable + "; minimize f: x;"), point);
    assertThat(ClaimVerdict.infeasible(bounds).ground()).hasToString(infeasible);
    assertThat(ClaimVerdict.unbounded(bounds).ground()).hasToString(unbounded);
  }
}
