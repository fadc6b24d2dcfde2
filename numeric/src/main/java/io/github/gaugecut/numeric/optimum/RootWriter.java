package io.github.gaugecut.numeric.optimum;

import io.github.gaugecut.checks.tree.Cell;
import io.github.gaugecut.checks.tree.TreeRule;
import io.github.gaugecut.model.Limits;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.RejectedException;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.certificate.OptimumStep;
import io.github.gaugecut.model.certificate.OptimumStep.Multipliers;
import io.github.gaugecut.numeric.function.Deadline;
import io.github.gaugecut.numeric.function.Dense;
import io.github.gaugecut.numeric.ledger.Ledger;
import io.github.gaugecut.numeric.lp.Sparse;
import io.github.gaugecut.numeric.rows.Lemmas;
import io.github.gaugecut.numeric.rows.Move;
import io.github.gaugecut.numeric.rows.Pool;
import io.github.gaugecut.numeric.rows.PoolRow;
import io.github.gaugecut.numeric.rows.Reason;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Has the steps at a tree's root checked and written: its bounds, and the lemmas that are used. */
final class RootWriter {
  private final Ledger ledger;
  private final Pool pool;
  private final Numbers numbers;
  private final TreeRule tree;
  private final Weights weights;
  private long entries;

  /** The tree must be open. */
  RootWriter(Ledger ledger, Pool pool, Numbers numbers) {
    this.ledger = ledger;
    this.pool = pool;
    this.numbers = numbers;
    tree = ledger.checker().optimum().tree();
    weights = new Weights(tree.rules());
  }

  /** The rows that the nodes use are given, and those that the root's steps use are added. */
  void write(BitSet used, Deadline deadline) {
    BitSet behind = new BitSet();
    used.stream()
        .forEach(
            id -> {
              if (pool.row(id).reason() instanceof Reason.Conflict conflict) {
                mark(conflict.weights().at(), behind);
              }
            });
    used.or(behind);
    List<Move> moves = pool.atRoot();
    for (int k = moves.size() - 1; k >= 0; k--) {
      mark(moves.get(k), used);
    }
    for (int k = 0; k < moves.size() && !deadline.hasPassed(); k++) {
      Move move = moves.get(k);
      if (move instanceof Move.Narrow narrow) {
        ledger.apply(numbers.narrow(narrow.sides()));
      } else if (move instanceof Move.Infer infer) {
        ledger.apply(
            new OptimumStep.Infer(
                weights.usable(numbers.duals(infer.weights(), true), Weights.DIGITS, tree.open())));
      } else if (move instanceof Move.Prove prove && used.get(prove.id())) {
        if (hasRoomFor(pool.row(prove.id()))) {
          prove(pool.row(prove.id()));
        }
      }
    }
  }

  /** Proves the nogoods among the rows. They come last, when the variables have their bounds. */
  void writeNogoods(BitSet used, Deadline deadline) {
    for (int id = used.nextSetBit(0);
        id >= 0 && !deadline.hasPassed();
        id = used.nextSetBit(id + 1)) {
      PoolRow row = pool.row(id);
      if (row.reason() instanceof Reason.Conflict conflict && hasRoomFor(row)) {
        Duals duals = numbers.duals(conflict.weights(), conflict.withObjective());
        int digits = (int) Dense.clamp(Math.log10(conflict.size()) + 2.5, 2, Weights.DIGITS);
        if (!refutes(row, Weights.rounded(duals.withoutNoise(), digits))) {
          Cell cell = tree.open();
          for (int v : row.left().at()) {
            Rational value = row.left().get(v) > 0 ? Rational.ONE : Rational.ZERO;
            cell.restrict(v, value, value);
          }
          Weights.Proved exact =
              deadline.attempt(() -> weights.prove(duals, cell, Double.POSITIVE_INFINITY));
          if (exact != null) {
            refutes(row, exact.multipliers());
          }
        }
      }
    }
  }

  /** Applies a nogood's lemma, if the sum closes the node in which it has all its values. */
  private boolean refutes(PoolRow row, Multipliers sum) {
    int number = ~tree.rules().local().size();
    Vector left = exact(row.left());
    Rational rhs = Rational.of(row.upper());
    Vector y =
        sum.withObjective() ? sum.weights().plus(Vector.unit(OptimumStep.CUTOFF)) : sum.weights();
    List<OptimumStep> proof =
        List.of(
            new OptimumStep.Branch(left, rhs),
            new OptimumStep.Leaf(new Multipliers(Vector.unit(number), true, List.of())),
            new OptimumStep.Narrow(List.of(number)),
            new OptimumStep.Leaf(new Multipliers(y, false, sum.exact())));
    try {
      ledger.apply(new OptimumStep.Lemma(left, rhs, proof));
    } catch (RejectedException e) {
      return false;
    }
    numbers.setLemma(row.id(), number);
    return true;
  }

  private boolean hasRoomFor(PoolRow lemma) {
    entries += lemma.entriesAsLemma();
    return entries <= Limits.LOCAL_ENTRIES;
  }

  private void mark(Move move, BitSet used) {
    if (move instanceof Move.Narrow narrow) {
      mark(narrow.sides(), used);
    } else if (move instanceof Move.Infer infer) {
      mark(infer.weights().at(), used);
    } else if (move instanceof Move.Leaf leaf) {
      mark(leaf.weights().at(), used);
    } else if (move instanceof Move.Prove prove && used.get(prove.id())) {
      proofOf(pool.row(prove.id())).forEach(step -> mark(step, used));
    }
  }

  static void mark(int[] sides, BitSet used) {
    for (int side : sides) {
      used.set(side < 0 ? ~side : side);
    }
  }

  private static List<Move> proofOf(PoolRow lemma) {
    return ((Reason.Lemma) lemma.reason()).proof();
  }

  /** A lemma that falls short is given the right-hand side that its proof does give. */
  private void prove(PoolRow row) {
    int number = ~tree.rules().local().size();
    List<OptimumStep> proof =
        proofOf(row).stream()
            .filter(move -> !(move instanceof Move.Narrow narrow && narrow.sides().length == 0))
            .map(move -> step(move, number))
            .toList();
    OptimumStep.Lemma lemma =
        new OptimumStep.Lemma(exact(row.left()), Rational.of(row.upper()), proof);
    try {
      ledger.apply(lemma);
    } catch (RejectedException e) {
      double lack = -tree.slack(lemma).doubleValue();
      double rhs = row.upper() + lack + 1e-12 * (lack + Math.abs(row.upper()));
      OptimumStep.Lemma weaker =
          new OptimumStep.Lemma(lemma.coefficients(), Rational.of(rhs), proof);
      if (!Double.isFinite(rhs) || tree.slack(weaker).signum() < 0) {
        return;
      }
      ledger.apply(weaker);
    }
    numbers.setLemma(row.id(), number);
  }

  /** A step of a lemma's proof, in which a branch's row has the given number. */
  private OptimumStep step(Move move, int ofBranch) {
    if (move instanceof Move.Narrow narrow) {
      return numbers.narrow(narrow.sides());
    }
    if (move instanceof Move.Split split) {
      return split(split.variable(), split.below());
    }
    if (move instanceof Move.Branch branch) {
      return new OptimumStep.Branch(exact(branch.form()), Rational.of(branch.below()));
    }
    Move.Leaf leaf = (Move.Leaf) move;
    Vector y = Weights.rounded(numbers.duals(leaf.weights(), true), Lemmas.DIGITS).weights();
    return new OptimumStep.Leaf(
        new Multipliers(
            leaf.onBranch() == 0 ? y : y.with(ofBranch, Rational.of(leaf.onBranch())),
            true,
            List.of()));
  }

  static OptimumStep.Split split(int variable, double below) {
    return new OptimumStep.Split(variable, Rational.of(below), Rational.of(below + 1));
  }

  private static Vector exact(Sparse vector) {
    return Vector.of(
        vector.at(),
        Arrays.stream(vector.values()).mapToObj(Rational::of).toArray(Rational[]::new));
  }
}
