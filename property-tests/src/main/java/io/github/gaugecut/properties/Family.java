package io.github.gaugecut.properties;

import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Op;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.numeric.function.Dense;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Convex sets about the origin whose gauge and support function have closed forms. Below, u is the
 * point, z its last coordinate and v the others.
 */
public enum Family {
  /** |u| <= 1. */
  ELLIPSOID,
  /** |v| <= 1: a singular quadratic. */
  CYLINDER,
  /** Each coordinate lies between -1 and 1. */
  BOX,
  /** Each coordinate is at least -1, and their sum at most 1. */
  SIMPLEX,
  /** The ball of the 1-norm. */
  DIAMOND,
  /** The ball of the 4-norm. */
  QUARTIC_BALL,
  /** |v| <= z + 1. */
  CONE,
  /** |v|^2 <= z + 1. */
  EPIGRAPH,
  /** |u| <= 1 and z <= 1/2. */
  INTERSECTION;

  /** Whether no size is ever negative. */
  boolean hasNonNegativeSizes() {
    return Set.of(ELLIPSOID, CYLINDER, DIAMOND, QUARTIC_BALL).contains(this);
  }

  /** The convex functions that are all at most 1 on the set. */
  List<Expr> sizes(List<Expr> u) {
    Expr z = u.get(u.size() - 1);
    List<Expr> v = u.subList(0, u.size() - 1);
    return switch (this) {
      case ELLIPSOID -> List.of(powers(u, 2));
      case CYLINDER -> List.of(powers(v, 2));
      case BOX ->
          u.stream().flatMap(coordinate -> Stream.of(coordinate, coordinate.negate())).toList();
      case SIMPLEX -> Stream.concat(u.stream().map(Expr::negate), Stream.of(Expr.sum(u))).toList();
      case DIAMOND ->
          List.of(Expr.sum(u.stream().map(coordinate -> coordinate.apply(Op.ABS)).toList()));
      case QUARTIC_BALL -> List.of(powers(u, 4));
      case CONE -> List.of(length(v).minus(z));
      case EPIGRAPH -> List.of(powers(v, 2).minus(z));
      case INTERSECTION -> List.of(powers(u, 2), z.times(Rational.TWO));
    };
  }

  Expr gauge(List<Expr> u) {
    Expr z = u.get(u.size() - 1);
    List<Expr> v = u.subList(0, u.size() - 1);
    return switch (this) {
      case ELLIPSOID -> length(u);
      case CYLINDER -> length(v);
      case BOX, SIMPLEX, DIAMOND -> Expr.of(Op.MAX, sizes(u));
      case QUARTIC_BALL -> powers(u, 4).pow(Rational.of(0.25));
      case CONE -> Expr.of(Op.MAX, List.of(length(v).minus(z), Expr.ZERO));
      case EPIGRAPH ->
          z.pow(Rational.TWO)
              .plus(powers(v, 2).times(Rational.of(4)))
              .apply(Op.SQRT)
              .minus(z)
              .times(Rational.HALF);
      case INTERSECTION -> Expr.of(Op.MAX, List.of(length(u), z.times(Rational.TWO)));
    };
  }

  private static Expr powers(List<Expr> u, int p) {
    return Expr.sum(u.stream().map(coordinate -> coordinate.pow(Rational.of(p))).toList());
  }

  private static Expr length(List<Expr> u) {
    return powers(u, 2).apply(Op.SQRT);
  }

  /** The supremum of w.u over the set. Whether it is finite is decided exactly. */
  double support(List<Rational> weights) {
    double[] w = weights.stream().mapToDouble(Rational::doubleValue).toArray();
    Rational last = weights.get(w.length - 1);
    Rational others =
        weights.subList(0, w.length - 1).stream()
            .map(c -> c.times(c))
            .reduce(Rational.ZERO, Rational::plus);
    double z = last.doubleValue();
    double v = Math.sqrt(others.doubleValue());
    double whole = Math.hypot(v, z);
    double none = Double.POSITIVE_INFINITY;
    return switch (this) {
      case ELLIPSOID -> whole;
      case CYLINDER -> last.signum() == 0 ? v : none;
      case BOX -> Arrays.stream(w).map(Math::abs).sum();
      case SIMPLEX ->
          (w.length + 1) * Math.max(0, Arrays.stream(w).max().orElseThrow())
              - Arrays.stream(w).sum();
      case DIAMOND -> Dense.largest(w);
      case QUARTIC_BALL ->
          Math.pow(Arrays.stream(w).map(c -> Math.pow(Math.abs(c), 4 / 3.0)).sum(), 0.75);
      case CONE -> last.signum() <= 0 && others.compareTo(last.times(last)) <= 0 ? -z : none;
      case EPIGRAPH -> last.signum() < 0 ? -z - v * v / (4 * z) : whole == 0 ? 0 : none;
      case INTERSECTION -> z <= whole / 2 ? whole : z / 2 + Math.sqrt(0.75) * v;
    };
  }
}
