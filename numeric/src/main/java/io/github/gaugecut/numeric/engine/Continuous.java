package io.github.gaugecut.numeric.engine;

import io.github.gaugecut.checks.algebra.Derivative;
import io.github.gaugecut.model.Constraint;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.model.Work;
import io.github.gaugecut.numeric.Method;
import io.github.gaugecut.numeric.Status;
import io.github.gaugecut.numeric.function.Deadline;
import io.github.gaugecut.numeric.ledger.Ending;
import io.github.gaugecut.numeric.ledger.Settings;
import io.github.gaugecut.numeric.master.Natives;
import io.github.gaugecut.numeric.separate.Judged;
import io.github.gaugecut.numeric.tree.Parts;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Solves a program without integers. Newton's method comes first, unless the user has asked to see
 * the cuts of some method. Rounds of the LP do what it leaves: they show a program infeasible or
 * unbounded, and cut on rows that are not proved convex.
 */
final class Continuous {
  /** The rounds that a chosen method has, before Newton's method finishes for it. */
  private static final int OWN_ROUNDS = 150;

  /** The same for its work, in units of {@link Work}: about a second. */
  private static final double OWN_WORK = 5e7;

  private final Deadline deadline;
  private Rounds rounds;
  private @Nullable Tangency tangency;
  private @Nullable RootProof proof;

  Continuous(Rounds rounds, Deadline deadline) {
    this.rounds = rounds;
    this.deadline = deadline;
  }

  private static boolean startsWithNewton(Settings settings) {
    return (settings.method() == Method.ESH || settings.method() == Method.OA)
        && settings.centre() == null;
  }

  /** Newton's method needs no split sums, except to take their kinks apart. */
  static boolean keepsSumsWhole(Model model, Settings settings) {
    return startsWithNewton(settings)
        && model.variables().stream().noneMatch(Variable::integer)
        && Stream.concat(
                Stream.of(model.objective().function()),
                model.constraints().stream().map(Constraint::body))
            .noneMatch(Derivative::hasKink);
  }

  /** The rounds as they are now, which may be over other parts than at first. */
  Rounds rounds() {
    return rounds;
  }

  /** Null unless Newton's method has led to one. */
  @Nullable RootProof proof() {
    return proof;
  }

  /** Null unless Newton's method has found a feasible optimum. */
  @Nullable Tangency tangency() {
    return tangency;
  }

  void solve() {
    Parts parts = rounds.parts;
    if (!startsWithNewton(parts.settings())) {
      double[] spent = {0};
      Work.within(
          units -> spent[0] += units,
          () -> {
            LpLoop.converge(
                rounds, () -> spent[0] > OWN_WORK || parts.reporter().iterations() >= OWN_ROUNDS);
            return spent;
          });
    }
    Ending early = rounds.ending();
    if (early != null && early.status() != Status.OPTIMAL && early.status() != Status.LIMIT) {
      return;
    }
    Tangency found = Tangency.find(parts, deadline);
    tangency = found != null && found.offer() ? found : null;
    proof = tangency == null ? null : tangency.prove(rounds);
    if (proof != null) {
      rounds.endAt(proof.bound());
    } else if (!rounds.isOver()) {
      Natives.loadInBackground();
      if (keepsSumsWhole(parts.layout().program().model(), parts.settings())) {
        List<Judged> cuts = rounds.relaxation.cuts();
        rounds.close();
        rounds = new Rounds(parts.withSplitSums(), deadline);
        cuts.forEach(rounds.relaxation::add);
      }
      if (tangency != null) {
        tangency.seed(rounds);
      }
      LpLoop.converge(rounds, () -> false);
    }
  }
}
