package io.github.gaugecut.numeric.tree;

import io.github.gaugecut.numeric.lp.Basis;
import io.github.gaugecut.numeric.lp.Sparse;
import io.github.gaugecut.numeric.rows.Domain;
import io.github.gaugecut.numeric.rows.PoolRow;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Looks for points, by dives and by small trees in neighbourhoods. None of it enters the proof. */
final class Heuristics {
  private enum Way {
    /** Raises the variable that is nearest to its next integer. */
    DIVE_UP,
    /** Searches among the roundings of the solution (RENS). */
    ROUNDINGS,
    /** Searches where the solution and the best point differ (RINS). */
    DIFFERENCES,
    /** Takes the branch whose pseudocost is the smaller by most. */
    DIVE_CHEAP,
    /** Frees a random part of the best point, joined by rows. */
    MUTATION
  }

  private final Board board;
  private final Plunger plunger;
  private final NodeSolver solver;
  private final Domain domain;
  private final SplittableRandom random;
  private final Map<Way, Long> spent = new EnumMap<>(Way.class);
  private final Map<Way, Integer> successes = new EnumMap<>(Way.class);
  private long work;

  /** The last cutoff that was seen, whoever found its point, and the work at that time. */
  private double lastCutoff = Double.POSITIVE_INFINITY;

  private long lastSuccess;

  /**
   * The share of the integer variables that a mutation frees. It follows how the last ones went.
   */
  private double freed = 0.25;

  Heuristics(Board board, Plunger plunger, int seed) {
    this.board = board;
    this.plunger = plunger;
    solver = plunger.solver;
    domain = solver.domain;
    random = new SplittableRandom(seed);
  }

  long work() {
    return work;
  }

  /** One dive from the root. */
  void dive() {
    run(Way.DIVE_UP, Open.top(Double.NEGATIVE_INFINITY, null));
  }

  void atRoot() {
    for (Way way : List.of(Way.DIVE_UP, Way.ROUNDINGS, Way.DIFFERENCES)) {
      if (board.parts.incumbent().point() == null
          || work < Tuning.HOPEFUL_SHARE * solver.work() + Tuning.HEURISTIC_WORK) {
        run(way, Open.top(Double.NEGATIVE_INFINITY, null));
      }
    }
  }

  /** Starts from a node with the way that has paid best, if the search can spare the work. */
  void perhaps(@Nullable Open from) {
    if (board.cutoff() < lastCutoff) {
      lastCutoff = board.cutoff();
      lastSuccess = solver.work();
    }
    double share =
        board.parts.incumbent().point() == null
            ? 0.3
            : lastSuccess > 0.6 * solver.work() ? Tuning.HOPEFUL_SHARE : Tuning.HEURISTIC_SHARE;
    if (from != null && work < share * solver.work()) {
      Arrays.stream(Way.values())
          .filter(
              way ->
                  board.parts.incumbent().point() != null
                      || (way != Way.DIFFERENCES && way != Way.MUTATION))
          .min(
              Comparator.comparingDouble(
                  way -> spent.getOrDefault(way, 0L) / (1.0 + 2 * successes.getOrDefault(way, 0))))
          .ifPresent(way -> run(way, from));
    }
  }

  private void run(Way way, Open from) {
    long before = solver.work();
    double cutoff = board.cutoff();
    plunger.load(from, Sparse.EMPTY);
    plunger.warmUp(from);
    Relaxed start = solver.solve(0);
    double[] best = board.parts.incumbent().point();
    if (start.isOpen() && !board.mustStop()) {
      Basis basis = solver.lp.simplex.basis();
      long end =
          before + (long) Math.max(Tuning.HEURISTIC_WORK / 3.0, Tuning.HEURISTIC_CALL * before);
      if (way == Way.DIVE_UP || way == Way.DIVE_CHEAP) {
        dive(way, start, end + before);
      } else if (way == Way.ROUNDINGS) {
        searchAround(start.x(), v -> true, end);
      } else if (best != null && way == Way.DIFFERENCES) {
        searchAround(best, v -> Math.abs(best[v] - start.x()[v]) < 0.1, end);
      } else if (best != null) {
        BitSet free = connected();
        freed = Math.min(0.7, freed * (searchAround(best, v -> !free.get(v), end) ? 1.2 : 0.8));
      }
      solver.lp.restore(basis);
    }
    long used = solver.work() - before + 100_000;
    work += used;
    spent.merge(way, used, Long::sum);
    if (board.cutoff() < cutoff) {
      successes.merge(way, 1, Integer::sum);
    }
  }

  /** Goes down, and turns round only at a node that is closed. */
  private void dive(Way way, Relaxed start, long end) {
    for (Relaxed at = start; at.isOpen() && solver.work() < end && !board.mustStop(); ) {
      int branch = pick(way, at.x());
      double below = Math.floor(at.x()[branch / 2]);
      int mark = domain.mark();
      solver.descend(Sparse.EMPTY, branch / 2, below, branch % 2);
      at = solver.solve(Tuning.DIVE_ROUNDS);
      if (at.kind() == Relaxed.Kind.CLOSED) {
        domain.undo(mark);
        solver.descend(Sparse.EMPTY, branch / 2, below, 1 - branch % 2);
        at = solver.solve(Tuning.DIVE_ROUNDS);
      }
      solver.lp.age(Tuning.IDLE_NODES);
    }
  }

  /** Twice the variable, plus the way. */
  private int pick(Way way, double[] x) {
    int best = -1;
    double most = Double.NEGATIVE_INFINITY;
    for (int v : board.pool.integers()) {
      if (NodeSolver.isFractional(x[v])) {
        double part = x[v] - Math.floor(x[v]);
        double ratio =
            Math.log(
                (board.pseudocosts.gain(v, 0, part) + 1e-9 * part)
                    / (board.pseudocosts.gain(v, 1, 1 - part) + 1e-9 * (1 - part)));
        double score =
            (way == Way.DIVE_UP ? part : Math.abs(ratio) * Math.sqrt(ratio > 0 ? 1 : 0.1))
                * (1 + 0.1 * random.nextDouble());
        if (score > most || best < 0) {
          most = score;
          best = 2 * v + (way == Way.DIVE_UP || ratio > 0 ? 1 : 0);
        }
      }
    }
    return best;
  }

  /** Holds some variables between the integers around a point. Says if the rest was exhausted. */
  private boolean searchAround(double[] x, IntPredicate held, long end) {
    board.copyRootTo(domain);
    int[] free = Arrays.stream(board.pool.integers()).filter(v -> !domain.isFixed(v)).toArray();
    for (int v : free) {
      double low = NodeSolver.isFractional(x[v]) ? Math.floor(x[v]) : Math.rint(x[v]);
      double high = NodeSolver.isFractional(x[v]) ? low + 1 : low;
      if (held.test(v) && low <= domain.upper(v) && high >= domain.lower(v)) {
        domain.restrict(v, false, low);
        domain.restrict(v, true, high);
      }
    }
    solver.propagate(0);
    if (domain.isEmpty()
        || Arrays.stream(free).filter(v -> !domain.isFixed(v)).count() > 0.75 * free.length) {
      return domain.isEmpty();
    }
    Sparse within = domain.since(0);
    Frontier frontier = new Frontier();
    frontier.add(Open.top(Double.NEGATIVE_INFINITY, null));
    while (!frontier.isExhausted(board.cutoff())
        && solver.work() < end
        && frontier.nodes() < Tuning.NEIGHBOURHOOD_NODES
        && !board.mustStop()) {
      plunger.plunge(frontier, within);
    }
    return frontier.isExhausted(board.cutoff());
  }

  /** The variables of random rows, short ones first, until enough integer ones are among them. */
  private BitSet connected() {
    BitSet free = new BitSet();
    List<PoolRow> rows = board.core;
    int wanted = (int) (freed * board.pool.integers().length);
    for (int tries = 0, count = 0; count < wanted && tries < 20 * rows.size(); tries++) {
      int[] at = rows.get(random.nextInt(rows.size())).left().at();
      if (at.length <= wanted
          && (random.nextInt(8) == 0 || Arrays.stream(at).anyMatch(free::get))) {
        for (int v : at) {
          count += board.pool.isInteger(v) && !free.get(v) ? 1 : 0;
          free.set(v);
        }
      }
    }
    return free;
  }
}
