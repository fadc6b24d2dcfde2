package io.github.gaugecut.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.gaugecut.model.RejectedException;
import io.github.gaugecut.model.certificate.OptimumStep;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A feasible point that is known only to lie in a box. */
class NearTest {
  private static ProvedBounds prove(String model, String values, String radii) {
    Example example = new Example(model);
    example.checker.apply(new OptimumStep.Near(example.point(values), example.point(radii)));
    return example.checker.optimum().soFar();
  }

  @Test
  void theObjectiveIsBoundedOverTheWholeBox() {
    ProvedBounds bounds =
        prove(
            "minimize x + y; 3*x = 1; x + 7*y = 1; x^2 <= 1", "x=0.3333,y=0.0952", "x=0.01,y=0.01");
    assertThat(bounds.upper().doubleValue()).isCloseTo(0.3333 + 0.0952 + 0.02, within(1e-12));
    assertThat(bounds.radius()).hasToString("0.01");
  }

  @Test
  void aRowThatTheBoxCrossesIsMetAsAnEquation() {
    assertThat(prove("minimize x; 3*x - y >= 1; x + y = 1", "x=0.5,y=0.5", "x=1e-6,y=1e-6").point())
        .isPresent();
  }

  @Test
  void theRadiusCoversAVariableThatAnEqualityDefines() {
    ProvedBounds bounds =
        prove("var x; var z; minimize x; z = 1000*exp(x); 2*x + 0*x = 0", "x=0", "x=0.001");
    assertThat(bounds.point().orElseThrow().get(1).plus(bounds.radius()).doubleValue())
        .isGreaterThan(1000);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          the solution is outside the box   | minimize x; 3*x + y = 1                    | x=0.3,y=0     | x=0.01
          the equalities contradict         | minimize x; x + y = 1; x + y = 1.0000001   | x=0.5,y=0.5   | x=0.1,y=0.1
          the inequalities contradict       | minimize x; x + y <= 1; x + y >= 1.0000001 | x=0.5,y=0.5   | x=0.1,y=0.1
          an equality has no radius         | minimize x; x + y = 1; 3*z + w = 1         | x=0.5,y=0.5,z=0.33,w=0 | x=0.1
          the box leaves the bounds         | var x >= 0; var y; minimize x; x + y = 1   | x=0.05,y=0.95 | x=0.1
          the box leaves a curved row       | minimize x; x + y = 1; x^2 <= 0.26         | x=0.5,y=0.5   | x=0.1
          the box leaves a domain           | minimize log(x); x + y = 1                 | x=0.05,y=0.95 | x=0.1
          an integer moves                  | var n integer; minimize n; 2*n + 0*n = 1   | n=0           | n=0.9
          a radius is negative              | minimize x; x + y = 1; x^2 <= 0.26         | x=0.5,y=0.5   | x=-0.1
          """)
  void aBoxThatMayHoldNoPointIsRejected(String why, String model, String values, String radii) {
    assertThatThrownBy(() -> prove(model, values, radii))
        .as(why)
        .isInstanceOf(RejectedException.class);
  }
}
