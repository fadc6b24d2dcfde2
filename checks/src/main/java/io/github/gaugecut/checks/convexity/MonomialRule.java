package io.github.gaugecut.checks.convexity;

import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Op;
import io.github.gaugecut.model.Rational;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Products of powers of non-negative functions. With concave bases, such a product is concave if
 * its exponents are positive and add up to at most 1, and convex if they are negative. Also u^e /
 * P, where P is such a product of degree b, is convex if u^(e / (1 + b)) is.
 */
final class MonomialRule {
  private MonomialRule() {}

  static @Nullable Derivation apply(Goal goal) {
    Op op = goal.function().op();
    boolean isProduct = op == Op.PRODUCT || op == Op.DIVIDE || op == Op.POWER || op == Op.SQRT;
    Monomial m = isProduct ? Monomial.of(goal.function(), goal.region()) : null;
    if (m == null) {
      return null;
    }
    Set<Expr> bases = m.powers().keySet();
    String rule = bases.size() == 1 ? "power" : "monomial";
    List<Expr> rising = bases.stream().filter(base -> m.exponent(base).signum() > 0).toList();
    if (goal.shape().times(m.sign()) == Shape.CONCAVE) {
      boolean mean = rising.size() == bases.size() && m.degree().compareTo(Rational.ONE) <= 0;
      return mean ? goal.byAll(rule, bases, base -> goal.prove(base, Shape.CONCAVE)) : null;
    }
    if (rising.size() > 1) {
      return null;
    }
    return goal.byAll(
        rule,
        bases,
        base -> {
          Rational e = m.exponent(base);
          if (e.signum() < 0) {
            return goal.prove(base, Shape.CONCAVE);
          }
          Rational reduced = e.over(Rational.ONE.plus(e).minus(m.degree()));
          Derivation plain =
              reduced.compareTo(Rational.ONE) >= 0 ? goal.prove(base, Shape.CONVEX) : null;
          return plain != null ? plain : goal.prove(Monomial.raise(base, reduced), Shape.CONVEX);
        });
  }
}
