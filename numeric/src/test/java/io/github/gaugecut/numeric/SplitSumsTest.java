package io.github.gaugecut.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.gaugecut.checks.Validity;
import io.github.gaugecut.model.io.Models;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Models in many variables, which converge only if their sums are split well. */
class SplitSumsTest {
  private static String each(int count, String joint, IntFunction<String> term) {
    return IntStream.range(0, count).mapToObj(term).collect(Collectors.joining(joint));
  }

  private static Solution solved(Solver solver, String model, double optimum) {
    Solution solution = solver.timeLimit(60).solve(Models.parse(model));
    assertThat(solution.status()).as(solution.cause()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective().orElseThrow())
        .isCloseTo(optimum, within(2e-4 * Math.abs(optimum)));
    assertThat(solution.cuts()).allMatch(cut -> cut.valid() == Validity.PROVED);
    return solution;
  }

  /** The product is 4 where each variable is 2, and there the gradient vanishes. */
  @Test
  void aLongProductBesideLinearTermsBecomesASumOfLogarithms() {
    String model =
        "minimize 16384*"
            + each(24, "*", k -> "x" + k + "^(-1/2)")
            + " + "
            + each(24, " + ", k -> "x" + k)
            + "; "
            + each(24, "; ", k -> "1 <= x" + k + " <= 10");
    assertThat(solved(new Solver(), model, 52).iterations()).isLessThan(60);
  }

  /** On the plane where the sum is 8, the quadratic is least at all ones. */
  @Test
  void aFactorisedQuadraticBoundsItsOwnVariableFromTheFirstRound() {
    String sum = each(8, " + ", k -> "x" + k);
    String model =
        "minimize z; "
            + each(8, " + ", k -> "x" + k + "^2")
            + " + ("
            + sum
            + ")^2/3 <= z; "
            + sum
            + " = 8; "
            + each(8, "; ", k -> "x" + k + " >= 0");
    List<Progress> rounds = new ArrayList<>();
    solved(new Solver().method(Method.KELLEY).progress(rounds::add), model, 8 + 64 / 3.0);
    assertThat(rounds.get(0).bound()).isFinite();
  }

  /**
   * The square magnifies what the parts' tolerances leave. The optimum has n = 3 and each x = 3.
   */
  @Test
  void aPointIsFoundWhereThePartsHoldAndTheWholeDoesNot() {
    String model =
        "var n integer >= 0, <= 9; maximize n + "
            + each(7, " + ", k -> "x" + k)
            + "; (2^n + "
            + each(7, " + ", k -> "2^x" + k)
            + ")^2 * 1e4 <= 4096e4; "
            + each(7, "; ", k -> "0 <= x" + k + " <= 9");
    solved(new Solver().gap(1e-7), model, 24);
  }
}
