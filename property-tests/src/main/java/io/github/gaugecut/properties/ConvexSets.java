package io.github.gaugecut.properties;

import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

/**
 * Generators of convex sets, of their representations and of points. They shrink toward the unit
 * disk about the origin, in two variables.
 */
public final class ConvexSets {
  private ConvexSets() {}

  /** Two representations whose sets are known to be the same, or known to differ. */
  public record Pair(Representation first, Representation second) {
    /** The arguments of {@code gaugecut compare}. */
    @Override
    public String toString() {
      return first + " " + second;
    }
  }

  /** Sets of every family, in two to four variables. */
  public static Arbitrary<ConvexSet> any() {
    return of(Family.values());
  }

  /** Sets of some families, in two to four variables. */
  public static Arbitrary<ConvexSet> of(Family... families) {
    // The numbers for four variables are always drawn, so that dropping a variable keeps the
    // others.
    return Combinators.combine(
            Arbitraries.integers().between(2, 4),
            Arbitraries.of(families),
            Expressions.points(4).list().ofSize(4),
            Expressions.points(4))
        .as(
            (n, family, rows, centre) ->
                new ConvexSet(
                    family,
                    IntStream.range(0, n).mapToObj(i -> form(rows.get(i), i)).toList(),
                    centre.restrict(v -> v < n)));
  }

  private static Vector form(Vector row, int i) {
    Rational stretch = row.get(i).abs().plus(Rational.ONE);
    return row.restrict(v -> v < i)
        .with(
            i,
            row.get(i).signum() < 0
                ? Rational.ONE.over(stretch).round(1, RoundingMode.UP)
                : stretch);
  }

  /**
   * Representations of one set: plain, rescaled, transformed, disguised as not convex, or by its
   * gauge.
   */
  public static Arbitrary<Representation> representations(ConvexSet set) {
    List<Representation> all =
        new ArrayList<>(set.disguises().stream().map(set::representation).toList());
    all.add(set.byGauge());
    return Arbitraries.of(all);
  }

  /** Pairs that describe the same set. */
  public static Arbitrary<Pair> sameSets() {
    return any()
        .flatMap(
            set -> Combinators.combine(representations(set), representations(set)).as(Pair::new));
  }

  /** Pairs whose second set is the first enlarged or shrunk by a relative 0.1 down to 1e-12. */
  public static Arbitrary<Pair> nearMisses() {
    return Combinators.combine(any(), Arbitraries.integers().between(1, 12), Arbitraries.of(1, -1))
        .flatAs(
            (set, digits, sign) ->
                representations(
                        set.scaled(
                            Rational.ONE.plus(
                                Rational.of(10).pow(-digits).times(Rational.of(sign)))))
                    .map(other -> new Pair(set.representation(), other)));
  }

  /** Points whose gauge is at most 0.9. */
  public static Arbitrary<Vector> interiorPoints(ConvexSet set) {
    return atGauge(set, Expressions.tenths(0, 9));
  }

  /** Points whose gauge is 1, to floating-point accuracy. */
  public static Arbitrary<Vector> boundaryPoints(ConvexSet set) {
    return atGauge(set, Arbitraries.just(Rational.ONE));
  }

  /** Points with short coordinates and a gauge of at least 1.1. */
  public static Arbitrary<Vector> outsidePoints(ConvexSet set) {
    return Expressions.points(set.dimension()).map(offset -> beyond(set, offset));
  }

  static Vector beyond(ConvexSet set, Vector offset) {
    Vector way = towardAnEnd(set, offset);
    return set.centre()
        .plus(way.times(Rational.of(Math.ceil(1.1 / set.gauge(set.centre().plus(way))))));
  }

  private static Arbitrary<Vector> atGauge(ConvexSet set, Arbitrary<Rational> levels) {
    return Combinators.combine(offsets(set), levels)
        .as(
            (offset, level) ->
                set.centre()
                    .plus(
                        offset.times(
                            Rational.of(
                                level.doubleValue() / set.gauge(set.centre().plus(offset))))));
  }

  /** Directions in which the set ends. */
  private static Arbitrary<Vector> offsets(ConvexSet set) {
    return Expressions.points(set.dimension()).map(offset -> towardAnEnd(set, offset));
  }

  /** The offset, its opposite or the first axis, whichever first leaves the set soon enough. */
  private static Vector towardAnEnd(ConvexSet set, Vector offset) {
    Vector axis = offset.times(Rational.ZERO).with(0, Rational.ONE);
    return Stream.of(offset, offset.times(Rational.MINUS_ONE), axis, axis.times(Rational.MINUS_ONE))
        .filter(way -> set.gauge(set.centre().plus(way)) > 1e-3)
        .findFirst()
        .orElseThrow();
  }
}
