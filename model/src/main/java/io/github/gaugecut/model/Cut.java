package io.github.gaugecut.model;

import java.util.Optional;
import java.util.function.IntFunction;

/** The inequality {@code coefficients . x <= rhs}. Zero coefficients are dropped. */
public record Cut(String name, Vector coefficients, Rational rhs) {
  public Cut {
    coefficients = coefficients.withoutZeros();
    boolean finite = rhs.isFinite();
    for (int k = 0; k < coefficients.size(); k++) {
      finite &= coefficients.value(k).isFinite();
    }
    if (!finite) {
      throw new InputException("cut " + name + " has an infinite number");
    }
  }

  /** The same half-space, scaled so that its largest coefficient is 1 or -1. */
  public Cut normalised() {
    Rational largest = Rational.ZERO;
    for (int k = 0; k < coefficients.size(); k++) {
      largest = largest.max(coefficients.value(k).abs());
    }
    return largest.signum() == 0
        ? this
        : new Cut(name, coefficients.times(Rational.ONE.over(largest)), rhs.over(largest));
  }

  /**
   * The vector v for which this cut reads {@code v . (x - centre) <= 1}. For a supporting cut that
   * is a subgradient of the gauge (Lemma 8). Empty unless the centre satisfies the cut strictly.
   */
  public Optional<Vector> aboutCentre(Vector centre) {
    Rational room = rhs.minus(coefficients.dot(centre));
    return room.signum() > 0
        ? Optional.of(coefficients.times(Rational.ONE.over(room)))
        : Optional.empty();
  }

  /** The inequality in {@code .mod} syntax, without its name. */
  public String toString(IntFunction<String> names) {
    return Expr.linear(coefficients).toString(names) + " <= " + rhs;
  }
}
