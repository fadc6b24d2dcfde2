package io.github.gaugecut.numeric.points;

import io.github.gaugecut.checks.OptimumRule;
import io.github.gaugecut.checks.algebra.Terms;
import io.github.gaugecut.checks.program.Inequality;
import io.github.gaugecut.checks.program.Program;
import io.github.gaugecut.model.Constraint;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Limits;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.certificate.OptimumStep;
import io.github.gaugecut.numeric.function.Deadline;
import io.github.gaugecut.numeric.function.Dense;
import io.github.gaugecut.numeric.function.NonlinearRow;
import io.github.gaugecut.numeric.reformulate.Layout;
import io.github.gaugecut.numeric.witness.ExactPoint;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a point that is feasible in floating point into a record that the checker accepts. */
final class Exactness {
  /** The sizes of the boxes that are tried, as shares of each coordinate. */
  private static final double[] RADII = {1e-12, 3e-11, 1e-9, 3e-8};

  /** A variable in more equalities would fill the checker's matrix. */
  private static final int LONGEST_COLUMN = 600;

  private final Program program;
  private final OptimumRule checker;
  private final Pinning pinning;
  private final Deadline deadline;
  private final int[] own;
  private final Set<Integer> defined = new HashSet<>();
  private final List<Inequality> linear;
  private final List<NonlinearRow> conditions;

  Exactness(Layout layout, OptimumRule checker, Pinning pinning, Deadline deadline) {
    this.checker = checker;
    this.pinning = pinning;
    this.deadline = deadline;
    program = layout.program();
    conditions = layout.conditions();
    own = IntStream.range(0, program.model().variables().size()).toArray();
    layout.definitions().forEach(definition -> defined.add(definition.variable()));
    linear =
        program.inequalities().stream()
            .filter(row -> row.constraint() != null && row.function().isAffine())
            .filter(row -> Arrays.stream(row.variables()).noneMatch(defined::contains))
            .toList();
  }

  Pinning pinning() {
    return pinning;
  }

  /** The values of the model's variables, within their exact bounds. */
  Vector within(IntFunction<Rational> value) {
    List<Variable> bounds = pinning.bounds();
    return Vector.of(
        own, v -> value.apply(v).max(bounds.get(v).lower()).min(bounds.get(v).upper()));
  }

  /** The point moved exactly onto the linear rows, by an elimination with this budget; or null. */
  OptimumStep.@Nullable Point exact(Vector start, double budget) {
    List<Terms> rows =
        Stream.concat(
                linear.stream().map(Inequality::function),
                conditions.stream().map(this::pinned).filter(Expr::isAffine))
            .map(Terms::of)
            .toList();
    Vector repaired =
        ExactPoint.repair(pinning.bounds(), rows, start, pinning.held(), budget, deadline);
    return repaired == null || !Limits.fits(repaired)
        ? null
        : spellings(repaired)
            .filter(checker::isFeasible)
            .findFirst()
            .map(OptimumStep.Point::new)
            .orElse(null);
  }

  private Expr pinned(NonlinearRow row) {
    return row.inequality()
        .function()
        .substitute(
            v ->
                pinning.held().contains(v)
                    ? Expr.constant(pinning.bounds().get(v).lower())
                    : Expr.variable(v));
  }

  private Stream<Vector> spellings(Vector point) {
    return Stream.of(point.restrict(v -> !defined.contains(v)), point).distinct();
  }

  /**
   * A box around a point with room to spare, in which the linear equalities have a solution; or
   * null.
   */
  OptimumStep.@Nullable Near near(Vector point) {
    int[] uses = new int[own.length];
    for (Inequality row : linear) {
      Constraint c = Objects.requireNonNull(row.constraint());
      if (c.lower().equals(c.upper())) {
        Arrays.stream(row.variables()).forEach(v -> uses[v]++);
      }
    }
    int[] moved =
        Arrays.stream(own)
            .filter(v -> uses[v] > 0 && uses[v] <= LONGEST_COLUMN && room(v, point) > 0)
            .toArray();
    return Arrays.stream(RADII)
        .takeWhile(share -> !deadline.hasPassed())
        .mapToObj(
            share ->
                Vector.of(
                    moved,
                    v ->
                        Rational.of(
                            Dense.rounded(
                                Math.min(
                                    0.5 * room(v, point),
                                    share * Math.max(1, Math.abs(point.get(v).doubleValue()))),
                                2))))
        .distinct()
        .flatMap(
            radii -> spellings(point).limit(1).map(values -> new OptimumStep.Near(values, radii)))
        .filter(checker::isFeasible)
        .findFirst()
        .orElse(null);
  }

  private double room(int v, Vector point) {
    Variable variable = pinning.bounds().get(v);
    double value = point.get(v).doubleValue();
    return Math.min(value - variable.lower().doubleValue(), variable.upper().doubleValue() - value)
        - 4 * Math.ulp(value)
        - 1e-200;
  }
}
