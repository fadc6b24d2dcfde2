package io.github.gaugecut.checks;

import io.github.gaugecut.checks.convexity.Domain;
import io.github.gaugecut.checks.cut.Gap;
import io.github.gaugecut.checks.cut.UpperBound;
import io.github.gaugecut.checks.interval.Precision;
import io.github.gaugecut.checks.program.Inequality;
import io.github.gaugecut.checks.program.Program;
import io.github.gaugecut.model.Constraint;
import io.github.gaugecut.model.Cut;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Internal;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Objective;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.Work;
import io.github.gaugecut.model.certificate.CutStep;
import io.github.gaugecut.model.io.Names;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/**
 * Judges a cut on a model's integer points. The greatest value of its left side there is the
 * optimum of another model, which a tree with its lemmas and a feasible point enclose as they do
 * any optimum.
 */
@Internal
public final class IntegerRule {
  private final Checker checker;
  private final Cut cut;
  private final Model question;

  public IntegerRule(Checker checker, Cut cut) {
    this.checker = checker;
    this.cut = cut;
    Program program = checker.program();
    Model model = program.model();
    Names names = program.freshNames();
    List<Constraint> rows = new ArrayList<>(model.constraints());
    // Every feasible point extends to one that meets the inequalities which steps have added.
    for (Inequality added : program.inequalities()) {
      if (added.constraint() == null) {
        rows.add(Constraint.atMost(names.fresh(added.name()), added.function(), Rational.ZERO));
      }
    }
    Expr objective = model.objective().function();
    boolean inEpigraph = program.epigraph() != null && program.outer() == null;
    if (!inEpigraph && !Domain.all(objective).isEmpty()) {
      // A point at which the objective is undefined is not feasible.
      rows.add(
          new Constraint(
              names.fresh("defined"), Rational.MINUS_INFINITY, objective, Rational.INFINITY));
    }
    question =
        new Model(
            program.variables(),
            rows,
            new Objective(names.fresh("cut"), true, Expr.linear(cut.coefficients())));
  }

  /** The model that maximises the cut's left side. */
  public Model question() {
    return question;
  }

  /**
   * The number of which the left side is always a whole multiple, or zero if it has a real
   * variable.
   */
  public Rational step() {
    Vector a = cut.coefficients();
    BigInteger numerator = BigInteger.ZERO;
    BigInteger denominator = BigInteger.ONE;
    for (int k = 0; k < a.size(); k++) {
      if (!question.variables().get(a.variable(k)).integer()) {
        return Rational.ZERO;
      }
      Work.charge(Math.pow(denominator.bitLength(), 2) / 20);
      BigInteger own = a.value(k).denominator();
      numerator = numerator.gcd(a.value(k).numerator());
      denominator = denominator.divide(denominator.gcd(own)).multiply(own);
    }
    return Rational.of(numerator, denominator);
  }

  /** The verdicts that follow from an enclosure of the question's optimum. */
  public CutVerdict judge(ProvedBounds bounds) {
    if (!bounds.model().equals(question)) {
      throw new IllegalArgumentException("the bounds are another model's");
    }
    Rational most = bounds.upper();
    Rational step = step();
    if (most.isFinite() && step.signum() > 0) {
      most = most.over(step).floor().times(step);
    } else if (bounds.isInfeasible()) {
      most = cut.rhs();
    }
    UpperBound upper = new UpperBound(most, List.of(), "");
    // The point's value is known to be at least this, and only that end of it is used.
    List<Gap.Reach> reaches =
        bounds.point().stream()
            .map(point -> new Gap.Reach(Precision.HIGH.of(bounds.lower()), () -> point))
            .toList();
    CutStep bare = new CutStep(cut, CutStep.RELAXATION, null, null, null, CutStep.Origin.UNSTATED);
    return new CutVerdict(
        checker.judge(bare).judgement(),
        Gap.of(cut, upper, reaches, checker.tolerance(), Precision.HIGH),
        bounds.radius());
  }
}
