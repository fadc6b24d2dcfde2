package io.github.gaugecut.properties;

import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Op;
import io.github.gaugecut.model.Rational;

/** Other ways to write {@code size <= 1} as {@code g <= 0}. The set stays the same. */
public enum Disguise {
  PLAIN,
  TINY,
  HUGE,
  EXP,
  /** Not convex, since it is multiplied by a positive wave. */
  TIMES_POSITIVE,
  /** Not convex, and its gradient vanishes on the boundary, so condition (5) fails. */
  CUBE,
  /** This and the ones after it need a size that is never negative. */
  ROOT,
  /** Not convex in general. */
  LOG,
  /** Not convex in general. */
  RECIPROCAL;

  public boolean needsNonNegativeSize() {
    return compareTo(ROOT) >= 0;
  }

  /** The function g. */
  public Expr of(Expr size) {
    Expr g = size.minus(Expr.ONE);
    return switch (this) {
      case PLAIN -> g;
      case TINY -> g.times(Rational.of(1e-12));
      case HUGE -> g.times(Rational.of(1e12));
      case ROOT -> size.apply(Op.SQRT).minus(Expr.ONE);
      case CUBE -> g.pow(Rational.of(3));
      case EXP -> g.apply(Op.EXP).minus(Expr.ONE);
      case LOG -> size.plus(Expr.ONE).apply(Op.LOG).minus(Expr.constant(2).apply(Op.LOG));
      case RECIPROCAL -> Expr.constant(0.5).minus(Expr.ONE.over(size.plus(Expr.ONE)));
      case TIMES_POSITIVE -> g.times(Expr.variable(0).apply(Op.SIN).plus(Expr.constant(2)));
    };
  }
}
