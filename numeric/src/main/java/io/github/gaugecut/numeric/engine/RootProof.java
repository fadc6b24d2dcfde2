package io.github.gaugecut.numeric.engine;

import io.github.gaugecut.checks.CutVerdict;
import io.github.gaugecut.checks.Validity;
import io.github.gaugecut.checks.tree.Cell;
import io.github.gaugecut.checks.tree.NodeRules;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.certificate.OptimumStep;
import io.github.gaugecut.model.certificate.OptimumStep.Multipliers;
import io.github.gaugecut.numeric.function.Deadline;
import io.github.gaugecut.numeric.ledger.Ledger;
import io.github.gaugecut.numeric.master.Master;
import io.github.gaugecut.numeric.optimum.ProofLp;
import io.github.gaugecut.numeric.optimum.RootBounds;
import io.github.gaugecut.numeric.optimum.Weights;
import io.github.gaugecut.numeric.points.Incumbent;
import io.github.gaugecut.numeric.tree.Parts;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** Bounds a program by a tree of one leaf. Its cutoff serves only to give the variables bounds. */
final class RootProof {
  private final Parts parts;
  private final Ledger ledger;
  private final NodeRules rules;

  // What has been found so far. An interruption leaves them as they are.
  private Rational cutoff = Rational.INFINITY;
  private List<OptimumStep> steps = List.of();
  private Multipliers leaf = Multipliers.OBJECTIVE;
  private Cell cell;

  RootProof(Parts parts) {
    this.parts = parts;
    ledger = parts.ledger();
    rules = new NodeRules(ledger.checker().rows());
    cell = new Cell(ledger.program().variables());
  }

  /** Solves the LP of the master's cuts for the multipliers. */
  void find(Relaxation relaxation, Supplier<Master> solvers, Deadline deadline) {
    if (ledger.cuts().size() == 1 && isAbsurd(ledger.cuts().get(0))) {
      leaf = new Multipliers(Vector.unit(rules.rows().size() - 1), false, List.of());
      return;
    }
    ProofLp lp = new ProofLp(rules.rows(), relaxation.program(), solvers, deadline);
    relaxation.cuts().forEach(cut -> lp.add(cut.row(), cut.number()));
    Incumbent incumbent = parts.incumbent();
    double best = incumbent.value();
    cutoff = Rational.of(best + 0.01 * Math.abs(best) + incumbent.allowedGap(best));
    RootBounds bounds = new RootBounds(cell, rules, cutoff, deadline);
    steps = bounds.steps();

    bounds.propagate(row -> true);
    ProofLp.Result result = bounds.cell().isEmpty() ? null : lp.solve();
    if (result == null) {
      return;
    }
    double[] x = result.point();
    double value = x == null ? Double.POSITIVE_INFINITY : parts.layout().value(x);
    double wanted = x == null ? value : value - incumbent.allowedGap(value) / 1e3;
    leaf = Weights.rounded(result.duals());
    Weights weights = new Weights(rules);
    Weights.Proved proved =
        weights
            .on(bounds.cell(), Multipliers.OBJECTIVE)
            .orBetter(weights.prove(result.duals(), bounds.cell(), wanted));
    leaf = proved.multipliers();
    if (proved.bound().doubleValue() < wanted && !bounds.isBounded()) {
      bounds.maximise(lp, weights, parts.layout().offset());
      leaf = proved.orBetter(weights.prove(result.duals(), bounds.cell(), wanted)).multipliers();
    }
  }

  /** Narrows the bounds by each row in turn, and says if that leaves no point. */
  boolean byNarrowing(Deadline deadline) {
    RootBounds bounds = new RootBounds(cell, rules, cutoff, deadline);
    steps = bounds.steps();
    bounds.propagate(row -> true);
    return cell.isEmpty();
  }

  /** Takes the last cut as the whole proof. Its left side must be the objective, negated. */
  void byLastCut() {
    List<Integer> exact = Arrays.stream(rules.objective().variables()).boxed().toList();
    leaf = new Multipliers(Vector.unit(rules.rows().size() - 1), true, exact);
  }

  /** The bound that it will prove on the master's value. */
  double bound() {
    return rules.bound(cell, leaf).min(cutoff).doubleValue();
  }

  /** A proved cut such as 0 <= -1 closes the root by itself. */
  private static boolean isAbsurd(CutVerdict verdict) {
    return verdict.valid() == Validity.PROVED
        && verdict.cut().coefficients().size() == 0
        && verdict.cut().rhs().signum() < 0;
  }

  void write(Deadline deadline) {
    ledger.apply(new OptimumStep.Tree(cutoff));
    steps.stream().takeWhile(step -> !deadline.hasPassed()).forEach(ledger::apply);
    ledger.apply(new OptimumStep.Leaf(leaf));
  }
}
