package io.github.gaugecut.numeric.tree;

import io.github.gaugecut.numeric.function.Dense;
import io.github.gaugecut.numeric.lp.Sparse;
import io.github.gaugecut.numeric.optimum.Transcript;
import io.github.gaugecut.numeric.optimum.Visit;
import io.github.gaugecut.numeric.rows.Domain;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Searches below one node, depth first, for as long as the bounds there stay among the least. */
@SuppressWarnings("ReferenceEquality") // A fork is known by its identity.
final class Plunger {
  /** The most ints that the bases of waiting nodes may hold. */
  private static final long BASES = 50_000_000;

  /** A plunge ends after so many nodes, so that the bound is reported and threads get work. */
  private static final int LONGEST = 200;

  /** The most splits of infinite ranges at nodes that the LP cannot settle. */
  private static final int BLIND_SPLITS = 100;

  /** How often a node that no cut moves is narrowed by the nonlinear rows. */
  private static final int CURVE_ROUNDS = 3;

  final NodeSolver solver;
  final Brancher brancher;
  private final Board board;
  private final Domain domain;

  /** The split node whose bounds the domain has, and the one whose vertex the LP is at or near. */
  private Open.@Nullable Fork loaded;

  private Open.@Nullable Fork warm;
  private double @Nullable [] lastSolution;
  private int plunges;
  private int blindSplits;

  Plunger(Board board) {
    this.board = board;
    solver = new NodeSolver(board);
    brancher = new Brancher(board, solver);
    domain = solver.domain;
  }

  double @Nullable [] lastSolution() {
    return lastSolution;
  }

  /** Takes the frontier's next node, if there is one, and plunges from it. */
  void plunge(Frontier frontier, Sparse within) {
    Open first = frontier.take(board.cutoff());
    if (first == null) {
      return;
    }
    Deque<Open> stack = new ArrayDeque<>(List.of(first));
    int visited = 0;
    double reach =
        ++plunges % Tuning.PLUNGES_TO_A_LONG_ONE == 0 ? Tuning.LONG_PLUNGE : Tuning.SHORT_PLUNGE;
    loaded = null;
    warm = null;
    while (!stack.isEmpty()
        && !board.mustStop()
        && visited < LONGEST + Math.min(stack.size(), board.pool.integers().length)) {
      Open next = stack.element();
      double least = Math.min(first.bound(), frontier.leastWaiting());
      if (next.bound() >= board.cutoff()) {
        stack.pop();
      } else if (visited > 0 && next.bound() > least + reach * (board.cutoff() - least)) {
        break;
      } else {
        visit(stack.pop(), within, frontier, stack);
        visited++;
      }
    }
    frontier.giveBack(first, visited, stack);
  }

  /** Gives the domain the bounds of a node, and returns the rows that narrowed them there. */
  int[] load(Open node, Sparse within) {
    Open.Fork fork = node.fork();
    if (fork == null || fork != loaded) {
      board.copyRootTo(domain);
      domain.adopt(within);
      for (Open.Path path = fork == null ? null : fork.path(); path != null; path = path.above()) {
        domain.adopt(path.changes());
      }
    }
    loaded = null;
    return fork == null || domain.isEmpty()
        ? new int[0]
        : solver.descend(fork.fixes(), fork.variable(), fork.below(), node.way());
  }

  /** Gives the LP the vertex of the node above. */
  void warmUp(Open node) {
    Open.Fork fork = node.fork();
    if (fork != null && fork != warm && fork.basis() != null && !domain.isEmpty()) {
      solver.lp.setBounds(domain);
      solver.lp.restore(fork.basis());
    }
    warm = fork;
  }

  private void visit(Open node, Sparse within, Frontier frontier, Deque<Open> stack) {
    Open.Fork above = node.fork();
    int mark = above != null && above == loaded ? domain.mark() : 0;
    int[] narrowing = load(node, within);
    warmUp(node);
    Relaxed relaxed = solver.solve(Tuning.NODE_ROUNDS);
    for (int round = 0; round < CURVE_ROUNDS && relaxed.kind() == Relaxed.Kind.STUCK; round++) {
      int[] byCurves = narrowByCurves();
      if (byCurves.length == 0) {
        break;
      }
      narrowing = IntStream.concat(Arrays.stream(narrowing), Arrays.stream(byCurves)).toArray();
      relaxed = solver.solve(Tuning.NODE_ROUNDS);
    }
    solver.lp.age(Tuning.IDLE_NODES);
    if (relaxed.kind() == Relaxed.Kind.STOPPED) {
      stack.push(node);
      return;
    }
    if (above != null && relaxed.bound() > Double.NEGATIVE_INFINITY) {
      board.pseudocosts.note(
          above.variable(),
          node.way(),
          Math.abs(above.below() + node.way() - above.value()),
          Math.min(relaxed.bound(), board.cutoff()) - above.ownBound(),
          relaxed.kind() == Relaxed.Kind.CLOSED,
          domain.mark() - mark - above.fixes().size());
    }
    lastSolution = relaxed.x().length > 0 ? relaxed.x() : lastSolution;
    Sparse fixes = relaxed.isOpen() ? solver.fixes(relaxed) : Sparse.EMPTY;
    fixes = fixes.size() >= Tuning.FEWEST_FIXES ? fixes : Sparse.EMPTY;
    Brancher.Choice choice =
        relaxed.isOpen()
            ? brancher.choose(relaxed, fixes, node.place() != null)
            : relaxed.kind() == Relaxed.Kind.STUCK ? lastResort(relaxed) : null;
    // Beyond 2^53, doubles cannot tell two branches apart.
    if (choice == null || choice.below() + 1 == choice.below()) {
      record(node.place(), relaxed.asLeaf(narrowing), relaxed.bound());
      if (relaxed.kind() != Relaxed.Kind.CLOSED) {
        frontier.abandon(Math.max(node.bound(), relaxed.bound()));
      }
      return;
    }
    int v = choice.variable();
    record(
        node.place(),
        new Visit(
            narrowing, relaxed.duals(), true, relaxed.size(), fixes.size() > 0, v, choice.below()),
        relaxed.bound());
    double value = relaxed.x().length > 0 ? relaxed.x()[v] : choice.below() + 0.5;
    Open.Fork fork =
        new Open.Fork(
            new Open.Path(above == null ? null : above.path(), domain.since(mark)),
            fixes,
            v,
            choice.below(),
            value,
            relaxed.bound(),
            (long) frontier.size() * board.pool.variables() < BASES
                ? solver.lp.simplex.basis()
                : null);
    loaded = fork;
    warm = fork;
    int first = value - choice.below() >= Tuning.UP_FIRST ? 1 : 0;
    for (int way : new int[] {1 - first, first}) {
      Transcript.Node place = node.place() == null ? null : node.place().child(way);
      Brancher.Closed closed = choice.closed();
      if (closed != null && closed.way() == way) {
        record(place, closed.relaxed().asLeaf(closed.narrowing()), closed.relaxed().bound());
      } else {
        stack.push(new Open(fork, way, Math.max(node.bound(), relaxed.bound()), place));
      }
    }
  }

  /**
   * Where no cut helps, the nonlinear rows may still narrow a node: one in fixed integers gives its
   * value, and one that is undefined there, as n log n is at 0, leaves no point. Returns those that
   * did.
   */
  private int[] narrowByCurves() {
    int mark = domain.mark();
    domain.propagateCurves(Tuning.PROPAGATION_WORK);
    return domain.reasons(mark, true);
  }

  /** A split that only makes the node smaller. Those of infinite ranges might never end. */
  private Brancher.@Nullable Choice lastResort(Relaxed relaxed) {
    double[] x = relaxed.x().length > 0 ? relaxed.x() : new double[board.pool.variables()];
    int v =
        Arrays.stream(board.ofRowsBeyondCuts(x))
            .filter(k -> board.pool.isInteger(k) && !domain.isFixed(k))
            .findFirst()
            .orElseGet(
                () -> board.parts.separation().obstacle() == null ? solver.freeInteger(x) : -1);
    return v < 0
            || (x[v] == Math.rint(x[v])
                && !(domain.upper(v) - domain.lower(v) < 1e6)
                && blindSplits++ >= BLIND_SPLITS)
        ? null
        : new Brancher.Choice(
            v, Dense.clamp(Math.floor(x[v]), domain.lower(v), domain.upper(v) - 1), null);
  }

  private void record(Transcript.@Nullable Node place, Visit visit, double bound) {
    if (place != null) {
      board.transcript.put(place, visit, bound);
    }
  }
}
