package io.github.gaugecut.checks.algebra;

import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Op;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * The directions along which a function is affine with one slope everywhere: if d is orthogonal to
 * all {@code equations}, then g(x + t d) = g(x) + t slope.d. So every gradient of g lies in the
 * span of the equations and the slope.
 */
public record Lineality(List<Vector> equations, Vector slope) {
  public static Lineality of(Expr g) {
    List<Vector> equations = new ArrayList<>();
    Vector slope = shift(g, equations);
    return new Lineality(
        equations.stream().map(Vector::withoutZeros).distinct().toList(), slope.withoutZeros());
  }

  /** Whether the function keeps its value along a direction. */
  public boolean isConstantAlong(Vector direction) {
    Work.charge(2.0 * direction.size() * equations.size());
    return direction.dot(slope).signum() == 0
        && equations.stream().allMatch(equation -> direction.dot(equation).signum() == 0);
  }

  /** The s for which the expression grows by t s.d, once d meets the equations that this adds. */
  private static Vector shift(Expr expr, List<Vector> equations) {
    Terms terms = Terms.of(expr);
    Quadratic quadratic = new Quadratic(terms.sumOf(Expr::isQuadratic));
    Arrays.stream(quadratic.variables())
        .forEach(variable -> equations.add(quadratic.row(variable)));
    List<Vector> slopes = new ArrayList<>(List.of(terms.linear(), quadratic.linear()));
    terms
        .atoms()
        .forEach(
            (atom, coefficient) -> {
              if (atom.op() == Op.LOG) {
                slopes.add(growth(atom.operand(0), equations).times(coefficient));
              } else if (atom.op() == Op.MIN || atom.op() == Op.MAX) {
                slopes.add(
                    common(atom.operands(), operand -> shift(operand, equations), equations)
                        .times(coefficient));
              } else if (!atom.isQuadratic()) {
                equations.add(growth(atom, equations));
              }
            });
    Map<Integer, Rational> sum = new HashMap<>();
    slopes.forEach(
        slope ->
            Arrays.stream(slope.variables())
                .forEach(v -> sum.merge(v, slope.get(v), Rational::plus)));
    return Vector.of(sum);
  }

  /** The s for which the expression is multiplied by exp(t s.d), likewise. */
  private static Vector growth(Expr expr, List<Vector> equations) {
    if (expr.isQuadratic()) {
      equations.add(shift(expr, equations));
      return Vector.EMPTY;
    }
    List<Expr> operands = expr.operands();
    Function<Expr, Vector> growth = operand -> growth(operand, equations);
    if (expr.op() == Op.POWER && operands.get(1).isConstant()) {
      return growth.apply(operands.get(0)).times(operands.get(1).value());
    }
    return switch (expr.op()) {
      case EXP -> shift(operands.get(0), equations);
      case SUM, NEGATE -> common(operands, growth, equations);
      case PRODUCT -> operands.stream().map(growth).reduce(Vector.EMPTY, Vector::plus);
      case DIVIDE -> growth.apply(operands.get(0)).minus(growth.apply(operands.get(1)));
      default -> {
        operands.forEach(operand -> equations.add(shift(operand, equations)));
        yield Vector.EMPTY;
      }
    };
  }

  /** The rate of the first operand, with equations that give the others the same. */
  private static Vector common(
      List<Expr> operands, Function<Expr, Vector> rate, List<Vector> equations) {
    List<Vector> rates = operands.stream().map(rate).toList();
    rates.forEach(other -> equations.add(other.minus(rates.get(0))));
    return rates.get(0);
  }
}
