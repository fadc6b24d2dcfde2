package io.github.gaugecut.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.gaugecut.checks.Answer;
import io.github.gaugecut.checks.Checker;
import io.github.gaugecut.checks.CutVerdict;
import io.github.gaugecut.checks.Validity;
import io.github.gaugecut.model.Cut;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.certificate.CutStep;
import io.github.gaugecut.model.io.Models;
import io.github.gaugecut.numeric.function.LineSearch;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** The paper's examples, and the eleven places where it must not be followed to the letter. */
class PaperTest {
  private static final String ESH2016 =
      "var x1 >= 1, <= 20; var x2 integer >= 1, <= 20; minimize -x1 - x2; 0.15*(x1 - 8)^2 + 0.1*(x2 - 6)^2 + 0.025*exp(x1)/x2^2 <= 5; 1/x1 + 1/x2 - sqrt(x1)*sqrt(x2) <= -4; 2*x1 - 3*x2 <= 2";

  private static Analysis analyse(String text, String at) {
    Model model = Models.parse(text);
    return Analysis.of(model, Models.parsePoint(at, model)).get(0);
  }

  private static CutVerdict kelleyCut(String text, String at) {
    return analyse(text, at).atPoint().orElseThrow().gradientCut().orElseThrow();
  }

  private static Solution solve(String text, String centre, Solver solver) {
    Model model = Models.parse(text);
    return (centre.isEmpty() ? solver : solver.centre(Models.parsePoint(centre, model)))
        .timeLimit(60)
        .solve(model);
  }

  private static Gauge.Evaluation gauge(String text, String centre, String at) {
    Model model = Models.parse(text);
    return new Gauge(model, Models.parsePoint(centre, model)).at(Models.parsePoint(at, model));
  }

  private static void assertOptimal(Solution solution, double value) {
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective().orElseThrow()).isCloseTo(value, within(1e-4));
    assertThat(solution.cuts()).allMatch(cut -> cut.valid() == Validity.PROVED);
  }

  @Test
  void exampleOne() {
    String disk = "minimize -x - y; x^2 + y^2 <= 1; -1.5 <= x <= 1.5; -1.5 <= y <= 1.5";
    CutVerdict kelley =
        solve(disk, "", new Solver().method(Method.KELLEY).textbook(true)).cuts().get(0);
    assertThat(kelley.cut().normalised().toString(List.of("x", "y")::get))
        .isEqualTo("x + y <= 11/6");
    assertThat(List.of(kelley.valid(), kelley.supporting()))
        .containsExactly(Validity.PROVED, Answer.REFUTED);
    assertThat(List.of(kelley.gapLow(), kelley.gapHigh()))
        .allSatisfy(gap -> assertThat(gap.doubleValue()).isCloseTo(0.29636, within(1e-5)));
    assertThat(kelley.note()).contains("Theorem 1", "strictly convex");

    CutVerdict esh = solve(disk, "x=0,y=0", new Solver().textbook(true)).cuts().get(0);
    assertThat(esh.cut().normalised().rhs().doubleValue()).isCloseTo(Math.sqrt(2), within(1e-10));
    assertThat(List.of(esh.valid(), esh.supporting(), esh.gaugeSubgradient().orElseThrow()))
        .containsExactly(Validity.PROVED, Answer.PROVED, Answer.PROVED);
  }

  @Test
  void algorithmOneGivesKelleysIterates() {
    List<Double> iterates = new ArrayList<>();
    Solver solver =
        new Solver()
            .method(Method.KELLEY)
            .textbook(true)
            .progress(progress -> iterates.addAll(List.of(progress.value(0), progress.value(1))));
    assertOptimal(
        solve(
            "minimize x1 - x2; 3*x1^2 - 2*x1*x2 + x2^2 <= 1; -2 <= x1 <= 2; -2 <= x2 <= 2",
            "",
            solver),
        -1);
    assertThat(iterates.stream().limit(8).mapToDouble(value -> value).toArray())
        .containsExactly(
            new double[] {-2, 2, -0.5625, 2, 0.27807, 2, -0.52967, 0.83765}, within(1e-5));
  }

  @Test
  void eshNeedsFewerThanHalfOfKelleysIterations() {
    Solution esh = solve(ESH2016, "", new Solver().textbook(true));
    Solution kelley = solve(ESH2016, "", new Solver().textbook(true).method(Method.KELLEY));
    assertOptimal(esh, -20.903615);
    assertOptimal(kelley, -20.903615);
    assertThat(2 * esh.iterations()).isLessThan(kelley.iterations());
  }

  @Test
  void point1TheoremOnePromisesOneSubgradient() {
    PointAnalysis kink = analyse("max(x, 2*x - 1) <= 0", "x=1").atPoint().orElseThrow();
    assertThat(kink.explanation()).contains("kink", "The subgradient taken is");
    CutAuditor auditor = new CutAuditor(Models.parse("max(x, 2*x - 1) <= 0"));
    assertThat(auditor.judge(new Cut("slope 1", Vector.unit(0), Rational.ZERO)).supporting())
        .isEqualTo(Answer.PROVED);
    assertThat(auditor.judge(new Cut("slope 2", Vector.unit(0), Rational.HALF)).supporting())
        .isEqualTo(Answer.REFUTED);
    assertThat(kink.explanation()).containsAnyOf("It supports.", "gives the supporting cut x <= 0");
  }

  @Test
  void point2BoundsCount() {
    assertThat(kelleyCut("x^2 <= z", "x=3,z=0").supporting()).isEqualTo(Answer.PROVED);
    assertThat(kelleyCut("x^2 <= z; z <= 1", "x=3,z=0").supporting()).isEqualTo(Answer.REFUTED);
    assertThat(analyse("x^2 <= z; z <= 1", "x=3,z=0").limitingBounds()).containsExactly("z <= 1");
  }

  @Test
  void point3OnlyActiveConstraintsNeedAGradient() {
    Gauge.Evaluation edge = gauge("x^2 <= 1; x >= 0", "x=1/2", "x=-1");
    assertThat(edge.boundaryPoint().orElseThrow().get(0)).isEqualTo(Rational.ZERO);
    assertThat(edge.cut().orElseThrow().gaugeSubgradient()).contains(Answer.PROVED);
  }

  @Test
  void point4TheGradientMayVanishOnTheWholeBoundary() {
    assertOptimal(
        solve("minimize -x - y; (x^2 + y^2 - 1)^3 <= 0", "", new Solver()), -Math.sqrt(2));
    Solution noRule =
        solve(
            "minimize -x; x^3 - 3*x^2 + 3*x - 1 + (x - 1)^5 <= 0; -3 <= x <= 3", "", new Solver());
    assertThat(noRule.cuts().get(0).note()).contains("Remark 11");
    assertThat(noRule.objective().orElseThrow()).isCloseTo(-1, within(1e-3));
  }

  @Test
  void point5TheLineSearchWantsTheLastFeasiblePoint() {
    assertOptimal(
        solve(
            "minimize -x; (x - 1/2)^2*(x^2 - 1) <= 0; -4 <= x <= 4",
            "x=0",
            new Solver().textbook(true)),
        -1);
    assertThat(LineSearch.between(t -> Math.pow(t - 0.5, 2) * (t - 0.75)).inside())
        .isCloseTo(0.75, within(1e-14));
  }

  @Test
  void point6TheGaugeIsZeroAlongARecessionDirection() {
    Gauge.Evaluation up = gauge("x^2 - y <= 1", "x=0,y=0", "x=0,y=5");
    assertThat(up.value().high().doubleValue()).isLessThan(1e-20);
    assertThat(up.boundaryPoint()).isEmpty();
  }

  @Test
  void point7FeasibilityIsJudgedOnTheUsersFunction() {
    assertThat(gauge("1e6*x^2 <= 1e6", "x=0", "x=1.0000005").value().high().doubleValue())
        .isLessThan(1 + 1e-6);
    double x =
        -solve(
                "minimize -x; 1e6*x^2 <= 1e6; x <= 1.0000005",
                "x=0",
                new Solver().method(Method.GAUGE).textbook(true))
            .objective()
            .orElseThrow();
    assertThat(1e6 * (x * x - 1)).isLessThan(5e-6);
  }

  @Test
  void point8AVerdictNamesItsSet() {
    String lens = "minimize -x; big: x^2 + y^2 <= 4; small: x^2 + y^2 <= 1; x <= 3; 0 <= y <= 0";
    CutVerdict own = solve(lens, "x=0,y=0", new Solver()).cuts().get(0);
    assertThat(own.set()).isEqualTo("big");
    assertThat(own.gaugeSubgradient()).contains(Answer.PROVED);
    Checker checker = new Checker(Models.parse(lens), CutAuditor.DEFAULT_TOLERANCE);
    CutStep.Ray ray = own.step().ray();
    CutStep onBoth =
        own.step()
            .onSet(CutStep.NONLINEAR)
            .withRay(
                new CutStep.Ray(ray.centre(), ray.through(), Rational.of(1, 3), Rational.of(0.34)));
    assertThat(checker.judge(onBoth).gaugeSubgradient()).contains(Answer.REFUTED);
    assertThat(solve(lens, "x=0,y=0", new Solver().textbook(true)).cuts())
        .extracting(CutVerdict::set)
        .containsExactly(CutStep.NONLINEAR);
  }

  @Test
  void point9TheSubgradientIsNormalisedAboutTheCentre() {
    assertThat(gauge("x^2 + y^2 <= 1", "x=1/2,y=0", "x=3,y=0").subgradient().toString())
        .isEqualTo("v0=2, v1=0");
  }

  @Test
  void point10TheCentreNeedNotBeInteriorToLinearEqualities() {
    Solution solution =
        solve("minimize -x; x^2 + y^2 <= 1; x - y = 0; -2 <= x <= 2", "", new Solver());
    assertOptimal(solution, -Math.sqrt(0.5));
    assertThat(solution.cuts())
        .isNotEmpty()
        .allMatch(cut -> cut.gaugeSubgradient().equals(Optional.of(Answer.PROVED)));
  }

  @Test
  void point11SomePointsHaveNoSubgradient() {
    assertThat(
            analyse("sqrt(x*y) >= 1; x >= 0; y >= 0", "x=0,y=0")
                .atPoint()
                .orElseThrow()
                .gradientCut())
        .isEmpty();
    assertOptimal(
        solve(
            "minimize x + y; sqrt(x*y) >= 1; x >= 0; y >= 0",
            "",
            new Solver().method(Method.KELLEY).textbook(true)),
        2);
  }
}
