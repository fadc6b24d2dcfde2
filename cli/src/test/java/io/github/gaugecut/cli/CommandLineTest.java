package io.github.gaugecut.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineTest {
  private static final Path EXAMPLES = Invocation.ROOT.resolve("examples");

  @TempDir Path folder;

  @Test
  void solveSaysWhatIsProvedAndWhatIsTrusted() {
    Invocation run = Invocation.of("solve", EXAMPLES.resolve("esh2016.mod"));
    assertThat(run.out())
        .startsWith("optimal")
        .containsSubsequence("-20.90361", "cuts", "valid", "proved", "trusted", "in floating point")
        .doesNotContain("floating-point master");
    assertThat(run.err()).startsWith("iteration");
  }

  @Test
  void aCertificateIsAboutTheModelWithItsData() throws IOException {
    Path model =
        Files.writeString(folder.resolve("m.mod"), "param r; var x; minimize o: x; c: x^2 <= r;");
    Path data = Files.writeString(folder.resolve("m.dat"), "param r := 4;");
    Path more = Files.writeString(folder.resolve("more.dat"), "let r := 9;");
    Path proof = folder.resolve("m.jsonl");
    assertThat(Invocation.of("solve", model, "--data", data, "--certificate", proof).code())
        .isZero();
    assertThat(Invocation.of("check", model, proof, "--data", data).code()).isZero();
    assertThat(Invocation.of("check", model, proof, "--data", data, "--data", more).code())
        .isNotZero();
    assertThat(Invocation.of("print", model, "--data", data, "--data", more).out())
        .contains("x^2 <= 9");
    assertThat(Invocation.of("print", model, "--data", data, "--format", "mod").out())
        .contains("x^2 <= 4");
    assertThat(Invocation.of("print", model, "--data", data, "--format", "lp").err())
        .contains("only an AMPL model takes data");
    assertThat(Invocation.of("print", model).err()).contains("r has no value", "--data");
  }

  @Test
  void checkShowsTheRefutedCutFirst() {
    Invocation run =
        Invocation.of("check", EXAMPLES.resolve("disk.mod"), EXAMPLES.resolve("disk.cuts"));
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.out())
        .containsSubsequence(
            "1 cut refuted",
            "careless on disk",
            "it cuts off x = 0.7071",
            "repaired by 1.41421356",
            "kelley on disk",
            "tightened");
    assertThat(
            Invocation.of(
                    "check",
                    EXAMPLES.resolve("disk.mod"),
                    EXAMPLES.resolve("disk.cuts"),
                    "--rows",
                    "^(t|k)")
                .code())
        .isZero();
  }

  @Test
  void aFractionalWitnessIsSaidToBeSo() throws IOException {
    Invocation run =
        Invocation.of(
            "check",
            "var n integer; n^2 <= 2",
            Files.writeString(folder.resolve("cuts"), "n <= 1"));
    assertThat(run.out()).contains("may still hold for integer points");
  }

  @Test
  void analyzeShowsBothCutsOfExampleOne() {
    assertThat(Invocation.of("analyze", "x^2 + y^2 <= 1", "--at", "x=3/2,y=3/2").out())
        .containsSubsequence(
            "never",
            "x + y <= 11/6",
            "supporting refuted",
            "0.296362",
            "x + y <= 1.41421356",
            "gauge subgradient proved",
            "2*x");
  }

  @Test
  void analyzeSummarisesConstraintsOfOneShape() {
    String model =
        IntStream.range(0, 20)
            .mapToObj(k -> "(x" + k + " - " + (k + 1) + ")^2 <= y")
            .collect(Collectors.joining("; "));
    assertThat(Invocation.of("analyze", model).out())
        .containsOnlyOnce("gradient cuts")
        .contains("19 more");
  }

  @Test
  void kelleysCutsOnTheGaugeReformulationSupport() {
    Path rewritten = folder.resolve("gauge.mod");
    assertThat(
            Invocation.of(
                    "gauge", EXAMPLES.resolve("ellipse.mod"), "--write-model", rewritten, "--tex")
                .out())
        .contains("\\sqrt{");
    JsonNode result = Invocation.of("solve", rewritten, "--method", "kelley", "--json").json();
    assertThat(Double.parseDouble(result.get("objective").textValue())).isCloseTo(-1, within(1e-4));
    assertThat(result.get("cuts").findValuesAsText("supporting"))
        .isNotEmpty()
        .containsOnly("proved");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      solve~missing.mod                   | missing.mod: cannot read the file: no such file
      solve~2x <= 1                       | inline text:1:2: a product needs '*'
      solve~x^2 <= 1~--center~y=0         | --center: the model has no variable 'y'
      solve~x^2 <= 1~--gap~-1             | the gap must be
      solve~x^2 <= 1~--method~newton      | --method
      solve~x^2 <= 1~--certificate~/no/such/folder/c | cannot write
      gauge~x^2 <= 1~--center~x=1         | not strictly inside
      gauge~x^2 <= 0                      | no interior point
      analyze~x^2 + y^2 <= 1~--at~x=1     | needs a value for y
      slove                               | solve
      """)
  void badInputExitsWithTwoAndNoTrace(String arguments, String message) {
    Invocation run = Invocation.of((Object[]) arguments.split("~", -1));
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains(message).doesNotContain("\tat ");
  }

  @Test
  void inlineTextMayStartWithAMinus() {
    assertThat(
            Invocation.of("analyze", "-log(x) <= 1", "--json")
                .json()
                .get("constraints")
                .get(0)
                .get("function")
                .textValue())
        .isEqualTo("convex");
  }

  @Test
  void namesStayText() throws IOException {
    String osil =
        "<osil><instanceData><variables><var name='a&quot;&#x9b;\\' ub='1'/></variables></instanceData></osil>";
    Path file = Files.writeString(folder.resolve("m.osil"), osil);
    assertThat(Invocation.of("solve", file, "--json").json().get("solution").has("a\"\u009b\\"))
        .isTrue();
    assertThat(Invocation.of("solve", file).out()).contains("\"a\\\"\\u009b\\\\\" = ");
  }

  @Test
  void aLargeIntegerIsPrintedWhole() {
    assertThat(
            Invocation.of(
                    "solve", "var x integer >= 1e11, <= 1e11 + 4; minimize x; x >= 1e11 + 2.5")
                .out())
        .contains("x = 100000000003");
  }
}
