package io.github.gaugecut.numeric.witness;

import io.github.gaugecut.checks.interval.Enclosure;
import io.github.gaugecut.checks.interval.Interval;
import io.github.gaugecut.checks.interval.Precision;
import io.github.gaugecut.model.Circuit;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.numeric.function.Dense;
import io.github.gaugecut.numeric.function.NonlinearRow;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.SingularMatrixException;

/**
 * Sharpens a maximum by Newton's method on its optimality conditions, m grad h(x) = a and h(x) = 0.
 * The matrix is in doubles but the residual is in the given precision, so each step gains about
 * twelve digits for as long as that lasts.
 */
final class Polish {
  private final NonlinearRow row;
  private final Precision precision;
  private final int[] moving;
  private Vector point;
  private Rational multiplier;

  Polish(NonlinearRow row, Barrier.Maximum maximum, Precision precision) {
    this.row = row;
    this.precision = precision;
    int[] variables = row.variables();
    int[] sides = maximum.sides();
    moving = IntStream.range(0, variables.length).filter(k -> sides[k] == 0).toArray();
    Vector start = row.exact(maximum.point());
    point =
        Vector.of(
            variables,
            v -> {
              int side = sides[Arrays.binarySearch(variables, v)];
              Rational bound = side < 0 ? row.form().box().lower(v) : row.form().box().upper(v);
              return side == 0
                      || !bound.isFinite()
                      || Math.abs(bound.minus(start.get(v)).doubleValue())
                          > 1e-3 * (1 + Math.abs(bound.doubleValue()))
                  ? start.get(v)
                  : bound;
            });
    multiplier =
        Rational.of(Double.isFinite(maximum.multiplier()) ? Math.max(0, maximum.multiplier()) : 0);
  }

  Vector point() {
    return point;
  }

  Rational multiplier() {
    return multiplier;
  }

  Polish toward(Vector a) {
    for (int k = 0; k < (precision == Precision.DOUBLE ? 5 : 12) && step(a); k++) {
      point = Vector.of(point.variables(), v -> row.within(v, point.get(v)));
    }
    return this;
  }

  private boolean step(Vector a) {
    Circuit circuit = row.form().circuit();
    Enclosure h = Enclosure.at(circuit, point, precision);
    if (!h.regularity().atLeast(Enclosure.Regularity.LIPSCHITZ)) {
      return false;
    }
    Interval[] exact = h.gradient();
    double[] x = Dense.gather(point, row.variables());
    double[] g = row.tape().gradient(x);
    double[][] hessian = row.tape().hessian(x);
    int n = moving.length;
    double m = multiplier.doubleValue();
    double[][] matrix = new double[n + 1][n + 1];
    double[] right = new double[n + 1];
    for (int i = 0; i < n; i++) {
      int k = moving[i];
      int v = row.variables()[k];
      int position = Arrays.binarySearch(circuit.variables(), v);
      for (int j = 0; j < n; j++) {
        matrix[i][j] = m * hessian[k][moving[j]];
      }
      // Along a flat direction the maximum is not unique; this keeps the step there small.
      matrix[i][i] +=
          1e-6 * matrix[i][i]
              + (matrix[i][i] == 0
                  ? 1e-7 * Math.abs(m * g[k]) / Math.max(row.unit(k), Math.abs(x[k]))
                  : 0)
              + 1e-200;
      matrix[i][n] = g[k];
      matrix[n][i] = g[k];
      right[i] =
          middle(
              precision
                  .of(a.get(v))
                  .minus(position < 0 ? precision.zero() : exact[position].times(multiplier)));
    }
    right[n] = -middle(h.value());
    double[] step;
    try {
      step =
          new LUDecomposition(new Array2DRowRealMatrix(matrix, false), 1e-300)
              .getSolver()
              .solve(new ArrayRealVector(right, false))
              .toArray();
    } catch (SingularMatrixException e) {
      return false;
    }
    if (!Double.isFinite(Dense.largest(step)) || Dense.largest(right) < 1e-60) {
      return false;
    }
    Map<Integer, Rational> moved = new HashMap<>();
    for (int i = 0; i < n; i++) {
      int v = row.variables()[moving[i]];
      moved.put(v, add(point.get(v), step[i]));
    }
    point = Vector.of(moved).orElse(point);
    multiplier = add(multiplier, step[n]).max(Rational.ZERO);
    return true;
  }

  private static double middle(Interval x) {
    return x.low().doubleValue() / 2 + x.high().doubleValue() / 2;
  }

  private Rational add(Rational value, double step) {
    return precision == Precision.DOUBLE
        ? Rational.of(value.doubleValue() + step)
        : value.plus(Rational.of(step)).round(70, RoundingMode.HALF_EVEN);
  }
}
