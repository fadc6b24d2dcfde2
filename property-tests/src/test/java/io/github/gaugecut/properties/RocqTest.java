package io.github.gaugecut.properties;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.gaugecut.model.Constraint;
import io.github.gaugecut.model.Cut;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Objective;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.certificate.CutStep;
import io.github.gaugecut.model.certificate.OptimumStep;
import io.github.gaugecut.model.certificate.OptimumStep.Multipliers;
import io.github.gaugecut.model.certificate.Proof;
import io.github.gaugecut.model.certificate.Step;
import io.github.gaugecut.model.io.Models;
import io.github.gaugecut.numeric.Rocq;
import io.github.gaugecut.numeric.Solver;
import io.github.gaugecut.numeric.rocq.Translation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import net.jqwik.api.RandomGenerator;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Has Rocq check exported files. The README's example is checked whole. The others borrow its
 * compiled checker, which saves some seconds each, and are checked several at a time.
 */
@Tag("rocq")
class RocqTest {
  private record Run(int code, String output) {}

  /** Between them they have every rule of Rules.v, a lift, a switch and a defined variable. */
  private static final List<String> MODELS =
      List.of(
          "var x >= -3, <= 3; var y integer >= 1, <= 3; minimize f: y*exp(x/y) - 2*x + y - log(y) + 2^x",
          "var x >= 0, <= 4; var y integer >= 0, <= 4; maximize f: x^0.3*y^0.6 - x^1.5/9; c: x + 2*y <= 5",
          "var x; var y integer >= -2, <= 2; minimize f: sqrt((x - 1)^2 + x*y + y^2 + 3) + x/2 + max(y, 0)",
          "var x >= 0; var y integer >= 0; minimize f: x + y; c: x*y >= 5",
          "var x >= 0, <= 2; var b binary; var z; minimize f: z + b - 3*x; c: z = exp(x); d: x <= 2*b",
          "var x integer; var y integer; minimize f: x; c: (x - 0.5)^2 + (y - 0.5)^2 <= 0.4");

  /** The least of -y over the integer points under a logarithm is -1, at x = 3. */
  private static final Model STEP =
      Models.parse(
          "var x >= 1, <= 4; var y integer >= 0, <= 9; minimize f: -y; under: y - log(x) <= 0");

  @TempDir private static Path folder;
  private static String assumptions = "";

  private static Run coqc(String name) throws IOException, InterruptedException {
    Path log = folder.resolve(name + ".log");
    Process process =
        new ProcessBuilder("coqc", "-noglob", name + ".v")
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertThat(process.waitFor(300, TimeUnit.SECONDS)).as("coqc ends").isTrue();
    } finally {
      process.destroyForcibly();
    }
    return new Run(process.exitValue(), Files.readString(log));
  }

  /** Checks these files with the example's checker in the place of their own. */
  private static Run coqc(String name, List<String> files)
      throws IOException, InterruptedException {
    StringBuilder text = new StringBuilder("Require Import Reals example.\nOpen Scope R_scope.\n");
    for (int k = 0; k < files.size(); k++) {
      String own =
          files
              .get(k)
              .replaceFirst("(?s)\\A.*?\nDefinition power [^\n]*", "")
              .replaceFirst("(?s)\nModule Checker\\..*\nEnd Checker\\.", "")
              .replaceFirst("\nPrint Assumptions .*", "");
      text.append("Module File%d.%s\nEnd File%d.\n".formatted(k, own, k));
    }
    Files.writeString(folder.resolve(name + ".v"), text);
    return coqc(name);
  }

  private static String solved(Model model, String name) throws IOException {
    Path certificate = folder.resolve(name + ".jsonl");
    new Solver().prove(true).threads(1).gap(1e-3).certificate(certificate).solve(model);
    Rocq.export(model, certificate, folder.resolve(name + ".v"));
    return Files.readString(folder.resolve(name + ".v"));
  }

  private static String text(Translation translation) {
    return String.join("", translation.text());
  }

  @BeforeAll
  static void checkTheExample() throws IOException, InterruptedException {
    solved(
        Models.read(Path.of(System.getProperty("gaugecut.root", ".."), "examples/esh2016.mod")),
        "example");
    Run run = coqc("example");
    assertThat(run.code()).as(run.output()).isZero();
    assumptions = run.output();
  }

  @Test
  void theBoundAssumesOnlyWhatRocqsLibraryDoes() {
    assertThat(assumptions.lines().filter(line -> !line.startsWith(" ")))
        .startsWith("Axioms:")
        .allMatch(
            line ->
                line.matches(
                    "Axioms:|(Uint63|PrimInt63|ClassicalDedekindReals|Classical_Prop|FunctionalExtensionality)\\..*"));
  }

  @Test
  void itAcceptsOptimaInfeasibilityCutsAndAnyNames() throws IOException, InterruptedException {
    List<String> files = new ArrayList<>();
    for (String model : MODELS) {
      files.add(solved(Models.parse(model), "model"));
    }
    assertThat(files.subList(0, 5))
        .allMatch(
            file -> file.contains("Theorem bound") && file.contains("Theorem point_is_feasible"));
    assertThat(files.get(5)).contains("Theorem infeasible");
    files.add(solved(withAwkwardNames(), "names"));
    files.add(
        text(RocqStatementTest.translate(STEP, List.of(tangent(2, "-0.3"), tangent(4, "0.39")))));
    files.add(text(RocqStatementTest.translate(STEP, honest())));
    Run run = coqc("accepted", files);
    assertThat(run.code()).as(run.output()).isZero();
  }

  private static Model withAwkwardNames() {
    List<String> names =
        List.of(
            "x *) Axiom no : False. (*",
            "\"",
            "(*",
            "fun",
            "mod",
            "exists",
            "R",
            "ln",
            "power",
            "feasible",
            "objective",
            "Data",
            "v1",
            "x",
            "x'",
            "x[1]",
            "x_1",
            "_",
            "1",
            "é\n",
            "S");
    Expr sum = Expr.sum(IntStream.range(0, names.size()).mapToObj(Expr::variable).toList());
    return new Model(
        names.stream().map(name -> new Variable(name, Rational.ZERO, Rational.ONE, false)).toList(),
        List.of(Constraint.atMost("*) \" (*", sum, Rational.TWO)),
        new Objective("bound", true, sum));
  }

  /** So Rocq reads the statement as the property test does. */
  @Test
  void itFindsFeasibleThePointsThatAre() throws IOException, InterruptedException {
    RandomGenerator<Model> models = RocqStatementTest.models().generator(100);
    Random random = new Random(1);
    List<String> files = new ArrayList<>();
    while (files.size() < 12) {
      Model model = models.next(random).value();
      double[] x = SmallModel.any(RocqStatementTest.POINTS, random);
      if (RocqStatementTest.isFeasible(model, x)) {
        files.add(text(RocqStatementTest.claimFeasible(model, x)));
      }
    }
    Run run = coqc("points", files);
    assertThat(run.code()).as(run.output()).isZero();
  }

  /** y - x / p <= rhs, which is true from ln p - 1 up. */
  private static CutStep tangent(int p, String rhs) {
    Vector a = Vector.of(Map.of(0, Rational.of(-1, p), 1, Rational.ONE));
    Proof.Tangent tangent =
        new Proof.Tangent("under", List.of(), Vector.of(Map.of(0, Rational.of(p))), Rational.ONE);
    return new CutStep(
        new Cut("at" + p, a, Rational.parse(rhs)),
        "under",
        Proof.of(List.of(tangent), List.of()),
        null,
        null,
        CutStep.Origin.UNSTATED);
  }

  private static OptimumStep.Leaf leaf(int weight) {
    return new OptimumStep.Leaf(
        new Multipliers(Vector.of(Map.of(1, Rational.of(weight))), false, List.of()));
  }

  private static OptimumStep.Point point(double x) {
    return new OptimumStep.Point(Vector.of(new int[] {0, 1}, new double[] {x, 1}));
  }

  /** For y <= 1 the box gives the bound, and the cut leaves nothing for y >= 2. */
  private static List<Step> honest() {
    return List.of(
        tangent(4, "0.3862944"),
        new OptimumStep.Tree(Rational.INFINITY),
        new OptimumStep.Split(1, Rational.ONE, Rational.TWO),
        new OptimumStep.Leaf(Multipliers.OBJECTIVE),
        leaf(1),
        point(2.7182819),
        new OptimumStep.Optimum(Rational.MINUS_ONE, Rational.MINUS_ONE));
  }

  @Test
  void itRejectsEachForgery() throws IOException, InterruptedException {
    List<Map.Entry<Integer, Step>> forgeries =
        List.of(
            Map.entry(0, tangent(4, "0.3862943")),
            Map.entry(2, new OptimumStep.Split(0, Rational.ONE, Rational.TWO)),
            Map.entry(4, leaf(-1)),
            Map.entry(4, new OptimumStep.Leaf(Multipliers.OBJECTIVE)),
            Map.entry(5, point(2.7182818)),
            Map.entry(6, new OptimumStep.Optimum(Rational.of(-0.999999999), Rational.INFINITY)));
    for (Map.Entry<Integer, Step> forgery : forgeries) {
      List<Step> steps = new ArrayList<>(honest());
      steps.set(forgery.getKey(), forgery.getValue());
      Run run = coqc("forged", List.of(text(RocqStatementTest.translate(STEP, steps))));
      assertThat(run.code()).as("%s", forgery).isOne();
      assertThat(run.output()).as("%s", forgery).contains("true = true", "proves");
    }
  }
}
