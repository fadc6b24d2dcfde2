package io.github.gaugecut.numeric.tree;

import io.github.gaugecut.numeric.lp.Sparse;
import io.github.gaugecut.numeric.rows.Move;
import io.github.gaugecut.numeric.rows.Pool;
import io.github.gaugecut.numeric.rows.PoolRow;
import io.github.gaugecut.numeric.rows.Reason;
import io.github.gaugecut.numeric.separate.IntegerCuts;
import io.github.gaugecut.numeric.separate.Judged;
import io.github.gaugecut.numeric.separate.Probing;
import io.github.gaugecut.numeric.separate.Seeds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The work before the first split: presolve, rounds of cuts, first points, reduced costs. */
final class Root {
  private final Board board;
  private final Pool pool;
  private final NodeSolver solver;
  private final Heuristics heuristics;
  private final Probing probing;
  private final IntegerCuts integerCuts;

  /** The cuts that stay in every LP. */
  private final List<PoolRow> lasting = new ArrayList<>();

  /** The hulls over choices. They bind only once the tree has settled some of those. */
  private List<PoolRow> hulls = List.of();

  private Relaxed best = Relaxed.without(Relaxed.Kind.STOPPED);
  private double fixedAt = Double.POSITIVE_INFINITY;
  private long freeAtStart;
  private int starts;

  Root(Board board, NodeSolver solver, Heuristics heuristics) {
    this.board = board;
    this.solver = solver;
    this.heuristics = heuristics;
    pool = board.pool;
    probing = new Probing(pool, board.root, board.deadline);
    integerCuts = new IntegerCuts(pool, board.root, probing);
  }

  /** Takes cuts that were made outside the tree. */
  void adopt(List<Judged> cuts) {
    List<PoolRow> rows = cuts.stream().map(board::adopt).toList();
    solver.lp.add(rows);
    if (board.parts.settings().textbook()) {
      lasting.addAll(rows);
    }
  }

  double bound() {
    return best.bound();
  }

  /** Does the work, or does it again with the bounds that are known now. */
  Relaxed.Kind start() {
    Relaxed.Kind kind;
    solver.lp.simplex.measureEdges(true);
    do {
      presolve();
      kind = rounds(false);
      if (kind == Relaxed.Kind.OPEN && board.parts.incumbent().point() == null) {
        heuristics.dive();
      }
      kind = kind == Relaxed.Kind.OPEN ? rounds(true) : kind;
      if (kind == Relaxed.Kind.OPEN) {
        board.shelf = worthKeeping();
        heuristics.atRoot();
        fixByReducedCosts();
      }
    } while (kind == Relaxed.Kind.OPEN && isWorthRestarting() && !board.mustStop());
    solver.lp.simplex.measureEdges(false);
    return kind;
  }

  /**
   * The lemmas for the tree. A long one that the root's bound does without only slows the nodes.
   */
  private List<PoolRow> worthKeeping() {
    BitSet wanted = new BitSet();
    hulls.forEach(row -> wanted.set(row.id()));
    Sparse duals = best.duals();
    IntStream.range(0, duals.size())
        .filter(k -> Math.abs(duals.values()[k]) > 1e-9)
        .forEach(k -> wanted.set(duals.at()[k]));
    return solver.lp.rows().stream()
        .filter(row -> row.reason() instanceof Reason.Lemma)
        .filter(row -> wanted.get(row.id()) || row.left().size() <= Tuning.SHORT_LEMMA)
        .toList();
  }

  boolean isWorthRestarting() {
    return starts < Tuning.MOST_STARTS && free() < Tuning.RESTART_SHARE * freeAtStart;
  }

  private long free() {
    return Arrays.stream(pool.integers()).filter(v -> !board.root.isFixed(v)).count();
  }

  private void presolve() {
    probing.propagateAll();
    probing.run();
    freeAtStart = free();
    if (starts++ == 0 && !board.root.isEmpty()) {
      Parts parts = board.parts;
      for (Seeds.Seed seed : Seeds.of(parts.layout(), parts.centres(), parts.separation())) {
        List<PoolRow> planted = board.cuts(outer -> Stream.ofNullable(outer.plant(seed)).toList());
        solver.lp.add(planted);
        if (seed.lasting()) {
          lasting.addAll(planted);
        }
      }
      hulls = integerCuts.overChoices();
      solver.lp.add(hulls);
    }
    board.core = Stream.concat(probing.core().stream(), lasting.stream()).toList();
    solver.lp.takeCore();
  }

  /** Rounds of cuts, until the bound stops rising. */
  private Relaxed.Kind rounds(boolean integer) {
    double first = Double.NaN;
    double last = Double.NEGATIVE_INFINITY;
    int stalls = 0;
    for (int round = 0; ; round++) {
      board.copyRootTo(solver.domain);
      Relaxed relaxed = solver.solve(integer ? Tuning.NODE_ROUNDS : 0);
      note(relaxed);
      if (!relaxed.isOpen() || board.mustStop()) {
        return relaxed.isOpen() ? Relaxed.Kind.STOPPED : relaxed.kind();
      }
      double bound = relaxed.bound();
      double[] x = relaxed.x();
      first = round == 0 ? bound : first;
      double scale =
          Math.min(
              board.cutoff() - bound, integer ? bound - first : Math.abs(bound + board.offset()));
      stalls =
          bound - last
                  > Math.max(
                      board.gap(bound),
                      (integer ? Tuning.INTEGER_STALL : Tuning.OUTER_STALL) * scale)
              ? 0
              : stalls + 1;
      last = bound;
      solver.lp.age(Tuning.IDLE_ROUNDS);
      if (stalls >= Tuning.STALLS || round >= (integer ? Tuning.LEMMA_ROUNDS : 100)) {
        return Relaxed.Kind.OPEN;
      }
      List<PoolRow> lemmas =
          integer
              ? integerCuts.separate(
                  solver.lp.simplex, solver.lp.rows(), x, Tuning.LEMMAS_IN_A_ROUND)
              : List.of();
      boolean added = solver.lp.add(lemmas);
      if (!solver.cut(
              outer -> outer.separate(x, Tuning.ROOT_VIOLATION, relaxed.duals(), board.gap(bound)))
          && !added) {
        return Relaxed.Kind.OPEN;
      }
    }
  }

  private void note(Relaxed relaxed) {
    if (relaxed.bound() >= best.bound()) {
      best = relaxed;
      board.transcript.put(board.transcript.root(), relaxed.asLeaf(new int[0]), relaxed.bound());
      fixedAt = Double.POSITIVE_INFINITY;
    }
    if (!board.parts.settings().textbook()) {
      board
          .parts
          .reporter()
          .round(
              "LP",
              best.bound() + board.offset(),
              board.parts.incumbent().value(),
              relaxed.x().length > 0 ? relaxed.x() : null);
    }
  }

  /** Narrows the root by its reduced costs, if the cutoff has fallen since the last call. */
  void fixByReducedCosts() {
    if (board.cutoff() < fixedAt && Double.isFinite(best.bound())) {
      fixedAt = board.cutoff();
      synchronized (board) {
        int mark = board.root.mark();
        solver.fix(best, board.root);
        if (board.root.mark() > mark) {
          pool.note(new Move.Infer(best.duals()));
          probing.propagate(mark, false);
        }
      }
    }
  }

  /** Bounds what the final cutoff bounds, which spares the leaves exact arithmetic. */
  void finish() {
    if (!board.root.isEmpty() && Double.isFinite(board.cutoff())) {
      board.root.enqueue(Pool.CUTOFF);
      probing.propagate(board.root.mark(), true);
    }
  }
}
