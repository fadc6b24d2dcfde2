package io.github.gaugecut.numeric.engine;

import io.github.gaugecut.model.Variable;
import io.github.gaugecut.numeric.Method;
import io.github.gaugecut.numeric.Status;
import io.github.gaugecut.numeric.function.Deadline;
import io.github.gaugecut.numeric.ledger.Ending;
import io.github.gaugecut.numeric.master.Outcome;
import io.github.gaugecut.numeric.points.Incumbent;
import io.github.gaugecut.numeric.reformulate.Layout;
import io.github.gaugecut.numeric.separate.Subproblem;
import io.github.gaugecut.numeric.tree.Parts;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Algorithm 1 of the paper. The place of its cuts makes it each of the methods of Sections 1 and 2.
 */
final class TextbookLoop {
  private TextbookLoop() {}

  static void run(Rounds rounds) {
    Layout layout = rounds.parts.layout();
    Incumbent incumbent = rounds.parts.incumbent();
    Set<List<Variable>> tried = new HashSet<>();
    while (!rounds.isOver()) {
      Outcome outcome = rounds.solve(layout.hasIntegers());
      if (rounds.isOver()) {
        return;
      }
      double[] x = outcome.point();
      boolean feasible = Double.isFinite(incumbent.offer(x));
      double slack = incumbent.allowedGap(Math.min(rounds.bound(), incumbent.value())) / 100;
      boolean withinEpsilon =
          layout.given().stream()
              .allMatch(
                  row ->
                      row.isSatisfied(row.local(x), Incumbent.FEASIBILITY)
                          || (row.inequality().constraint() == null
                              && row.level(row.local(x)) <= slack));
      if (feasible && withinEpsilon && !rounds.relaxation.wasConfined()) {
        rounds.end(Ending.of(Status.OPTIMAL));
      } else if (rounds.parts.settings().method() == Method.OA) {
        approximate(rounds, x, tried);
      } else {
        rounds.afterRound(x, rounds.separate(x, 0));
      }
    }
  }

  /**
   * Cuts at the optimum for the integer values of x. If those have come before, it cuts x off
   * instead.
   */
  private static void approximate(Rounds rounds, double[] x, Set<List<Variable>> tried) {
    Parts parts = rounds.parts;
    Deadline deadline = parts.settings().deadline();
    Subproblem at =
        tried.add(parts.layout().withIntegersOf(x))
            ? Subproblem.at(x, parts.layout(), parts.incumbent(), deadline)
            : null;
    if (at != null) {
      parts.incumbent().offer(at.point());
      parts.separation().tangents(at, deadline).forEach(rounds.relaxation::add);
    }
    if (rounds.isGapClosed()) {
      rounds.end(Ending.of(Status.OPTIMAL));
    } else if (at == null) {
      rounds.afterRound(x, rounds.separate(x, 0));
    }
  }
}
