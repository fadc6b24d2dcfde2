package io.github.gaugecut.checks.sets;

import io.github.gaugecut.checks.algebra.Terms;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Op;
import io.github.gaugecut.model.Rational;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Writes the exponential of a sum as a product, so that normal forms see exp(x - t) =
 * exp(x)/exp(t).
 */
public final class Exponentials {
  private static final Rational HIGHEST_POWER = Rational.of(16);

  private Exponentials() {}

  /** An expression that is defined and equal to the given one wherever that is defined. */
  public static Expr split(Expr expr) {
    Expr inner = expr.map(Exponentials::split);
    if (inner.op() != Op.EXP) {
      return inner;
    }
    Terms sum = Terms.of(inner.operand(0));
    List<Expr> factors = new ArrayList<>(List.of(factor(Expr.ONE, sum.constant())));
    Arrays.stream(sum.linear().variables())
        .forEach(v -> factors.add(factor(Expr.variable(v), sum.linear().get(v))));
    sum.atoms().forEach((atom, c) -> factors.add(factor(atom, c)));
    return Expr.product(factors);
  }

  /** exp(c*u). */
  private static Expr factor(Expr u, Rational c) {
    if (c.signum() == 0) {
      return Expr.ONE;
    }
    if (c.isInteger() && c.abs().compareTo(HIGHEST_POWER) <= 0) {
      return (u.op() == Op.LOG ? u.operand(0) : u.apply(Op.EXP)).pow(c);
    }
    return u.times(c.abs()).apply(Op.EXP).pow(Rational.of(c.signum()));
  }
}
