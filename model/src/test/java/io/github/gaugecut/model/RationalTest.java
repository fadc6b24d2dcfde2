package io.github.gaugecut.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RationalTest {
  @ParameterizedTest
  @CsvSource({
    "0.1, 0.1",
    "1/10, 0.1",
    "22/12, 11/6",
    "-0, 0",
    "1E3, 1000",
    ".5, 0.5",
    "1e-7, 1e-7",
    "1e400, 1e400",
    "0.10000000000000001, 0.10000000000000001",
    "-Infinity, -inf",
    "1.5/0.5, 3"
  })
  void printsWhatItReadsExactly(String text, String printed) {
    assertThat(Rational.parse(text)).hasToString(printed).isEqualTo(Rational.parse(printed));
  }

  @ParameterizedTest
  @CsvSource({
    "2e23, 2e23",
    "1e23, 1e23",
    "4.9e-324, 5e-324",
    "2.82879384806159e17, 2.82879384806159e17",
    "0.30000000000000004, 0.30000000000000004"
  })
  void aDoubleStandsForItsShortestDecimalOnEveryJdk(double value, String shortest) {
    assertThat(Rational.of(value))
        .isEqualTo(Rational.of(new BigDecimal(shortest)))
        .hasToString(shortest);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "", "x", "1/0", "NaN", "1e99999", "0x10", "1d", "1/2/3", "-", ".", "-.", "1.2.3", "1..",
        "--1", "1-"
      })
  void refusesWhatIsNoNumber(String text) {
    assertThatThrownBy(() -> Rational.parse(text)).isInstanceOf(InputException.class);
  }

  @Test
  void decimalsAddExactly() {
    assertThat(Rational.of(0.1).plus(Rational.of(0.2))).isEqualTo(Rational.of(0.3));
    assertThat(Rational.parse("0.10000000000000001")).isGreaterThan(Rational.of(0.1));
    assertThat(Rational.of(-7, 2).floor()).isEqualTo(Rational.of(-4));
    assertThat(Rational.INFINITY.times(Rational.ZERO)).isEqualTo(Rational.ZERO);
  }

  @Test
  void roundsToTheNearestDoubleFromSubnormalsToOverflow() {
    SplittableRandom random = new SplittableRandom(1);
    for (int k = 0; k < 5000; k++) {
      BigDecimal value = BigDecimal.valueOf(random.nextLong(), random.nextInt(-300, 350));
      assertThat(Rational.of(value).doubleValue() + 0.0)
          .isEqualTo(Double.parseDouble(value.toString()) + 0.0);
    }
  }

  @Test
  void readsPlainDecimalsExactlyOnBothSidesOfFifteenDigits() {
    SplittableRandom random = new SplittableRandom(3);
    for (int k = 0; k < 20_000; k++) {
      BigDecimal value =
          BigDecimal.valueOf(random.nextLong() >> random.nextInt(4, 20), random.nextInt(20));
      Rational read = Rational.parse(value.toPlainString());
      assertThat(read).isEqualTo(Rational.of(value));
      assertThat(read.doubleValue()).isEqualTo(Double.parseDouble(value.toString()) + 0.0);
    }
  }

  @Test
  void aShortDoubleIsExactlyItsDecimal() {
    SplittableRandom random = new SplittableRandom(2);
    for (int k = 0; k < 5000; k++) {
      double value =
          Math.scalb((double) (random.nextLong() >> random.nextInt(10, 63)), -random.nextInt(14));
      assertThat(
              !Doubles.isShort(value)
                  || Rational.of(value).equals(Rational.of(new BigDecimal(value))))
          .isTrue();
    }
    assertThat(Rational.of(0.25).isShortDouble()).isTrue();
    assertThat(Rational.parse("0.25000000000000000001").isShortDouble()).isFalse();
  }
}
