package io.github.gaugecut.numeric.separate;

import io.github.gaugecut.numeric.function.Deadline;
import io.github.gaugecut.numeric.lp.Sparse;
import io.github.gaugecut.numeric.rows.Domain;
import io.github.gaugecut.numeric.rows.Lemmas;
import io.github.gaugecut.numeric.rows.Move;
import io.github.gaugecut.numeric.rows.Pool;
import io.github.gaugecut.numeric.rows.PoolRow;
import io.github.gaugecut.numeric.rows.Probe;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Presolve, in steps of the certificate. Rows narrow the root's bounds. Then each binary variable
 * is tried at both values, which may fix it, bound other variables, or show a big M to be too big.
 */
public final class Probing {
  /** The most work for one probe, and for all of one pass. */
  private static final long ONE_PROBE = 100_000;

  private static final long ONE_PASS = 100_000_000;

  /** An integer variable of at most this range is tried at its ends, since it may be binary. */
  private static final double SHAVED = 4;

  private final Pool pool;
  private final Domain root;
  private final Disjunctions disjunctions;
  private final Deadline deadline;
  private final List<PoolRow> core;

  public Probing(Pool pool, Domain root, Deadline deadline) {
    this.pool = pool;
    this.root = root;
    this.deadline = deadline;
    disjunctions = new Disjunctions(pool, root);
    core = new ArrayList<>(pool.linear());
  }

  Disjunctions disjunctions() {
    return disjunctions;
  }

  /** The program's linear rows, without those that the bounds imply, and each at its tightest. */
  public List<PoolRow> core() {
    return core;
  }

  /** Narrows the root by every row. */
  public void propagateAll() {
    root.enqueueAll();
    propagate(root.mark(), true);
  }

  /** Draws the conclusions from what is queued at the root, and notes the rows that gave them. */
  public void propagate(int mark, boolean curves) {
    root.propagate(curves, 3 * ONE_PASS);
    int[] reasons = root.reasons(mark, true);
    if (reasons.length > 0) {
      pool.note(new Move.Narrow(reasons));
    }
  }

  public void run() {
    long end = root.work() + ONE_PASS;
    for (int v : pool.integers()) {
      for (int way = 0; way < 2; way++) {
        for (boolean shaved = true; shaved && root.work() < end && !deadline.hasPassed(); ) {
          shaved = isNearlyBinary(v) && shave(v, way);
        }
      }
    }
    for (int v : pool.integers()) {
      if (root.isBinary(v) && !root.isEmpty() && root.work() < end && !deadline.hasPassed()) {
        probe(v);
      }
    }
    Lemmas lemmas = new Lemmas(pool);
    core.removeIf(
        row ->
            lemmas.most(row.left(), Sparse.EMPTY, root) <= row.upper()
                && -lemmas.most(row.left().times(-1), Sparse.EMPTY, root) >= row.lower());
    core.replaceAll(row -> root.isEmpty() || deadline.hasPassed() ? row : tightest(row));
  }

  private boolean isNearlyBinary(int v) {
    double range = root.upper(v) - root.lower(v);
    return range > 1 && range <= SHAVED && !root.isEmpty();
  }

  /**
   * Takes the lowest (0) or highest (1) value from an integer variable, if that leaves no point.
   * Says if its range shrank.
   */
  private boolean shave(int v, int way) {
    double range = root.upper(v) - root.lower(v);
    double below = way == 0 ? root.lower(v) : root.upper(v) - 1;
    Probe end = root.probe(v, below, way, false, ONE_PROBE);
    if (end.isEmpty()) {
      List<Move> proof =
          new ArrayList<>(
              List.of(new Move.Split(v, below), Move.Leaf.BY_BOUNDS, Move.Leaf.BY_BOUNDS));
      proof.add(1 + way, end.reasons(Sparse.EMPTY));
      apply(new Candidate(Sparse.of(v, 2 * way - 1), way == 0 ? -below - 1 : below, () -> proof));
    }
    return root.upper(v) - root.lower(v) < range;
  }

  private void probe(int binary) {
    Probe off = root.probe(binary, 0, 0, true, ONE_PROBE);
    Probe on = root.probe(binary, 0, 1, true, ONE_PROBE);
    if (off.isEmpty() || on.isEmpty()) {
      Sparse left = Sparse.of(binary, on.isEmpty() ? 1 : -1);
      apply(
          new Candidate(
              left,
              on.isEmpty() ? 0 : -1,
              () ->
                  List.of(
                      new Move.Split(binary, 0),
                      off.reasons(Sparse.EMPTY),
                      Move.Leaf.BY_BOUNDS,
                      on.reasons(Sparse.EMPTY),
                      Move.Leaf.BY_BOUNDS)));
      return;
    }
    disjunctions.keep(binary, off, on);
    for (int bound : off.changed()) {
      if (Arrays.binarySearch(on.changed(), bound) >= 0
          && !root.isEmpty()
          && root.isBinary(binary)) {
        int v = bound / 2;
        Candidate lemma = disjunctions.either(binary, Disjunctions.ofBound(bound));
        double gain = (bound % 2 == 0 ? -root.lower(v) : root.upper(v)) - lemma.rhs();
        if (gain
            > 0.1 * Math.min(root.upper(v) - root.lower(v), 1e3 * (1 + Math.abs(lemma.rhs())))) {
          apply(lemma);
        }
      }
    }
  }

  private void apply(Candidate lemma) {
    root.enqueue(lemma.addTo(pool).id());
    propagate(root.mark(), true);
  }

  private PoolRow tightest(PoolRow given) {
    PoolRow row = given;
    if (given.lower() > Double.NEGATIVE_INFINITY || given.left().size() > 50) {
      return given;
    }
    for (int k = 0; k < given.left().size(); k++) {
      int v = given.left().at()[k];
      double m = row.left().get(v);
      Candidate tighter =
          m != 0 && disjunctions.isProbed(v) ? disjunctions.tightened(row, v, m > 0 ? 0 : 1) : null;
      row = tighter == null || tighter.left().size() == 0 ? row : tighter.addTo(pool);
    }
    if (row.id() != given.id()) {
      pool.watch(row.id());
    }
    return row;
  }
}
