package io.github.gaugecut.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VerifyTest {
  private static final Path EXAMPLES = Invocation.ROOT.resolve("examples");

  @TempDir Path folder;

  @Test
  void aLeaningIsExplainedAndItsCertificateReplays() throws IOException {
    Path model = EXAMPLES.resolve("plant.lp");
    Path certificate = folder.resolve("c.jsonl");
    Path page = folder.resolve("r.html");
    Invocation run =
        Invocation.of(
            "verify",
            model,
            EXAMPLES.resolve("plant.sol"),
            "--certificate",
            certificate,
            "--report",
            page);
    assertThat(run.out()).contains("open = 3e-7; once that is rounded, link is violated by 300");
    assertThat(Files.readString(Invocation.ROOT.resolve("README.md")))
        .contains(run.out().lines().limit(6).collect(Collectors.joining("\n")));
    assertThat(
            Invocation.of("check", model, certificate, "--json")
                .json()
                .at("/proved/lower")
                .asDouble())
        .isBetween(1599.0, 1600.0);
    assertThat(Files.readString(page))
        .contains(
            "the optimum is proved to lie here", "once the point is rounded", "The two points")
        .doesNotContain("NaN");
  }

  @Test
  void aFailureInAFolderDoesNotStopTheRest() throws IOException {
    Files.writeString(folder.resolve("a.mod"), "param most; var n integer <= most; maximize f: n;");
    Files.writeString(folder.resolve("a.dat"), "param most := 3;");
    Files.writeString(folder.resolve("a_b.mod"), "var <");
    for (String entry :
        List.of("a.1.sol=n 3", "a.2.sol=n 2", "a.3.sol=<b>", "a_b.sol=n 3", "c.sol=n 3")) {
      Files.writeString(folder.resolve(entry.split("=", -1)[0]), entry.split("=", -1)[1]);
    }
    Path page = folder.resolve("r.html");
    Invocation run = Invocation.of("verify", folder, "--json", "--jobs", 2, "--report", page);
    assertThat(run.json().findValuesAsText("result"))
        .containsExactly("proved", "refuted", "error", "error", "error");
    assertThat(run.code()).isEqualTo(1);
    assertThat(Files.readString(page))
        .contains("5 answers: 3 error, 1 proved, 1 refuted", "better point", "&lt;b&gt;");
  }

  @Test
  void anAnswerThatClaimsNothingIsUndecided() throws IOException {
    Path answer =
        Files.writeString(
            folder.resolve("a.sol"),
            "solution status: time limit reached\nno solution available\n");
    Invocation run = Invocation.of("verify", "x <= 1", answer);
    assertThat(run.code() + " " + run.out()).startsWith("3 nothing to verify");
  }

  @Test
  void integerCutsHaveACertificateAndTheFlagIsMentionedWithout() {
    Path model = EXAMPLES.resolve("lattice.mod");
    Path cuts = EXAMPLES.resolve("lattice.cuts");
    Path certificate = folder.resolve("c.jsonl");
    assertThat(Invocation.of("check", model, cuts).out()).contains("--integer");
    JsonNode found =
        Invocation.of("check", model, cuts, "--integer", "--certificate", certificate, "--json")
            .json()
            .get("cuts");
    assertThat(found.findValuesAsText("set")).containsOnly("(integer points)");
    assertThat(
            Invocation.of("check", model, certificate, "--json")
                .json()
                .get("cuts")
                .findValuesAsText("valid"))
        .isEqualTo(found.findValuesAsText("valid"));
  }

  @Test
  void scipsNamesForItsOwnLpAreUnderstood() throws IOException {
    Path lp =
        Files.writeString(
            folder.resolve("root.lp"),
            "Minimize\nObj: +1 t_x\nSubject to\ngom1: +1 t_x +1 t_y <= 4\nEnd\n");
    assertThat(Invocation.of("check", EXAMPLES.resolve("lattice.mod"), lp, "--integer").out())
        .startsWith("every cut is proved valid");
  }

  @Test
  void helpNeedsNoFlag() {
    assertThat(Invocation.of()).isEqualTo(Invocation.of("--help")).isEqualTo(Invocation.of("help"));
    assertThat(Invocation.of("help", "verify")).isEqualTo(Invocation.of("verify", "--help"));
    assertThat(Invocation.of("help", "verfy").err()).contains("did you mean 'verify'?");
  }

  @Test
  void scipsNameForOneVariableIsNotTakenForAnother() throws IOException {
    Path lp =
        Files.writeString(
            folder.resolve("root.lp"),
            "Minimize\nObj: +1 t_t_x\nSubject to\ngom1: +1 t_x <= 1\ngom2: +1 t_t_x <= 1\nEnd\n");
    assertThat(Invocation.of("check", "var x >= 0, <= 9; var t_x >= 0, <= 1;", lp).err())
        .contains("SCIP", "rename");
  }

  @Test
  void theBinariesOfAnSosSetAreNotCompared() throws IOException {
    String text = "Minimize\n a\nSubject To\n r: a + b + c <= 9\nSOS\n s: S2:: a:1 b:2 c:3\nEnd\n";
    Path first = Files.writeString(folder.resolve("a.lp"), text);
    Path second = Files.writeString(folder.resolve("b.lp"), text.replace(" s:", " other:"));
    assertThat(Invocation.of("compare", first, second).out()).doesNotContain("sets differ");
    assertThat(Invocation.of("compare", first, first, "--integer").out())
        .startsWith("the same set: proved");
  }
}
