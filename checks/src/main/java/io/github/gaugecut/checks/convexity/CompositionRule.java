package io.github.gaugecut.checks.convexity;

import io.github.gaugecut.checks.algebra.Product;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Op;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A convex increasing function of convex functions is convex, and likewise for the other signs. */
final class CompositionRule {
  private CompositionRule() {}

  static @Nullable Derivation apply(Goal goal) {
    Expr f = goal.function();
    Expr u = f.operand(0);
    return switch (f.op()) {
      case EXP -> increasing(goal, Shape.CONVEX, "exp");
      case LOG, LOG10 -> increasing(goal, Shape.CONCAVE, "log");
      case MAX -> increasing(goal, Shape.CONVEX, "max");
      case MIN -> increasing(goal, Shape.CONCAVE, "min");
      case ABS -> absolute(goal, u);
      case POWER -> f.operand(1).isConstant() ? null : variablePower(goal, u, f.operand(1));
      case PRODUCT, DIVIDE -> constantMultiple(goal);
      case SUM, NEGATE, SQRT, SIN, COS, CONSTANT, VARIABLE -> null;
    };
  }

  private static @Nullable Derivation increasing(Goal goal, Shape outer, String name) {
    return goal.shape() == outer
        ? goal.byAll(name, goal.function().operands(), u -> goal.prove(u, outer))
        : null;
  }

  private static @Nullable Derivation absolute(Goal goal, Expr u) {
    for (Expr signed : List.of(u, u.negate())) {
      if (!u.isAffine() && goal.region().isNonNegative(signed)) {
        return goal.by("abs", goal.prove(signed, goal.shape()));
      }
    }
    return goal.shape() == Shape.CONVEX
        ? goal.byAll("abs", List.of(Shape.values()), shape -> goal.prove(u, shape))
        : null;
  }

  /** u^v is exp(v log u). */
  private static @Nullable Derivation variablePower(Goal goal, Expr u, Expr v) {
    return goal.by(
        "variable exponent", goal.prove(v.times(u.apply(Op.LOG)).apply(Op.EXP), goal.shape()));
  }

  /** The constant may be irrational, as in sqrt(2) * u. */
  private static @Nullable Derivation constantMultiple(Goal goal) {
    Product product = Product.of(goal.function());
    int sign = goal.region().strictSign(product.scale());
    return sign == 0
        ? null
        : goal.by(
            "multiple",
            goal.prove(product.productOf(Expr::hasVariables), goal.shape().times(sign)));
  }
}
