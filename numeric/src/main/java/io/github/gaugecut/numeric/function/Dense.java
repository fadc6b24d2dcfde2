package io.github.gaugecut.numeric.function;

import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Arithmetic on arrays of doubles. */
public final class Dense {
  /** The powers of ten that doubles hold exactly. */
  private static final double[] TENS =
      IntStream.rangeClosed(0, 22).mapToDouble(k -> Double.parseDouble("1e" + k)).toArray();

  private Dense() {}

  /** A number that is written with about so many significant digits, near the given one. */
  public static double rounded(double value, int digits) {
    int places = digits - 1 - (int) Math.floor(Math.getExponent(value) * 0.30103);
    if (Math.abs(places) >= TENS.length) {
      return value;
    }
    return places < 0
        ? Math.rint(value / TENS[-places]) * TENS[-places]
        : Math.rint(value * TENS[places]) / TENS[places];
  }

  public static double dot(double[] u, double[] v) {
    double sum = 0;
    for (int i = 0; i < u.length; i++) {
      sum += u[i] * v[i];
    }
    return sum;
  }

  /** Adds a multiple of one array to another. */
  public static void add(double factor, double[] from, double[] to) {
    for (int i = 0; i < to.length; i++) {
      to[i] += factor * from[i];
    }
  }

  /** The largest absolute value; NaN if an entry is. */
  public static double largest(double[] v) {
    double largest = 0;
    for (double entry : v) {
      largest = Math.max(largest, Math.abs(entry));
    }
    return largest;
  }

  /** {@code from + t (to - from)}. */
  public static double[] between(double[] from, double[] to, double t) {
    double[] point = new double[from.length];
    for (int i = 0; i < point.length; i++) {
      point[i] = t == 1 ? to[i] : from[i] + t * (to[i] - from[i]);
    }
    return point;
  }

  /** The entries, and one more. */
  public static double[] append(double[] values, double last) {
    double[] longer = Arrays.copyOf(values, values.length + 1);
    longer[values.length] = last;
    return longer;
  }

  /** The entries at the given positions. */
  public static double[] gather(double[] all, int[] positions) {
    double[] some = new double[positions.length];
    for (int k = 0; k < some.length; k++) {
      some[k] = all[positions[k]];
    }
    return some;
  }

  /** The nearest doubles to a vector's entries at the given variables. */
  public static double[] gather(Vector vector, int[] variables) {
    double[] some = new double[variables.length];
    Arrays.setAll(some, k -> vector.get(variables[k]).doubleValue());
    return some;
  }

  /** Writes some entries back to their positions. */
  public static void scatter(double[] some, int[] positions, double[] all) {
    for (int k = 0; k < some.length; k++) {
      all[positions[k]] = some[k];
    }
  }

  public static double clamp(double value, double low, double high) {
    return Math.max(low, Math.min(high, value));
  }

  /** The fraction with the least denominator up to a million within the error, else the number. */
  public static Rational simplest(double value, double error) {
    long[] top = {0, 1};
    long[] bottom = {1, 0};
    double rest = value;
    while (Math.abs(rest) < 1e12 && bottom[1] <= 1_000_000) {
      long whole = (long) Math.floor(rest);
      if ((double) whole * bottom[1] > 1e6 || Math.abs((double) whole * top[1]) > 1e17) {
        break;
      }
      top = new long[] {top[1], whole * top[1] + top[0]};
      bottom = new long[] {bottom[1], whole * bottom[1] + bottom[0]};
      if (Math.abs(value - (double) top[1] / bottom[1]) <= error) {
        return Rational.of(top[1], bottom[1]);
      }
      rest = 1 / (rest - whole);
    }
    return Rational.of(value);
  }
}
