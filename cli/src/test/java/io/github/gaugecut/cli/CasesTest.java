package io.github.gaugecut.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.io.Models;
import io.github.gaugecut.numeric.function.Dense;
import io.github.gaugecut.numeric.function.Tape;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The cases with known answers. The answers come from closed forms, and are model-labelled. */
class CasesTest {
  private static final Path CASES = Invocation.ROOT.resolve("cli/src/test/resources/cases");

  private static Stream<Path> models(String folder) throws IOException {
    try (Stream<Path> files = Files.list(CASES.resolve(folder))) {
      return files.filter(file -> file.toString().endsWith(".mod")).sorted().toList().stream();
    }
  }

  private static Stream<Arguments> table(String file) throws IOException {
    return Files.readAllLines(CASES.resolve(file)).stream()
        .skip(1)
        .map(line -> Arguments.of((Object[]) line.split("\t", -1)));
  }

  private static Rational number(JsonNode node) {
    return Rational.parse(node.textValue());
  }

  private static void assertEncloses(JsonNode interval, String truth, double slack, double width) {
    assertThat(Rational.parse(truth))
        .isBetween(
            number(interval.get(0)).minus(Rational.of(slack)),
            number(interval.get(1)).plus(Rational.of(slack)));
    assertThat(number(interval.get(1)).doubleValue() - number(interval.get(0)).doubleValue())
        .isLessThanOrEqualTo(width);
  }

  /** The paper's algorithms alone are not meant for the awkward models. */
  static Stream<Arguments> solve() throws IOException {
    return Stream.concat(
        models("solve")
            .flatMap(
                model ->
                    Stream.of("esh", "kelley", "gauge")
                        .flatMap(
                            method ->
                                Stream.of(
                                    Arguments.of(model, method, "--quiet"),
                                    Arguments.of(model, method, "--textbook")))),
        models("awkward").map(model -> Arguments.of(model, "kelley", "--quiet")));
  }

  @ParameterizedTest
  @MethodSource
  void solve(Path model, String method, String flag, @TempDir Path folder) throws IOException {
    String text = Files.readString(model);
    Map<String, String[]> allowed = new HashMap<>();
    for (String option : text.replaceFirst("(?s).*expect: ([^\n]*).*", "$1").split(" \\| ", -1)) {
      allowed.put(option.split(" ", -1)[0], option.split(" ", -1));
    }
    if (method.equals("kelley")
        && (allowed.containsKey("not-convex") || text.contains("functions: not convex"))) {
      allowed.put("invalid-cut", new String[0]);
    }
    Path certificate = folder.resolve("certificate");
    Invocation run =
        Invocation.of(
            "solve",
            model,
            "--method",
            method,
            flag,
            "--json",
            "--time-limit",
            30,
            "--certificate",
            certificate);
    String status = run.json().get("status").textValue();
    assertThat(status).as("%s %s %s", model.getFileName(), method, flag).isIn(allowed.keySet());
    assertThat(run.code()).isEqualTo(status.matches("not-convex|invalid-cut") ? 1 : 0);
    if (status.equals("optimal")) {
      String[] words = allowed.get(status);
      double truth = Double.parseDouble(words[1]);
      assertThat(number(run.json().get("objective")).doubleValue())
          .isCloseTo(
              truth,
              within(
                  (words.length > 2 ? Double.parseDouble(words[2]) : 2e-4)
                      * Math.max(1, Math.abs(truth))));
      assertThat(run.json().get("cuts").findValuesAsText("valid")).allMatch("proved"::equals);
    }
    JsonNode replayed = Invocation.of("check", model, certificate, "--json").json();
    assertThat(replayed.get("accepted").booleanValue()).isTrue();
    assertThat(replayed.get("cuts")).isEqualTo(run.json().get("cuts"));
    assertThat(replayed.get("proved")).isEqualTo(run.json().get("proved"));
    if (status.equals("optimal") && !text.matches("(?s).*\nvar [^;]*(integer|binary).*")) {
      double bound = number(run.json().get("bound")).doubleValue();
      assertThat(
              number(replayed.get("proved").get(text.contains("maximize") ? "upper" : "lower"))
                  .doubleValue())
          .as("the proved bound of a continuous program")
          .isCloseTo(bound, within(1e-6 * Math.max(1, Math.abs(bound))));
    }
  }

  static Stream<Path> prove() throws IOException {
    return Stream.concat(models("solve"), models("awkward"))
        .filter(model -> !model.toString().matches(".*(not_convex|unbounded).*"));
  }

  @ParameterizedTest
  @MethodSource
  void prove(Path model, @TempDir Path folder) throws IOException {
    String[] expected =
        Files.readString(model)
            .replaceFirst("(?s).*expect: ([^\n|]*).*", "$1")
            .strip()
            .split(" ", -1);
    Invocation run =
        Invocation.of("solve", model, "--prove", "--json", "--certificate", folder.resolve("c"));
    JsonNode proved =
        Invocation.of("check", model, folder.resolve("c"), "--json").json().get("proved");
    assertThat(run.code()).isZero();
    assertThat(proved).isEqualTo(run.json().get("proved"));
    assertThat(proved.get("infeasible").booleanValue()).isEqualTo(expected[0].equals("infeasible"));
    if (expected[0].equals("optimal")) {
      double truth = Double.parseDouble(expected[1]);
      double size = Math.max(1, Math.abs(truth));
      assertThat(number(proved.get("lower")).doubleValue())
          .isBetween(truth - 1e-4 * size, truth + 1e-6 * size);
      assertThat(number(proved.get("upper")).doubleValue())
          .isBetween(truth - 1e-6 * size, truth + 1e-4 * size);
    }
  }

  static Stream<Arguments> compare() throws IOException {
    return table("compare.tsv");
  }

  @ParameterizedTest
  @MethodSource
  void compare(String first, String second, String sets) {
    Invocation run = Invocation.of("compare", first, second, "--json");
    assertThat(run.json().get("sameSet").textValue())
        .isEqualTo(sets.equals("same") ? "proved" : "refuted");
    assertThat(run.code()).isEqualTo(run.json().get("witness").isNull() ? 0 : 1);
  }

  static Stream<Path> cuts() throws IOException {
    return models("cuts");
  }

  @ParameterizedTest
  @MethodSource
  void cuts(Path model) throws IOException {
    String stem = model.toString().replaceFirst("\\.mod$", "");
    Invocation strict = Invocation.of("check", model, stem + ".cuts", "--tolerance", 0, "--json");
    JsonNode usual = Invocation.of("check", model, stem + ".cuts", "--json").json().get("cuts");
    List<String> lines = Files.readAllLines(Path.of(stem + ".tsv"));
    assertThat(strict.code()).isEqualTo(1);
    assertThat(usual).hasSize(lines.size() - 1);
    for (int k = 0; k < usual.size(); k++) {
      String[] row = lines.get(k + 1).split("\t", -1);
      double gap = Double.parseDouble(row[1]);
      JsonNode cut = strict.json().get("cuts").get(k);
      assertThat(cut.get("name").textValue()).isEqualTo(row[0]);
      assertThat(cut.get("valid").textValue())
          .as("%s %s", model.getFileName(), row[0])
          .isEqualTo(gap < 0 ? "refuted" : "proved");
      assertThat(cut.has("witness")).isEqualTo(gap < 0);
      assertEncloses(cut.get("gap"), row[1], 1e-40, 1e-6);
      assertEncloses(usual.get(k).get("gap"), row[1], 1e-40, 1e-6);
      assertThat(usual.get(k).get("supporting").textValue())
          .isEqualTo(Math.abs(gap) < 1e-10 ? "proved" : "refuted");
    }
  }

  static Stream<Arguments> analyze() throws IOException {
    return table("analyze.tsv");
  }

  @ParameterizedTest
  @MethodSource
  void analyze(String constraint, String function, String set, String gradientCuts) {
    JsonNode found =
        Invocation.of("analyze", constraint, "--json").json().get("constraints").get(0);
    assertThat(
            Stream.of("function", "set", "gradientCuts").map(field -> found.get(field).textValue()))
        .containsExactly(function, set, gradientCuts.replace("-", "unknown"));
  }

  static Stream<Arguments> convexity() throws IOException {
    return table("convexity.tsv");
  }

  @ParameterizedTest
  @MethodSource
  void convexity(String constraint, String function, String set) {
    JsonNode found =
        Invocation.of("analyze", constraint, "--json").json().get("constraints").get(0);
    assertThat(Stream.of("function", "set").map(field -> found.get(field).textValue()))
        .containsExactly(function, set);
  }

  static Stream<Arguments> analyzeAt() throws IOException {
    return table("analyze-at.tsv");
  }

  @ParameterizedTest
  @MethodSource
  void analyzeAt(String constraint, String at, String supporting, String gap) {
    JsonNode cut =
        Invocation.of("analyze", constraint, "--at", at, "--json")
            .json()
            .get("constraints")
            .get(0)
            .get("cut");
    assertThat(List.of(cut.get("valid").textValue(), cut.get("supporting").textValue()))
        .containsExactly("proved", supporting);
    assertEncloses(cut.get("gap"), gap, 1e-13, 1e-6);
  }

  static Stream<Arguments> gauge() throws IOException {
    return table("gauge.tsv");
  }

  @ParameterizedTest
  @MethodSource
  void gauge(String constraints, String centre, String at, String value, String closedForm) {
    JsonNode result =
        Invocation.of("gauge", constraints, "--center", centre, "--at", at, "--json").json();
    assertEncloses(result.get("value"), value, 1e-20, 1e-9);
    String formula = result.get("closedForm").textValue();
    assertThat(formula != null || closedForm.equals("optional")).isTrue();
    if (formula != null) {
      Model model = Models.parse("var x; var y; minimize " + formula);
      Expr gauge = model.objective().function();
      assertThat(
              new Tape(gauge).value(Dense.gather(Models.parsePoint(at, model), gauge.variables())))
          .isCloseTo(Double.parseDouble(value), within(1e-9));
    }
  }
}
