package io.github.gaugecut.numeric.engine;

import io.github.gaugecut.numeric.master.Scip;

/** SCIP's settings for each MILP round. Only the last round needs to prove anything. */
final class MilpTuning {
  private MilpTuning() {}

  static Scip forRound(Run run, int round) {
    Scip scip = new Scip(true).with("presolving/maxrestarts = 0");
    for (String s : System.getProperty("scip", "").split(",")) {
      if (!s.isEmpty()) scip.with(s);
    }
    double[] best = run.incumbent().point();
    double upper = run.incumbent().value();
    if (best == null) {
      return round < 3 && !run.layout().given().isEmpty()
          ? scip.with("limits/stallnodes = 50")
          : scip.toAbsoluteGap(
              Double.isFinite(run.bound()) ? 0.5 * run.allowedGap(run.bound()) : 0);
    }
    scip.startingFrom(best).toAbsoluteGap(0.9 * run.allowedGap(upper));
    return scip;
  }
}
