package io.github.gaugecut.numeric.reformulate;

import io.github.gaugecut.checks.program.Outer;
import io.github.gaugecut.checks.program.Program;
import io.github.gaugecut.numeric.function.Tape;
import org.jspecify.annotations.Nullable;

/**
 * The objective, as minimised, as a function of the value that the master minimises. Mostly the two
 * are the same.
 */
public final class Scale {
  private final @Nullable Tape outer;
  private final double least;

  Scale(Program program) {
    Outer through = program.outer();
    outer = through == null ? null : new Tape(through.function());
    least = through == null ? Double.NEGATIVE_INFINITY : through.range().low().doubleValue();
  }

  public boolean isPlain() {
    return outer == null;
  }

  /** An infinite value stays as it is. NaN where the objective is undefined. */
  public double objectiveAt(double value) {
    if (outer == null || Double.isInfinite(value)) {
      return value;
    }
    synchronized (this) {
      return outer.value(new double[] {Math.max(value, least)});
    }
  }

  /** The same for a lower bound, which says nothing where the objective is undefined. */
  public double boundAt(double value) {
    double bound = objectiveAt(value);
    return Double.isNaN(bound) ? Double.NEGATIVE_INFINITY : bound;
  }

  public synchronized double slopeAt(double value) {
    return outer == null ? 1 : outer.gradient(new double[] {value})[0];
  }

  /** About how far the value may fall before the objective has fallen by so much. */
  public double drop(double value, double fall) {
    if (outer == null || !Double.isFinite(value)) {
      return fall;
    }
    double drop = Math.max(1, Math.abs(value));
    while (drop > 0 && !(objectiveAt(value) - objectiveAt(value - drop) <= fall)) {
      drop = drop < 1e-300 ? 0 : drop / 2;
    }
    return drop;
  }
}
