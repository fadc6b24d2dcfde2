package io.github.gaugecut.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.gaugecut.checks.Validity;
import io.github.gaugecut.model.Cut;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.io.Models;
import io.github.gaugecut.numeric.CutAuditor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the commands that the README and the manual show. */
class DocumentationTest {
  private static final Pattern WORD = Pattern.compile("'([^']*)'|(\\S+)");

  static Stream<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Invocation.ROOT.resolve("docs"))) {
      return Stream.concat(
          Stream.of(Invocation.ROOT.resolve("README.md")),
          docs.filter(page -> page.toString().endsWith(".md")).sorted())
          .toList()
          .stream();
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void itsCommandsWorkAndItsLinksLeadSomewhere(Path page, @TempDir Path folder) throws IOException {
    for (String line :
        Files.readAllLines(page).stream().filter(text -> text.startsWith("./gaugecut ")).toList()) {
      Object[] words =
          WORD.matcher(line.replaceFirst(" +#.*", ""))
              .results()
              .skip(1)
              .map(word -> word.group(1) == null ? located(word.group(2), folder) : word.group(1))
              .toArray();
      Invocation run = Invocation.of(words);
      assertThat(run.code())
          .as("%s%n%s", line, run.err())
          .isEqualTo(line.contains("disk.cuts") || line.endsWith("# exits with 1") ? 1 : 0);
    }
    assertThat(
            Pattern.compile("]\\(([^)#]+)")
                .matcher(Files.readString(page))
                .results()
                .map(link -> page.resolveSibling(link.group(1))))
        .allMatch(Files::exists);
  }

  /** Examples are read from the checkout, and other files live in a scratch folder. */
  private static Object located(String word, Path folder) {
    return word.startsWith("examples/")
        ? Invocation.ROOT.resolve(word)
        : word.matches(".*\\.(jsonl|mod|lp|html|vipr|v)") ? folder.resolve(word) : word;
  }

  @Test
  void theJavaExampleHolds() {
    CutAuditor auditor = new CutAuditor(Models.parse("x^2 + y^2 <= 1"));
    Cut cut = new Cut("mine", Vector.of(new int[] {0, 1}, new double[] {0.6, 0.8}), Rational.ONE);
    assertThat(auditor.judge(cut).valid()).isEqualTo(Validity.PROVED);
  }

  @ParameterizedTest
  @ValueSource(strings = {"HyperbolaTest", "RadialSeparatorTest", "SmallerMTest"})
  void theManualShowsTheContractsThatTheBuildRuns(String name) throws IOException {
    String source =
        Files.readString(
            Invocation.ROOT.resolve(
                "property-tests/src/test/java/io/github/gaugecut/properties/" + name + ".java"));
    assertThat(Files.readString(Invocation.ROOT.resolve("docs/properties.md")))
        .contains(source.substring(source.indexOf("class " + name)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "solve",
        "verify",
        "check",
        "analyze",
        "gauge",
        "compare",
        "print",
        "completion",
        "warm-up"
      })
  void eachCommandsHelpHasExamples(String command) {
    assertThat(Invocation.of(command, "--help").out())
        .containsSubsequence("Examples:", "gaugecut " + command);
  }
}
