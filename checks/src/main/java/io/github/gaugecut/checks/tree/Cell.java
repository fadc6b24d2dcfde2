package io.github.gaugecut.checks.tree;

import io.github.gaugecut.checks.convexity.Region;
import io.github.gaugecut.checks.interval.Box;
import io.github.gaugecut.checks.interval.Contraction;
import io.github.gaugecut.checks.interval.Enclosure;
import io.github.gaugecut.checks.interval.Interval;
import io.github.gaugecut.checks.interval.Precision;
import io.github.gaugecut.checks.program.Inequality;
import io.github.gaugecut.model.Circuit;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.Work;
import java.util.Arrays;
import java.util.List;

/** The bounds at a node of a tree. Those of integer variables are kept rounded inward. */
public final class Cell {
  private static final Precision DOUBLE = Precision.DOUBLE;
  private static final Interval NON_POSITIVE = DOUBLE.of(Rational.MINUS_INFINITY, Rational.ZERO);

  private final List<Variable> variables;
  private final Rational[] lower;
  private final Rational[] upper;
  private boolean empty;

  /** The variables' own bounds. */
  public Cell(List<Variable> variables) {
    this.variables = variables;
    lower = new Rational[variables.size()];
    upper = new Rational[variables.size()];
    Arrays.fill(lower, Rational.MINUS_INFINITY);
    Arrays.fill(upper, Rational.INFINITY);
    for (int v = 0; v < lower.length; v++) {
      restrict(v, variables.get(v).lower(), variables.get(v).upper());
    }
  }

  /** A copy. */
  public Cell(Cell other) {
    Work.charge(other.lower.length / 8.0);
    variables = other.variables;
    lower = other.lower.clone();
    upper = other.upper.clone();
    empty = other.empty;
  }

  public Rational lower(int variable) {
    return lower[variable];
  }

  public Rational upper(int variable) {
    return upper[variable];
  }

  /** Whether no point is left. The bounds then mean nothing. */
  public boolean isEmpty() {
    return empty;
  }

  Interval interval(int variable) {
    return DOUBLE.of(lower[variable], upper[variable]);
  }

  public void restrictToNothing() {
    empty = true;
  }

  /** Keeps the points at which the variable lies between the two numbers. */
  public void restrict(int variable, Rational low, Rational high) {
    boolean integer = variables.get(variable).integer();
    Rational from = lower[variable].max(integer ? low.ceiling() : low);
    Rational to = upper[variable].min(integer ? high.floor() : high);
    empty |= from.compareTo(to) > 0;
    if (!empty) {
      lower[variable] = from;
      upper[variable] = to;
    }
  }

  /** Keeps the points with a.x <= b for some a and b from the intervals. */
  void narrow(int[] support, Interval[] a, Interval b) {
    Work.charge(25.0 * support.length);
    // Entry k is what b leaves once the terms from the k-th on are taken off.
    Interval[] left = new Interval[support.length + 1];
    Interval[] terms = new Interval[support.length];
    left[support.length] = b.plus(NON_POSITIVE);
    for (int k = support.length - 1; k >= 0; k--) {
      terms[k] = a[k].times(interval(support[k]));
      left[k] = left[k + 1].minus(terms[k]);
    }
    empty |= left[0].highSign() < 0;
    Interval before = DOUBLE.zero();
    for (int k = 0; k < support.length && !empty; k++) {
      if (!a[k].containsZero()) {
        Interval range = left[k + 1].minus(before).over(a[k]);
        restrict(support[k], range.low(), range.high());
      }
      before = before.plus(terms[k]);
    }
  }

  /** Keeps the points that may satisfy an inequality. */
  void narrow(Inequality inequality) {
    int[] support = inequality.variables();
    Circuit circuit = inequality.form().circuit();
    Box box = new Box(Vector.of(support, this::lower), Vector.of(support, this::upper));
    Enclosure values = Enclosure.over(circuit, box, DOUBLE);
    // Intervals are closed, and cannot tell that exp(x) is never zero. The rules of signs can.
    empty |=
        values.isNowhereAtMostZero()
            || (values.value().lowSign() == 0
                && new Region(inequality.function(), box).isPositive(inequality.function()));
    Box narrowed = Contraction.of(circuit, box);
    Arrays.stream(support).forEach(v -> restrict(v, narrowed.lower(v), narrowed.upper(v)));
  }
}
