package io.github.gaugecut.properties;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.gaugecut.model.Constraint;
import io.github.gaugecut.model.Cut;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Objective;
import io.github.gaugecut.model.Op;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.certificate.CertificateWriter;
import io.github.gaugecut.model.certificate.CutStep;
import io.github.gaugecut.model.certificate.Entry;
import io.github.gaugecut.model.certificate.OptimumStep;
import io.github.gaugecut.model.certificate.Proof;
import io.github.gaugecut.model.certificate.Step;
import io.github.gaugecut.model.io.Models;
import io.github.gaugecut.numeric.rocq.Translation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;

/** What a reader sees in an exported file is the model. */
class RocqStatementTest {
  private static final List<String> NAMES = List.of("x[1]", "exp", "x_1");

  /** Points whose coordinates are halves, so that they meet the edges of many domains. */
  static final List<double[]> POINTS =
      IntStream.range(0, 81)
          .mapToObj(k -> new double[] {k % 9 / 2.0 - 2, k / 9 % 9 / 2.0 - 2, k * 7 % 5 / 2.0})
          .toList();

  private static boolean hasRules(Expr expr) {
    return !Set.of(Op.SIN, Op.COS, Op.ATAN).contains(expr.op())
        && expr.operands().stream().allMatch(RocqStatementTest::hasRules);
  }

  @Provide
  static Arbitrary<Model> models() {
    Arbitrary<Expr> functions = Expressions.any(3, 3).filter(RocqStatementTest::hasRules);
    // Sevenths are never met exactly, where doubles would have to decide a tie.
    Arbitrary<Rational> lower = Arbitraries.of(Rational.MINUS_INFINITY, Rational.of(-9, 7));
    Arbitrary<Rational> upper = Arbitraries.of(Rational.INFINITY, Rational.of(15, 7));
    Arbitrary<List<Variable>> variables =
        Combinators.combine(lower, upper, Arbitraries.of(false, true))
            .as(
                (low, high, integer) ->
                    List.of(
                        new Variable(NAMES.get(0), low, Rational.INFINITY, false),
                        Variable.free(NAMES.get(1)),
                        new Variable(NAMES.get(2), Rational.ZERO, high, integer)));
    return Combinators.combine(
            variables, lower, functions, upper, functions, Arbitraries.of(false, true))
        .as(
            (all, low, body, high, goal, maximise) ->
                new Model(
                    all,
                    List.of(new Constraint("row *)", low, body, high)),
                    new Objective("goal", maximise, goal)));
  }

  /** The export of some records, which are not checked first. */
  static Translation translate(Model model, List<? extends Step> steps) throws IOException {
    Path certificate = Files.createTempFile("gaugecut", ".jsonl");
    try (CertificateWriter writer = new CertificateWriter(certificate, model, Rational.ZERO)) {
      steps.forEach(step -> writer.write(new Entry(step, Map.of())));
      writer.finish();
      return new Translation(model, certificate);
    } finally {
      Files.delete(certificate);
    }
  }

  /** The claim that a point is feasible, and that its objective is not absurdly bad. */
  static Translation claimFeasible(Model model, double[] x) throws IOException {
    Rational far = Rational.of(1e9);
    return translate(
        model,
        List.of(
            new OptimumStep.Point(Vector.of(new int[] {0, 1, 2}, x)),
            model.objective().maximise()
                ? new OptimumStep.Optimum(far.negate(), Rational.INFINITY)
                : new OptimumStep.Optimum(Rational.MINUS_INFINITY, far)));
  }

  /** NaN where it is undefined. A power with a varying exponent needs a positive base. */
  private static double value(Expr expr, double[] x) {
    boolean[] defined = {true};
    expr.forEach(
        node ->
            defined[0] &=
                node.op() != Op.POWER
                    || node.operand(1).isConstant()
                    || SmallModel.value(node.operand(0), x) > 0);
    return defined[0] ? SmallModel.value(expr, x) : Double.NaN;
  }

  static boolean isFeasible(Model model, double[] x) {
    Constraint row = model.constraints().get(0);
    double body = value(row.body(), x);
    return IntStream.range(0, 3)
            .allMatch(
                v ->
                    model.variables().get(v).admits(Rational.of(x[v]))
                        && (!model.variables().get(v).integer() || x[v] % 1 == 0))
        && row.lower().doubleValue() <= body
        && body <= row.upper().doubleValue()
        && !Double.isNaN(value(model.objective().function(), x));
  }

  @Example
  void aBoundThatTheModelLacksIsMarked() throws IOException {
    Model model = Models.parse("var x; var y <= 9; a: x <= 2; c: x^2 <= y");
    Cut cut = new Cut("sum", Vector.of(Map.of(0, Rational.ONE, 1, Rational.ONE)), Rational.of(11));
    List<Step> steps =
        List.of(
            new Step.Bound(0, Rational.MINUS_INFINITY, Rational.TWO, "a"),
            new CutStep(
                cut, "c", Proof.of(List.of(), List.of()), null, null, CutStep.Origin.UNSTATED));
    assertThat(String.join("", translate(model, steps).text()))
        .contains("(* not in the model: assumed here *) x <= 2 /\\\n  y <= 9 /\\");
  }

  @Property(tries = 60)
  void theStatementAndTheModelAgreeAtEachPoint(@ForAll("models") Model model) throws IOException {
    String text = String.join("", claimFeasible(model, POINTS.get(0)).text());
    for (double[] x : POINTS) {
      boolean feasible = isFeasible(model, x);
      Statistics.collect(feasible);
      assertThat(RocqText.evaluate(text, "feasible", x) == 1).isEqualTo(feasible);
      if (feasible) {
        double objective = value(model.objective().function(), x);
        assertThat(RocqText.evaluate(text, "objective", x))
            .isCloseTo(objective, within(1e-9 * (1 + Math.abs(objective))));
      }
    }
    Statistics.coverage(
        share -> {
          share.check(true).percentage(p -> p > 10);
          share.check(false).percentage(p -> p > 10);
        });
  }
}
