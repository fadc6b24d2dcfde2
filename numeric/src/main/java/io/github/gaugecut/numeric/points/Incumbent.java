package io.github.gaugecut.numeric.points;

import io.github.gaugecut.model.Constraint;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.numeric.function.Dense;
import io.github.gaugecut.numeric.function.LineSearch;
import io.github.gaugecut.numeric.function.LinearRow;
import io.github.gaugecut.numeric.function.NonlinearRow;
import io.github.gaugecut.numeric.reformulate.Layout;
import io.github.gaugecut.numeric.reformulate.Scale;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The best point so far that is feasible for the user's own functions (Section 4.1). */
public final class Incumbent {
  public static final double FEASIBILITY = 1e-6;

  public static final double LEAST_GAP = 1e-9;

  private final Layout layout;
  private final List<LinearRow> linear;
  private final List<Variable> variables;
  private final double gap;
  private final double unit;
  private volatile double @Nullable [] point;
  private volatile double value = Double.POSITIVE_INFINITY;
  private DoubleUnaryOperator level = best -> best;
  private double fixedGap = Double.NaN;
  private DoublePredicate enough = best -> false;

  /** The gap is the relative distance between objective and bound at which to stop. */
  public Incumbent(Layout layout, double gap) {
    this.gap = Math.max(gap, LEAST_GAP);
    unit = layout.unit();
    this.layout = layout;
    linear = layout.modelRows();
    variables = layout.program().model().variables();
  }

  /**
   * Has the search prove a level of the objective in place of the optimum.
   *
   * @param level for the best value so far, which is infinite at first, the one that the bound is
   *     to come near
   * @param absoluteGap how near
   */
  public void ask(DoubleUnaryOperator level, double absoluteGap) {
    this.level = layout.scale().isPlain() ? level : best -> best;
    fixedGap = absoluteGap;
  }

  /** Takes over what another was asked. */
  public void askAs(Incumbent other) {
    ask(other.level, other.fixedGap);
    endWhen(other.enough);
  }

  /** Lets a tree stop as soon as the best value passes a test. */
  public void endWhen(DoublePredicate test) {
    enough = test;
  }

  public boolean isEnough() {
    return enough.test(layout.scale().objectiveAt(value));
  }

  /** The point in all variables, auxiliary ones included, or null. */
  public double @Nullable [] point() {
    return point;
  }

  /** Its value, as the master minimises it; infinite if there is no point. */
  public double value() {
    return value;
  }

  /** How far the bound may stay below a value. Near zero the gap is absolute. */
  public double allowedGap(double at) {
    return Double.isNaN(fixedGap) ? shareOfSize(gap, at) : layout.scale().drop(at, fixedGap);
  }

  /** The gap as a distance from a value of the objective itself. */
  public double absoluteGap(double objective) {
    return gap * Math.max(Math.abs(objective), 0.01 * unit);
  }

  /** How far a value may fall before the objective has changed by a share of its size. */
  public double shareOfSize(double share, double at) {
    Scale scale = layout.scale();
    return scale.drop(at, share * Math.max(Math.abs(scale.objectiveAt(at)), 0.01 * unit));
  }

  /** The objective less a share of the allowed gap; infinite if there is no point. */
  public double less(double share) {
    double best = level.applyAsDouble(value);
    return Double.isFinite(best) ? best - share * allowedGap(best) : best;
  }

  /** Whether there is a point or a level, and it is within the gap of a bound. */
  public boolean isNear(double bound) {
    return Double.isFinite(less(1)) && bound >= less(1);
  }

  /** Keeps the point if it is feasible and better, and returns its objective if it is feasible. */
  public double offer(double[] candidate) {
    return offer(candidate, FEASIBILITY);
  }

  /** The same for a point in the model's own variables. */
  public void offer(Vector start) {
    offer(start.toDense(layout.program().variables().size()));
  }

  /** The same with another tolerance for the nonlinear rows. */
  public double offer(double[] candidate, double tolerance) {
    double[] x = candidate.clone();
    for (int v = 0; v < variables.size(); v++) {
      x[v] = variables.get(v).integer() ? Math.rint(x[v]) : x[v];
      if (Math.abs(x[v] - candidate[v]) > FEASIBILITY) {
        return Double.POSITIVE_INFINITY;
      }
    }
    double[] solved = x.clone();
    layout.definitions().forEach(definition -> definition.solve(solved));
    for (double[] y : layout.definitions().isEmpty() ? List.of(x) : List.of(solved, x)) {
      layout.complete(y);
      double objective = layout.value(y);
      if (Double.isFinite(Dense.largest(y) + layout.scale().objectiveAt(objective))
          && isFeasible(y, tolerance)) {
        if (objective < value) {
          point = y;
          value = objective;
        }
        return objective;
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  /** Offers the last feasible point on the way from an interior point to x. */
  public double offerBetween(double[] inside, double[] x) {
    double share = 1;
    for (NonlinearRow row : layout.given()) {
      double[] from = Dense.gather(inside, row.variables());
      double[] to = Dense.gather(x, row.variables());
      // A row with an axis is met by moving along the axis, if only it is defined.
      if (layout.axis(row) >= 0
          && !Double.isFinite(row.level(to))
          && Double.isFinite(row.level(from))) {
        share =
            Math.min(
                share,
                LineSearch.between(
                        t -> Double.isFinite(row.level(Dense.between(from, to, t))) ? -1 : 1)
                    .inside());
      } else if (layout.axis(row) < 0 && !(row.level(to) <= 0) && row.level(from) < 0) {
        share = Math.min(share, row.exit(from, to, 0).inside());
      }
    }
    return share == 1 ? Double.POSITIVE_INFINITY : offer(Dense.between(inside, x, share));
  }

  private boolean isFeasible(double[] x, double tolerance) {
    for (int v = 0; v < variables.size(); v++) {
      if (x[v] < variables.get(v).lower().doubleValue()
          || x[v] > variables.get(v).upper().doubleValue()) {
        return false;
      }
    }
    return linear.stream()
            .allMatch(
                row ->
                    row.excess(x)
                        <= FEASIBILITY * Math.min(1, row.magnitude(x, 1))
                            + 1e-15 * row.magnitude(x, 0))
        && layout.given().stream()
            .allMatch(
                row ->
                    row.inequality().constraint() == null
                        || isSatisfied(row, Dense.gather(x, row.variables()), tolerance));
  }

  /** No double need meet an equality of large numbers to 1e-6, so there rounding is allowed. */
  private boolean isSatisfied(NonlinearRow row, double[] point, double tolerance) {
    Constraint c = row.inequality().constraint();
    boolean equality = c != null && c.lower().equals(c.upper());
    return (row.isSatisfied(point, tolerance)
            && (tolerance >= FEASIBILITY || isNearAtItsIntegers(row, point, tolerance)))
        || (equality && row.level(point) <= 1e-15 * row.sensitivity(point));
  }

  /**
   * The slope of a big M makes a point seem near the set, though no change of an integer is small.
   */
  private boolean isNearAtItsIntegers(NonlinearRow row, double[] point, double tolerance) {
    double level = row.level(point);
    if (level <= 0 || layout.bigM(row) < 0) {
      return true;
    }
    double whole = row.sensitivity(point);
    double ofBinary = Math.abs(row.linear().get(row.variables()[layout.bigM(row)]).doubleValue());
    return level <= FEASIBILITY * (whole - ofBinary) + 1e-4 * tolerance * whole;
  }
}
