package io.github.gaugecut.numeric.tree;

import io.github.gaugecut.numeric.lp.Simplex;
import io.github.gaugecut.numeric.lp.Sparse;
import io.github.gaugecut.numeric.rows.Domain;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reliability branching: a variable's branches are tried until its pseudocosts can be trusted. */
final class Brancher {
  /** A branch that a trial has closed, with the rows that narrowed it. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  record Closed(int way, int[] narrowing, Relaxed relaxed) {}

  record Choice(int variable, double below, @Nullable Closed closed) {}

  private record Scored(int variable, double score) {}

  private final Board board;
  private final NodeSolver solver;
  private final Pseudocosts pseudocosts;
  private long work;

  Brancher(Board board, NodeSolver solver) {
    this.board = board;
    this.solver = solver;
    pseudocosts = board.pseudocosts;
  }

  long work() {
    return work;
  }

  /** Chooses among the fractional variables of the solver's last solution. */
  Choice choose(Relaxed relaxed, Sparse fixes, boolean withTrials) {
    double[] x = relaxed.x();
    List<Scored> candidates = new ArrayList<>();
    for (int v : board.pool.integers()) {
      if (NodeSolver.isFractional(x[v])) {
        double part = x[v] - Math.floor(x[v]);
        candidates.add(
            new Scored(
                v,
                pseudocosts.score(v, pseudocosts.gain(v, 0, part), pseudocosts.gain(v, 1, 1 - part))
                    + 1e-9 * part * (1 - part)));
      }
    }
    candidates.sort((a, b) -> Double.compare(b.score(), a.score()));
    Scored best = null;
    Runnable back = null;
    int fruitless = 0;
    for (Scored candidate : candidates) {
      int v = candidate.variable();
      Scored scored = candidate;
      if (withTrials
          && pseudocosts.samples(v) < Tuning.RELIABLE + solver.work() / Tuning.WORK_FOR_A_SAMPLE
          && candidates.size() > 1
          && canAfford()) {
        long before = solver.work();
        if (back == null) {
          solver.lp.simplex.freshen();
          back = solver.lp.simplex.mark();
        }
        double[] gains = new double[2];
        Closed closed = trial(relaxed, fixes, v, 1, gains, back);
        closed = closed != null ? closed : trial(relaxed, fixes, v, 0, gains, back);
        work += solver.work() - before;
        if (closed != null) {
          return new Choice(v, Math.floor(x[v]), closed);
        }
        scored = new Scored(v, pseudocosts.score(v, gains[0], gains[1]));
      }
      if (best == null || scored.score() > best.score()) {
        best = scored;
        fruitless = 0;
      } else if (++fruitless >= Tuning.LOOKAHEAD) {
        break;
      }
    }
    int chosen = Objects.requireNonNull(best).variable();
    return new Choice(chosen, Math.floor(x[chosen]), null);
  }

  private boolean canAfford() {
    return work < Tuning.TRIAL_SHARE * solver.work() + Tuning.TRIAL_WORK && !board.mustStop();
  }

  /** Notes the gain of a branch after a few pivots, and returns it if that closes it. */
  private @Nullable Closed trial(
      Relaxed parent, Sparse fixes, int variable, int way, double[] gains, Runnable back) {
    Domain domain = solver.domain;
    Simplex simplex = solver.lp.simplex;
    double value = parent.x()[variable];
    int mark = domain.mark();
    int[] narrowing = solver.descend(fixes, variable, Math.floor(value), way);
    int inferred = domain.mark() - mark - fixes.size();
    Relaxed child = Relaxed.EMPTY;
    double reached = Double.POSITIVE_INFINITY;
    if (!domain.isEmpty()) {
      solver.lp.setBounds(domain);
      Simplex.Status status =
          simplex.solve(board.cutoff() + 1e-3 * board.gap(0), Tuning.TRIAL_PIVOTS);
      boolean ends = status == Simplex.Status.INFEASIBLE || status == Simplex.Status.CUT_OFF;
      child = ends ? solver.read(status) : Relaxed.without(Relaxed.Kind.STOPPED);
      reached =
          status == Simplex.Status.INFEASIBLE
              ? reached
              : status == Simplex.Status.FAILED ? parent.bound() : simplex.value();
      domain.undo(mark);
      solver.lp.setBounds(domain);
      back.run();
    }
    domain.undo(mark);
    boolean closed = child.kind() == Relaxed.Kind.CLOSED;
    gains[way] = Double.isFinite(reached) ? Math.max(0, reached - parent.bound()) : 0;
    pseudocosts.note(
        variable,
        way,
        Math.abs(Math.floor(value) + way - value),
        Math.min(reached, board.cutoff()) - parent.bound(),
        closed,
        inferred);
    return closed ? new Closed(way, narrowing, child) : null;
  }
}
