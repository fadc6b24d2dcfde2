package io.github.gaugecut.checks.convexity;

import io.github.gaugecut.checks.algebra.Quadratic;
import io.github.gaugecut.checks.algebra.Terms;
import io.github.gaugecut.checks.interval.Box;
import io.github.gaugecut.checks.interval.Enclosure;
import io.github.gaugecut.checks.interval.Interval;
import io.github.gaugecut.checks.interval.Precision;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Op;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.Work;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A box, cut down by the linear conditions of a function's domain, and the signs that expressions
 * have there wherever they are defined.
 */
public final class Region {
  private static final int UNKNOWN = -1;
  private static final int NON_NEGATIVE = 0;
  private static final int POSITIVE = 1;

  /** {@code direction . x} is at least {@code level}, or above it. */
  private record Fact(Rational level, boolean strict) {}

  private record Expanded(Expr expr, Quadratic quadratic) {}

  private final Expr function;
  private final List<Domain.Condition> conditions;
  private final Box box;
  private final Map<Vector, List<Fact>> facts = new HashMap<>();
  private final Map<Expr, Integer> signs = new HashMap<>();
  private @Nullable Expanded expanded;

  public Region(Expr function, Box bounds) {
    this.function = function;
    conditions = Domain.of(function);
    List<Domain.Condition> linear =
        conditions.stream().filter(c -> c.argument().isAffine()).toList();
    Map<Integer, Rational> lowers = new HashMap<>();
    Map<Integer, Rational> uppers = new HashMap<>();
    for (Domain.Condition condition : linear) {
      Terms u = Terms.of(condition.argument());
      if (condition.kind() != Domain.Kind.NON_ZERO && u.linear().size() > 0) {
        learn(u, condition.kind() == Domain.Kind.POSITIVE);
        int v = u.linear().variable(0);
        Rational edge = u.constant().negate().over(u.linear().value(0));
        if (u.linear().size() == 1 && u.linear().value(0).signum() > 0) {
          lowers.merge(v, edge.max(bounds.lower(v)), Rational::max);
        } else if (u.linear().size() == 1) {
          uppers.merge(v, edge.min(bounds.upper(v)), Rational::min);
        }
      }
    }
    box =
        new Box(
            Vector.of(lowers).orElse(bounds.lowers()), Vector.of(uppers).orElse(bounds.uppers()));
    for (Domain.Condition condition : linear) {
      for (Expr side : List.of(condition.argument(), condition.argument().negate())) {
        Terms u = Terms.of(side);
        if (condition.kind() == Domain.Kind.NON_ZERO
            && u.linear().size() > 0
            && affineSign(u) == NON_NEGATIVE) {
          learn(u, true);
        }
      }
    }
  }

  /** The region of a function that is defined only where none of the facts is negative. */
  static Region assuming(Expr function, List<Expr> facts, Box bounds) {
    return new Region(
        function.plus(Expr.sum(facts.stream().map(u -> u.apply(Op.SQRT)).toList())), bounds);
  }

  /** The linear functions, in the expression's variables alone, that are not negative here. */
  public List<Expr> factsAbout(Expr expr) {
    int[] variables = expr.variables();
    Work.charge(5.0 * conditions.size());
    return conditions.stream()
        .filter(c -> c.kind() != Domain.Kind.NON_ZERO && c.argument().isAffine())
        .map(Domain.Condition::argument)
        .filter(u -> Vector.union(u.variables(), variables).length == variables.length)
        .toList();
  }

  private void learn(Terms u, boolean strict) {
    Rational scale = Rational.ONE.over(u.linear().value(0).abs());
    facts
        .computeIfAbsent(u.linear().times(scale), unused -> new ArrayList<>())
        .add(new Fact(u.constant().negate().times(scale), strict));
  }

  public Expr function() {
    return function;
  }

  /** The goals that together make the function's domain convex. */
  public List<Goal> conditions() {
    return conditions.stream().<Goal>map(condition -> new Goal.Condition(this, condition)).toList();
  }

  public Box box() {
    return box;
  }

  public boolean isNonNegative(Expr expr) {
    return lowSign(expr) >= NON_NEGATIVE;
  }

  public boolean isPositive(Expr expr) {
    return lowSign(expr) == POSITIVE;
  }

  /** 1 if the expression is positive, -1 if it is negative, and 0 if neither is known. */
  public int strictSign(Expr expr) {
    return isPositive(expr) ? 1 : isPositive(expr.negate()) ? -1 : 0;
  }

  /** The expansion of a quadratic, which several rules may ask for in a row. */
  public Quadratic quadratic(Expr expr) {
    if (expanded == null || !expanded.expr().equals(expr)) {
      expanded = new Expanded(expr, new Quadratic(expr));
    }
    return expanded.quadratic();
  }

  /** Encloses the values of an expression. */
  public Interval range(Expr expr, Precision precision) {
    Interval range = Enclosure.range(expr, box, precision);
    return expr.isAffine() && isNonNegative(expr) ? range.max(precision.zero()) : range;
  }

  private int lowSign(Expr expr) {
    Integer sign = signs.get(expr);
    if (sign == null) {
      sign = expr.isAffine() ? affineSign(Terms.of(expr)) : nonlinearSign(expr);
      signs.put(expr, sign);
    }
    return sign;
  }

  private int affineSign(Terms u) {
    Vector a = u.linear();
    Rational least = u.constant();
    for (int k = 0; k < a.size(); k++) {
      least =
          least.plus(
              a.value(k)
                  .times(
                      a.value(k).signum() > 0
                          ? box.lower(a.variable(k))
                          : box.upper(a.variable(k))));
    }
    int sign = least.signum();
    if (a.size() > 0) {
      Rational scale = a.value(0).abs();
      for (Fact fact : facts.getOrDefault(a.times(Rational.ONE.over(scale)), List.of())) {
        int implied = fact.level().times(scale).plus(u.constant()).signum();
        sign = Math.max(sign, implied == 0 && fact.strict() ? POSITIVE : implied);
      }
    }
    return sign;
  }

  private int nonlinearSign(Expr expr) {
    int sign = range(expr, Precision.DOUBLE).lowSign();
    if (sign < POSITIVE) {
      sign = Math.max(sign, structuralSign(expr));
    }
    if (sign < POSITIVE && expr.isQuadratic()) {
      sign = Math.max(sign, signOfSquares(expr));
    }
    return sign == UNKNOWN
            && expr.size() < 30
            && range(expr, Precision.DOUBLE).low().doubleValue() > -1e-9
        ? range(expr, Precision.HIGH).lowSign()
        : sign;
  }

  /** Finds what intervals miss: that exp(x) is never zero, and what the domain implies. */
  private int structuralSign(Expr expr) {
    IntStream operands = expr.operands().stream().mapToInt(this::lowSign);
    return switch (expr.op()) {
      case EXP -> POSITIVE;
      // Where nothing is defined, the range is empty and tells no sign.
      case ABS -> NON_NEGATIVE;
      case SQRT -> Math.max(NON_NEGATIVE, lowSign(expr.operand(0)));
      case SUM ->
          expr.operands().stream().allMatch(this::isNonNegative)
              ? operands.max().orElseThrow()
              : UNKNOWN;
      case PRODUCT, MIN -> operands.min().orElseThrow();
      case MAX -> operands.max().orElseThrow();
      case DIVIDE -> isNonNegative(expr.operand(1)) ? lowSign(expr.operand(0)) : UNKNOWN;
      case POWER -> {
        int base = lowSign(expr.operand(0));
        boolean neverZero =
            !expr.operand(1).isConstant()
                || (base == NON_NEGATIVE && expr.operand(1).value().signum() < 0);
        yield neverZero ? POSITIVE : base;
      }
      default -> UNKNOWN;
    };
  }

  /** The sign of a quadratic that is a sum of squares plus a constant, on all of space. */
  static int signOfSquares(Expr quadratic) {
    Terms terms = Terms.of(quadratic);
    if (terms.linear().size() == 0
        && terms.constant().signum() >= 0
        && terms.atoms().entrySet().stream()
            .allMatch(t -> t.getKey().op() == Op.POWER && t.getValue().signum() > 0)) {
      return terms.constant().signum();
    }
    Quadratic.Squares squares = new Quadratic(quadratic).squares();
    boolean sumOfSquares =
        squares != null && squares.rest().linear().size() == 0 && squares.arePositive();
    return squares != null && sumOfSquares ? squares.rest().constant().signum() : UNKNOWN;
  }
}
