package io.github.gaugecut.checks.factor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LdlTest {
  @Test
  void itSolvesRandomQuasiDefiniteSystems() {
    SplittableRandom random = new SplittableRandom(1);
    for (int n = 1; n < 80; n += 3) {
      int[][] pattern = new int[n][];
      double[][] values = new double[n][];
      double[] x = random.doubles(n).toArray();
      double[] right = new double[n];
      for (int i = 0; i < n; i++) {
        int row = i;
        pattern[i] =
            IntStream.rangeClosed(0, i).filter(j -> j == row || random.nextInt(12) == 0).toArray();
        values[i] = random.doubles(pattern[i].length).toArray();
        values[i][pattern[i].length - 1] = i % 3 == 0 ? -n : n;
        for (int k = 0; k < pattern[i].length; k++) {
          right[i] += values[i][k] * x[pattern[i][k]];
          right[pattern[i][k]] += pattern[i][k] == i ? 0 : values[i][k] * x[i];
        }
      }
      Ldl ldl = new Ldl(pattern);
      ldl.factor(values, (row, pivot) -> pivot);
      assertThat(ldl.solve(right)).containsExactly(x, within(1e-12));
    }
  }

  /** In their given orders the arrow would take 1.7e8 multiplications, and the grid 2e6. */
  @Test
  void theOrderKeepsTheFactorSparse() {
    int[][] arrow =
        IntStream.range(0, 1000)
            .mapToObj(i -> IntStream.of(0, i).distinct().toArray())
            .toArray(int[][]::new);
    int[][] grid =
        IntStream.range(0, 2025)
            .mapToObj(
                i ->
                    IntStream.of(i - 45, i % 45 == 0 ? -1 : i - 1, i).filter(j -> j >= 0).toArray())
            .toArray(int[][]::new);
    assertThat(new Ldl(arrow).cost()).isLessThan(2000);
    assertThat(new Ldl(grid).cost()).isLessThan(5e5);
  }
}
