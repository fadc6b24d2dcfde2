package io.github.gaugecut.numeric.tree;

import io.github.gaugecut.numeric.function.Deadline;
import io.github.gaugecut.numeric.function.NonlinearRow;
import io.github.gaugecut.numeric.master.LinearProgram;
import io.github.gaugecut.numeric.optimum.Transcript;
import io.github.gaugecut.numeric.rows.Domain;
import io.github.gaugecut.numeric.rows.Nogood;
import io.github.gaugecut.numeric.rows.Pool;
import io.github.gaugecut.numeric.rows.PoolRow;
import io.github.gaugecut.numeric.rows.Slacks;
import io.github.gaugecut.numeric.separate.Judged;
import io.github.gaugecut.numeric.separate.OuterCuts;
import io.github.gaugecut.numeric.separate.Subproblem;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the threads of a search share. Objective values here lack the objective's constant. Its lock
 * guards the root's bounds and all that evaluates a nonlinear row.
 */
final class Board {
  /** The share of the gap by which the cutoff lies below the best point. */
  private static final double CUTOFF = 0.85;

  /** The share by which rounding may lower a leaf further. */
  private static final double LOSS = 0.1;

  /** The share above the cutoff that a reduced cost must reach to fix a variable. */
  private static final double MARGIN = 0.03;

  final Parts parts;
  final Pool pool;
  final Domain root;
  final Slacks slacks;
  final Transcript transcript;
  final Pseudocosts pseudocosts;
  final LinearProgram master;
  final Deadline deadline;

  /** The rows that every LP keeps, and the lemmas that an LP takes while they are violated. */
  volatile List<PoolRow> core = List.of();

  volatile List<PoolRow> shelf = List.of();

  /** Whether a node was closed on the LP's word, which its multipliers do not bear out. */
  volatile boolean doubted;

  private final OuterCuts outer;
  private final List<Queue<Nogood>> subscribers = new CopyOnWriteArrayList<>();
  private volatile boolean halted;

  Board(Parts parts, Deadline deadline) {
    this.parts = parts;
    this.deadline = deadline;
    pool = new Pool(parts.ledger().checker().rows());
    root = new Domain(pool, parts.layout().program().variables());
    slacks = new Slacks(pool, root);
    transcript = new Transcript(pool);
    pseudocosts = new Pseudocosts(pool.variables());
    master = parts.layout().master();
    outer =
        new OuterCuts(parts.layout(), parts.centres(), parts.separation(), pool, root, deadline);
    lowerCutoff();
  }

  /** A queue that gets the nogoods of all threads from now on. */
  Queue<Nogood> subscribe() {
    Queue<Nogood> queue = new ConcurrentLinkedQueue<>();
    subscribers.add(queue);
    return queue;
  }

  @SuppressWarnings("CollectionUndefinedEquality") // A queue is known by its identity.
  void unsubscribe(Queue<Nogood> queue) {
    subscribers.remove(queue);
  }

  void publish(Nogood nogood) {
    for (Queue<Nogood> queue : subscribers) {
      queue.add(nogood);
    }
  }

  /** Has every thread leave the node that it is in. */
  void halt(boolean value) {
    halted = value;
  }

  boolean mustStop() {
    return halted
        || deadline.hasPassed()
        || parts.incumbent().isEnough()
        || parts.separation().refutation() != null;
  }

  double offset() {
    return parts.layout().offset();
  }

  double cutoff() {
    return pool.cutoff();
  }

  /** The allowed gap at the best point, or without one at the given value. */
  double gap(double value) {
    double best = parts.incumbent().value();
    return parts
        .incumbent()
        .allowedGap(Double.isFinite(best) ? best : Double.isFinite(value) ? value + offset() : 1);
  }

  double loss(double value) {
    return LOSS * gap(value);
  }

  double fixingLevel() {
    return cutoff() + MARGIN * gap(cutoff());
  }

  /** Says if the point is feasible. */
  synchronized boolean offer(double[] x, double tolerance) {
    if (parts.settings().textbook() && parts.layout().value(x) - offset() > cutoff()) {
      // The paper's algorithm keeps its own solution.
      return false;
    }
    boolean feasible = Double.isFinite(parts.incumbent().offer(slacks.completed(x), tolerance));
    lowerCutoff();
    return feasible;
  }

  synchronized void offerBetween(double[] inside, double[] x) {
    parts.incumbent().offerBetween(inside, slacks.completed(x));
    lowerCutoff();
  }

  synchronized double @Nullable [] centreWithIntegersOf(double[] x) {
    return parts.centreWithIntegersOf(x);
  }

  /**
   * The variables of the rows that no cut can mend at a point: conditions that it violates, the
   * worst first; rows that are undefined there; and violated ones that are not convex but for their
   * integers.
   */
  synchronized int[] ofRowsBeyondCuts(double[] x) {
    ToDoubleFunction<NonlinearRow> level = row -> row.level(row.local(x));
    return Stream.concat(
            parts.layout().conditions().stream()
                .filter(row -> level.applyAsDouble(row) > 0)
                .sorted(Comparator.comparingDouble(level).reversed()),
            parts.layout().separated().stream()
                .filter(
                    row ->
                        Double.isNaN(level.applyAsDouble(row))
                            || (!row.isConvex()
                                && level.applyAsDouble(row) > 0
                                && Arrays.stream(row.variables())
                                    .allMatch(v -> pool.isInteger(v) || row.linear().has(v)))))
        .flatMapToInt(row -> Arrays.stream(row.variables()))
        .toArray();
  }

  /**
   * Solves for the other variables at the integer values of x, offers that point, and cuts there.
   */
  synchronized List<PoolRow> approximate(double[] x) {
    Subproblem at = Subproblem.at(slacks.completed(x), parts.layout(), parts.incumbent(), deadline);
    if (at == null) {
      return List.of();
    }
    parts.incumbent().offer(at.point());
    lowerCutoff();
    return outer.tangents(at);
  }

  void lowerCutoff() {
    double value = parts.incumbent().less(CUTOFF) - offset();
    if (value < cutoff()) {
      pool.lowerCutoff(value);
    }
  }

  synchronized void copyRootTo(Domain domain) {
    domain.copyOf(root);
  }

  synchronized PoolRow adopt(Judged cut) {
    return outer.adopt(cut);
  }

  /** Asks for cuts on the nonlinear rows. A textbook run has made all of its own. */
  synchronized List<PoolRow> cuts(Function<OuterCuts, List<PoolRow>> request) {
    return parts.settings().textbook() ? List.of() : request.apply(outer);
  }
}
