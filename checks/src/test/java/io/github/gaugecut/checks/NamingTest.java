package io.github.gaugecut.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.gaugecut.checks.convexity.Form;
import io.github.gaugecut.checks.interval.Enclosure;
import io.github.gaugecut.checks.interval.Precision;
import io.github.gaugecut.checks.tree.Cell;
import io.github.gaugecut.checks.tree.NodeRules;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.RejectedException;
import io.github.gaugecut.model.certificate.OptimumStep;
import io.github.gaugecut.model.certificate.Step;
import io.github.gaugecut.model.io.Models;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The steps that give a subexpression a variable, and the forms that lower a function. */
class NamingTest {
  private static Expr parse(Example example, String text) {
    String variables =
        example.checker.program().variables().stream()
            .map(v -> "var " + v.name() + ";")
            .collect(Collectors.joining());
    return Models.parse(variables + "minimize " + text).objective().function();
  }

  /**
   * The bound on the objective that follows once one row has narrowed the inner function's
   * variable.
   */
  private static ProvedBounds through(String model, String inner, int root, boolean maximised) {
    Example example = new Example(model);
    Checker checker = example.checker;
    checker.apply(new Step.Inner("u", parse(example, inner), root, maximised));
    checker.apply(new OptimumStep.Tree(Rational.INFINITY));
    checker.apply(
        new OptimumStep.Narrow(IntStream.range(0, checker.rows().size()).boxed().toList()));
    checker.apply(new OptimumStep.Leaf(OptimumStep.Multipliers.OBJECTIVE));
    return checker.optimum().soFar();
  }

  @Test
  void aBoundOnAnInnerFunctionBoundsTheObjective() {
    assertThat(through("minimize log(1 + x^2); x^3 >= 8", "x^2", 1, false).lower().doubleValue())
        .isCloseTo(Math.log(5), within(1e-9));
    assertThat(through("maximize 1/(1 + x^2); x^3 >= 8", "x^2", 1, false).upper().doubleValue())
        .isCloseTo(0.2, within(1e-9));
    assertThat(
            through("maximize x*y; x >= 0; y >= 0; x + y <= 3", "x*y", 2, true)
                .upper()
                .doubleValue())
        .isCloseTo(9, within(1e-9));
  }

  @Test
  void aBoundOnItsWrongSideSaysNothing() {
    assertThat(through("minimize -log(1 + x^2); x^3 >= 8", "x^2", 1, false).lower())
        .isEqualTo(Rational.MINUS_INFINITY);
    assertThat(through("minimize cos(x^2); x^3 >= 8", "x^2", 1, false).lower())
        .isEqualTo(Rational.MINUS_ONE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          minimize log(1 + x^2) + x | x^2    | 1 | this one alone
          minimize log(1 + x^2)     | log(x) | 1 | does not occur
          minimize (-sqrt(3))^3     | 3      | 1 | this one alone
          maximize x*y              | x*y    | 2 | that root
          minimize log(1 + x^2)     | x^2    | 0 | that root
          """)
  void anythingElseIsNoInnerFunction(String model, String inner, int root, String message) {
    assertThatThrownBy(() -> through(model, inner, root, false))
        .isInstanceOf(RejectedException.class)
        .hasMessageContaining(message);
  }

  @Test
  void anInnerFunctionNeverPassesForTheObjective() {
    Example example = new Example("minimize cost: x^2 - 10");
    Expr inner = parse(example, "x^2");
    assertThatThrownBy(() -> example.checker.apply(new Step.Inner("cost", inner, 1, false)))
        .hasMessageContaining("taken");
    example.checker.apply(new Step.Inner("u", inner, 1, false));
    assertThat(example.judge(example.cut("u=-1", "0", "x=0,u=0", "1")).setKind())
        .isEqualTo(CutVerdict.SetKind.ADDED);
  }

  private static List<String> named(String model, String product, int factor) {
    Example example = new Example(model);
    example.checker.apply(
        new Step.Product(
            "c", List.of(new Step.Product.Named("w", parse(example, product), factor)), "d"));
    return example.checker.program().inequalities().stream()
        .skip(1)
        .map(row -> row.name() + " " + example.show(row.function()))
        .toList();
  }

  @Test
  void aProductGetsAnInequalityForEachPairOfBounds() {
    assertThat(named("var b binary; var x >= -1, <= 3; c: exp(b*x) <= 2", "b*x", 0))
        .containsExactly(
            "w:ll -b - w",
            "w:lu -3*b + w",
            "w:ul b - x + w - 1",
            "w:uu 3*b + x - w - 3",
            "d exp(w) - 2");
    assertThat(named("var b binary; var x >= 0; c: exp(b*x) <= 2", "b*x", 0))
        .containsExactly("w:ll -w", "w:ul -x + w", "d exp(w) - 2");
  }

  @ParameterizedTest
  @CsvSource({"b*log(x), 0, does not occur", "b*x, 2, no product", "exp(b*x), 0, no product"})
  void onlyAProductThatOccursCanBeNamed(String product, int factor, String message) {
    assertThatThrownBy(() -> named("var b binary; var x; c: exp(b*x) <= 2", product, factor))
        .isInstanceOf(RejectedException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          c: 2*abs(x - 1) + y <= 1               | piece:1  | x=3,y=0 | -5
          c: -min(x, y, 3) <= 1                  | piece:2  | x=0,y=0 | -4
          c: x*y <= 1; 0 <= x <= 2; y >= 0       | shift:-1 | x=1,y=1 | -0.1
          c: 2*abs(x - 1) + y <= 1               | piece:2  |         |
          c: -abs(x) <= 1                        | piece:0  |         |
          c: x*y <= 1; 0 <= x <= 2               | shift:x  |         |
          """)
  void aPieceOrAShiftLiesBelowItsFunction(
      String model, String step, @Nullable String at, @Nullable String value) {
    Example example = new Example(model);
    Form form = example.first().form().after(step);
    if (at == null || value == null) {
      assertThat(form).isNull();
    } else {
      assertThat(Enclosure.at(form.circuit(), example.point(at), Precision.HIGH).value().low())
          .hasToString(value);
      assertThat(form.provesSetConvex()).isFalse();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "exp(x) <= y, true",
    "x^2 <= y, false",
    "x^2/z <= y; z >= 0; x >= 1, true",
    "x^2/z <= y; z >= 0, false"
  })
  void aFunctionThatIsPositiveThroughoutANodeEmptiesIt(String row, boolean empty) {
    Checker checker = new Example("var y <= 0; minimize y; " + row).checker;
    Cell cell = new Cell(checker.program().variables());
    new NodeRules(checker.rows()).narrow(cell, 0);
    assertThat(cell.isEmpty()).isEqualTo(empty);
  }
}
