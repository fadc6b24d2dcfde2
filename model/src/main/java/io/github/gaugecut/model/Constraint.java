package io.github.gaugecut.model;

import java.util.function.IntFunction;

/** {@code lower <= body <= upper}. A point where the body is undefined does not satisfy it. */
public record Constraint(String name, Rational lower, Expr body, Rational upper) {
  public Constraint {
    if (lower.equals(Rational.INFINITY) || upper.equals(Rational.MINUS_INFINITY)) {
      throw new InputException("constraint " + name + " has an infinite side that nothing meets");
    }
  }

  /** {@code body <= upper}. */
  public static Constraint atMost(String name, Expr body, Rational upper) {
    return new Constraint(name, Rational.MINUS_INFINITY, body, upper);
  }

  /** The constraint in {@code .mod} syntax, without its name. */
  public String toString(IntFunction<String> names) {
    String text = body.toString(names);
    if (lower.equals(upper)) {
      return text + " = " + upper;
    }
    if (!lower.isFinite()) {
      return text + " <= " + (upper.isFinite() ? upper : "Infinity");
    }
    return upper.isFinite() ? lower + " <= " + text + " <= " + upper : text + " >= " + lower;
  }
}
