package io.github.gaugecut.properties;

import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Op;
import io.github.gaugecut.model.Rational;

/** Other ways to write {@code size <= 1} as {@code g <= 0}, for a size that is never negative. */
public enum Disguise {
  PLAIN,
  TINY,
  HUGE,
  ROOT,
  CUBE,
  EXP,
  LOG,
  RECIPROCAL,
  TIMES_POSITIVE;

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
