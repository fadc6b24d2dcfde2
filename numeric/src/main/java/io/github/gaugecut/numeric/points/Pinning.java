package io.github.gaugecut.numeric.points;

import io.github.gaugecut.checks.Checker;
import io.github.gaugecut.checks.tree.Cell;
import io.github.gaugecut.checks.tree.NodeRules;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.numeric.function.Deadline;
import io.github.gaugecut.numeric.optimum.RootBounds;
import io.github.gaugecut.numeric.reformulate.Layout;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The bounds that are left once the integers have their values, which may pin other variables too.
 *
 * @param roughly the same, with each variable fixed that has no room for an interior point
 */
record Pinning(List<Variable> bounds, Set<Integer> held, List<Variable> roughly) {
  /** Pins only what the bounds and the integer values do. */
  static Pinning ofIntegers(Layout layout, double[] x) {
    List<Variable> bounds = layout.withIntegersOf(x);
    return new Pinning(
        bounds,
        IntStream.range(0, bounds.size())
            .filter(v -> bounds.get(v).lower().equals(bounds.get(v).upper()))
            .boxed()
            .collect(Collectors.toSet()),
        new ArrayList<>(bounds));
  }

  /** Also pins each of the model's variables that its rows then leave one value. */
  static Pinning byRows(Layout layout, Checker checker, double[] x, Deadline deadline) {
    Pinning pinning = ofIntegers(layout, x);
    RootBounds narrowed =
        new RootBounds(
            new Cell(pinning.bounds), new NodeRules(checker.rows()), Rational.INFINITY, deadline);
    narrowed.propagate(row -> row.constraint() != null);
    Cell cell = narrowed.cell();
    for (int v = 0; v < layout.program().model().variables().size() && !cell.isEmpty(); v++) {
      double low = cell.lower(v).doubleValue();
      if (cell.upper(v).doubleValue() - low <= 1e-12 * (1 + Math.abs(low))
          && Double.isFinite(low)) {
        pinning.roughly.set(v, pinning.bounds.get(v).within(cell.lower(v), cell.lower(v)));
      }
      if (cell.lower(v).equals(cell.upper(v))) {
        pinning.bounds.set(v, pinning.bounds.get(v).within(cell.lower(v), cell.lower(v)));
        pinning.held.add(v);
      }
    }
    return pinning;
  }
}
