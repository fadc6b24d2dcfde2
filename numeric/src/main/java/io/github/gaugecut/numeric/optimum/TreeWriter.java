package io.github.gaugecut.numeric.optimum;

import io.github.gaugecut.checks.cut.Rows;
import io.github.gaugecut.checks.tree.NodeRules;
import io.github.gaugecut.checks.tree.TreeRule;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.certificate.OptimumStep;
import io.github.gaugecut.numeric.function.Deadline;
import io.github.gaugecut.numeric.function.Dense;
import io.github.gaugecut.numeric.ledger.Ledger;
import io.github.gaugecut.numeric.ledger.Schedule;
import io.github.gaugecut.numeric.lp.Sparse;
import io.github.gaugecut.numeric.master.LinearProgram;
import io.github.gaugecut.numeric.rows.Pool;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;

/**
 * Has a search's tree checked and written. It goes no deeper than the bound needs, and gives each
 * weight no more digits. No step of the tree is interrupted: in a hurry, nodes become leaves.
 */
public final class TreeWriter {
  /** A node, and the one above it with the highest bound. */
  private record Waiting(Transcript.Node node, Transcript.Node ancestor) {}

  /** So many cuts are judged in no time. */
  private static final int FEW_CUTS = 100;

  private final Ledger ledger;
  private final Pool pool;
  private final Transcript transcript;
  private final Schedule schedule;
  private final Numbers numbers;
  private final Rational cutoff;
  private final Rational constant;
  private final TreeRule tree;
  private final Weights weights;

  /** The digits beyond those that the size of a bound asks for. It follows how leaves fare. */
  private double spareDigits = 2;

  /** Whether some variable ranges so far that the errors of weights must be corrected exactly. */
  private boolean wide;

  /** Opens the tree, with the pool's cutoff. */
  public TreeWriter(Ledger ledger, Pool pool, Transcript transcript, Schedule schedule) {
    this.ledger = ledger;
    this.pool = pool;
    this.transcript = transcript;
    this.schedule = schedule;
    Rows rows = ledger.checker().rows();
    numbers = new Numbers(pool, rows, schedule.lastForRootLeaf());
    constant = new NodeRules(rows).objective().rhs().negate();
    cutoff = Rational.of(pool.cutoff()).plus(constant);
    ledger.apply(new OptimumStep.Tree(cutoff));
    tree = ledger.checker().optimum().tree();
    weights = new Weights(tree.rules());
  }

  /**
   * Writes all that is below the root.
   *
   * @param master gives the objective and the scaling
   * @param loss by how much rounding may lower a leaf below the bound of the search
   */
  public void write(LinearProgram master, double loss) {
    double level = Math.min(transcript.bound(), pool.cutoff());
    BitSet used = new BitSet();
    boolean complete = level == pool.cutoff();
    Transcript.walk(
        transcript.root(),
        level,
        node -> {
          Visit visit = transcript.read(node);
          RootWriter.mark(visit.narrowing(), used);
          if (!complete || visit.fixes() || !node.isSplitFor(level) || node == transcript.root()) {
            RootWriter.mark(visit.duals().at(), used);
          }
        });
    RootWriter root = new RootWriter(ledger, pool, numbers);
    root.write(used, schedule.lastForProof());
    Sparse atRoot = transcript.read(transcript.root()).duals();
    if (!complete || atRoot.size() <= FEW_CUTS) {
      // With these cuts judged, the root's bound is safe however soon the time runs out.
      numbers.duals(atRoot, true);
    }
    boundAll(master, used);
    root.writeNogoods(used, schedule.lastForProof());
    Pace pace =
        new Pace(transcript.root(), level, schedule.lastForWriting(), complete ? 0.6 : 0.15);
    Deque<Waiting> stack =
        new ArrayDeque<>(List.of(new Waiting(transcript.root(), transcript.root())));
    while (!stack.isEmpty()) {
      Waiting next = stack.pop();
      Transcript.Node node = next.node();
      Transcript.Node best = node.bound() >= next.ancestor().bound() ? node : next.ancestor();
      Visit visit = transcript.read(node);
      if (visit.narrowing().length > 0) {
        ledger.apply(numbers.narrow(visit.narrowing()));
      }
      if (node.isSplitFor(pace.level())) {
        split(visit, loss);
        stack.push(new Waiting(node.child(1), best));
        stack.push(new Waiting(node.child(0), best));
      } else {
        close(
            best == node ? visit : transcript.read(best),
            best.bound(),
            Math.max(pace.level(), Math.min(level, transcript.root().bound())) - loss);
      }
      pace.after(node, () -> stack.stream().map(Waiting::node).toList());
    }
  }

  /** Gives bounds to the variables that lack them, which spares each leaf exact arithmetic. */
  private void boundAll(LinearProgram master, BitSet used) {
    Deadline deadline = schedule.lastForProof();
    RootBounds bounds =
        new RootBounds(
            tree.open(), tree.rules(), cutoff, deadline.atMost(deadline.remaining() / 4));
    if (!bounds.isBounded() && transcript.root().isSplitFor(pool.cutoff())) {
      numbers.narrow(used.stream().toArray());
      deadline.completes(
          () ->
              bounds.maximise(
                  ProofLp.withCuts(ledger.checker().rows(), master, deadline),
                  weights,
                  constant.doubleValue()));
      bounds.steps().forEach(ledger::apply);
    }
    wide = !bounds.isBounded();
  }

  private void split(Visit visit, double loss) {
    if (visit.fixes()) {
      Duals duals = numbers.duals(visit.duals(), true);
      int digits = digits(100 * visit.size() / loss);
      ledger.apply(
          new OptimumStep.Infer(
              wide ? weights.usable(duals, digits, tree.open()) : Weights.rounded(duals, digits)));
    }
    ledger.apply(RootWriter.split(visit.variable(), visit.below()));
  }

  private int digits(double ratio) {
    return (int) Dense.clamp(Math.log10(Math.max(1, ratio)) + spareDigits, 2, Weights.DIGITS);
  }

  private void close(Visit visit, double bound, double least) {
    Duals duals = numbers.duals(visit.duals(), visit.withObjective());
    Rational wanted = Rational.of(least).plus(constant);
    int digits =
        digits(
            visit.withObjective() && bound > least ? visit.size() / (bound - least) : visit.size());
    if (ledger.closes(
        new OptimumStep.Leaf(Weights.rounded(duals.withoutNoise(), digits)), wanted)) {
      spareDigits = Math.max(1, spareDigits - 0.005);
      return;
    }
    if (ledger.closes(new OptimumStep.Leaf(Weights.rounded(duals)), wanted)) {
      spareDigits = Math.min(Weights.DIGITS, spareDigits + 0.25);
      return;
    }

    Weights.Proved proved =
        schedule
            .lastForRootLeaf()
            .attempt(() -> weights.prove(duals, tree.open(), wanted.doubleValue()));
    // A cut that there was no time to judge can cost a leaf more than all its splits gained.
    proved = proved == null ? weights.on(tree.open(), Weights.rounded(duals)) : proved;
    if (proved.bound().compareTo(wanted) < 0) {
      Duals ofRoot = numbers.duals(transcript.read(transcript.root()).duals(), true);
      proved = proved.orBetter(weights.on(tree.open(), Weights.rounded(ofRoot)));
    }
    ledger.apply(new OptimumStep.Leaf(proved.multipliers()));
  }
}
