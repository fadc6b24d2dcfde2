package io.github.gaugecut.numeric.function;

import io.github.gaugecut.model.Circuit;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Op;
import io.github.gaugecut.model.Work;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An expression compiled to a list of operations, differentiated exactly by the chain rule. An
 * operation is a weighted sum, or has at most two operands. The value is NaN where the expression
 * is undefined. Not thread-safe.
 */
public final class Tape {
  /** A deadline may interrupt a tape that is longer. On a shorter one that would cost too much. */
  private static final int LONG = 50;

  final int inputs;
  final Op[] ops;

  /** The operands of the k-th operation are the links from {@code first[k]} to the next one's. */
  final int[] first;

  final int[] links;

  /** The partial derivative along each link. Those of a sum are its weights. */
  final double[] partials;

  final double[] values;
  final double[] adjoints;
  private final int result;
  private @Nullable SparseHessian hessian;

  /** Points list the given variables in order. These must ascend and include the expression's. */
  public Tape(Circuit circuit, int[] variables) {
    Recording recording = new Recording(circuit, variables);
    inputs = variables.length;
    result = recording.place(circuit.size() - 1);
    ops = recording.ops.toArray(Op[]::new);
    first = recording.first.add(recording.linked).build().toArray();
    links = recording.links.build().toArray();
    partials = recording.weights.build().toArray();
    values = recording.constants.build().toArray();
    adjoints = new double[ops.length];
  }

  public Tape(Expr expr) {
    this(new Circuit(expr), expr.variables());
  }

  public double value(double[] point) {
    if (links.length > LONG) {
      Work.charge(links.length);
    }
    System.arraycopy(point, 0, values, 0, inputs);
    for (int k = inputs; k < ops.length; k++) {
      if (ops[k] == Op.SUM) {
        double sum = partials[first[k]] * values[links[first[k]]];
        for (int link = first[k] + 1; link < first[k + 1]; link++) {
          sum += partials[link] * values[links[link]];
        }
        values[k] = sum;
      } else if (ops[k] != Op.CONSTANT) {
        values[k] = apply(ops[k], values[left(k)], values[right(k)]);
      }
    }
    return values[result];
  }

  int left(int k) {
    return links[first[k]];
  }

  /** The last operand, which is the first if there is only one. */
  int right(int k) {
    return links[first[k + 1] - 1];
  }

  private static double apply(Op op, double u, double v) {
    return switch (op) {
      case PRODUCT -> u * v;
      case DIVIDE -> v == 0 ? Double.NaN : u / v;
      case POWER ->
          v == 2 ? u * u : (u == 0 && v < 0) || Double.isNaN(u) ? Double.NaN : StrictMath.pow(u, v);
      case EXP -> StrictMath.exp(u);
      case LOG -> u > 0 ? StrictMath.log(u) : Double.NaN;
      case LOG10 -> u > 0 ? StrictMath.log10(u) : Double.NaN;
      case SQRT -> Math.sqrt(u);
      case ABS -> Math.abs(u);
      case SIN -> StrictMath.sin(u);
      case COS -> StrictMath.cos(u);
      case ATAN -> StrictMath.atan(u);
      case MIN -> Math.min(u, v);
      case MAX -> Math.max(u, v);
      case CONSTANT, VARIABLE, SUM, NEGATE -> throw new AssertionError("handled by the caller");
    };
  }

  /** The gradient. At a kink it is that of one of the pieces that meet there. */
  public double[] gradient(double[] point) {
    value(point);
    Arrays.fill(adjoints, 0);
    adjoints[result] = 1;
    for (int k = ops.length - 1; k >= inputs; k--) {
      if (ops[k] != Op.CONSTANT && ops[k] != Op.SUM) {
        differentiate(k);
      }
      double adjoint = adjoints[k];
      for (int link = first[k]; link < first[k + 1] && adjoint != 0; link++) {
        adjoints[links[link]] += adjoint * partials[link];
      }
    }
    return Arrays.copyOf(adjoints, inputs);
  }

  private void differentiate(int k) {
    double u = values[left(k)];
    double v = values[right(k)];
    double w = values[k];
    partials[first[k + 1] - 1] =
        switch (ops[k]) {
          case PRODUCT -> u;
          case DIVIDE -> -w / v;
          case MIN, MAX -> u == w ? 0 : 1;
          default -> 0;
        };
    partials[first[k]] =
        switch (ops[k]) {
          case PRODUCT -> v;
          case DIVIDE -> 1 / v;
          case POWER -> v == 2 ? 2 * u : v == 0 ? 0 : v * StrictMath.pow(u, v - 1);
          case EXP -> w;
          case LOG -> 1 / u;
          case LOG10 -> 1 / (u * StrictMath.log(10));
          case SQRT -> 0.5 / w;
          case ABS -> u < 0 ? -1 : 1;
          case SIN -> StrictMath.cos(u);
          case COS -> -StrictMath.sin(u);
          case ATAN -> 1 / (1 + u * u);
          case MIN, MAX -> u == w ? 1 : 0;
          case CONSTANT, VARIABLE, SUM, NEGATE -> throw new AssertionError("handled by the caller");
        };
  }

  /** The second derivatives. They are the same object each time, and follow {@link #gradient}. */
  public SparseHessian sparseHessian() {
    hessian = hessian == null ? new SparseHessian(this) : hessian;
    return hessian;
  }

  public double[][] hessian(double[] point) {
    gradient(point);
    sparseHessian().update();
    double[][] dense = new double[inputs][inputs];
    for (SparseHessian.Outer term : sparseHessian().terms()) {
      for (int i = 0; i < term.left().at().length; i++) {
        double factor = SparseHessian.times(term.weight(), term.left().values()[i]);
        for (int j = 0; j < term.right().at().length; j++) {
          dense[term.left().at()[i]][term.right().at()[j]] +=
              SparseHessian.times(factor, term.right().values()[j]);
        }
      }
    }
    return dense;
  }
}
