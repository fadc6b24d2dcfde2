package io.github.gaugecut.numeric.tree;

import io.github.gaugecut.numeric.Method;
import io.github.gaugecut.numeric.lp.Simplex;
import io.github.gaugecut.numeric.lp.Sparse;
import io.github.gaugecut.numeric.points.Incumbent;
import io.github.gaugecut.numeric.rows.Domain;
import io.github.gaugecut.numeric.rows.DualBound;
import io.github.gaugecut.numeric.rows.Nogood;
import io.github.gaugecut.numeric.rows.Nogoods;
import io.github.gaugecut.numeric.rows.PoolRow;
import io.github.gaugecut.numeric.separate.OuterCuts;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.function.Function;

/** Bounds a node by its LP and by cuts, and offers the integral solutions that it meets. */
final class NodeSolver {
  /** How far from an integer a value may be to count as one. */
  private static final double INTEGRAL = 1e-6;

  /**
   * After so many integral solutions in a row that are not feasible, a centre is worth its cost.
   */
  private static final int PATIENCE = 30;

  /**
   * While cuts still help, a point must meet this tolerance, or it may be better than the optimum.
   */
  private static final double STRICT = 2e-8;

  /**
   * After so many integral solutions in a row, Newton's method is tried. Outer approximation starts
   * with it.
   */
  private static final int NEWTON_AFTER = 12;

  private static final int MOST_ROUNDS = 2000;

  final NodeLp lp;
  final Domain domain;

  /** The nogoods that it has not taken in yet. */
  final Queue<Nogood> news;

  private final Board board;
  private final DualBound dual;
  private final Nogoods nogoods;
  private final Set<Integer> converged = new HashSet<>();
  private final Set<Integer> approximated = new HashSet<>();
  private long work;

  NodeSolver(Board board) {
    this.board = board;
    lp = new NodeLp(board);
    domain = new Domain(board.pool);
    dual = new DualBound(board.pool);
    nogoods = new Nogoods(board.pool, Tuning.NOGOODS);
    news = board.subscribe();
  }

  long work() {
    return work + lp.work() + domain.work() + nogoods.work();
  }

  static boolean isFractional(double value) {
    return Math.abs(value - Math.rint(value)) > INTEGRAL;
  }

  boolean isIntegral(double[] x) {
    for (int v : board.pool.integers()) {
      if (isFractional(x[v])) {
        return false;
      }
    }
    return true;
  }

  /** Goes into one branch, and returns the rows that narrowed the integer variables there. */
  int[] descend(Sparse fixes, int variable, double below, int way) {
    int mark = domain.mark();
    for (int k = 0; k < fixes.size(); k++) {
      domain.restrict(fixes.at()[k] / 2, fixes.at()[k] % 2 == 1, fixes.values()[k]);
    }
    domain.restrict(variable, way == 0, below + way);
    return propagate(mark);
  }

  /** Narrowed continuous bounds are not kept: the LP implies them, and each would cost a step. */
  int[] propagate(int mark) {
    domain.propagate(false, Tuning.PROPAGATION_WORK);
    for (Nogood nogood; (nogood = news.poll()) != null; ) {
      nogoods.add(nogood);
    }
    for (int before = -1; !domain.isEmpty() && before < domain.mark() && nogoods.wake(domain); ) {
      before = domain.mark();
      domain.propagate(false, Tuning.PROPAGATION_WORK);
    }
    int[] narrowing = domain.reasons(mark, false);
    if (!domain.isEmpty()) {
      domain.keepIntegers(mark);
    }
    return narrowing;
  }

  /** The bounds that the reduced costs of a solution give. The domain is left as it was. */
  Sparse fixes(Relaxed relaxed) {
    if (board.cutoff() == Double.POSITIVE_INFINITY) {
      return Sparse.EMPTY;
    }
    int mark = domain.mark();
    fix(relaxed, domain);
    Sparse fixes = domain.since(mark);
    domain.undo(mark);
    return fixes;
  }

  void fix(Relaxed relaxed, Domain target) {
    work += 30L * relaxed.duals().size();
    if (dual.of(relaxed.duals(), true, target) > Double.NEGATIVE_INFINITY) {
      dual.fixByReducedCosts(target, board.fixingLevel());
    }
  }

  /** Solves the LP of the domain once. */
  Relaxed solveLp() {
    if (domain.isEmpty()) {
      return Relaxed.EMPTY;
    }

    lp.setBounds(domain);
    Simplex.Status status = lp.solve(board.cutoff() + 1e-3 * board.gap(0));
    Relaxed relaxed = read(status);
    if (relaxed.kind() == Relaxed.Kind.STUCK || status == Simplex.Status.UNBOUNDED) {
      if (status != Simplex.Status.CUT_OFF) {
        lp.simplex.reset();
      }
      status = lp.solve(Double.POSITIVE_INFINITY);
      relaxed = read(status);
    }
    if (relaxed.kind() == Relaxed.Kind.STUCK && status == Simplex.Status.INFEASIBLE) {
      // Exact arithmetic may yet show what doubles do not.
      board.doubted = true;
      return new Relaxed(
          Relaxed.Kind.CLOSED, Double.POSITIVE_INFINITY, lp.simplex.duals(), 1e16, new double[0]);
    }
    return relaxed;
  }

  /** What the multipliers of the last solve show. A node that they close may leave a nogood. */
  Relaxed read(Simplex.Status status) {
    Relaxed relaxed = bound(status);
    if (relaxed.kind() == Relaxed.Kind.CLOSED && Double.isFinite(dual.least())) {
      double level = status == Simplex.Status.INFEASIBLE ? 1e-6 * dual.size() : board.fixingLevel();
      Optional.ofNullable(dual.nogood(domain, board.root, level, Tuning.LONGEST_NOGOOD))
          .ifPresent(board::publish);
    }
    return relaxed;
  }

  private Relaxed bound(Simplex.Status status) {
    return switch (status) {
      case STOPPED -> Relaxed.without(Relaxed.Kind.STOPPED);
      case UNBOUNDED -> Relaxed.without(Relaxed.Kind.UNBOUNDED);
      case FAILED -> Relaxed.without(Relaxed.Kind.STUCK);
      case INFEASIBLE -> {
        Sparse ray = lp.simplex.duals();
        yield dual.of(ray, false, domain) > 0
            ? new Relaxed(
                Relaxed.Kind.CLOSED,
                Double.POSITIVE_INFINITY,
                ray,
                dual.size() / dual.least(),
                new double[0])
            : Relaxed.without(Relaxed.Kind.STUCK);
      }
      case OPTIMAL, CUT_OFF -> {
        Sparse duals = lp.simplex.duals();
        work += 30L * duals.size() + 3L * board.pool.variables();
        double bound = dual.of(duals, true, domain);
        boolean solved = status == Simplex.Status.OPTIMAL;
        if (solved && bound == Double.NEGATIVE_INFINITY) {
          yield new Relaxed(
              kindAt(lp.simplex.value(), true),
              lp.simplex.value(),
              duals,
              1e16,
              lp.simplex.point());
        }
        yield new Relaxed(
            kindAt(bound, solved),
            bound,
            duals,
            dual.size(),
            solved ? lp.simplex.point() : new double[0]);
      }
    };
  }

  private Relaxed.Kind kindAt(double bound, boolean solved) {
    return bound >= board.cutoff()
        ? Relaxed.Kind.CLOSED
        : solved ? Relaxed.Kind.OPEN : Relaxed.Kind.STUCK;
  }

  /**
   * Solves and cuts until the node is closed or its solution is fractional after so many rounds.
   */
  Relaxed solve(int rounds) {
    double[] centre = null;
    double[] last = {};
    for (int integral = 0, fractional = 0; ; ) {
      Relaxed relaxed = solveLp();
      double[] x = relaxed.x();
      if (!relaxed.isOpen()) {
        return relaxed;
      }
      if (!isIntegral(x)) {
        if (fractional++ >= rounds || !cutFractional(relaxed)) {
          return relaxed;
        }
        continue;
      }
      if (!board.offer(x, integral < PATIENCE ? STRICT : Incumbent.FEASIBILITY) && centre != null) {
        board.offerBetween(centre, x);
      }
      if (relaxed.bound() >= board.cutoff()) {
        return relaxed.as(Relaxed.Kind.CLOSED);
      }
      if (board.mustStop()) {
        return relaxed.as(Relaxed.Kind.STOPPED);
      }
      boolean stalled = Arrays.equals(x, last);
      last = x;
      if (integral == (board.parts.settings().method() == Method.OA ? 0 : NEWTON_AFTER)
          && approximated.add(keyOf(x))
          && cut(outer -> board.approximate(x))) {
        integral++;
        last = new double[0];
        continue;
      }
      boolean cut =
          !stalled
              && (cut(outer -> outer.separateAll(x)) || cut(outer -> outer.separateCarefully(x)));
      if (!cut && freeInteger(x) >= 0 && !board.parts.layout().conditions().isEmpty()) {
        converge(x);
      }
      if (!cut || ++integral == MOST_ROUNDS) {
        return stuck(relaxed);
      }
      if (freeInteger(x) >= 0) {
        converge(x);
      } else if (integral == PATIENCE) {
        centre = board.centreWithIntegersOf(x);
      }
    }
  }

  /** Says if a fractional solution was cut off. */
  boolean cutFractional(Relaxed relaxed) {
    double room =
        Math.min(
            board.cutoff() - relaxed.bound(), Tuning.FARTHEST_CUTOFF * board.gap(relaxed.bound()));
    boolean fromShelf = lp.addViolated(relaxed.x());
    return cut(
            outer ->
                outer.separate(
                    relaxed.x(), Tuning.NODE_VIOLATION, relaxed.duals(), Tuning.WORTH * room))
        || fromShelf;
  }

  boolean cut(Function<OuterCuts, List<PoolRow>> request) {
    return lp.add(
        board.cuts(
            outer -> {
              long before = outer.work();
              List<PoolRow> cuts = request.apply(outer);
              work += outer.work() - before;
              return cuts;
            }));
  }

  /** Each part of a sum may hold to the tolerance while the user's function does not. */
  private Relaxed stuck(Relaxed relaxed) {
    boolean feasible = board.offer(relaxed.x(), Incumbent.FEASIBILITY);
    double[] centre =
        (feasible && relaxed.bound() >= board.cutoff())
                || board.parts.layout().separated().isEmpty()
                || freeInteger(relaxed.x()) >= 0
            ? null
            : board.centreWithIntegersOf(relaxed.x());
    if (centre != null) {
      board.offerBetween(centre, relaxed.x());
    }
    return relaxed.as(relaxed.bound() >= board.cutoff() ? Relaxed.Kind.CLOSED : Relaxed.Kind.STUCK);
  }

  /** The integer variable that is not fixed and is furthest from an integer, or -1. */
  int freeInteger(double[] x) {
    int best = -1;
    for (int v : board.pool.integers()) {
      if (!domain.isFixed(v)
          && (best < 0
              || Math.abs(x[v] - Math.rint(x[v])) > Math.abs(x[best] - Math.rint(x[best])))) {
        best = v;
      }
    }
    return best;
  }

  /**
   * Holds the integers at their values in x and solves for the rest. That gives a feasible point,
   * and the cuts that end up tight are those of outer approximation.
   */
  void converge(double[] x) {
    if (converged.add(keyOf(x))) {
      int mark = domain.mark();
      for (int v : board.pool.integers()) {
        domain.restrict(v, false, Math.rint(x[v]));
        domain.restrict(v, true, Math.rint(x[v]));
      }
      if (!board.parts.layout().conditions().isEmpty()) {
        domain.propagateCurves(0);
      }
      solve(0);
      domain.undo(mark);
    }
  }

  /** A hash code of the integer values. */
  private int keyOf(double[] x) {
    return Arrays.hashCode(
        Arrays.stream(board.pool.integers())
            .mapToLong(v -> Math.round(x[v]) * 0x9E3779B97F4A7C15L)
            .toArray());
  }
}
