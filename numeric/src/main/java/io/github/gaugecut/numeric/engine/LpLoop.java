package io.github.gaugecut.numeric.engine;

import io.github.gaugecut.numeric.Status;
import io.github.gaugecut.numeric.ledger.Ending;
import io.github.gaugecut.numeric.master.Outcome;
import io.github.gaugecut.numeric.points.Incumbent;
import io.github.gaugecut.numeric.separate.Judged;
import io.github.gaugecut.numeric.separate.Seeds;
import io.github.gaugecut.numeric.tree.Parts;
import java.util.function.BooleanSupplier;

/** Rounds of the LP, for a continuous program or for a tree whose root is unbounded. */
final class LpLoop {
  /** Rows are separated well below the tolerance at which a point counts as feasible. */
  private static final double VIOLATION = 1e-8;

  private LpLoop() {}

  /** Solves a continuous program, or stops without an ending once it has had enough. */
  static void converge(Rounds rounds, BooleanSupplier enough) {
    plantSeeds(rounds);
    Incumbent incumbent = rounds.parts.incumbent();
    // A few more rounds after the gap has closed cost little and sharpen the solution.
    for (int spare = 12;
        !enough.getAsBoolean() && !rounds.isOver();
        spare -= rounds.isGapClosed() ? 1 : 0) {
      Outcome outcome = rounds.solve(false);
      if (!outcome.hasPoint()) {
        return;
      }
      double[] x = outcome.point();
      double[] centre =
          Double.isFinite(incumbent.offer(x)) ? null : rounds.parts.centres().common();
      if (centre != null) {
        incumbent.offerBetween(centre, x);
      }
      boolean closed = rounds.isGapClosed();
      int cuts =
          closed && (rounds.bound() >= incumbent.less(1e-3) || spare <= 0)
              ? 0
              : rounds.separate(x, VIOLATION);
      if (!closed) {
        rounds.afterRound(x, cuts);
      } else if (cuts == 0) {
        rounds.end(Ending.of(Status.OPTIMAL));
      }
      rounds.relaxation.dropIdle(20 + x.length, 1000);
    }
  }

  /** Cuts until the LP is bounded, which may take a round for each variable. Says if it is. */
  static boolean bound(Rounds rounds) {
    plantSeeds(rounds);
    for (int left = 60 + rounds.relaxation.program().size(); left > 0 && !rounds.isOver(); left--) {
      Outcome outcome = rounds.solve(false);
      if (!outcome.hasPoint() || !rounds.relaxation.wasConfined()) {
        return outcome.hasPoint();
      }
      rounds.parts.incumbent().offer(outcome.point());
      if (rounds.separate(outcome.point(), 1e-6) == 0) {
        break;
      }
    }
    return false;
  }

  private static void plantSeeds(Rounds rounds) {
    Parts parts = rounds.parts;
    for (Seeds.Seed seed : Seeds.of(parts.layout(), parts.centres(), parts.separation())) {
      Judged cut = rounds.isOver() ? null : parts.separation().cut(seed.row(), seed.point());
      if (cut != null) {
        rounds.relaxation.add(cut);
        if (seed.lasting()) {
          rounds.relaxation.keep(cut.row());
        }
      }
    }
  }
}
