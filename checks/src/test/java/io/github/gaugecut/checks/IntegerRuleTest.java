package io.github.gaugecut.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.gaugecut.model.Cut;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.RejectedException.Fault;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Cuts on integer points, as a certificate has them. */
class IntegerRuleTest {
  private static final String MODEL =
      "var n integer >= 0, <= 9; var x >= 0, <= 9; s.t. row: 2*n + 2*x <= 7;";
  private static final String TREE = "{'record':'tree','cutoff':'inf'}";
  private static final String CLAIM = "{'record':'optimum','lower':'-inf','upper':'inf'}";

  /** It bounds n, or x, by 3.5. */
  private static final String LEAF =
      "{'record':'leaf','objective':true,'multipliers':{'0':'0.5'},'exact':[]}";

  @TempDir Path folder;

  private static String cut(String coefficients, String rhs) {
    return "{'record':'integral','name':'k','coefficients':{"
        + coefficients
        + "},'rhs':'"
        + rhs
        + "'}";
  }

  private CutVerdict judge(String... records) throws IOException {
    return Certificate.of(2, MODEL, records).replay(folder).get(0);
  }

  @ParameterizedTest
  @CsvSource({"n, 3, proved", "n, 2.9, unknown", "x, 3, unknown", "x, 3.5, proved"})
  void aBoundIsRoundedOnlyWhereEveryVariableIsInteger(String variable, String rhs, String expected)
      throws IOException {
    CutVerdict verdict = judge(cut("'" + variable + "':'1'", rhs), TREE, LEAF, CLAIM);
    assertThat(verdict.valid() + " " + verdict.set()).isEqualTo(expected + " (integer points)");
  }

  @Test
  void theStepDividesEveryCoefficient() {
    Example example = new Example("var m integer; var n integer;");
    assertThat(
            new IntegerRule(
                    example.checker, new Cut("", example.point("m=3/4,n=-5/6"), Rational.ONE))
                .step())
        .isEqualTo(Rational.of(1, 12));
  }

  @Test
  void onlyAFeasibleIntegerPointRefutes() throws IOException {
    Function<String, String[]> records =
        point ->
            new String[] {
              cut("'n':'1'", "2.9"), "{'record':'point','values':{" + point + "}}", CLAIM
            };
    assertThat(judge(records.apply("'n':'3','x':'0'")).valid()).isEqualTo(Validity.REFUTED);
    assertThat(judge(records.apply("'n':'4','x':'0'")).valid()).isEqualTo(Validity.UNKNOWN);
    assertThat(Certificate.of(2, MODEL, records.apply("'n':'3.5','x':'0'")).fault(folder))
        .isEqualTo(Fault.FALSE_WITNESS);
  }

  @Test
  void aPointWhereTheObjectiveIsUndefinedRefutesNothing() throws IOException {
    Certificate certificate =
        Certificate.of(
            2,
            "var n integer >= 0; minimize f: -log(n);",
            cut("'n':'-1'", "-1"),
            "{'record':'point','values':{'n':'0'}}",
            CLAIM);
    assertThat(certificate.replay(folder).get(0).valid()).isEqualTo(Validity.UNKNOWN);
  }

  @Test
  void whatItsRecordsAddIsForgotten() throws IOException {
    String define = "{'record':'define','variable':'y','coefficients':{'n':'1'},'constant':'0'}";
    String first = cut("'n':'1'", "3");
    assertThat(Certificate.of(2, MODEL, first, define, CLAIM, first, define, CLAIM).replay(folder))
        .hasSize(2);
    assertThat(
            Certificate.of(2, MODEL, first, define, CLAIM, cut("'y':'1'", "3"), CLAIM)
                .fault(folder))
        .isEqualTo(Fault.UNKNOWN_NAME);
    assertThat(Certificate.of(2, MODEL, first, first, CLAIM).fault(folder))
        .isEqualTo(Fault.OUT_OF_ORDER);
    assertThat(Certificate.of(2, MODEL, first, TREE, LEAF).fault(folder))
        .isEqualTo(Fault.INCOMPLETE);
  }

  @Test
  void theBoundsOfAnotherModelDecideNothing() {
    Example example = new Example(MODEL);
    IntegerRule rule =
        new IntegerRule(example.checker, new Cut("", example.point("n=1"), Rational.ONE));
    assertThatThrownBy(() -> rule.judge(example.checker.optimum().soFar()))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void anInnerFunctionDoesNotStandForTheDomainOfTheObjective() throws IOException {
    Certificate certificate =
        Certificate.of(
            2,
            "var n integer; minimize f: -log(4 - n^2);",
            "{'record':'inner','variable':'t','function':['power',['variable','n'],'2'],'root':1,'sense':'min'}",
            cut("'n':'1'", "1"),
            "{'record':'point','values':{'n':'3','t':'9'}}",
            CLAIM);
    assertThat(certificate.replay(folder).get(0).valid()).isEqualTo(Validity.UNKNOWN);
  }

  @Test
  void aWitnessFromABoxHasItsRadius() throws IOException {
    String near = "{'record':'near','values':{'n':'3','x':'0.3333'},'radii':{'x':'0.001'}}";
    String model = "var n integer; var x; s.t. row: 9*x = n;";
    CutVerdict verdict =
        Certificate.of(2, model, cut("'n':'1'", "2"), near, CLAIM).replay(folder).get(0);
    assertThat(verdict.valid()).isEqualTo(Validity.REFUTED);
    assertThat(verdict.witnessRadius()).isEqualTo(Rational.of(1, 1000));
  }
}
