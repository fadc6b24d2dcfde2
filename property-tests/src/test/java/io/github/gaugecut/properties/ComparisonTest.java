package io.github.gaugecut.properties;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.gaugecut.checks.Answer;
import io.github.gaugecut.checks.Feasibility;
import io.github.gaugecut.checks.Validity;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.io.Models;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ComparisonTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x + y <= 1; x >= 0; y >= 0       | y + x <= 1; 2*x >= 0; y >= 0; x <= 1; x - y <= 1   | proved
          abs(x) + abs(y) <= 1             | -1 <= x + y <= 1; -1 <= x - y <= 1                 | proved
          x^2 + y^2 <= z^2; z >= 0         | sqrt(x^2 + y^2) <= z                               | proved
          x^2 <= y                         | sqrt(y^2 + 4*x^2 - 2*y + 1) <= y + 1               | proved
          x^2 + y^2 <= 1                   | (x^2 + y^2)^2 + x^2 + y^2 <= 2                     | proved
          x^2 + y^2 <= 1                   | abs(x) + abs(y) <= sqrt(2); x^2 + y^2 <= 1         | unknown
          x^2 + y^2 <= 1                   | x^2 + y^2 <= 1 + 1e-30                             | refuted
          x^2 + y^2 <= 1                   | log(1 - x^2 - y^2) <= 9                            | refuted
          x^2 + y^2 <= 1                   | x^2 + y^2 <= 1; (x - 0.3)^2 + (y - 0.2)^2 >= 1e-8  | refuted
          x^2 <= y                         | x^2 <= y; x^4 <= 1e40                              | refuted
          x^2 <= y                         | x^2 <= y; x + y <= 1e9                             | refuted
          x^2 <= 1                         | x^2 <= 1; y <= 5                                   | refuted
          x + y = 1; x^2 <= 9              | x + y = 1; x^2 <= 8.99                             | refuted
          x + y = 1                        | x + 1.0000001*y = 1                                | refuted
          y = exp(x)                       | y = exp(x) + 1e-9                                  | refuted
          x^2 <= -1                        | x^2 <= 0                                           | refuted
          a^2 + b^2 + c^2 + d^2 + g^2 + f^2 <= 6 | a^2 + b^2 + c^2 + d^2 + g^2 + f^2 <= 6; exp(a + b + c + d + g + f) <= 403 | refuted
          """)
  void findsWhatItShould(String first, String second, String expected) {
    assertThat(new Comparison(Models.parse(first), Models.parse(second), 1).sameSet().answer())
        .hasToString(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x^2 + y^2 <= 1            | x^4 + y^4 <= 1                                     |       | false | proved refuted
          x^2 + y^2 <= 1            | exp(x) + exp(y) <= 4.3                             |       | false | proved refuted
          x^2 + y^2 + z^2 <= t^2; t >= 0 | x^2 + y^2 <= s^2; s^2 + z^2 <= t^2; s >= 0; t >= 0 | x y z t | false | proved proved
          x^2 <= t^2; t >= 0        | x^2 <= a*t; a <= t; a >= 0; t >= 0                 | x t   | false | proved proved
          abs(x) <= 1               | x = p - n; p + n <= 1; p >= 0; n >= 0              | x     | false | proved proved
          x >= 0; x + y <= 1.0000001 | x = a; y = b; a + b + c = 1; a >= 0; c >= 0       | x y   | false | refuted proved
          var x >= 0; var z binary; x <= 5*z | var x >= 0, <= 5; var z binary; x <= 99*z |       | false | proved refuted
          var x >= 0; var z binary; x <= 5*z | var x >= 0, <= 5; var z binary; x <= 99*z |       | true  | proved proved
          var x >= 0; var z binary; x <= 4*z | var x >= 0, <= 5; var z binary; x <= 99*z |       | true  | proved refuted
          var x integer >= 0, <= 3  | var x; var a binary; var b binary; x = a + 2*b     | x     | true  | proved proved
          var x integer >= 0, <= 3  | var x >= 0, <= 3                                   |       | true  | proved refuted
          var x; var z binary; var u; x = u; u^2 <= z + 1e-20*z | var x; var z binary; x^2 <= z | x z | true | refuted proved
          """)
  void decidesEachInclusion(
      String first, String second, String on, boolean integer, String expected) {
    Comparison comparison =
        new Comparison(
            Models.parse(first),
            Models.parse(second),
            on == null ? List.of() : List.of(on.split(" ", -1)),
            integer,
            1);
    assertThat(comparison.firstInSecond().answer() + " " + comparison.secondInFirst().answer())
        .isEqualTo(expected);
  }

  /** Enumeration is the reference. */
  @Test
  void theProjectionsOfSmallIntegerSetsAreComparedAsEnumerationDoes() {
    SplittableRandom random = new SplittableRandom(19);
    for (int k = 0; k < Integer.getInteger("gaugecut.pairs", 6); k++) {
      List<Model> models = Stream.generate(() -> randomSet(random)).limit(2).toList();
      List<Set<Integer>> values = models.stream().map(ComparisonTest::valuesOfX).toList();
      Comparison comparison = new Comparison(models.get(0), models.get(1), List.of("x"), true, 1);
      assertThat(comparison.firstInSecond().answer())
          .as("%s in %s", Models.print(models.get(0)), Models.print(models.get(1)))
          .isEqualTo(values.get(1).containsAll(values.get(0)) ? Answer.PROVED : Answer.REFUTED);
    }
  }

  private static Model randomSet(SplittableRandom random) {
    return Models.parse(
        "var x integer >= -2, <= 2; var s integer >= -2, <= 2; (x + %d*s + %d)^2 + %d*s^2 <= %d; %d*x + %d*s <= 2;"
            .formatted(
                random.nextInt(-2, 3),
                random.nextInt(-2, 3),
                random.nextInt(3),
                random.nextInt(5),
                random.nextInt(-3, 4),
                random.nextInt(-3, 4)));
  }

  private static Set<Integer> valuesOfX(Model model) {
    return IntStream.range(0, 25)
        .filter(
            n ->
                Feasibility.of(
                            model,
                            Vector.of(
                                new int[] {0, 1},
                                new double[] {n % 5 - 2, Math.floorDiv(n, 5) - 2}),
                            Rational.ZERO)
                        .verdict()
                    == Validity.PROVED)
        .mapToObj(n -> n % 5)
        .collect(Collectors.toSet());
  }

  /** A disk or the origin, in the form that Pyomo writes. */
  @Test
  void aHullLiesStrictlyWithinItsBigMFormulation() {
    String variables = "var x >= 0, <= 8; var y >= 0, <= 8; var z binary; x <= 8*z; y <= 8*z; ";
    String w = "(0.9999*z + 0.0001)";
    Comparison comparison =
        new Comparison(
            Models.parse(
                variables + "W*((x/W - 5)^2 + (y/W - 5)^2 - 4) <= 0.0046*(1 - z)".replace("W", w)),
            Models.parse(variables + "(x - 5)^2 + (y - 5)^2 - 4 <= 46*(1 - z)"),
            1);
    assertThat(comparison.firstInSecond().answer() + " " + comparison.secondInFirst().answer())
        .isEqualTo("proved refuted");
  }

  @Test
  void theNormIsBetterToCutOnThanItsSquareOrACube() {
    List<CutQuality> qualities =
        new Comparison(Models.parse("x^2 + y^2 <= 1"), Models.parse("sqrt(x^2 + y^2) <= 1"), 1)
            .qualities();
    CutQuality cube =
        new Comparison(Models.parse("(x^2 + y^2 - 1)^3 <= 0"), Models.parse("x <= y"), 1)
            .qualities()
            .get(0);
    assertThat(qualities.get(0).supporting()).isZero();
    assertThat(qualities.get(0).typicalGap().orElseThrow()).isBetween(0.08, 0.7);
    assertThat(qualities.get(1).supporting()).isEqualTo(qualities.get(1).cuts()).isPositive();
    assertThat(List.of(cube.convexFunctions(), cube.conditionFive()))
        .hasToString("[refuted, fails]");
    assertThat(
            List.of(
                qualities.get(1).isBetterThan(qualities.get(0)),
                cube.isBetterThan(qualities.get(0))))
        .containsExactly(true, false);
  }

  @Provide
  Arbitrary<ConvexSets.Pair> same() {
    return ConvexSets.sameSets();
  }

  @Provide
  Arbitrary<ConvexSets.Pair> nearMisses() {
    return ConvexSets.nearMisses();
  }

  @Property(tries = 15, seed = "1")
  void twoRepresentationsOfOneSetAreNeverRefuted(@ForAll("same") ConvexSets.Pair pair) {
    assertThat(new Comparison(pair.first().model(), pair.second().model(), 1).sameSet().answer())
        .isNotEqualTo(Answer.REFUTED);
  }

  @Property(tries = 25, seed = "2")
  void aNearMissIsRefuted(@ForAll("nearMisses") ConvexSets.Pair pair) {
    assertThat(new Comparison(pair.first().model(), pair.second().model(), 1).sameSet().answer())
        .isEqualTo(Answer.REFUTED);
  }
}
