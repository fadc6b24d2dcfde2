package io.github.gaugecut.numeric.function;

import io.github.gaugecut.model.Circuit;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Op;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Lays a circuit out for a {@link Tape}. Signs and constant factors become the weights of sums. */
final class Recording {
  final List<Op> ops = new ArrayList<>();
  final IntStream.Builder first = IntStream.builder();
  final IntStream.Builder links = IntStream.builder();
  final DoubleStream.Builder weights = DoubleStream.builder();
  final DoubleStream.Builder constants = DoubleStream.builder();
  int linked;

  private final Circuit circuit;
  private final int[] places;

  Recording(Circuit circuit, int[] variables) {
    this.circuit = circuit;
    Arrays.stream(variables).forEach(unused -> add(Op.VARIABLE, 0));
    places = new int[circuit.size()];
    int[] own = circuit.variables();
    Arrays.setAll(places, k -> k < own.length ? Arrays.binarySearch(variables, own[k]) : -1);
  }

  /** The operation that computes a node. */
  int place(int node) {
    if (places[node] < 0) {
      places[node] = record(circuit.node(node), node);
    }
    return places[node];
  }

  private int record(Expr expr, int node) {
    int[] operands = circuit.operands(node);
    if (expr.isConstant()) {
      return add(Op.CONSTANT, expr.value().doubleValue());
    }
    if (expr.op() == Op.SUM || isMultiple(expr)) {
      return sum(expr.op() == Op.SUM ? operands : new int[] {node});
    }
    int result = place(operands[0]);
    if (expr.op() == Op.POWER && !expr.operand(1).isConstant()) {
      return add(Op.EXP, 0, add(Op.PRODUCT, 0, add(Op.LOG, 0, result), place(operands[1])));
    }
    for (int k = 1; k < operands.length; k++) {
      result = add(expr.op(), 0, result, place(operands[k]));
    }
    return operands.length == 1 ? add(expr.op(), 0, result) : result;
  }

  private static boolean isMultiple(Expr expr) {
    return expr.op() == Op.NEGATE
        || (expr.op() == Op.PRODUCT && expr.operands().size() == 2 && expr.operand(0).isConstant());
  }

  private int sum(int[] terms) {
    int[] at = new int[terms.length];
    double[] factors = new double[terms.length];
    for (int k = 0; k < terms.length; k++) {
      Expr term = circuit.node(terms[k]);
      int[] operands = circuit.operands(terms[k]);
      at[k] = place(isMultiple(term) ? operands[operands.length - 1] : terms[k]);
      factors[k] =
          !isMultiple(term)
              ? 1
              : term.op() == Op.NEGATE ? -1 : term.operand(0).value().doubleValue();
    }
    return add(Op.SUM, 0, at, factors);
  }

  private int add(Op op, double constant, int... operands) {
    return add(op, constant, operands, new double[operands.length]);
  }

  private int add(Op op, double constant, int[] operands, double[] factors) {
    ops.add(op);
    constants.add(constant);
    first.add(linked);
    for (int k = 0; k < operands.length; k++) {
      links.add(operands[k]);
      weights.add(factors[k]);
    }
    linked += operands.length;
    return ops.size() - 1;
  }
}
