package io.github.gaugecut.numeric.engine;

import io.github.gaugecut.numeric.master.Scip;
import java.util.List;

/**
 * SCIP's settings for MILP rounds. A master is solved several times, so each solve is kept light.
 */
final class MilpTuning {
  private static final List<String> LIGHT =
      List.of(
          "presolving/maxrestarts = 0",
          "presolving/maxrounds = 3",
          "separating/maxroundsroot = 5",
          "separating/maxrounds = 0",
          "separating/aggregation/maxroundsroot = 3",
          "branching/relpscost/maxreliable = 1",
          "heuristics/alns/freq = -1",
          "heuristics/rens/freq = -1");

  /** So many rounds may stop early to look for a first feasible point. */
  private static final int SCOUTING_ROUNDS = 3;

  private MilpTuning() {}

  static Scip forRound(Run run, int round) {
    Scip scip = new Scip(true);
    LIGHT.forEach(scip::with);
    double[] best = run.incumbent().point();
    if (best != null) {
      return scip.startingFrom(best).toAbsoluteGap(0.9 * run.allowedGap(run.incumbent().value()));
    }
    if (round < SCOUTING_ROUNDS && !run.layout().given().isEmpty()) {
      return scip.with("limits/stallnodes = 50");
    }
    return scip.toAbsoluteGap(Double.isFinite(run.bound()) ? 0.5 * run.allowedGap(run.bound()) : 0);
  }

  /** The root node alone, to see what SCIP's presolve and cuts are worth on this model. */
  static Scip rootOnly(Run run) {
    return forRound(run, SCOUTING_ROUNDS).with("limits/nodes = 1");
  }
}
