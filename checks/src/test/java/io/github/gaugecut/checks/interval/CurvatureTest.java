package io.github.gaugecut.checks.interval;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.gaugecut.checks.algebra.Derivative;
import io.github.gaugecut.checks.algebra.Semidefinite;
import io.github.gaugecut.model.Circuit;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.io.Models;
import java.util.SortedMap;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CurvatureTest {
  private static Expr parse(String text) {
    return Models.parse("var x; var y; minimize " + text).objective().function();
  }

  private static Interval at(int variable) {
    return Precision.DOUBLE.of(Rational.of(variable == 0 ? 0.7 : 1.9));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x*y*exp(x - y)",
        "(x + y)/(x*y + 1) + x/x",
        "(x + 2*y)^3 + (x*y)^-1.5 + x^y + 2^(x*y)",
        "log(1 + exp(x - y)) + log10(x + y^2) + sqrt(x^2 + y^2)",
        "sin(x*y) - cos(x + y) + atan(x^2 - y)"
      })
  void itEnclosesTheSecondDerivativesOfEveryOperator(String text) {
    Expr f = parse(text);
    QuadraticForm form = new QuadraticForm(2);
    assertThat(
            Curvature.add(Rational.TWO, new Circuit(f), CurvatureTest::at, new int[] {0, 1}, form))
        .isTrue();
    for (int i = 0; i < 2; i++) {
      for (int j = 0; j <= i; j++) {
        Circuit second = new Circuit(Derivative.of(Derivative.of(f, i), j).times(Rational.TWO));
        Interval found = form.rows().get(i).coefficient(j);
        assertThat(
                found.intersect(new Enclosure(second, CurvatureTest::at, Precision.DOUBLE).value()))
            .isNotNull();
        assertThat(found.high().doubleValue() - found.low().doubleValue()).isLessThan(1e-11);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"abs(x - 0.7), false", "sqrt(x - 0.7), false", "abs(x - 0.6)^2, true"})
  void itSaysWhetherTheFunctionIsSmooth(String text, boolean smooth) {
    assertThat(
            Curvature.add(
                Rational.ONE,
                new Circuit(parse(text)),
                CurvatureTest::at,
                new int[] {0},
                new QuadraticForm(1)))
        .isEqualTo(smooth);
  }

  /**
   * The least eigenvalue of the squared second difference on 300 points is (2 - 2 cos(pi/301))^2 =
   * 1.19e-8.
   */
  @ParameterizedTest
  @CsvSource({"1.1e-8, true", "1.3e-8, false"})
  void aLongSparseFormIsJudgedToItsLeastEigenvalue(double shift, boolean semidefinite) {
    int size = 300;
    QuadraticForm form = new QuadraticForm(size);
    for (int i = 0; i < size; i++) {
      SortedMap<Integer, Interval> entries = new TreeMap<>();
      for (int j = Math.max(0, i - 1); j <= Math.min(size - 1, i + 1); j++) {
        entries.put(j, Precision.DOUBLE.of(Rational.of(i == j ? 2 : -1)));
      }
      LinearForm difference = new LinearForm(entries);
      form.add(Precision.DOUBLE.one(), difference, difference);
      form.add(Precision.DOUBLE.of(Rational.of(-shift)), i);
    }
    assertThat(Semidefinite.holds(form)).isEqualTo(semidefinite);
  }
}
