package io.github.gaugecut.checks.program;

import io.github.gaugecut.checks.algebra.Terms;
import io.github.gaugecut.checks.convexity.Domain;
import io.github.gaugecut.checks.interval.Enclosure;
import io.github.gaugecut.checks.interval.Interval;
import io.github.gaugecut.checks.interval.Precision;
import io.github.gaugecut.model.Circuit;
import io.github.gaugecut.model.Constraint;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.model.Vector;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A point that is proved to lie in a set.
 *
 * <p>No fraction may satisfy an equality such as z = exp(x). A point may therefore leave out a
 * variable that is linear in an equality of the set, and the checker encloses its value.
 *
 * <p>Under many linear equalities the fractions that satisfy them are too long to write. A point
 * may therefore be known only to lie in a small box, where {@link Equations} shows that it exists.
 */
public final class Membership {
  private final Program program;
  private final Vector point;
  private final Vector radii;
  private final Map<Integer, Expr> solved = new LinkedHashMap<>();

  private Membership(Program program, Vector point, Vector radii) {
    this.radii = radii;
    this.program = program;
    this.point = point;
  }

  /** Null if the point is not proved to lie in the set. */
  public static @Nullable Membership of(NamedSet set, Vector point) {
    return near(set, point, Vector.EMPTY);
  }

  /** Null unless some point within the radii of this one is proved to lie in the set. */
  public static @Nullable Membership near(NamedSet set, Vector point, Vector radii) {
    Program program = set.program();
    Membership membership = new Membership(program, point, radii);
    boolean inBounds =
        Arrays.stream(radii.variables()).allMatch(v -> point.has(v) && radii.get(v).signum() > 0)
            && program.admits(point.plus(radii))
            && (radii.size() == 0 || program.admits(point.minus(radii)));
    return inBounds && membership.satisfies(set) ? membership : null;
  }

  /** The same, for the set that a name means in the space of all the variables. */
  public static @Nullable Membership of(Program program, String set, Vector point) {
    return of(program.set(set), point);
  }

  private boolean satisfies(NamedSet set) {
    Set<Constraint> met = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Inequality inequality : set.members()) {
      Constraint c = inequality.constraint();
      if (c != null
          && c.lower().equals(c.upper())
          && !c.body().isAffine()
          && solveFor(inequality)) {
        met.add(c);
      }
    }
    List<Expr> equations = new ArrayList<>();
    for (Inequality inequality : set.members()) {
      Constraint c = inequality.constraint();
      if (met.contains(c)) {
        continue;
      }
      boolean equality = c != null && c.lower().equals(c.upper());
      boolean movable =
          inequality.function().isAffine()
              && Arrays.stream(inequality.variables()).anyMatch(radii::has)
              && Arrays.stream(inequality.variables()).allMatch(point::has);
      if (movable && equality) {
        equations.add(inequality.function());
        met.add(c);
      } else if (!(gives(inequality.variables()) && inequality.holds(this::coordinates, false))) {
        if (!movable) {
          return false;
        }
        equations.add(inequality.function());
      }
    }
    return (equations.isEmpty() || Equations.haveAZero(equations, point, radii))
        && (!set.isRelaxation() || isObjectiveDefined());
  }

  private boolean isObjectiveDefined() {
    return program.model().objective().function().isQuadratic()
        || (gives(program.objective().variables())
            && Arrays.stream(Precision.values())
                .anyMatch(
                    precision ->
                        new Enclosure(program.objective(), coordinates(precision), precision)
                            .regularity()
                            .atLeast(Enclosure.Regularity.DEFINED)));
  }

  /** Gives the equality's one missing variable the value that satisfies it, within its bounds. */
  private boolean solveFor(Inequality equality) {
    int[] missing = Arrays.stream(equality.variables()).filter(v -> !point.has(v)).toArray();
    if (missing.length != 1 || solved.containsKey(missing[0])) {
      return false;
    }
    int z = missing[0];
    Terms terms = Terms.of(equality.function());
    Rational coefficient = terms.linear().get(z);
    if (coefficient.signum() == 0
        || Domain.all(equality.function()).stream().anyMatch(c -> uses(c.node(), z))
        || uses(terms.sumOf(atom -> true), z)) {
      return false;
    }
    Expr rest = equality.function().substitute(v -> v == z ? Expr.ZERO : Expr.variable(v));
    Expr value = rest.times(Rational.MINUS_ONE.over(coefficient));
    Enclosure enclosure = enclose(value, Precision.HIGH);
    Variable variable = program.variables().get(z);
    boolean fits =
        enclosure.regularity().atLeast(Enclosure.Regularity.DEFINED)
            && variable.admits(enclosure.value().low())
            && variable.admits(enclosure.value().high());
    if (fits) {
      solved.put(z, value);
    }
    return fits;
  }

  private static boolean uses(Expr expr, int variable) {
    return Arrays.binarySearch(expr.variables(), variable) >= 0;
  }

  public boolean gives(int[] variables) {
    return Arrays.stream(variables).allMatch(v -> point.has(v) || solved.containsKey(v));
  }

  public IntFunction<Interval> coordinates(Precision precision) {
    return v -> {
      Expr value = solved.get(v);
      return value == null ? given(v, precision) : enclose(value, precision).value();
    };
  }

  private Interval given(int variable, Precision precision) {
    Interval middle = precision.of(point.get(variable));
    return radii.has(variable)
        ? middle.plus(precision.of(radii.get(variable).negate(), radii.get(variable)))
        : middle;
  }

  private Enclosure enclose(Expr value, Precision precision) {
    return new Enclosure(new Circuit(value), v -> given(v, precision), precision);
  }

  /**
   * The most by which a coordinate of {@link #completed} differs from the point that is meant, but
   * for rounding.
   */
  public Rational radius() {
    return IntStream.concat(
            Arrays.stream(radii.variables()), solved.keySet().stream().mapToInt(v -> v))
        .mapToObj(
            v ->
                radii.has(v) || radii.size() == 0
                    ? radii.get(v)
                    : width(coordinates(Precision.HIGH).apply(v)))
        .reduce(Rational.ZERO, Rational::max);
  }

  private static Rational width(Interval x) {
    return x.high().minus(x.low()).round(3, RoundingMode.CEILING);
  }

  /** The point, with the variables that it leaves out given to 30 digits. */
  public Vector completed() {
    Map<Integer, Rational> values = new HashMap<>();
    solved
        .keySet()
        .forEach(
            v ->
                values.put(
                    v,
                    coordinates(Precision.HIGH).apply(v).low().round(30, RoundingMode.HALF_EVEN)));
    return point.orElse(Vector.of(values));
  }
}
