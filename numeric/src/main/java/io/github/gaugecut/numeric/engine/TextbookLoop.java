package io.github.gaugecut.numeric.engine;

import io.github.gaugecut.numeric.Status;
import io.github.gaugecut.numeric.master.Outcome;
import io.github.gaugecut.numeric.master.Scip;

/** Algorithm 1 of the paper. The separator makes it Kelley's method, ESH or the gauge method. */
final class TextbookLoop {
  private TextbookLoop() {}

  static void run(Run run) {
    boolean integral = run.hasIntegers();
    Relaxation relaxation = run.relaxation();
    while (!run.isOver()) {
      Outcome outcome =
          run.conclude(
              integral ? relaxation.solveMilp(new Scip(true)) : relaxation.solveLp(), integral);
      if (run.isOver()) {
        return;
      }
      double[] x = outcome.point();
      boolean feasible = Double.isFinite(run.incumbent().offer(x));
      boolean withinEpsilon =
          run.layout().given().stream()
              .allMatch(
                  row ->
                      row.isSatisfied(row.local(x), Incumbent.FEASIBILITY)
                          || (row.inequality().constraint() == null
                              && row.level(row.local(x)) <= run.allowedGap(run.bound()) / 100));
      if (feasible && withinEpsilon && !relaxation.wasConfined()) {
        run.end(Ending.of(Status.OPTIMAL));
      } else {
        run.afterRound(x, run.separation().separate(x, 0));
      }
    }
  }
}
