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
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import net.jqwik.api.sessions.JqwikSession;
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

  /** A perspective, monomials, a norm, a rewriting, a defined variable, and no solution. */
  private static final List<String> MODELS =
      List.of(
          "var x >= -3, <= 3; var y integer >= 1, <= 3; minimize f: y*exp(x/y) - 2*x + y - log(y) + 2^x",
          "var x >= 0, <= 4; var y integer >= 0, <= 4; maximize f: x^0.3*y^0.6 - x^1.5/9; c: x + 2*y <= 5",
          "var x; var y integer >= -2, <= 2; minimize f: sqrt((x - 1)^2 + x*y + y^2 + 3) + x/2 + max(y, 0)",
          "var x >= 0; var y integer >= 0; minimize f: x + y; c: x*y >= 5",
          "var x >= 0, <= 2; var b binary; var z; minimize f: z + b - 3*x; c: z = exp(x); d: x <= 2*b",
          "var x integer; var y integer; minimize f: x; c: (x - 0.5)^2 + (y - 0.5)^2 <= 0.4");

  /** Its optimum is e - 4, about -1.28, at y = 1. A cut on it has the row number 2. */
  private static final Model LOGARITHM =
      Models.parse(
          """
          var x >= 1, <= 9; var y integer >= 0, <= 9; minimize f: x - 4*y;
          under: y - log(x) <= 0; far: x - 4*y <= 100;
          """);

  /** Just above ln 4 - 1. */
  private static final String TRUE_RHS = "0.38629437";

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
              .replaceAll("\nPrint Assumptions .*", "");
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
    files.add(solved(new Schedules(5, 1).model(), "jobs"));
    assertThat(Files.readString(folder.resolve("jobs.jsonl")))
        .matches(Schedules::hasNogood, "has a nogood");
    files.add(unchecked(List.of(tangent(2, "-0.3"), tangent(4, TRUE_RHS))));
    files.add(unchecked(tree(TRUE_RHS, "-1.5451775", leaf(2, 4, true))));
    files.add(unchecked(point(2.7182819)));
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
    List<Model> models = new ArrayList<>();
    JqwikSession.run(
        "1", () -> RocqStatementTest.models().sampleStream().limit(40).forEach(models::add));
    Random random = new Random(1);
    List<String> files = new ArrayList<>();
    for (Model model : models) {
      double[] x = SmallModel.any(RocqStatementTest.POINTS, random);
      if (RocqStatementTest.isFeasible(model, x)) {
        files.add(text(RocqStatementTest.claimFeasible(model, x)));
      }
    }
    assertThat(files).hasSizeGreaterThan(10);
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

  private static Step leaf(int row, int weight, boolean withObjective) {
    return new OptimumStep.Leaf(
        new Multipliers(Vector.of(Map.of(row, Rational.of(weight))), withObjective, List.of()));
  }

  private static Step split(int variable, int below) {
    return new OptimumStep.Split(variable, Rational.of(below), Rational.of(below + 1));
  }

  private static List<Step> point(double x) {
    return List.of(
        new OptimumStep.Point(Vector.of(new int[] {0, 1}, new double[] {x, 1})),
        new OptimumStep.Optimum(Rational.MINUS_INFINITY, Rational.ZERO));
  }

  /** The tangent at 4, a tree, and the bound that is claimed. */
  private static List<Step> tree(String rhs, String bound, Step... records) {
    List<Step> steps =
        new ArrayList<>(List.of(tangent(4, rhs), new OptimumStep.Tree(Rational.INFINITY)));
    steps.addAll(List.of(records));
    steps.add(new OptimumStep.Optimum(Rational.parse(bound), Rational.INFINITY));
    return steps;
  }

  private static String unchecked(List<? extends Step> steps) throws IOException {
    return text(RocqStatementTest.translate(LOGARITHM, steps));
  }

  /** The statement of a false claim, with the proof of a true one. */
  private static String withProofOf(List<Step> right, List<Step> wrong) throws IOException {
    Pattern proof = Pattern.compile("(?s)_words :=.*?\nLemma");
    String words = proof.matcher(unchecked(right)).results().findFirst().orElseThrow().group();
    return proof.matcher(unchecked(wrong)).replaceFirst(Matcher.quoteReplacement(words));
  }

  @Test
  void itRejectsAForgedBound() throws IOException, InterruptedException {
    Run run = coqc("bound", List.of(unchecked(tree(TRUE_RHS, "-1.2", leaf(2, 4, true)))));
    assertThat(run.code()).isOne();
    assertThat(run.output()).contains("true = true", "proves");
  }

  /**
   * Each file states something false, by one fault. So that one run serves for all, each is cut off
   * at the lemma that would fail, and Rocq proves there that its checker answers false.
   */
  @Test
  void itsCheckerFindsEachOtherForgery() throws IOException, InterruptedException {
    Step byBox = new OptimumStep.Leaf(Multipliers.OBJECTIVE);
    Step narrow = new OptimumStep.Narrow(List.of(0));
    List<Step> negativeMultiplier = tree(TRUE_RHS, "-1.2", leaf(1, -1, true));
    List<Step> leafThatIsNotEmpty = tree(TRUE_RHS, "-1.2", split(1, 0), byBox, leaf(2, 4, false));
    List<Step> tangentThatCutsIn = tree("0.3", "-1.2", leaf(2, 4, true));
    List<Step> cutJustTooDeep = List.of(tangent(4, "0.38629436"));
    List<Step> splitOnAReal =
        tree(TRUE_RHS, "-1.2", split(0, 2), narrow, byBox, split(1, 1), byBox, narrow, byBox);
    List<Step> pointJustOutside = point(2.7182818);
    List<String> forged = new ArrayList<>();
    for (List<Step> steps :
        List.of(
            negativeMultiplier,
            leafThatIsNotEmpty,
            tangentThatCutsIn,
            cutJustTooDeep,
            splitOnAReal,
            pointJustOutside)) {
      forged.add(unchecked(steps));
    }
    // The export leaves a gap where it sees a fault. These have none, so only Rocq's arithmetic can
    // object.
    forged.add(
        withProofOf(
            tree(TRUE_RHS, "-1.5451775", leaf(2, 4, true)),
            tree(TRUE_RHS, "-1.2", leaf(2, 4, true))));
    forged.add(withProofOf(List.of(tangent(4, TRUE_RHS)), cutJustTooDeep));
    List<String> files = new ArrayList<>();
    for (String file : forged) {
      files.add(
          file.substring(0, file.indexOf("_words) = true."))
              + "_words) = false.\nProof. vm_compute. reflexivity. Qed.\nEnd Data.");
    }
    Run run = coqc("forged", files);
    assertThat(run.code()).as(run.output()).isZero();
  }
}
