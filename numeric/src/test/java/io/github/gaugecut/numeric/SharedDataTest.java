package io.github.gaugecut.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.gaugecut.checks.CutVerdict;
import io.github.gaugecut.checks.ProvedBounds;
import io.github.gaugecut.checks.Validity;
import io.github.gaugecut.model.Constraint;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.model.io.CutLists;
import io.github.gaugecut.model.io.Models;
import io.github.gaugecut.numeric.function.Tape;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real instances and other solvers' cuts. Skipped unless the folder ../shared holds them. */
class SharedDataTest {
  private static final Path SHARED =
      Path.of(System.getProperty("gaugecut.root", ".")).resolve("../shared");

  @BeforeEach
  void needsTheData() {
    assumeTrue(
        Files.isDirectory(SHARED.resolve("minlplib")), "the MINLPLib instances are not here");
  }

  private static Model instance(String file) {
    return Models.read(
        SHARED
            .resolve("minlplib")
            .resolve(file.substring(file.lastIndexOf('.') + 1))
            .resolve(file));
  }

  private static List<String> files(String folder, String ending) throws IOException {
    try (Stream<Path> all = Files.list(SHARED.resolve(folder))) {
      return all.map(path -> path.getFileName().toString())
          .filter(name -> name.endsWith(ending))
          .sorted()
          .toList();
    }
  }

  @Test
  void everyInstanceIsReadWithItsKnownSize() throws IOException {
    for (String line :
        Files.readAllLines(SHARED.resolve("minlplib/reference.tsv")).stream().skip(1).toList()) {
      String[] row = line.split("\t", -1);
      Model model = instance(row[0] + ".nl");
      long integers = model.variables().stream().filter(Variable::integer).count();
      assertThat(
              model.variables().size()
                  + " "
                  + integers
                  + " "
                  + model.constraints().size()
                  + " "
                  + model.objective().maximise())
          .as(row[0])
          .isEqualTo(row[1] + " " + row[2] + " " + row[3] + " " + row[4].equals("max"));
    }
  }

  /** Its integers pin other variables to logarithms in 15 digits, which leaves no interior. */
  @Test
  void aSetWithoutAnInteriorGetsItsExactPoint() {
    assertThat(new Solver().solve(instance("batch0812.nl")).proved().orElseThrow().point())
        .isPresent();
  }

  /** The objective, then each constraint's distance from its sides. */
  private static double[] values(Model model, IntToDoubleFunction point, boolean byName) {
    ToDoubleFunction<Expr> value =
        expr -> new Tape(expr).value(Arrays.stream(expr.variables()).mapToDouble(point).toArray());
    DoubleStream rows =
        model.constraints().stream()
            .sorted(Comparator.comparing(Constraint::name))
            .mapToDouble(
                c ->
                    Math.max(
                        value.applyAsDouble(c.body()) - c.upper().doubleValue(),
                        c.lower().doubleValue() - value.applyAsDouble(c.body())));
    return DoubleStream.concat(
            DoubleStream.of(value.applyAsDouble(model.objective().function())),
            byName ? rows : rows.sorted())
        .toArray();
  }

  /**
   * Without a .col file the names are lost, so a variable is known by its bounds and its rows'
   * sizes.
   */
  private static String identity(Model model, int v, boolean byName) {
    Variable variable = model.variables().get(v);
    Stream<int[]> rows = model.constraints().stream().map(c -> c.body().variables());
    return byName
        ? variable.name() + variable.integer()
        : ""
            + variable.lower()
            + variable.upper()
            + variable.integer()
            + rows.filter(row -> Arrays.binarySearch(row, v) >= 0)
                .map(row -> row.length)
                .sorted()
                .toList();
  }

  /** One pair is no true twin: its perspectives have an epsilon of 1e-4 in OSiL and 1e-9 in .nl. */
  private static Model comparablePart(String file) {
    Model model = instance(file);
    if (!file.startsWith("p_ball_10b_5p_2d_h.")) {
      return model;
    }
    assertThat(Models.toMod(model)).contains(file.endsWith(".nl") ? "+ 1e-9)" : "+ 0.0001)");
    return new Model(
        model.variables(),
        model.constraints().stream().filter(c -> c.body().isAffine()).toList(),
        model.objective());
  }

  @Test
  void eachOsilFileAgreesWithItsTwinAtSampledPoints() throws IOException {
    for (String file : files("minlplib/osil", ".osil")) {
      boolean byName = Files.exists(SHARED.resolve("minlplib/nl/" + file.replace(".osil", ".col")));
      List<Model> twins =
          Stream.of(file, file.replace(".osil", ".nl"))
              .map(SharedDataTest::comparablePart)
              .toList();
      List<int[]> seeds =
          twins.stream()
              .map(
                  model ->
                      IntStream.range(0, model.variables().size())
                          .map(v -> identity(model, v, byName).hashCode())
                          .toArray())
              .toList();
      for (long sample = 0; sample < 3; sample++) {
        long offset = sample << 32;
        IntFunction<double[]> at =
            k ->
                values(
                    twins.get(k),
                    v -> new SplittableRandom(seeds.get(k)[v] + offset).nextDouble(0.1, 0.9),
                    byName);
        double[] osil = at.apply(0);
        double[] nl = at.apply(1);
        assertThat(nl).as(file).hasSameSizeAs(osil);
        for (int k = 0; k < nl.length; k++) {
          assertThat(nl[k])
              .as("%s row %d", file, k)
              .isFinite()
              .isCloseTo(osil[k], within(1e-9 * (1 + Math.abs(osil[k]))));
        }
      }
      assertThat(twins.get(0).objective().maximise())
          .isEqualTo(twins.get(1).objective().maximise());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "batchdes, 167427.6571",
    "cvxnonsep_normcon20r, -21.74914736",
    "fac1, 160912612.4",
    "flay02h, 37.94733192",
    "nvs12, -481.2",
    "syn10m, 1267.35355",
    "synthes3, 68.00974052",
    "alan, 2.925"
  })
  void bothMethodsReachTheReferenceAndTheCutsAreProvedAgainWithoutWitnesses(
      String name, double value, @TempDir Path folder) {
    Model model = instance(name + ".nl");
    for (Method method : List.of(Method.ESH, Method.KELLEY)) {
      Solution solution = new Solver().method(method).timeLimit(60).solve(model);
      Path bare = folder.resolve("bare.lp");
      CutLists.write(bare, solution.cuts().stream().map(CutVerdict::cut).toList(), solution::name);
      assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
      assertThat(solution.objective().orElseThrow())
          .isCloseTo(value, within(1e-4 * Math.abs(value)));
      assertThat(
              Audit.of(
                      model,
                      CutLists.read(bare),
                      Pattern.compile("cut"),
                      CutAuditor.DEFAULT_TOLERANCE,
                      null,
                      2)
                  .findings())
          .hasSameSizeAs(solution.cuts())
          .allMatch(finding -> finding.verdict().orElseThrow().valid() == Validity.PROVED);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "clay0203m, 41573.26252",
    "flay03m, 48.98979486",
    "syn10m, 1267.35355",
    "st_test5, -110"
  })
  void bothSidesOfTheOptimumAreProved(String name, double value) {
    ProvedBounds bounds =
        new Solver().prove(true).solve(instance(name + ".nl")).proved().orElseThrow();
    double size = Math.abs(value);
    assertThat(bounds.lower().doubleValue()).isBetween(value - 1e-4 * size, value + 1e-7 * size);
    assertThat(bounds.upper().doubleValue()).isBetween(value - 1e-7 * size, value + 1e-4 * size);
  }

  @ParameterizedTest
  @CsvSource({
    "synthes1, shot_dual_objvar >= 6.5",
    "flay02h, x9 + x10 >= 19.5",
    "tls2, x5 + x6 >= 40"
  })
  void shotsCutsHoldAndOnlyAPlantedRowIsRefuted(String name, String planted) throws IOException {
    for (String method : List.of("esh", "ecp")) {
      String text =
          Files.readString(SHARED.resolve("solver-cuts/" + name + ".shot-" + method + ".lp"))
              .replace("\nBounds", "\nplanted: " + planted + "\nBounds");
      Audit audit =
          Audit.of(
              instance(name + ".osil"),
              CutLists.parse(text),
              null,
              CutAuditor.DEFAULT_TOLERANCE,
              null,
              2);
      assertThat(audit.findings())
          .hasSize(text.split("\nH_", -1).length)
          .extracting(finding -> finding.verdict().orElseThrow())
          .allSatisfy(
              cut ->
                  assertThat(cut.valid())
                      .as(cut.cut().name())
                      .isIn(
                          cut.cut().name().equals("planted")
                              ? List.of(Validity.REFUTED)
                              : List.of(Validity.PROVED, Validity.WITHIN_TOLERANCE)));
    }
  }
}
