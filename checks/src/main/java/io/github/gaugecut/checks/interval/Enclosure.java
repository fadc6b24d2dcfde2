package io.github.gaugecut.checks.interval;

import io.github.gaugecut.model.Circuit;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Op;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.Work;
import java.util.Arrays;
import java.util.Collections;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;

/** Encloses an expression and its gradient over a box, which may be a single point. */
public final class Enclosure {
  /**
   * How well the expression behaves on the box. Each level implies those before it but the first.
   */
  public enum Regularity {
    /** Defined at no point. */
    UNDEFINED,
    /** Perhaps undefined at some points. */
    PARTIAL,
    /** Defined everywhere, perhaps with an infinite slope. */
    DEFINED,
    /** With finite slopes, perhaps with kinks. */
    LIPSCHITZ,
    /** Differentiable in a neighbourhood of each point. */
    SMOOTH;

    public boolean atLeast(Regularity other) {
      return compareTo(other) >= 0;
    }
  }

  private final Circuit circuit;
  private final Precision precision;
  private final Interval[] values;
  private Regularity regularity = Regularity.SMOOTH;

  public Enclosure(Circuit circuit, IntFunction<Interval> box, Precision precision) {
    this.circuit = circuit;
    this.precision = precision;
    Work.charge(20 + 12.0 * circuit.links());
    this.values = new Interval[circuit.size()];
    for (int node = 0; node < values.length; node++) {
      values[node] =
          regularity == Regularity.UNDEFINED ? precision.everything() : evaluate(node, box);
    }
  }

  public static Enclosure at(Circuit circuit, Vector point, Precision precision) {
    return new Enclosure(circuit, variable -> precision.of(point.get(variable)), precision);
  }

  public static Enclosure over(Circuit circuit, Box box, Precision precision) {
    return new Enclosure(circuit, variable -> box.interval(variable, precision), precision);
  }

  /** The {@link #value} of an expression that is enclosed only once. */
  public static Interval range(Expr expr, Box box, Precision precision) {
    return over(new Circuit(expr), box, precision).value();
  }

  public Regularity regularity() {
    return regularity;
  }

  /** Contains the value at every point of the box where the expression is defined. */
  public Interval value() {
    return values[values.length - 1];
  }

  Interval[] nodeValues() {
    return values.clone();
  }

  /** Whether the expression is surely defined and at most zero. */
  public boolean isAtMostZero() {
    return regularity.atLeast(Regularity.DEFINED) && value().highSign() <= 0;
  }

  /** Whether the expression is surely undefined or positive. */
  public boolean isNowhereAtMostZero() {
    return regularity == Regularity.UNDEFINED || value().lowSign() > 0;
  }

  private Interval evaluate(int node, IntFunction<Interval> box) {
    Expr expr = circuit.node(node);
    int[] operands = circuit.operands(node);
    if (operands.length == 0) {
      return expr.isConstant() ? precision.of(expr.value()) : box.apply(expr.index());
    }
    Interval u = values[operands[0]];
    Interval v = values[operands[operands.length - 1]];
    return switch (expr.op()) {
      case SUM -> fold(operands, Interval::plus);
      case PRODUCT -> fold(operands, Interval::times);
      case NEGATE -> u.negate();
      case DIVIDE -> nonZero(v) ? u.over(v) : v;
      case POWER ->
          expr.operand(1).isConstant()
              ? power(u, expr.operand(1).value())
              : positive(u) ? u.log().times(v).exp() : u;
      case EXP -> u.exp();
      case LOG -> positive(u) ? u.log() : u;
      case LOG10 -> positive(u) ? u.log().over(logOfTen(precision)) : u;
      case SQRT -> power(u, Rational.HALF);
      case ABS -> {
        limit(u.containsZero(), Regularity.LIPSCHITZ);
        yield u.abs();
      }
      case SIN -> u.sin();
      case COS -> u.cos();
      case ATAN -> u.atan();
      case MIN, MAX -> {
        Interval extreme = fold(operands, expr.op() == Op.MIN ? Interval::min : Interval::max);
        limit(contenders(operands, extreme) > 1, Regularity.LIPSCHITZ);
        yield extreme;
      }
      case CONSTANT, VARIABLE -> throw new AssertionError("a leaf has no operands");
    };
  }

  static Interval logOfTen(Precision precision) {
    return precision.of(Rational.of(10)).log();
  }

  private Interval fold(int[] operands, BinaryOperator<Interval> operation) {
    Interval result = values[operands[0]];
    for (int k = 1; k < operands.length; k++) {
      result = operation.apply(result, values[operands[k]]);
    }
    return result;
  }

  private long contenders(int[] operands, Interval extreme) {
    return Arrays.stream(operands).filter(k -> values[k].intersect(extreme) != null).count();
  }

  private Interval power(Interval base, Rational exponent) {
    if (exponent.signum() < 0) {
      return (exponent.isInteger() ? nonZero(base) : positive(base)) ? base.pow(exponent) : base;
    }
    if (!exponent.isInteger()) {
      limit(
          base.lowSign() == 0,
          exponent.compareTo(Rational.ONE) < 0 ? Regularity.DEFINED : Regularity.LIPSCHITZ);
      limit(base.lowSign() < 0, Regularity.PARTIAL);
      limit(base.highSign() < 0, Regularity.UNDEFINED);
    }
    return base.pow(exponent);
  }

  private boolean positive(Interval u) {
    limit(u.lowSign() <= 0, Regularity.PARTIAL);
    limit(u.highSign() <= 0, Regularity.UNDEFINED);
    return regularity != Regularity.UNDEFINED;
  }

  private boolean nonZero(Interval u) {
    return positive(u.abs());
  }

  private void limit(boolean applies, Regularity atMost) {
    if (applies && regularity.atLeast(atMost)) {
      regularity = atMost;
    }
  }

  /**
   * Encloses the gradient in the order of the circuit's variables, by the chain rule in reverse. At
   * a kink it contains, for each direction that stays in the domain, a vector whose product with
   * the direction is the directional derivative.
   *
   * @throws IllegalStateException unless the expression is at least {@link Regularity#LIPSCHITZ}
   */
  public Interval[] gradient() {
    if (!regularity.atLeast(Regularity.LIPSCHITZ)) {
      throw new IllegalStateException("the gradient may not exist");
    }
    return Arrays.copyOf(adjoints(), circuit.variables().length);
  }

  /** The derivative of the whole with respect to each node that has variables. */
  Interval[] adjoints() {
    Interval[] adjoints = new Interval[values.length];
    Arrays.fill(adjoints, precision.zero());
    adjoints[values.length - 1] = precision.one();
    for (int node = values.length - 1; node >= circuit.variables().length; node--) {
      Expr expr = circuit.node(node);
      int[] operands = circuit.operands(node);
      Interval[] partials = expr.op() == Op.SUM || !expr.hasVariables() ? null : partials(node);
      for (int k = 0; k < operands.length; k++) {
        if (expr.operand(k).hasVariables()) {
          Interval share = partials == null ? adjoints[node] : adjoints[node].times(partials[k]);
          adjoints[operands[k]] = adjoints[operands[k]].plus(share);
        }
      }
    }
    return adjoints;
  }

  /** The derivative of a node with respect to each operand. */
  Interval[] partials(int node) {
    int[] operands = circuit.operands(node);
    Expr expr = circuit.node(node);
    Interval u = values[operands[0]];
    Interval v = values[operands[operands.length - 1]];
    Interval result = values[node];
    return switch (expr.op()) {
      case PRODUCT -> allButOne(operands, values, Interval::times, precision.one());
      case NEGATE -> array(precision.one().negate());
      case DIVIDE -> array(v.reciprocal(), result.over(v).negate());
      case POWER ->
          expr.operand(1).isConstant()
              ? array(u.pow(expr.operand(1).value().minus(Rational.ONE)).times(v))
              : array(result.times(v).over(u), result.times(u.log()));
      case EXP -> array(result);
      case LOG -> array(u.reciprocal());
      case LOG10 -> array(u.times(logOfTen(precision)).reciprocal());
      case SQRT -> array(result.reciprocal().times(Rational.HALF));
      case ABS ->
          array(
              precision.of(
                  Rational.of(u.lowSign() > 0 ? 1 : -1), Rational.of(u.highSign() < 0 ? -1 : 1)));
      case SIN -> array(u.cos());
      case COS -> array(u.sin().negate());
      case ATAN -> array(u.pow(Rational.TWO).plus(precision.one()).reciprocal());
      case MIN, MAX -> {
        Interval weight =
            contenders(operands, result) > 1
                ? precision.of(Rational.ZERO, Rational.ONE)
                : precision.one();
        yield Arrays.stream(operands)
            .mapToObj(k -> values[k].intersect(result) == null ? precision.zero() : weight)
            .toArray(Interval[]::new);
      }
      case SUM -> Collections.nCopies(operands.length, precision.one()).toArray(Interval[]::new);
      case CONSTANT, VARIABLE -> throw new AssertionError("a leaf has no operands");
    };
  }

  private static Interval[] array(Interval... partials) {
    return partials;
  }

  /** For each operand, the sum or product of all the others. */
  static Interval[] allButOne(
      int[] operands, Interval[] values, BinaryOperator<Interval> operation, Interval neutral) {
    if (operands.length == 2) {
      return array(values[operands[1]], values[operands[0]]);
    }
    Interval[] others = new Interval[operands.length];
    Interval before = neutral;
    for (int k = 0; k < operands.length; k++) {
      others[k] = before;
      before = operation.apply(before, values[operands[k]]);
    }
    Interval after = neutral;
    for (int k = operands.length - 1; k >= 0; k--) {
      others[k] = operation.apply(others[k], after);
      after = operation.apply(after, values[operands[k]]);
    }
    return others;
  }
}
