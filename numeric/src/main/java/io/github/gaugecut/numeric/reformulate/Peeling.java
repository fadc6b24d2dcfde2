package io.github.gaugecut.numeric.reformulate;

import io.github.gaugecut.checks.convexity.Form;
import io.github.gaugecut.checks.convexity.Monomial;
import io.github.gaugecut.checks.convexity.Region;
import io.github.gaugecut.checks.interval.Box;
import io.github.gaugecut.checks.interval.Enclosure;
import io.github.gaugecut.checks.interval.Interval;
import io.github.gaugecut.checks.interval.Precision;
import io.github.gaugecut.checks.program.Program;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Op;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.certificate.Step;
import io.github.gaugecut.numeric.function.Dense;
import io.github.gaugecut.numeric.function.Tape;
import io.github.gaugecut.symbolic.convexity.ConvexitySearch;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds a convex function of which an objective that is not convex is an increasing function. */
final class Peeling {
  private static final int SAMPLES = 40;

  private Peeling() {}

  /**
   * The step that puts the outermost such function in the objective's place; null if there is none.
   */
  static Step.@Nullable Inner of(Program program, String name) {
    Expr objective = program.model().objective().minimised();
    Box box = Box.of(objective.variables(), program.variables());
    boolean curved = false;
    for (Expr layer = objective;
        varying(layer).size() == 1 && layer.op() != Op.SIN && layer.op() != Op.COS; ) {
      Expr inner = varying(layer).get(0);
      boolean wasStraight = !curved;
      curved |=
          !layer
              .map(u -> u.hasVariables() ? Expr.variable(0) : u.isConstant() ? u : Expr.ONE)
              .isAffine();
      if (wasStraight && curved && isConvex(objective, box)) {
        return null;
      }
      int sign = curved ? direction(objective, inner, box) : 0;
      if (sign != 0 && isConvex(inner.times(Rational.of(sign)), box)) {
        return new Step.Inner(name, inner, 1, sign < 0);
      }
      layer = inner;
    }
    return ofProduct(objective, box, name);
  }

  /** A product of powers is an increasing function of its root, which may be concave. */
  private static Step.@Nullable Inner ofProduct(Expr objective, Box box, String name) {
    Expr product = objective;
    while (varying(product).size() == 1 && product.op() != Op.VARIABLE) {
      product = varying(product).get(0);
    }
    Monomial monomial =
        product.op() == Op.PRODUCT ? Monomial.of(product, new Region(product, box)) : null;
    double degree = monomial == null || monomial.sign() < 0 ? 0 : monomial.degree().doubleValue();
    if (!(degree > 1 && degree < 1e6) || direction(objective, product, box) >= 0) {
      return null;
    }
    Step.Inner step = new Step.Inner(name, product, (int) Math.ceil(degree), true);
    return Enclosure.range(product, box, Precision.DOUBLE).lowSign() >= 0
            && !isConvex(objective, box)
            && isConvex(step.bounded().negate(), box)
        ? step
        : null;
  }

  private static List<Expr> varying(Expr expr) {
    return expr.operands().stream().filter(Expr::hasVariables).distinct().toList();
  }

  private static boolean isConvex(Expr function, Box box) {
    return new Form(function, box, ConvexitySearch::attempt).isProvedConvex();
  }

  /** 1 if samples show the objective rising with the inner function, -1 if falling, and else 0. */
  private static int direction(Expr objective, Expr inner, Box box) {
    Tape outer = new Tape(replace(objective, inner));
    Interval range = Enclosure.range(inner, box, Precision.DOUBLE);
    double[] values =
        IntStream.rangeClosed(-SAMPLES, SAMPLES)
            .mapToDouble(k -> Math.signum(k) * Math.pow(2, Math.abs(k) - 0.5 * SAMPLES))
            .map(u -> Dense.clamp(u, range.low().doubleValue(), range.high().doubleValue()))
            .map(u -> outer.value(new double[] {u}))
            .filter(value -> !Double.isNaN(value))
            .toArray();
    boolean rises = IntStream.range(1, values.length).anyMatch(k -> values[k] > values[k - 1]);
    boolean falls = IntStream.range(1, values.length).anyMatch(k -> values[k] < values[k - 1]);
    return rises == falls ? 0 : rises ? 1 : -1;
  }

  private static Expr replace(Expr expr, Expr inner) {
    return expr.equals(inner) ? Expr.variable(0) : expr.map(operand -> replace(operand, inner));
  }
}
