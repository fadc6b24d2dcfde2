package io.github.gaugecut.checks.program;

import io.github.gaugecut.checks.algebra.Terms;
import io.github.gaugecut.checks.interval.Box;
import io.github.gaugecut.checks.interval.Enclosure;
import io.github.gaugecut.checks.interval.Interval;
import io.github.gaugecut.checks.interval.Precision;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Op;
import io.github.gaugecut.model.Quoting;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.RejectedException.Fault;
import io.github.gaugecut.model.certificate.Step;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Adds a variable w for a product u v, with McCormick's inequalities: for a bound a of u and a
 * bound b of v, the sign of (u - a) (v - b) = w - a v - b u + a b is known. At w = u v every point
 * of the relaxation extends. Where u is at one of its bounds, as a binary variable is, they force w
 * = u v.
 */
public final class ProductRule {
  private ProductRule() {}

  public static void apply(Program program, Step.Product step) {
    Inequality whole = program.inequality(step.of());
    Map<Expr, Expr> names = new HashMap<>();
    List<Name.Added> variables = new ArrayList<>();
    Map<Name.Added, Expr> added = new LinkedHashMap<>();
    for (Step.Product.Named part : step.parts()) {
      List<Expr> others = new ArrayList<>(part.function().operands());
      if (part.function().op() != Op.PRODUCT
          || part.factor() < 0
          || part.factor() >= others.size()) {
        throw Fault.DOES_NOT_FOLLOW.because(
            "the part " + Quoting.name(part.variable()) + " is no product with such a factor");
      }
      Expr w = program.nextVariable(variables.size());
      names.put(part.function(), w);
      variables.add(program.scope().declare(part.variable()));
      Expr u = others.remove(part.factor());
      Expr v = Expr.product(others);
      Rational[] a = bounds(u, whole.form().box());
      Rational[] b = bounds(v, whole.form().box());
      for (int i = 0; i < 2; i++) {
        for (int j = 0; j < 2; j++) {
          if (a[i].isFinite() && b[j].isFinite()) {
            Expr product =
                Expr.sum(
                    List.of(
                        w,
                        v.times(a[i].negate()),
                        u.times(b[j].negate()),
                        Expr.constant(a[i].times(b[j]))));
            added.put(
                program.scope().declare(part.variable() + ":" + "lu".charAt(i) + "lu".charAt(j)),
                Terms.of(i == j ? product.negate() : product).toExpr());
          }
        }
      }
    }
    added.put(program.scope().declare(step.row()), Naming.replace(whole.function(), names));
    program.extend(variables, added);
  }

  /** A lower and an upper bound, with at most 20 digits unless they are short fractions. */
  private static Rational[] bounds(Expr function, Box box) {
    Interval range = Enclosure.range(function, box, Precision.HIGH);
    return new Rational[] {
      shortened(range.low(), RoundingMode.FLOOR), shortened(range.high(), RoundingMode.CEILING)
    };
  }

  private static Rational shortened(Rational bound, RoundingMode outward) {
    return bound.bitLength() < 140 ? bound : bound.round(20, outward);
  }
}
