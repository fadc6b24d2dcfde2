package io.github.gaugecut.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code check --rocq} writes and refuses. That Rocq agrees is tested in its profile. */
class RocqExportTest {
  private static final Path EXAMPLES = Invocation.ROOT.resolve("examples");
  private static final String BOX = "var x >= -2, <= 2; var y integer >= 1, <= 3; ";

  @TempDir private Path folder;

  private Invocation export(Object model, String name) {
    return Invocation.of("check", model, folder.resolve("c"), "--rocq", folder.resolve(name));
  }

  private void solve(Object model) {
    Invocation.of("solve", model, "--prove", "--gap", "1e-2", "--certificate", folder.resolve("c"));
  }

  private void assertRefused(Invocation run, String... words) {
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains(words);
    assertThat(folder.toFile().list()).containsExactly("c");
  }

  @Test
  void theManualShowsTheStatementThatIsWritten() throws IOException {
    solve(EXAMPLES.resolve("esh2016.mod"));
    assertThat(export(EXAMPLES.resolve("esh2016.mod"), "a.v").code()).isZero();
    String file = Files.readString(folder.resolve("a.v"));
    assertThat(Files.readString(Invocation.ROOT.resolve("docs/rocq.md")))
        .contains(
            file.substring(file.indexOf("Definition feasible"), file.indexOf("\nModule Checker.")));
    assertThat(file)
        .contains("Theorem bound", "Theorem point_is_feasible")
        .doesNotContain("Admitted", "Axiom", "Parameter")
        .endsWith("Print Assumptions point_is_feasible.\nPrint Assumptions bound.\n");
  }

  /** The export tests each claim in exact numbers, as Rocq will, and refuses if one falls short. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "minimize (x + 2)^3 + (y - 1.4)^4 - 4*x",
        "maximize log(x + 3) + log10(y) - x - y/5",
        "minimize 1/(x + 3) + 3/y^2 + (x + 3)^(-0.5) + x/4 + y",
        "minimize (x - 1)^2/y + x + y/30",
        "minimize (x + 3)*log(x + 3) - 2*x + y",
        "minimize log(exp(x) + 2*exp(y - x) + 1) - y/3",
        "minimize abs(x - 0.5) + max(x^2, y, 1 - y) - min(x, y)",
        "minimize (x^4 + 2*y^4 + 1)^(1/4) + x/2",
        "maximize 1/(1/(x + 3) + 1/y) - x/5 - y/9",
        "maximize sqrt((x + 2)*y) - x - y/2",
        "maximize x + y; log(1 + x^2 + y^2) <= 2",
        "maximize x + y; (x^2 + y^2 - 5)^3 <= 0",
        "minimize log(1 + (x - 1)^2 + (y - 1.4)^2)",
        "var b binary; minimize x*b + y",
        "minimize y - x/2; x^2 + 1 <= y^2",
        "var z {1..200} >= 0, <= 1; minimize sum {i in 1..200} (z[i] - 1/i)^2 + z[1]*z[2] + x^2"
      })
  void theTangentsOfEachAtomAreProved(String model) {
    solve(BOX + model);
    Invocation run = export(BOX + model, "a.v");
    assertThat(run.code()).as(run.err()).isZero();
    assertThat(folder.resolve("a.v")).content().contains("Theorem bound");
  }

  @Test
  void eachBareCutGetsATheorem() throws IOException {
    Path cuts = Files.writeString(folder.resolve("cuts"), "right: x <= 1\nup: 3 x + 4 y <= 5.5\n");
    Invocation.of(
        "check", EXAMPLES.resolve("disk.mod"), cuts, "--certificate", folder.resolve("c"));
    assertThat(export(EXAMPLES.resolve("disk.mod"), "a.v").code()).isZero();
    assertThat(folder.resolve("a.v"))
        .content()
        .containsSubsequence(
            "Theorem right_is_valid", "Theorem up_is_valid", "3 * x + 4 * y <= 5.5");
  }

  /** No rounding is allowed here, since the cuts touch their sets at rational points. */
  @Test
  void exactTangentsOfMonomialsAreProved() throws IOException {
    String model = "var x >= 0; var y >= 0; var v; var w; c: x^1.5 <= w; d: 1/(x*y) <= v";
    Path cuts = Files.writeString(folder.resolve("cuts"), "3 x - w <= 4\nx + 2 y + 4 v >= 6\n");
    Invocation.of("check", model, cuts, "--certificate", folder.resolve("c"));
    Invocation run = export(model, "a.v");
    assertThat(run.code()).as(run.err()).isZero();
  }

  @Test
  void aPointThatIsKnownOnlyWithinABoxIsNamed() {
    String model =
        "var x {1..3000} >= 0, <= 2; minimize sum {i in 1..3000} (x[i] - 1/2)^2; sum {i in 1..3000} (1 + i mod 7)*x[i] = 1000";
    solve(model);
    assertRefused(export(model, "a.v"), "near record cannot be exported");
  }

  @Test
  void aCutThatIsNotValidIsNamed() {
    Path disk = EXAMPLES.resolve("disk.mod");
    Invocation.of(
        "check", disk, EXAMPLES.resolve("disk.cuts"), "--certificate", folder.resolve("c"));
    assertRefused(export(disk, "a.v"), ": cut ", "only a cut that is proved valid");
  }

  @Test
  void aCutOnTheIntegerPointsIsNotTakenForABound() throws IOException {
    String model = BOX + "minimize x; x^2 + y^2 <= 8";
    Path cuts = Files.writeString(folder.resolve("cuts"), "y <= 2\n");
    Invocation.of("check", model, cuts, "--integer", "--certificate", folder.resolve("c"));
    Files.delete(cuts);
    assertRefused(export(model, "a.v"), "integral record cannot be exported");
  }

  @Test
  void aTangentWithoutARuleIsNamed() {
    String model = BOX + "minimize x^4 - x^3 + x^2 - x + y";
    solve(model);
    assertRefused(export(model, "a.v"), ": cut ", "cannot be exported to Rocq");
  }

  @Test
  void aFunctionWithoutARuleIsNamed() {
    String model = BOX + "minimize cost: x^2 + sin(x)/2 + y";
    solve(model);
    assertRefused(
        export(model, "a.v"), "cost cannot be exported to Rocq: there is no rule for sin");
  }

  @Test
  void aNameThatRocqWouldRefuseIsRefused() {
    solve(BOX + "minimize x + y");
    assertRefused(export(BOX + "minimize x + y", "my-proof.v"), "my-proof.v", "ends in .v");
  }
}
