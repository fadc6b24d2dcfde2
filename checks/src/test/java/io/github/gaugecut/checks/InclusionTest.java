package io.github.gaugecut.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.gaugecut.checks.interval.Box;
import io.github.gaugecut.checks.program.Inequality;
import io.github.gaugecut.checks.program.Program;
import io.github.gaugecut.checks.sets.Hints;
import io.github.gaugecut.model.Cut;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.certificate.OptimumStep;
import io.github.gaugecut.model.certificate.Proof;
import io.github.gaugecut.model.io.Models;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Each kind of hint, in a use that proves an inclusion and in one that must not. Only x and y are
 * compared.
 */
class InclusionTest {
  private static final String REAL = "var x; var y; var s; ";

  /** Hints that are written out. */
  private record Given(Map<Integer, Expr> image, List<List<Expr>> sum) implements Hints {
    @Override
    public List<List<String>> forms(Inequality inequality) {
      return List.of(List.of());
    }

    @Override
    public Proof proof(Model model, Cut cut) {
      return Proof.BOUNDS;
    }

    @Override
    public List<List<Expr>> products(Program program, List<Expr> facts, Box box, Expr h) {
      return sum;
    }

    @Override
    public Iterable<Map<Integer, Expr>> images(Model part) {
      return List.of(image);
    }
  }

  private static Expr expr(String text) {
    return Models.parse(REAL + "minimize f: " + text + ";").objective().function();
  }

  private static Inclusion.Judge judge(String inner, String outer, boolean integer) {
    return new Inclusion.Judge(model(inner), model(outer), Set.of(0, 1), integer);
  }

  private static Model model(String text) {
    return Models.parse((text.startsWith("var") ? "" : REAL) + text + ";");
  }

  /** Terms are parted by ampersands, and factors by at signs. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          abs(x) + abs(y) <= 1 | x^2 + y^2 <= 1    | 1/2 @ 1 - x - y @ 1 + x + y & 1/2 @ 1 - x + y @ 1 + x - y | proved
          abs(x) + abs(y) <= 1 | x^2 + y^2 <= 0.99 | 1/2 @ 1 - x - y @ 1 + x + y & 1/2 @ 1 - x + y @ 1 + x - y | unknown
          x + y <= 1           | (x + y)^2 <= 1    | 1 - x - y @ 1 + x + y                     | unknown
          x^2 + y^2 <= 2       | x + y <= 2        | 1/2 @ 2 - x^2 - y^2 & (x - 1)^2/2 & (y - 1)^2/2 | proved
          x^2 + y^2 >= 2       | x^2 + y^2 <= 2    | -1 @ x^2 + y^2 - 2                        | unknown
          log(exp(x) + 1) <= y | exp(x - y) + exp(-y) <= 1 | exp(y) - exp(x) - 1 @ exp(-y)     | proved
          log(exp(x) + 1) >= y | exp(x - y) + exp(-y) <= 1 | exp(y) - exp(x) - 1 @ exp(-y)     | unknown
          x*y >= 0; x >= 1     | y + 0*x >= 0      | x*y @ 1/x                                 | proved
          x*y >= 0; x >= 0     | y + 0*x >= 0      | x*y @ 1/x                                 | unknown
          x + y <= 1           | x <= max(x, s)    | 0                                | proved
          x + y <= 1           | x <= min(x, s)    | 0                                        | unknown
          min(x, y) >= 0       | x^3 >= 0          | x @ x^2                                   | proved
          min(x, y) <= 0       | x^3 <= 0          | -x @ x^2                                  | unknown
          """)
  void aSumOfProductsMustBeExactAndEachFactorProved(
      String inner, String outer, String terms, String expected) {
    List<List<Expr>> sum =
        Arrays.stream(terms.split("&", -1))
            .map(term -> Arrays.stream(term.split("@", -1)).map(InclusionTest::expr).toList())
            .toList();
    assertThat(judge(inner, outer, false).byRules(new Given(Map.of(), sum)).answer())
        .hasToString(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x^2 + y <= 1 | x^2 <= s; s + y <= 1                     | 2 | x^2    | proved
          x^2 + y <= 1 | x^2 <= s; s + y <= 1; s <= 5             | 2 | x^2    | unknown
          x^2 + y <= 1 | x^2 <= s; s + y <= 1                     | 2 | 0      | unknown
          x + y <= 1   | x + y <= 1                               | 2 | 1/x    | unknown
          x + y <= 1   | x + 2*y <= 1                             | 1 | y/2    | unknown
          x - y = 0; exp(y) + y^2 <= 9 | exp(x) + x^2 <= 9        | 0 | y      | proved
          var x integer; var y; var s | var x; var y; var s integer; s = 2*x | 2 | 2*x | proved
          var x integer; var y; var s | var x; var y; var s integer; 2*s = x | 2 | x/2 | unknown
          var x; var y; var s         | var x; var y; var s integer; s = 2*x | 2 | 2*x | unknown
          """)
  void anImageMustBeDefinedIntegralAndWithinBounds(
      String inner, String outer, int variable, String image, String expected) {
    assertThat(
            judge(inner, outer, true)
                .byRules(new Given(Map.of(variable, expr(image)), List.of()))
                .answer())
        .hasToString(expected);
  }

  /** Divides the range of x at some values, in the whole proof or for one inequality. */
  private static Hints halving(boolean whole, Map<Integer, Expr> image, double... at) {
    Iterator<Hints.Split> splits =
        Arrays.stream(at).mapToObj(x -> new Hints.Split(0, Rational.of(x))).iterator();
    return new Hints() {
      @Override
      public List<List<String>> forms(Inequality inequality) {
        return List.of(List.of());
      }

      @Override
      public Proof proof(Model model, Cut cut) {
        return Proof.BOUNDS;
      }

      @Override
      public Iterable<Map<Integer, Expr>> images(Model part) {
        return List.of(part.variables().get(0).upper().signum() == 0 ? Map.of() : image);
      }

      @Override
      public Hints.Split bisect(Program program, Box box, Expr h) {
        return !whole && splits.hasNext() ? splits.next() : null;
      }

      @Override
      public Hints.Split divide(Model part) {
        return whole && splits.hasNext() ? splits.next() : null;
      }
    };
  }

  @ParameterizedTest
  @CsvSource({"0.5, false, proved", "0.2, false, unknown", "0, true, proved", "0, false, unknown"})
  void theHalvesOfABoxCoverIt(String most, boolean integer, String expected) {
    for (boolean whole : List.of(true, false)) {
      Inclusion.Judge judge = judge("var x binary; var y; var s", "x*(1 - x) <= " + most, integer);
      assertThat(judge.byRules(halving(whole, Map.of(), 0.5)).answer()).hasToString(expected);
    }
  }

  @ParameterizedTest
  @CsvSource({"0, proved", "-1, unknown"})
  void theHighHalfMayDivideByWhatIsPositiveThere(double at, String expected) {
    Inclusion.Judge judge = judge("var x >= 0; var y; var s", "s*x = y*x", false);
    assertThat(judge.byRules(halving(true, Map.of(2, expr("y*x/x")), at)).answer())
        .hasToString(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x <= 9                      | x^2 <= s; s + y <= 1        | x=2,y=0,s=0   | unknown refuted
          x <= 9                      | x^2 <= s; s + y <= 1        | x=1,y=0,s=-5  | unknown unknown
          x <= 1                      | x^2 <= s; s + y <= 1        | x=2,y=0,s=0   | unknown unknown
          x <= 9                      | var x; var y; var s >= 1    | x=2,y=0,s=0   | unknown unknown
          x <= 9                      | var x integer; var y; var s | x=0.5,y=0,s=0 | refuted refuted
          x <= 9                      | var x; var y; var s integer | x=0,y=0,s=0.5 | unknown unknown
          var x integer; var y; var s | x <= 0                      | x=0.5,y=0,s=0 | unknown unknown
          """)
  void aWitnessMustHaveNoExtension(String inner, String outer, String point, String expected) {
    Inclusion.Judge judge = judge(inner, outer, true);
    Vector x = Models.parsePoint(point, model(inner));
    assertThat(judge.byPoint(x).answer() + " " + judge.byFibre(x, null).answer())
        .isEqualTo(expected);
  }

  @Test
  void theEmptinessOfAnotherModelRefutesNothing() {
    Checker checker = new Checker(model("var x >= 1, <= 0"), Rational.ZERO);
    checker.apply(new OptimumStep.Tree(Rational.INFINITY));
    checker.apply(new OptimumStep.Leaf(OptimumStep.Multipliers.OBJECTIVE));
    Vector x = Models.parsePoint("x=0,y=0,s=0", model("x <= 1"));
    assertThat(judge("x <= 1", "x <= s", false).byFibre(x, checker.optimum().soFar()).answer())
        .isEqualTo(Answer.UNKNOWN);
  }

  @Test
  void onlyAnInclusionAndItsConverseMakeASetVerdict() {
    Inclusion proved = judge("x <= 1", "x <= 2", false).byRules(halving(true, Map.of()));
    assertThatThrownBy(() -> SetVerdict.of(proved, proved))
        .isInstanceOf(IllegalArgumentException.class);
  }
}
