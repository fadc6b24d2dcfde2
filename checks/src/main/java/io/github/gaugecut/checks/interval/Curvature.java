package io.github.gaugecut.checks.interval;

import io.github.gaugecut.model.Circuit;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Op;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Encloses the Hessian of a smooth function. By the chain rule it is a sum over the operators: each
 * adds its own second derivatives, times its adjoint, times the gradients of its operands.
 */
public final class Curvature {
  private static final Precision DOUBLE = Precision.DOUBLE;

  /** A node's gradient. The nodes along a chain of functions of one operand share their form. */
  private record Slope(Interval factor, LinearForm form) {}

  private final Circuit circuit;
  private final Enclosure enclosure;
  private final Interval[] values;
  private final int[] variables;
  private final QuadraticForm sum;
  private final @Nullable Slope[] slopes;

  private Curvature(Circuit circuit, Enclosure enclosure, int[] variables, QuadraticForm sum) {
    this.circuit = circuit;
    this.enclosure = enclosure;
    this.variables = variables;
    this.sum = sum;
    values = enclosure.nodeValues();
    slopes = new Slope[values.length];
  }

  /**
   * Adds a multiple of the Hessian over a box to a form, if the function is smooth there.
   *
   * @param variables those to differentiate by, ascending. The form knows each by its position.
   * @return whether the function is smooth
   */
  public static boolean add(
      Rational multiplier,
      Circuit g,
      IntFunction<Interval> box,
      int[] variables,
      QuadraticForm sum) {
    Enclosure enclosure = new Enclosure(g, box, DOUBLE);
    if (enclosure.regularity() != Enclosure.Regularity.SMOOTH) {
      return false;
    }
    Curvature curvature = new Curvature(g, enclosure, variables, sum);
    Interval[] adjoints = enclosure.adjoints();
    for (int node = g.variables().length; node < g.size(); node++) {
      if (g.node(node).hasVariables() && !g.node(node).isAffine()) {
        curvature.addOperator(node, adjoints[node].times(multiplier));
      }
    }
    return true;
  }

  private void addOperator(int node, Interval weight) {
    Expr expr = circuit.node(node);
    int[] operands = circuit.operands(node);
    int first = operands[0];
    int last = operands[operands.length - 1];
    Interval u = values[first];
    Interval v = values[last];
    Interval scaled = weight.times(values[node]);
    switch (expr.op()) {
      case PRODUCT -> addProduct(operands, weight.times(Rational.TWO));
      case DIVIDE -> {
        Interval twiceOverSquare = v.pow(Rational.of(-2)).times(Rational.TWO);
        add(weight.times(twiceOverSquare).negate(), first, last);
        add(scaled.times(twiceOverSquare), last, last);
      }
      case POWER -> {
        Interval falling = v.times(v.minus(DOUBLE.one()));
        if (expr.operand(1).isConstant()) {
          Interval power = u.pow(expr.operand(1).value().minus(Rational.TWO));
          add(weight.times(falling).times(power), first, first);
        } else {
          add(scaled.times(falling).over(u.times(u)), first, first);
          add(
              scaled.times(v.times(u.log()).plus(DOUBLE.one())).over(u).times(Rational.TWO),
              first,
              last);
          add(scaled.times(u.log().pow(Rational.TWO)), last, last);
        }
      }
      case EXP -> add(scaled, first, first);
      case SIN, COS -> add(scaled.negate(), first, first);
      case LOG, LOG10 -> add(weight.times(derivative(node)).over(u).negate(), first, first);
      case SQRT ->
          add(weight.times(derivative(node)).over(u).times(Rational.HALF).negate(), first, first);
      case ATAN ->
          add(
              weight.times(derivative(node).pow(Rational.TWO)).times(u).times(Rational.of(-2)),
              first,
              first);
      // Away from their kinks these are linear in their operands.
      case SUM, NEGATE, ABS, MIN, MAX, CONSTANT, VARIABLE -> {}
    }
  }

  private Interval derivative(int node) {
    return enclosure.partials(node)[0];
  }

  /** Each pair of factors, times all the others. */
  private void addProduct(int[] factors, Interval weight) {
    Work.charge(Math.pow(factors.length, 3));
    for (int k = 0; k < factors.length; k++) {
      for (int l = 0; l < k; l++) {
        Interval rest = weight;
        for (int m = 0; m < factors.length; m++) {
          rest = m == k || m == l ? rest : rest.times(values[factors[m]]);
        }
        add(rest, factors[k], factors[l]);
      }
    }
  }

  private void add(Interval weight, int first, int second) {
    if (circuit.node(first).hasVariables() && circuit.node(second).hasVariables()) {
      Slope u = slope(first);
      Slope v = slope(second);
      sum.add(weight.times(u.factor()).times(v.factor()), u.form(), v.form());
    }
  }

  private Slope slope(int node) {
    Slope known = slopes[node];
    if (known == null) {
      known = byChainRule(node);
      slopes[node] = known;
    }
    return known;
  }

  private Slope byChainRule(int node) {
    Expr expr = circuit.node(node);
    SortedMap<Integer, Interval> entries = new TreeMap<>();
    if (expr.op() == Op.VARIABLE) {
      int position = Arrays.binarySearch(variables, expr.index());
      return new Slope(
          DOUBLE.one(), position < 0 ? new LinearForm(entries) : LinearForm.unit(position));
    }
    int[] operands = circuit.operands(node);
    Interval[] partials = enclosure.partials(node);
    List<Slope> terms = new ArrayList<>();
    for (int k = 0; k < operands.length; k++) {
      if (expr.operand(k).hasVariables()) {
        Slope inner = slope(operands[k]);
        terms.add(new Slope(partials[k].times(inner.factor()), inner.form()));
      }
    }
    if (terms.size() == 1) {
      return terms.get(0);
    }
    for (Slope term : terms) {
      Work.charge(10.0 * term.form().size());
      for (int k = 0; k < term.form().size(); k++) {
        entries.merge(
            term.form().variable(k),
            term.factor().times(term.form().coefficient(k)),
            Interval::plus);
      }
    }
    return new Slope(DOUBLE.one(), new LinearForm(entries));
  }
}
