package io.github.gaugecut.numeric.engine;

import io.github.gaugecut.numeric.function.LinearRow;
import io.github.gaugecut.numeric.function.NonlinearRow;
import java.util.Arrays;

/** Cuts made before the first solve, on the parts of split sums, which spare the first rounds. */
final class Seeds {
  /** Where a switched term is seeded, as shares of the range that it has when it is on. */
  private static final double[] SHARES = {0.04, 0.15, 0.4};

  private Seeds() {}

  static void plant(Run run) {
    Layout layout = run.layout();
    for (NonlinearRow row : layout.separated()) {
      if (layout.whole(row) == row || layout.axis(row) < 0 || run.isOver()) {
        continue;
      }
      if (row.linear().size() > 1) {
        // What a rounded factorisation leaves is nearly linear, and one cut describes it.
        cutAt(run, row, row.clamp(new double[row.variables().length]), true);
      } else if (row.variables().length == 2) {
        run.separation()
            .switches()
            .rangeWhenOn(row, 0)
            .ifPresent(
                range ->
                    Arrays.stream(SHARES)
                        .forEach(
                            share ->
                                cutAt(
                                    run,
                                    row,
                                    new double[] {row.lower(0) + share * range, 0},
                                    false)));
      }
    }
  }

  /** Separates a point straight below the row's boundary at the given one. */
  private static void cutAt(Run run, NonlinearRow row, double[] point, boolean keep) {
    int axis = run.layout().axis(row);
    double[] below = run.centres().eased(row, point, 0);
    below[axis] -= 2 * row.level(below) / row.linear().get(row.variables()[axis]).doubleValue();
    below = row.clamp(below);
    LinearRow cut = row.level(below) > 0 ? run.separation().cut(row, below) : null;
    if (cut != null && keep) {
      run.relaxation().keep(cut);
    }
  }
}
