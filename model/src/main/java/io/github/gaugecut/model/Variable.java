package io.github.gaugecut.model;

/**
 * A variable with its bounds, which may be infinite and may cross. A binary variable is an integer
 * one between 0 and 1.
 */
public record Variable(String name, Rational lower, Rational upper, boolean integer) {
  public Variable {
    if (lower.equals(Rational.INFINITY) || upper.equals(Rational.MINUS_INFINITY)) {
      throw new InputException("variable " + name + " has an infinite bound on the wrong side");
    }
  }

  /** A continuous variable without bounds. */
  public static Variable free(String name) {
    return new Variable(name, Rational.MINUS_INFINITY, Rational.INFINITY, false);
  }

  /** This variable with its bounds narrowed to the given ones. */
  public Variable within(Rational low, Rational high) {
    return new Variable(name, lower.max(low), upper.min(high), integer);
  }

  public boolean admits(Rational value) {
    return value.isFinite() && lower.compareTo(value) <= 0 && value.compareTo(upper) <= 0;
  }
}
