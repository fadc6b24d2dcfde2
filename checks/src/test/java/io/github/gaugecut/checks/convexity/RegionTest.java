package io.github.gaugecut.checks.convexity;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.gaugecut.checks.Example;
import io.github.gaugecut.checks.interval.Box;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Rational;
import java.util.Collections;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Signs and domains, on which the rules for convexity and for inclusion both rest. */
class RegionTest {
  /**
   * Each row has a function whose domain cuts the box down, an expression, and what is known of its
   * sign.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          log(x + y - 1)  |            | 2*x + 2*y - 2          | positive
          log(x + y - 1)  |            | x + y - 1.5            | unknown
          sqrt(x + y - 1) |            | x + y - 1              | not negative
          sqrt(x + y - 1) |            | x + y                  | positive
          sqrt(2 - x)     |            | 8 - x^3                | not negative
          sqrt(x - 2)     |            | x^3 - 8                | not negative
          1/(x + y)       |            | x + y                  | unknown
          1/(x + y)       | x >= 0; y >= 0 | x + y              | positive
          1/(x - x + 1)   |            | x                      | unknown
          log(x - x + 1)  |            | x                      | unknown
          x               |            | exp(x)                 | positive
          x               | x >= 0     | x^y                    | positive
          x               | x >= 0     | x^2                    | not negative
          x               | x >= 0     | x^0.5                  | not negative
          x               | x >= 0     | x^(-1)                 | positive
          x               |            | x^(-1)                 | unknown
          x               |            | exp(x)^3               | positive
          x               |            | x^3                    | unknown
          x               |            | x^2 + y^2              | not negative
          x               |            | x^2 + y^2 - 1          | unknown
          x               |            | x^2 - 2*x*y + y^2      | not negative
          x               |            | x^2 - 2*x + 2          | positive
          x               |            | x^2 + y                | unknown
          x               | x >= 0.1   | x^3 - 0.001            | not negative
          x               | x >= 0.1   | x^3 - 0.00100000000000000001 | unknown
          x               |            | max(x, exp(y))         | positive
          x               |            | min(x, exp(y))         | unknown
          x               |            | exp(x)/y               | unknown
          """)
  void knowsASignOnlyWhereItHolds(
      String function, String bounds, String expression, String expected) {
    Example example =
        new Example(
            "var x; var y; minimize "
                + expression
                + "; g: "
                + function
                + " <= 9; "
                + (bounds == null ? "" : bounds));
    Model model = example.checker.program().model();
    Region region =
        new Region(example.first().function(), Box.of(new int[] {0, 1}, model.variables()));
    Expr u = model.objective().function();
    assertThat(
            region.isPositive(u)
                ? "positive"
                : region.isNonNegative(u) ? "not negative" : "unknown")
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x^0 + x^2 + exp(x)  | []
          x^(-2) + 1/y        | [x NON_ZERO, y NON_ZERO]
          x^0.5 + y^(-0.5)    | [x NON_NEGATIVE, y POSITIVE]
          log(sqrt(x)) + y^x  | [x NON_NEGATIVE, sqrt(x) POSITIVE, y POSITIVE]
          2^x + log10(y)      | [y POSITIVE]
          """)
  void listsTheConditionsOfADomainInnerOnesFirst(String function, String expected) {
    Example example = new Example(function + " <= 0");
    assertThat(
            Domain.of(example.first().function()).stream()
                .map(c -> example.show(c.argument()) + " " + c.kind())
                .toList())
        .hasToString(expected);
  }

  @Test
  void aSumOfSquaresHasTheSignOfItsConstant() {
    assertThat(
            Stream.of("x^2 + 3*(x - y)^2 + 1", "x^2", "x^2 - 1", "x^2 - y^2", "x*x - 2*x + 1")
                .map(text -> Region.signOfSquares(new Example(text + " <= 0").first().function())))
        .containsExactly(1, 0, -1, -1, 0);
  }

  @Test
  void aChainOfStepsHasALimit() {
    Form form = new Example("x^2 <= 1").first().form(Collections.nCopies(16, "tighten"));
    assertThat(form.after("tighten")).isNull();
    assertThat(Shape.CONVEX.times(-1)).hasToString("concave");
  }

  @Test
  void zeroToThePowerZeroIsOne() {
    assertThat(
            Stream.of(Rational.ZERO, Rational.HALF)
                .map(exponent -> Monomial.raise(Expr.ZERO, exponent)))
        .containsExactly(Expr.ONE, Expr.ZERO);
  }
}
