package io.github.gaugecut.numeric.nlp;

import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.numeric.function.Dense;
import io.github.gaugecut.numeric.function.LinearRow;
import io.github.gaugecut.numeric.function.Tape;
import org.jspecify.annotations.Nullable;

/**
 * {@code lower <= function <= upper}. A function that is not linear is convex, and has no lower
 * side.
 */
public final class SmoothRow {
  final int[] variables;
  final double lower;
  final double upper;
  final @Nullable Tape tape;

  /** The coefficients of the variables that occur only linearly, and zero for the others. */
  final double[] linear;

  /** Whether a step has to keep to the row, since other functions are undefined beyond it. */
  final boolean edge;

  final boolean quadratic;

  SmoothRow(LinearRow row) {
    variables = row.variables();
    lower = row.lower();
    upper = row.upper();
    tape = null;
    linear = row.coefficients();
    edge = false;
    quadratic = true;
  }

  /** The row {@code function <= 0}, where the tape computes the function on these variables. */
  SmoothRow(Expr function, Tape tape, int[] variables, Vector linear, boolean edge) {
    this.variables = variables;
    this.tape = tape;
    this.linear = Dense.gather(linear, variables);
    this.edge = edge;
    lower = Double.NEGATIVE_INFINITY;
    upper = 0;
    quadratic = function.isQuadratic();
  }

  public int[] variables() {
    return variables;
  }

  double value(double[] x) {
    double[] local = Dense.gather(x, variables);
    return tape == null ? Dense.dot(linear, local) : tape.value(local);
  }

  /** In the order of the variables. Callers must not change the array. */
  public double[] gradient(double[] x) {
    return tape == null ? linear : tape.gradient(Dense.gather(x, variables));
  }

  /** Brings the terms of the Hessian to the point of the last gradient. */
  void updateHessian() {
    if (tape != null) {
      tape.sparseHessian().update();
    }
  }
}
