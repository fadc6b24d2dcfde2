package io.github.gaugecut.checks.interval;

import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.model.Vector;
import java.util.List;

/** Exact bounds on variables. A variable without an entry is free. */
public record Box(Vector lowers, Vector uppers) {
  public static final Box EVERYWHERE = new Box(Vector.EMPTY, Vector.EMPTY);

  /** The bounds that the given variables have in a list. */
  public static Box of(int[] variables, List<Variable> all) {
    return new Box(
        Vector.of(variables, v -> all.get(v).lower()),
        Vector.of(variables, v -> all.get(v).upper()));
  }

  public Rational lower(int variable) {
    return lowers.getOr(variable, Rational.MINUS_INFINITY);
  }

  public Rational upper(int variable) {
    return uppers.getOr(variable, Rational.INFINITY);
  }

  /** The interval of a variable. Crossed bounds hold no point, so any interval will do for them. */
  public Interval interval(int variable, Precision precision) {
    Rational low = lower(variable);
    Rational high = upper(variable);
    return low.compareTo(high) <= 0 ? precision.of(low, high) : precision.of(high, low);
  }

  /** This box with one variable's bounds narrowed. */
  public Box within(int variable, Rational low, Rational high) {
    return new Box(
        lowers.with(variable, lower(variable).max(low)),
        uppers.with(variable, upper(variable).min(high)));
  }

  public boolean contains(Vector point) {
    for (int k = 0; k < point.size(); k++) {
      Rational value = point.value(k);
      if (!value.isFinite()
          || value.compareTo(lower(point.variable(k))) < 0
          || value.compareTo(upper(point.variable(k))) > 0) {
        return false;
      }
    }
    return true;
  }
}
