package io.github.gaugecut.numeric.tree;

import io.github.gaugecut.numeric.lp.Basis;
import io.github.gaugecut.numeric.lp.Simplex;
import io.github.gaugecut.numeric.rows.Domain;
import io.github.gaugecut.numeric.rows.PoolRow;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** One thread's LP: the core, and those cuts of the pool that have lately been of use. */
final class NodeLp {
  /** The pivots between two looks at the clock. */
  private static final int STRETCH = 200;

  final Simplex simplex;
  private final Board board;
  private final double[] lower;
  private final double[] upper;
  private final BitSet core = new BitSet();
  private int[] lastTight = new int[64];
  private int clock;
  private long work;

  NodeLp(Board board) {
    this.board = board;
    simplex = new Simplex(board.master.columnScales());
    simplex.setObjective(board.master.objective());
    lower = new double[board.pool.variables()];
    upper = new double[lower.length];
    takeCore();
  }

  /** Brings the core up to date. A row that has left it ages like a cut. */
  void takeCore() {
    core.clear();
    board.core.forEach(row -> core.set(row.id()));
    add(board.core);
  }

  long work() {
    return work + simplex.work();
  }

  /** The bounds must not cross. */
  void setBounds(Domain domain) {
    for (int v = 0; v < lower.length; v++) {
      if (lower[v] != domain.lower(v) || upper[v] != domain.upper(v)) {
        lower[v] = domain.lower(v);
        upper[v] = domain.upper(v);
        simplex.setBounds(v, lower[v], upper[v]);
      }
    }
    work += lower.length;
  }

  /** Says if any of the rows is new. */
  boolean add(List<PoolRow> rows) {
    int before = simplex.rows();
    rows.forEach(this::add);
    return simplex.rows() > before;
  }

  private void add(PoolRow row) {
    if (board.slacks.isNeedless(row)) {
      return;
    }
    if (row.id() >= lastTight.length) {
      lastTight = Arrays.copyOf(lastTight, 2 * row.id());
    }
    lastTight[row.id()] = clock;
    simplex.add(row.id(), row.left(), row.lower(), row.upper());
  }

  /** Adds the lemmas of the shelf that a point violates, and says if there were any. */
  boolean addViolated(double[] x) {
    int before = simplex.rows();
    for (PoolRow row : board.shelf) {
      if (!simplex.has(row.id())) {
        work += 5 + row.left().size();
        double excess = row.excess(x);
        if (excess > 0 && excess > Tuning.SHELF_DEPTH * row.norm()) {
          add(row);
        }
      }
    }
    return simplex.rows() > before;
  }

  List<PoolRow> rows() {
    return IntStream.range(0, board.pool.size())
        .filter(simplex::has)
        .mapToObj(board.pool::row)
        .toList();
  }

  void restore(Basis basis) {
    basis.forEachRow(
        id -> {
          if (!simplex.has(id)) {
            add(board.pool.row(id));
          }
        });
    simplex.restore(basis);
  }

  /**
   * Notes which rows are tight, and now and then drops the cuts that were not for so many calls.
   */
  void age(int idle) {
    clock++;
    simplex.forEachTight(id -> lastTight[id] = clock);
    if (clock % idle == 0) {
      simplex.drop(id -> !core.get(id) && lastTight[id] <= clock - idle);
    }
  }

  /** Ends with {@code STOPPED} only if the search must stop. */
  Simplex.Status solve(double cutoff) {
    for (long left = 2000 + 20L * (lower.length + simplex.rows()); left > 0; left -= STRETCH) {
      Simplex.Status status = simplex.solve(cutoff, STRETCH);
      if (status != Simplex.Status.STOPPED || board.mustStop()) {
        return status;
      }
    }
    simplex.reset();
    return Simplex.Status.FAILED;
  }
}
