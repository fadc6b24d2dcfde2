package io.github.gaugecut.checks.interval;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.gaugecut.checks.Example;
import io.github.gaugecut.model.Circuit;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every operation in both precisions against Apfloat, which tests StrictMath's error bound too. */
class IntervalTest {
  private static final int DIGITS = 130;

  private static Apfloat exact(Rational x) {
    return new Apfloat(x.numerator(), DIGITS + 400)
        .divide(new Apfloat(x.denominator(), DIGITS + 400))
        .precision(DIGITS);
  }

  private static void assertEncloses(Interval interval, Apfloat truth) {
    Rational value = Rational.of(new BigDecimal(truth.toString()));
    Rational error = value.abs().times(Rational.parse("1e-110"));
    assertThat(interval.low()).isLessThanOrEqualTo(value.plus(error));
    assertThat(interval.high()).isGreaterThanOrEqualTo(value.minus(error));
  }

  private static Rational number(SplittableRandom random, int exponent) {
    return Rational.of(
        Math.scalb(random.nextDouble(-2, 2), random.nextInt(-exponent - 50, exponent)));
  }

  @ParameterizedTest
  @EnumSource(Precision.class)
  void arithmeticEnclosesFromSubnormalsToOverflow(Precision precision) {
    SplittableRandom random = new SplittableRandom(1);
    for (int k = 0; k < (precision == Precision.DOUBLE ? 600 : 100); k++) {
      int exponent = k % 2 == 0 ? 1023 : 3;
      List<Rational> x = Stream.generate(() -> number(random, exponent)).limit(3).sorted().toList();
      List<Rational> y = Stream.generate(() -> number(random, exponent)).limit(3).sorted().toList();
      Interval u = precision.of(x.get(0), x.get(2));
      Interval v = precision.of(y.get(0), y.get(2));
      Rational a = x.get(k % 3);
      Rational b = y.get(k / 3 % 3);
      Map<Interval, Rational> results = new HashMap<>();
      results.put(u.plus(v), a.plus(b));
      results.put(u.times(v), a.times(b));
      results.put(u.pow(Rational.of(3)), a.pow(3));
      results.put(u.min(v).abs(), a.min(b).abs());
      results.put(u.over(v), b.signum() == 0 ? Rational.ZERO : a.over(b));
      results.forEach(
          (interval, truth) -> assertThat(truth).isBetween(interval.low(), interval.high()));
    }
  }

  @ParameterizedTest
  @EnumSource(Precision.class)
  void functionsEncloseTightly(Precision precision) {
    SplittableRandom random = new SplittableRandom(2);
    double tight = precision == Precision.DOUBLE ? 1e-12 : 1e-70;
    for (int k = 0; k < (precision == Precision.DOUBLE ? 150 : 30); k++) {
      Rational x = Rational.of(Math.scalb(random.nextDouble(-2, 2), random.nextInt(-8, 9)));
      Rational size = number(random, 1000).abs().max(Rational.of(Double.MIN_VALUE));
      Interval u = precision.of(x);
      assertEncloses(u.exp(), ApfloatMath.exp(exact(x)));
      assertEncloses(u.sin(), ApfloatMath.sin(exact(x)));
      assertEncloses(u.cos(), ApfloatMath.cos(exact(x)));
      assertEncloses(precision.of(size).log(), ApfloatMath.log(exact(size)));
      assertEncloses(precision.of(size).sqrt(), ApfloatMath.sqrt(exact(size)));
      assertEncloses(
          u.abs().pow(Rational.of(-0.3)),
          ApfloatMath.pow(exact(x.abs()), exact(Rational.of(-0.3))));
      for (Interval result : List.of(u.sin(), u.abs().log())) {
        assertThat(result.high().minus(result.low()).doubleValue()).isLessThan(tight);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Precision.class)
  void rangesIncludeInnerExtremesAndInfiniteEnds(Precision precision) {
    assertThat(precision.of(Rational.ONE, Rational.TWO).sin().high()).isEqualTo(Rational.ONE);
    assertThat(precision.of(Rational.of(3), Rational.of(4)).cos().low())
        .isEqualTo(Rational.MINUS_ONE);
    Interval half = precision.of(Rational.ZERO, Rational.INFINITY);
    assertThat(
            List.of(
                half.log().low(), half.exp().low(), half.reciprocal().low(), half.sqrt().high()))
        .containsExactly(Rational.MINUS_INFINITY, Rational.ONE, Rational.ZERO, Rational.INFINITY);
    assertThat(half.times(precision.zero()).isZero()).isTrue();
    assertThat(precision.of(Rational.of(1e5)).exp().high()).isEqualTo(Rational.INFINITY);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "log(x) | x=0 | UNDEFINED",
        "1/x | x=0 | UNDEFINED",
        "x^1.5 | x=-1 | UNDEFINED",
        "x^x | x=0 | UNDEFINED",
        "0*log(x) | x=-1 | UNDEFINED",
        "sqrt(x) | x=0 | DEFINED",
        "sqrt(x*x) | x=0 | DEFINED",
        "x^1.5 | x=0 | LIPSCHITZ",
        "abs(x) | x=0 | LIPSCHITZ",
        "max(x, 1) | x=1 | LIPSCHITZ",
        "max(x, 1) | x=2 | SMOOTH",
        "x^(-2) | x=-1 | SMOOTH",
        "log(x - 0.1) | x=0.1 | PARTIAL"
      })
  void knowsHowRegularAnExpressionIs(String function, String point, Enclosure.Regularity expected) {
    Example example = new Example(function + " <= 0");
    assertThat(
            Enclosure.at(example.first().form().circuit(), example.point(point), Precision.DOUBLE)
                .regularity())
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x^2 + y^2 - 1",
        "1 - x*y",
        "x/y - 2",
        "exp(x) + log(y)",
        "sqrt(x) - y",
        "x^3 + abs(y)",
        "1 - x^(-2) + log10(y)",
        "max(x, y) - min(x, 1)*y",
        "x^y - 2",
        "x*y*x",
        "y^0.3 + x^(-1)"
      })
  void contractionKeepsEveryPointOfTheSet(String function) {
    Circuit g = new Example(function + " <= 0").first().form().circuit();
    SplittableRandom random = new SplittableRandom(3);
    int inside = 0;
    for (int k = 0; k < 2000; k++) {
      Vector point = Vector.of(g.variables(), v -> Rational.of(random.nextInt(-8, 9), 4));
      Box box =
          new Box(
              Vector.of(g.variables(), v -> point.get(v).minus(Rational.of(random.nextInt(3)))),
              Vector.of(g.variables(), v -> point.get(v).plus(Rational.of(random.nextInt(3)))));
      if (Enclosure.at(g, point, Precision.DOUBLE).isAtMostZero()) {
        inside++;
        assertThat(Contraction.of(g, box).contains(point)).as("%s in %s", point, box).isTrue();
      }
    }
    assertThat(inside).isPositive();
  }

  @Test
  void contractionBoundsTheDisk() {
    Box box = new Example("x^2 + y^2 <= 4").first().form().narrowedBox();
    assertThat(List.of(box.lower(0), box.upper(1))).containsExactly(Rational.of(-2), Rational.TWO);
  }
}
