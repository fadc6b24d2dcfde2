package io.github.gaugecut.numeric.engine;

import io.github.gaugecut.numeric.function.Dense;
import io.github.gaugecut.numeric.function.NonlinearRow;
import io.github.gaugecut.numeric.master.DualSimplex;
import io.github.gaugecut.numeric.master.LinearProgram;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One branch-and-bound tree, with the cuts made at its nodes. It spares the repeated searches of
 * MILP rounds, but has none of SCIP's presolve and cuts, so it runs on a budget and can be left.
 * Its bound is as much floating point as SCIP's.
 */
final class SingleTree {
  private static final int LARGEST = 450;

  /** At a fractional solution, only rows violated by this share of their size are cut. */
  private static final double DEEP = 0.1;

  /** A dive goes on while its bound is within this share of the gap. */
  private static final double DIVE = 0.5;

  private static final double INTEGRAL = 1e-6;
  private static final int MOST_PIVOTS = 20_000;
  private static final int MOST_OPEN = 3_000_000;

  /** A cut costs about as much time as this much of the simplex method's work. */
  private static final long WORK_OF_A_CUT = 100_000;

  /** The parent's region with one variable's bounds narrowed, and a bound on its objective. */
  private record Node(
      @Nullable Node parent,
      int variable,
      double lower,
      double upper,
      double bound,
      int way,
      double distance) {}

  private final Run run;
  private final LinearProgram program;
  private final DualSimplex lp;
  private final Propagation propagation;
  private final Branching branching;
  private final FixedIntegers fixedIntegers;
  private final int[] integers;
  private final double[] lower;
  private final double[] upper;
  private final PriorityQueue<Node> open =
      new PriorityQueue<>(Comparator.comparingDouble(Node::bound));

  /** The least bound of any node that was closed without being shown empty. */
  private double closedBound = Double.POSITIVE_INFINITY;

  private int rowsLoaded;
  private long cutWork;

  private boolean abandoned;

  SingleTree(Run run, FixedIntegers fixedIntegers) {
    this.fixedIntegers = fixedIntegers;
    this.run = run;
    program = run.relaxation().program();
    lp = new DualSimplex(program);
    propagation = new Propagation(program, run.layout().modelRows());
    branching = new Branching(program.size());
    integers = IntStream.range(0, program.size()).filter(program::isInteger).toArray();
    lower = new double[program.size()];
    upper = new double[program.size()];
    open.add(new Node(null, -1, 0, 0, Double.NEGATIVE_INFINITY, 0, 0));
  }

  /** The dense inverse limits the size, and the method has no answer to extreme numbers. */
  static boolean suits(Run run) {
    LinearProgram program = run.relaxation().program();
    return program.size() <= LARGEST
        && program.isPlainlyScaled()
        && !run.relaxation().wasConfined()
        && run.layout().separated().stream().allMatch(NonlinearRow::isConvex)
        && run.layout().definitions().isEmpty();
  }

  /** Whether more work here can raise the bound. */
  boolean isOpen() {
    return !abandoned && !open.isEmpty();
  }

  /** The tree's own lower bound on the master's objective. */
  double bound() {
    return Math.min(
        closedBound, open.isEmpty() ? Double.POSITIVE_INFINITY : open.element().bound());
  }

  private long work() {
    return lp.work() + propagation.work() + cutWork;
  }

  private double cutoff() {
    double best = run.incumbent().value();
    return Double.isFinite(best)
        ? best - 0.95 * run.allowedGap(best) - run.layout().offset()
        : best;
  }

  /** Dives from the best open node, again and again, until about this much work is done. */
  void search(long budget) {

    long start = work();
    while (isOpen() && work() - start < budget && !run.isOver() && !run.isGapClosed()) {
      Node node = open.remove();
      restore(node);
      while (node != null && work() - start < budget && !run.isOver()) {
        node = process(node);
      }
      if (node != null) {
        open.add(node);
      }
      abandoned |= open.size() > MOST_OPEN;
      run.raiseBound(
          Double.isFinite(bound()) || run.incumbent().point() != null
              ? bound()
              : Double.NEGATIVE_INFINITY,
          lp.point());
    }
  }

  /** Whether the whole tree was searched and no feasible point is in it. */
  boolean isExhausted() {
    return !abandoned && bound() == Double.POSITIVE_INFINITY && run.incumbent().point() == null;
  }

  private void restore(Node node) {
    Arrays.setAll(
        lower, v -> program.isInteger(v) ? Math.ceil(program.lower(v)) : program.lower(v));
    Arrays.setAll(
        upper, v -> program.isInteger(v) ? Math.floor(program.upper(v)) : program.upper(v));
    for (Node up = node.parent(); up != null && up.variable() >= 0; up = up.parent()) {
      narrow(up);
    }
    for (Node up = node.parent(); up != null && up.variable() >= 0; up = up.parent()) {
      propagation.from(up.variable(), lower, upper);
    }
  }

  private void narrow(Node node) {
    lower[node.variable()] = Math.max(lower[node.variable()], node.lower());
    upper[node.variable()] = Math.min(upper[node.variable()], node.upper());
  }

  /** Solves a node, and returns the child to go on with, if the dive goes on. */
  private @Nullable Node process(Node node) {

    if (node.bound() >= cutoff()) {
      return close(node.bound());
    }
    if (node.variable() >= 0) {
      narrow(node);
    }
    if ((node.variable() >= 0 && !propagation.from(node.variable(), lower, upper))
        || Arrays.stream(integers).anyMatch(v -> lower[v] > upper[v])) {
      if (node.variable() >= 0) {
        branching.learnPruned(
            node.variable(), node.way(), node.distance(), cutoff() - node.bound());
      }
      return null;
    }
    Arrays.stream(integers).forEach(v -> lp.setBounds(v, lower[v], upper[v]));
    double[] last = {};
    for (int round = 0; ; round++) {
      program.rows().subList(rowsLoaded, program.rows().size()).forEach(lp::add);
      rowsLoaded = program.rows().size();
      DualSimplex.Result result = lp.solve(cutoff(), MOST_PIVOTS);
      if (round == 0 && node.variable() >= 0 && result == DualSimplex.Result.PRUNED) {
        branching.learnPruned(
            node.variable(), node.way(), node.distance(), cutoff() - node.bound());
      } else if (round == 0 && node.variable() >= 0 && result == DualSimplex.Result.OPTIMAL) {
        branching.learn(node.variable(), node.way(), node.distance(), lp.value() - node.bound());
      }
      if (result != DualSimplex.Result.OPTIMAL || run.isOver()) {

        return result == DualSimplex.Result.PRUNED ? close(cutoff()) : giveUp(node);
      }
      double[] x = lp.point().clone();
      Arrays.setAll(x, v -> Dense.clamp(x[v], program.lower(v), program.upper(v)));
      int[] fractional =
          Arrays.stream(integers)
              .filter(v -> Math.abs(x[v] - Math.rint(x[v])) > INTEGRAL)
              .toArray();
      if (fractional.length == 0) {
        run.incumbent().offer(x);
        if (lp.bound() >= cutoff()) {
          return close(lp.bound());
        }
      }
      if (Arrays.equals(x, last) || !separate(x, fractional.length == 0, round)) {

        return fractional.length > 0 ? branch(node, fractional, x) : settle(node, x);
      }
      last = x;
    }
  }

  /**
   * An integral solution that cuts no longer move, and that is not yet feasible or not yet best.
   */
  private @Nullable Node settle(Node node, double[] x) {
    double bound = Math.max(node.bound(), lp.bound());
    Arrays.stream(integers).forEach(v -> x[v] = Math.rint(x[v]));
    fixedIntegers.converge(x);
    int v = Arrays.stream(integers).filter(k -> lower[k] < upper[k]).findFirst().orElse(-1);
    if (bound >= cutoff() || v < 0) {
      return bound >= cutoff() ? close(bound) : giveUp(node);
    }
    double below = x[v] < upper[v] ? x[v] : x[v] - 1;
    open.add(new Node(node, v, below + 1, upper[v], bound, 1, 1));
    return new Node(node, v, lower[v], below, bound, 0, 1);
  }

  /** An integral solution is cut until it is feasible, a fractional one only if far outside. */
  private boolean separate(double[] x, boolean integral, int round) {
    if (round >= (integral ? 60 : 1)) {
      return false;
    }
    int before = program.rows().size();
    int cuts =
        integral ? run.separation().separate(x, 1e-8) : run.separation().separateDeep(x, DEEP);
    cutWork +=
        WORK_OF_A_CUT * (program.rows().size() - before) + 200L * run.layout().separated().size();
    return cuts > 0;
  }

  private @Nullable Node close(double bound) {
    closedBound = Math.min(closedBound, bound);
    return null;
  }

  /** Leaves the search to SCIP. The node stays open, so the tree's bound stays valid. */
  private @Nullable Node giveUp(Node node) {

    abandoned = true;
    open.add(node);
    return null;
  }

  private @Nullable Node branch(Node node, int[] fractional, double[] x) {
    double bound = Math.max(node.bound(), lp.bound());
    Node parent = node;
    for (int v : integers) {
      // Moving this far from its bound would cost more than the gap that is left.
      double reach =
          Math.floor((cutoff() - lp.bound()) / Math.abs(lp.reducedCost(v)) * 1.001 + 1e-3);
      if (reach < upper[v] - lower[v]) {
        boolean atLower = lp.reducedCost(v) > 0;
        parent =
            new Node(
                parent,
                v,
                atLower ? lower[v] : upper[v] - reach,
                atLower ? lower[v] + reach : upper[v],
                bound,
                0,
                0);
        narrow(parent);
        closedBound = Math.min(closedBound, cutoff());
      }
    }
    int v = branching.choose(lp, fractional, x, lp.value(), cutoff(), lower, upper);
    Node down =
        new Node(parent, v, lower[v], Math.floor(x[v]), bound, 0, Branching.distance(0, x[v]));
    Node up = new Node(parent, v, Math.ceil(x[v]), upper[v], bound, 1, Branching.distance(1, x[v]));
    boolean upFirst = upper[v] - lower[v] == 1 ? x[v] - lower[v] > 0.2 : down.distance() > 0.5;
    open.add(upFirst ? down : up);

    double least = bound();
    if (Double.isFinite(cutoff()) && bound > least + DIVE * (cutoff() - least)) {
      open.add(upFirst ? up : down);
      return null;
    }
    return upFirst ? up : down;
  }
}
