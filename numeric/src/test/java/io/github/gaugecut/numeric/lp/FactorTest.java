package io.github.gaugecut.numeric.lp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Holds both solves against the matrix itself, while columns are replaced and taken back. */
class FactorTest {
  /** More than two words of bits. */
  private static final int N = 70;

  private static Sparse column(Random random) {
    int[] at = random.ints(random.nextInt(1, 6), 0, N).sorted().distinct().toArray();
    return new Sparse(at, random.doubles(at.length, 0.5, 2).toArray());
  }

  private static Scattered solved(Factor factor, Sparse b) {
    Scattered x = new Scattered(N);
    IntStream.range(0, b.size()).forEach(k -> x.add(factor.position(b.at()[k]), b.values()[k]));
    factor.solve(x);
    return x;
  }

  private static void assertSolves(Factor factor, Sparse[] matrix, Random random) {
    Sparse b = column(random);
    double[] dense = IntStream.range(0, N).mapToDouble(b::get).toArray();
    Scattered x = solved(factor, b);
    Accumulator product = new Accumulator(N);
    Arrays.stream(x.entries, 0, x.count).forEach(p -> product.add(matrix[p], x.values[p]));
    assertThat(IntStream.range(0, N).mapToDouble(product::get).toArray())
        .containsExactly(dense, within(1e-7));

    Scattered y = new Scattered(N);
    IntStream.range(0, b.size()).forEach(k -> y.add(b.at()[k], b.values()[k]));
    factor.solveTransposed(y);
    double[] byRow = new double[N];
    Arrays.stream(y.entries, 0, y.count).forEach(p -> byRow[factor.row(p)] = y.values[p]);
    assertThat(Arrays.stream(matrix).mapToDouble(column -> column.dot(byRow)).toArray())
        .containsExactly(dense, within(1e-7));
  }

  @Test
  void bothSolvesHoldThroughReplacementsAndTheirUndoing() {
    Factor factor = new Factor(N);
    int dependent = 0;
    for (int seed = 0; seed < 50; seed++) {
      Random random = new Random(seed);
      boolean[] unit = new boolean[N];
      random.ints(15, 0, N).forEach(row -> unit[row] = true);
      Sparse[] columns = new Sparse[N - 15];
      Arrays.setAll(columns, k -> column(random));
      int[] positions = factor.factorise(unit, columns);
      Sparse[] matrix = new Sparse[N];
      Arrays.setAll(matrix, p -> Sparse.of(factor.row(p), 1));
      for (int k = 0; k < columns.length; k++) {
        if (positions[k] < 0) {
          dependent++;
        } else {
          matrix[positions[k]] = columns[k];
        }
      }
      Sparse[] early = matrix;
      for (int step = 0; step < 40; step++) {
        assertSolves(factor, matrix, random);
        early = step == 10 ? matrix.clone() : early;
        Sparse entering = column(random);
        Scattered alpha = solved(factor, entering);
        int leaving = 0;
        for (int p = 0; p < N; p++) {
          leaving = Math.abs(alpha.values[p]) > Math.abs(alpha.values[leaving]) ? p : leaving;
        }
        factor.replace(leaving, alpha);
        matrix[leaving] = entering;
      }
      factor.undo(10);
      assertSolves(factor, early, random);
    }
    assertThat(dependent).isPositive();
  }
}
