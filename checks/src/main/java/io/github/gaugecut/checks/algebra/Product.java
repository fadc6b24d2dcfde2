package io.github.gaugecut.checks.algebra;

import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Op;
import io.github.gaugecut.model.Rational;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * An expression as a rational coefficient times integer powers of distinct factors. No factor is
 * itself a product, a quotient or an integer power.
 */
public record Product(Rational coefficient, Map<Expr, Integer> powers) {
  private static final int LARGEST_POWER = 1000;

  /** A power of a constant that would be longer than this stays a factor. */
  private static final int MOST_BITS = 40_000;

  public static Product of(Expr expr) {
    Map<Expr, Integer> powers = new LinkedHashMap<>();
    Rational coefficient = collect(expr, 1, powers);
    powers.values().removeIf(power -> power == 0);
    return new Product(coefficient, powers);
  }

  /** Adds the factors of {@code expr^power} and returns its coefficient. */
  private static Rational collect(Expr expr, int power, Map<Expr, Integer> powers) {
    if (expr.isConstant()
        && !expr.is(0)
        && (Math.abs(power) == 1
            || Math.abs((long) power) * expr.value().bitLength() <= MOST_BITS)) {
      return expr.value().pow(power);
    }
    if (expr.op() == Op.NEGATE) {
      return collect(expr.operand(0), power, powers).times(Rational.MINUS_ONE.pow(power));
    }
    if (expr.op() == Op.PRODUCT) {
      Rational coefficient = Rational.ONE;
      for (Expr factor : expr.operands()) {
        coefficient = coefficient.times(collect(factor, power, powers));
      }
      return coefficient;
    }
    if (expr.op() == Op.DIVIDE) {
      return collect(expr.operand(0), power, powers)
          .times(collect(expr.operand(1), -power, powers));
    }
    if (expr.op() == Op.POWER
        && expr.operand(1).isConstant()
        && expr.operand(1).value().isInteger()) {
      double total = power * expr.operand(1).value().doubleValue();
      if (Math.abs(total) <= LARGEST_POWER) {
        return total == 0 ? Rational.ONE : collect(expr.operand(0), (int) total, powers);
      }
    }
    powers.merge(expr, power, Integer::sum);
    return Rational.ONE;
  }

  /** The product of the powers of those factors that pass the test, without the coefficient. */
  public Expr productOf(Predicate<Expr> keep) {
    List<Expr> factors = new ArrayList<>();
    powers.forEach(
        (factor, power) -> {
          if (keep.test(factor)) {
            factors.add(factor.pow(Rational.of(power)));
          }
        });
    return Expr.product(factors);
  }

  /** The coefficient times the factors without variables. */
  public Expr scale() {
    return productOf(factor -> !factor.hasVariables()).times(coefficient);
  }

  /** The factors with variables. */
  public List<Expr> varying() {
    return powers.keySet().stream().filter(Expr::hasVariables).toList();
  }

  public int power(Expr factor) {
    return powers.getOrDefault(factor, 0);
  }

  public Expr toExpr() {
    return productOf(factor -> true).times(coefficient);
  }
}
