package io.github.gaugecut.checks.convexity;

import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Op;
import io.github.gaugecut.model.Rational;
import org.jspecify.annotations.Nullable;

/**
 * Reasons about the logarithm of a positive function: it splits over products, and sums of
 * log-convex functions are log-convex, which covers log-sum-exp. A log-convex function is convex.
 */
final class LogarithmRule {
  private LogarithmRule() {}

  static @Nullable Derivation apply(Goal goal) {
    Expr f = goal.function();
    if (f.op() == Op.LOG || f.op() == Op.LOG10) {
      return logarithm(goal, f.operand(0));
    }
    Monomial m = f.op() == Op.SUM ? null : Monomial.of(f, goal.region());
    if (m == null || goal.shape().times(m.sign()) != Shape.CONVEX) {
      return null;
    }
    Expr size = f.times(Rational.of(m.sign()));
    return goal.region().isPositive(size)
        ? goal.by("log-convex", goal.prove(size.apply(Op.LOG), Shape.CONVEX))
        : null;
  }

  /** Proves the goal, which is about log u for a positive u. */
  private static @Nullable Derivation logarithm(Goal goal, Expr u) {
    if (u.op() == Op.EXP) {
      return goal.by("log of exp", goal.prove(u.operand(0), goal.shape()));
    }
    if (u.op() == Op.POWER && !u.operand(1).isConstant()) {
      return goal.by(
          "log of a power",
          goal.prove(u.operand(1).times(u.operand(0).apply(Op.LOG)), goal.shape()));
    }
    if (u.op() == Op.SUM) {
      return goal.shape() == Shape.CONCAVE
          ? null
          : goal.byAll(
              "log-sum-exp",
              u.operands(),
              term ->
                  goal.region().isPositive(term)
                      ? goal.prove(term.apply(Op.LOG), Shape.CONVEX)
                      : null);
    }
    Monomial m = Monomial.of(u, goal.region());
    if (m == null || m.sign() < 0) {
      return null;
    }
    return goal.byAll(
        "log of a product",
        m.powers().keySet(),
        base -> goal.prove(base.apply(Op.LOG), goal.shape().times(m.exponent(base).signum())));
  }
}
