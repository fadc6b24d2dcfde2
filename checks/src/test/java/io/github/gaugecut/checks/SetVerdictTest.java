package io.github.gaugecut.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.gaugecut.checks.convexity.Form;
import io.github.gaugecut.checks.program.Inequality;
import io.github.gaugecut.checks.sets.Hints;
import io.github.gaugecut.model.Cut;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.certificate.Proof;
import io.github.gaugecut.model.io.Models;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Pairs of sets that the rules must show equal, and near misses that they must not. */
class SetVerdictTest {
  private static final String VARIABLES = "var x; var y; var z; ";

  /** Offers every short chain of steps, and the sum of the model's linear rows as each proof. */
  private static final Hints HINTS =
      new Hints() {
        @Override
        public List<List<String>> forms(Inequality inequality) {
          List<Form> forms = new ArrayList<>(List.of(inequality.form()));
          for (int k = 0; k < forms.size() && forms.get(k).steps().size() < 2; k++) {
            Form form = forms.get(k);
            Stream.of("invert", "factor", "clear", "root", "log", "tighten", "domain:0")
                .map(form::after)
                .filter(Objects::nonNull)
                .forEach(forms::add);
          }
          return forms.stream().map(Form::steps).toList();
        }

        @Override
        public Proof proof(Model model, Cut cut) {
          return Proof.of(
              model.constraints().stream()
                  .filter(c -> c.name().startsWith("sum"))
                  .map(c -> new Proof.Tangent(c.name(), List.of(), Vector.EMPTY, Rational.ONE))
                  .toList(),
              List.of());
        }
      };

  private static Inclusion.Judge judge(String inner, String outer) {
    return new Inclusion.Judge(
        Models.parse(VARIABLES + inner), Models.parse(VARIABLES + outer), Set.of(0, 1, 2), false);
  }

  private static SetVerdict byRules(String first, String second) {
    return SetVerdict.of(judge(first, second).byRules(HINTS), judge(second, first).byRules(HINTS));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x^2 + y^2 <= 1                    | 3*y^2 + 3*x*x <= 3
          x^2 + y^2 <= 1                    | sqrt(x^2 + y^2) <= 1
          x^2 + y^2 <= 1                    | (x^2 + y^2 - 1)^3 <= 0
          x^2 + y^2 <= 1                    | x^2 + y^2 <= 1; x^2 + y^2 <= log(3); x <= 1; y >= -1
          x^2 + y^2 <= 1                    | x^2 + y^2 <= 1; exp(x) + 1/(y - 2) + log(y + 2) <= 9
          x*y >= 1; x >= 0; y >= 0          | log(x) + log(y) >= 0
          sqrt(x + y) <= 1                  | 0 <= x + y <= 1
          log(x + y) <= 0                   | log(x + y) <= 0; 0/(x + y) <= 1
          1/(x + y) <= 1                    | 2/(x + y) <= 2
          2*sqrt(x^2 + y^2) <= z + x        | 4*x^2 + 4*y^2 <= (z + x)^2; z + x >= 0
          2*max(x, y) + abs(z) <= 1         | 2*x + z <= 1; 2*x - z <= 1; 2*y + z <= 1; 2*y - z <= 1
          sum1: x + y <= 1; sum2: z - y <= 1 | sum1: x + y <= 1; sum2: z - y <= 1; x + z <= 2
          """)
  void provesTheSame(String first, String second) {
    for (SetVerdict verdict : List.of(byRules(first, second), byRules(second, first))) {
      assertThat(verdict.answer()).as(verdict.obstacle()).isEqualTo(Answer.PROVED);
      assertThat(verdict.witness()).isEmpty();
    }
  }

  /** The second set is the smaller, and the point lies in the first alone. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x^2 + y^2 <= 1.0000000000000000000000002 | x^2 + y^2 <= 1           | x=1,y=1e-13,z=0    | c1
          x^2 + y^2 <= 1                    | x^2 + y^2 <= 1; x <= 0.99        | x=1,y=0,z=0        | the bounds of x
          x^2 + y^2 <= 1                    | x^2 + y^2 <= 1; y >= -0.99       | x=0,y=-1,z=0       | the bounds of y
          x^2 + y^2 <= z^2                  | sqrt(x^2 + y^2) <= z             | x=0,y=0,z=-1       | c1
          x + y <= 1                        | x + y + 0*log(x^2) <= 1          | x=0,y=0,z=0        | c1
          x + y <= 1                        | x + y + 0/x <= 1                 | x=0,y=0,z=0        | c1
          x + y <= 1                        | x + y + 0*log(-1) <= 1           | x=0,y=0,z=0        | c1
          x + y <= 1                        | sqrt(x + y) <= 1                 | x=-1,y=0,z=0       | c1
          sqrt(x + y) <= 1                  | log(x + y) <= 0                  | x=0,y=0,z=0        | c1
          x + y >= 0                        | x + y >= 0; x + y <= 0           | x=1,y=0,z=0        | c2
          x + y <= 1                        | x + y <= 1; x + 2*y <= 1         | x=0,y=1,z=0        | c2
          max(x, y) >= 1                    | x + 0*y >= 1; y + 0*x >= 1       | x=1,y=0,z=0        | c2
          sqrt(x^2) >= z                    | x^2 >= z^2                       | x=0,y=0,z=-1       | c1
          sqrt(x) >= 0                      | sqrt(x) >= 1                     | x=0,y=0,z=0        | c1
          x^2 <= y; x >= 1                  | x^2 <= y; x >= 1; y^2 >= 2       | x=1,y=1,z=0        | c2
          sum1: x + y <= 1; sum2: z - y <= 1 | sum1: x + y <= 1; sum2: z - y <= 1; x + z <= 1.99 | x=1,y=0,z=1 | c3
          """)
  void doesNotProveANearMissAndRefutesIt(
      String larger, String smaller, String point, String obstacle) {
    Vector witness = new Example(VARIABLES).point(point);
    for (boolean largerFirst : new boolean[] {true, false}) {
      assertThat(judge(larger, smaller).byRules(HINTS).answer()).isEqualTo(Answer.UNKNOWN);
      Inclusion refuted = judge(larger, smaller).byPoint(witness);
      Inclusion converse = judge(smaller, larger).byPoint(witness);
      SetVerdict verdict =
          largerFirst ? SetVerdict.of(refuted, converse) : SetVerdict.of(converse, refuted);
      assertThat(
              List.of(
                  verdict.answer(), verdict.witness(), verdict.isAboutFirst(), verdict.obstacle()))
          .isEqualTo(List.of(Answer.REFUTED, Optional.of(witness), largerFirst, obstacle));
      assertThat(converse.answer()).isEqualTo(Answer.UNKNOWN);
    }
  }

  @Test
  void anUnknownVerdictNamesWhatIsNotShown() {
    SetVerdict verdict = byRules("x <= 2", "x <= 1");
    assertThat(verdict.isAboutFirst() + " " + verdict.obstacle()).isEqualTo("true the bounds of x");
    verdict = byRules("x <= 1; small: x^2 <= y", "x <= 1");
    assertThat(verdict.isAboutFirst() + " " + verdict.obstacle()).isEqualTo("false small");
  }

  @ParameterizedTest
  @ValueSource(strings = {"x=1,y=0,z=0", "x=-1,y=0,z=0", "x=2", "x=9,y=0,z=0"})
  void aPointOfBothSetsOrOfNeitherOrAPartOfOneRefutesNothing(String point) {
    Inclusion.Judge judge = judge("x^2 <= 4", "-1 <= x <= 1; x^2 + y <= 1");
    assertThat(judge.byPoint(new Example(VARIABLES).point(point)).answer())
        .isEqualTo(Answer.UNKNOWN);
  }

  @Test
  void theModelsMustListTheSameVariables() {
    assertThatThrownBy(
            () ->
                new Inclusion.Judge(
                    Models.parse("x <= y"), Models.parse("y <= x"), Set.of(), false))
        .isInstanceOf(IllegalArgumentException.class);
  }
}
