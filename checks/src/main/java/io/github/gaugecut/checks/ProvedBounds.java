package io.github.gaugecut.checks;

import io.github.gaugecut.checks.program.Outer;
import io.github.gaugecut.checks.program.Program;
import io.github.gaugecut.checks.tree.PointRule;
import io.github.gaugecut.checks.tree.TreeRule;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A proved enclosure of the optimum of the user's own model, integrality included. A side that is
 * not proved is infinite. The optimum of an infeasible model is inf if it minimises, and -inf if it
 * maximises. Nothing outside this package can construct one.
 */
public final class ProvedBounds {
  private final Model model;
  private final boolean maximise;
  private final Rational bound;
  private final long leaves;
  private final @Nullable PointRule point;

  ProvedBounds(Program program, @Nullable TreeRule tree, @Nullable PointRule point) {
    Outer outer = program.outer();
    this.model = program.model();
    this.maximise = program.model().objective().maximise();
    this.bound =
        tree == null
            ? Rational.MINUS_INFINITY
            : outer == null ? tree.bound() : outer.from(tree.bound());
    this.leaves = tree == null ? 0 : tree.leaves();
    this.point = point;
  }

  Model model() {
    return model;
  }

  /** The lower bound on the objective as minimised. */
  Rational bound() {
    return bound;
  }

  /** The upper bound on it. */
  Rational value() {
    return point == null ? Rational.INFINITY : point.value();
  }

  public Rational lower() {
    return maximise ? value().negate() : bound;
  }

  public Rational upper() {
    return maximise ? bound.negate() : value();
  }

  /** Whether the model is proved to have no feasible point. */
  public boolean isInfeasible() {
    return bound.equals(Rational.INFINITY);
  }

  /** The leaves of the tree behind the bound: one for a continuous program. */
  public long leaves() {
    return leaves;
  }

  /**
   * The point proved feasible, or the middle of a box that holds one: see {@link #radius}. A
   * variable that a nonlinear equality defines is given to 30 digits.
   */
  public Optional<Vector> point() {
    return Optional.ofNullable(point)
        .filter(found -> found.value().isFinite())
        .map(PointRule::point);
  }

  /**
   * The most by which a coordinate of the feasible point differs from {@link #point}; mostly zero.
   */
  public Rational radius() {
    return point == null ? Rational.ZERO : point.radius();
  }

  /**
   * Where the best point is not proved feasible: the most by which it violates a constraint. It is
   * integral and within the bounds.
   */
  public Optional<Rational> violation() {
    return Optional.ofNullable(point)
        .filter(found -> !found.value().isFinite())
        .map(PointRule::violation);
  }
}
