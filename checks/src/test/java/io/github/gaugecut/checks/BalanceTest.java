package io.github.gaugecut.checks;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.certificate.CutStep;
import io.github.gaugecut.model.certificate.Proof;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rule that cancels variables without bounds by strict convexity on a small box. */
class BalanceTest {
  private static final Rational ENERGY = Rational.of(1e-10);

  /** Its optimum is 2 at (0, 0), and the tangents below are a little way off. */
  private static final String BOWL = "c: exp(x) + exp(-x) + y^2 <= t";

  private static Validity judge(Example example, String cut, String rhs, Proof proof) {
    return example.judge(example.cut(cut, rhs).onSet(CutStep.RELAXATION).withProof(proof)).valid();
  }

  private static Proof.Balance moving(
      Example example, String at, String radii, Rational energy, String... flats) {
    return new Proof.Balance(
        List.of(example.tangent("c", at, "1")),
        Vector.EMPTY,
        example.point(radii),
        energy,
        100,
        Stream.of(flats).map(example::point).toList());
  }

  @Test
  void aTangentNearTheOptimumBoundsItOnceItMayMove() {
    Example bowl = new Example(BOWL);
    Proof.Balance proof = moving(bowl, "x=1e-7,y=-1e-7,t=2", "x=1e-4,y=1e-4", ENERGY);
    assertThat(judge(bowl, "t=-1", "-1.999999", proof)).isEqualTo(Validity.PROVED);
    assertThat(judge(bowl, "t=-1", "-2.000001", proof)).isEqualTo(Validity.UNKNOWN);
    assertThat(judge(bowl, "t=-1", "-1.999999", new Proof.Combination(proof.tangents(), List.of())))
        .isEqualTo(Validity.UNKNOWN);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          the optimum is outside the box | x=1e-3,y=0,t=2 | x=1e-4,y=1e-4  | 1e-6
          the energy is below the residual | x=1e-3,y=0,t=2 | x=1e-4,y=1e-4  | 1e-10
          a free variable has no radius  | x=1e-7,y=1e-7,t=2 | x=1e-4      | 1e-10
          a radius is not positive       | x=1e-7,y=0,t=2 | x=1e-4,y=-1e-4 | 1e-10
          the energy is not positive     | x=0,y=0,t=2    | x=1e-4,y=1e-4  | -1
          nothing holds a variable       | x=0,y=0,t=2    | x=1e-4,y=1e-4,t=1 | 1e-10
          """)
  void aBoxThatShowsNothingProvesNothing(String why, String at, String radii, String energy) {
    Example bowl = new Example(BOWL);
    assertThat(judge(bowl, "t=-1", "0", moving(bowl, at, radii, Rational.parse(energy))))
        .as(why)
        .isEqualTo(Validity.UNKNOWN);
  }

  /**
   * Each has a tiny slope and much curvature at the point, and yet falls without end or far lower.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          c: exp(1e6*x)/1e12 + x/1e9 <= t   | x=0,t=0
          c: max(x^2, -x/1e9) - x/1e8 <= t + 0*x; x <= 1e-5 | x=0,t=0
          c: x^2 - x^4/1e4 <= t             | x=0,t=0
          """)
  void curvatureMustHoldOnTheWholeBoxOfAConvexFunction(String model, String at) {
    Example example = new Example(model);
    assertThat(judge(example, "t=-1", "1", moving(example, at, "x=1e-4", Rational.of(2e-9))))
        .isNotEqualTo(Validity.PROVED);
  }

  /** The least of 0.1 x + 0.3 y over the wedge is 0, with the multipliers 0.2 and 0.1. */
  @ParameterizedTest
  @CsvSource({
    "1e-6, 0.2000000001, PROVED",
    "0, 0.2000000001, UNKNOWN",
    "1e-6, 0.201, UNKNOWN",
    "0.15, 0.2, UNKNOWN"
  })
  void theMultipliersOfLinearRowsMayChangeByTheirPlay(
      String play, String first, Validity expected) {
    Example wedge = new Example("a: x + y >= 0; b: y - x >= 0");
    Proof proof =
        new Proof.Balance(
            List.of(wedge.tangent("a", "x=0,y=0", first), wedge.tangent("b", "", "0.1")),
            Vector.of(new int[] {0, 1}, k -> Rational.parse(play)),
            wedge.point("x=1,y=1"),
            Rational.of(1e-9),
            100,
            List.of());
    assertThat(judge(wedge, "x=-0.1,y=-0.3", "1e-3", proof)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          c: exp(x - 2*y) + exp(2*y - x) <= t         | t=-1       | x=2,y=1     | PROVED
          c: exp(x - 2*y) + exp(2*y - x) <= t         | t=-1       | x=1,y=1     | UNKNOWN
          c: exp(x - 2*y) + exp(2*y - x) <= t         | t=-1,y=1e-30 | x=2,y=1   | UNKNOWN
          c: exp(x - 2*y) + exp(2*y - x) + y/1e30 <= t | t=-1      | x=2,y=1     | UNKNOWN
          c: exp(x - 2*y - z) + exp(2*y + z - x) <= t | t=-1       | x=3,y=1,z=1 | UNKNOWN
          """)
  void aDirectionThatChangesNothingNeedsNoCurvature(
      String model, String cut, String flat, Validity expected) {
    Example valley = new Example(model);
    assertThat(judge(valley, cut, "-1.99", moving(valley, "x=1e-7,t=2", "x=1e-4", ENERGY, flat)))
        .isEqualTo(expected);
  }

  @Test
  void aLongSquareThatIsLeftOutGivesNoCurvature() {
    Example example = new Example("c: (x + y)^2 + (x - y)^2 + 1/3 <= t");
    Proof.Balance whole = moving(example, "x=1e-7,y=0,t=1", "x=1e-4,y=1e-4", ENERGY);
    Proof thinned =
        new Proof.Balance(whole.tangents(), whole.plays(), whole.radii(), ENERGY, 1, List.of());
    assertThat(judge(example, "t=-1", "0", whole)).isEqualTo(Validity.PROVED);
    assertThat(judge(example, "t=-1", "0", thinned)).isEqualTo(Validity.UNKNOWN);
  }
}
