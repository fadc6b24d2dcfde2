package io.github.gaugecut.numeric.engine;

import io.github.gaugecut.numeric.function.LinearRow;
import io.github.gaugecut.numeric.function.NonlinearRow;

/**
 * Cuts made before the first solve, on the parts of split sums, so that the master starts bounded.
 */
final class Seeds {
  private Seeds() {}

  static void plant(Run run) {
    Layout layout = run.layout();
    for (NonlinearRow row : layout.separated()) {
      if (!layout.given().contains(row)
          && layout.axis(row) >= 0
          && row.variables().length > 3
          && !run.isOver()) {
        cutAt(run, row, row.clamp(new double[row.variables().length]));
      }
    }
  }

  /** Separates the point straight below the given one. */
  private static void cutAt(Run run, NonlinearRow row, double[] point) {
    int axis = run.layout().axis(row);
    double[] inside = run.centres().eased(row, point, 0);
    double[] below = inside.clone();
    below[axis] -= 2 * row.level(inside) / row.linear().get(row.variables()[axis]).doubleValue();
    below = row.clamp(below);
    LinearRow cut = row.level(below) > 0 ? run.cut(row, below) : null;
    if (cut != null) {
      run.relaxation().keep(cut);
    }
  }
}
