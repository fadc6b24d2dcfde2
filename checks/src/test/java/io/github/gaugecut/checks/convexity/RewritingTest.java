package io.github.gaugecut.checks.convexity;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.gaugecut.checks.Example;
import io.github.gaugecut.checks.interval.Enclosure;
import io.github.gaugecut.checks.interval.Precision;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/**
 * What each rewriting returns. Certificates name the rewritings, so these results must never
 * change.
 */
class RewritingTest {
  @ParameterizedTest
  @CsvFileSource(resources = "/rewritings.txt", delimiter = '|')
  void givesAnEquivalentInequalityOrNone(String step, String model, String expected) {
    Example example = new Example(model);
    Form given = example.first().form();
    Form form = given.after(step);
    assertThat(form == null ? "none" : example.show(form.function())).isEqualTo(expected);
    SplittableRandom random = new SplittableRandom(1);
    for (int k = 0; k < 150 && form != null; k++) {
      Vector point =
          Vector.of(given.circuit().variables(), v -> Rational.of(random.nextInt(-12, 13) / 4.0));
      Enclosure g = Enclosure.at(given.circuit(), point, Precision.DOUBLE);
      Enclosure h = Enclosure.at(form.circuit(), point, Precision.DOUBLE);
      if (given.box().contains(point) && g.regularity().atLeast(Enclosure.Regularity.DEFINED)) {
        assertThat(
                g.isAtMostZero()
                    ? h.isNowhereAtMostZero() || !form.box().contains(point)
                    : g.isNowhereAtMostZero() && h.isAtMostZero())
            .as("%s", point)
            .isFalse();
      }
    }
  }
}
