package io.github.gaugecut.numeric.rows;

import io.github.gaugecut.checks.interval.Box;
import io.github.gaugecut.checks.interval.Contraction;
import io.github.gaugecut.checks.interval.Enclosure;
import io.github.gaugecut.checks.interval.Precision;
import io.github.gaugecut.checks.program.Inequality;
import io.github.gaugecut.checks.tree.Cell;
import io.github.gaugecut.model.Circuit;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.numeric.function.Dense;
import io.github.gaugecut.numeric.lp.Ints;
import io.github.gaugecut.numeric.lp.Sparse;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** The bounds at a node, which rows narrow. Changes can be explained, and taken back. */
public final class Domain implements Bounds {
  /** What an operator or operand costs when a nonlinear row narrows. */
  private static final long WORK_OF_A_NODE = 400;

  /** A continuous bound changes only to gain this share of the range. */
  private static final double WORTHWHILE = 0.05;

  /** A derived bound beyond this would only hurt the LP. */
  private static final double LARGEST = 1e13;

  /** The most operators and operands in a nonlinear row that narrows bounds. */
  private static final int LARGEST_CURVE = 2000;

  private final Pool pool;
  private final double[] bounds;
  private final Trail trail = new Trail();

  /** For each bound, the sides of rows that may gain from its change. */
  private final Ints[] watchers;

  private final Ints queue = new Ints();
  private final BitSet wanted = new BitSet();
  private boolean[] queued = new boolean[0];
  private int known;
  private boolean empty;
  private int conflict = Trail.GIVEN;
  private long work;
  private double worthwhile = WORTHWHILE;

  /** The variables' own bounds. */
  public Domain(Pool pool, List<Variable> variables) {
    this(pool);
    Cell cell = new Cell(variables);
    for (int v = 0; v < variables.size(); v++) {
      bounds[2 * v] = cell.lower(v).doubleValue();
      bounds[2 * v + 1] = cell.upper(v).doubleValue();
    }
    empty = cell.isEmpty();
  }

  /** It has no meaning until it becomes a {@link #copyOf} another. */
  public Domain(Pool pool) {
    this.pool = pool;
    bounds = new double[2 * pool.variables()];
    watchers = new Ints[bounds.length];
    Arrays.setAll(watchers, k -> new Ints());
  }

  /** Takes another's bounds, and forgets its own changes. */
  public void copyOf(Domain other) {
    System.arraycopy(other.bounds, 0, bounds, 0, bounds.length);
    trail.size = 0;
    undo(0);
    empty = other.empty;
  }

  @Override
  public double lower(int variable) {
    return bounds[2 * variable];
  }

  @Override
  public double upper(int variable) {
    return bounds[2 * variable + 1];
  }

  public boolean isBinary(int variable) {
    return pool.isInteger(variable) && lower(variable) == 0 && upper(variable) == 1;
  }

  public boolean isEmpty() {
    return empty;
  }

  public long work() {
    return work;
  }

  public int mark() {
    return trail.size;
  }

  /** The variable of the k-th change. */
  public int changed(int k) {
    return trail.bound[k] / 2;
  }

  public void undo(int mark) {
    while (trail.size > mark) {
      trail.size--;
      bounds[trail.bound[trail.size]] = trail.before[trail.size];
    }
    clearQueue(0);
    empty = false;
    conflict = Trail.GIVEN;
  }

  /** Takes back the changes of continuous variables since a mark, and keeps the others. */
  public void keepIntegers(int mark) {
    for (int k = trail.size - 1; k >= mark; k--) {
      if (!pool.isInteger(changed(k))) {
        bounds[trail.bound[k]] = trail.before[k];
      }
    }
    int end = trail.size;
    trail.size = mark;
    for (int k = mark; k < end; k++) {
      if (pool.isInteger(changed(k))) {
        trail.add(trail.bound[k], trail.before[k], Trail.GIVEN);
      }
    }
  }

  /** The bounds that have changed since a mark, as they are now. */
  public Sparse since(int mark) {
    int[] at = Arrays.copyOfRange(trail.bound, mark, trail.size);
    return new Sparse(at, Dense.gather(bounds, at));
  }

  /** Takes bounds from {@link #since}, and draws no conclusions from them. */
  public void adopt(Sparse changes) {
    for (int k = 0; k < changes.size(); k++) {
      int bound = changes.at()[k];
      double value = changes.values()[k];
      bounds[bound] =
          bound % 2 == 0 ? Math.max(bounds[bound], value) : Math.min(bounds[bound], value);
      empty |= bounds[bound & ~1] > bounds[bound | 1];
    }
  }

  /** Narrows a variable's upper or lower bound, for the next {@link #propagate}. */
  public void restrict(int variable, boolean upper, double value) {
    catchUp();
    if (upper ? value < upper(variable) : value > lower(variable)) {
      change(2 * variable + (upper ? 1 : 0), value, Trail.GIVEN);
    }
  }

  private void change(int bound, double value, int reason) {
    trail.add(bound, bounds[bound], reason);
    bounds[bound] = value;
    if (bounds[bound & ~1] > bounds[bound | 1] && !empty) {
      empty = true;
      conflict = reason;
    }
    Ints sides = watchers[bound];
    for (int k = 0; k < sides.size(); k++) {
      enqueue(sides.get(k));
    }
    work += 4L * sides.size();
  }

  /**
   * Has the next {@link #propagate} look at a row's upper side, or at the lower by its complement.
   */
  public void enqueue(int side) {
    int place = side < 0 ? 2 * ~side + 1 : 2 * side;
    if (place >= queued.length) {
      queued = Arrays.copyOf(queued, 2 * place + 2);
    }
    if (!queued[place]) {
      queued[place] = true;
      queue.add(side);
    }
  }

  public void enqueueAll() {
    for (int k = 0; k < pool.watchedSize(); k++) {
      PoolRow row = pool.watched(k);
      enqueue(row.id());
      if (row.lower() > Double.NEGATIVE_INFINITY) {
        enqueue(~row.id());
      }
    }
  }

  private void dequeue(int side) {
    queued[side < 0 ? 2 * ~side + 1 : 2 * side] = false;
  }

  private void clearQueue(int from) {
    for (int k = from; k < queue.size(); k++) {
      dequeue(queue.get(k));
    }
    queue.truncate(0);
  }

  private void catchUp() {
    for (; known < pool.watchedSize(); known++) {
      PoolRow row = pool.watched(known);
      for (int k = 0; k < row.left().size(); k++) {
        double a = row.left().values()[k];
        int least = 2 * row.left().at()[k] + (a > 0 ? 0 : 1);
        watchers[least].add(row.id());
        if (a == 0 || row.lower() > Double.NEGATIVE_INFINITY) {
          watchers[least ^ 1].add(a == 0 ? row.id() : ~row.id());
        }
      }
    }
  }

  /**
   * Narrows by the rows that may gain from the changes so far. False if no point is left.
   *
   * @param curves whether nonlinear rows take part, which is far slower
   * @param budget the most work
   */
  public boolean propagate(boolean curves, long budget) {
    catchUp();
    long end = work + budget;
    int next = 0;
    while (next < queue.size() && !empty && work < end) {
      int side = queue.get(next++);
      dequeue(side);
      trail.turns++;
      PoolRow row = pool.row(side < 0 ? ~side : side);
      if (!(row.reason() instanceof Reason.Curved curved)) {
        narrow(row.left(), side < 0 ? -1 : 1, side < 0 ? -row.lower() : row.upper(), side);
      } else if (curves && curved.inequality().function().size() <= LARGEST_CURVE) {
        narrow(curved.inequality(), side);
      }
    }
    clearQueue(next);
    return !empty;
  }

  /**
   * Narrows by the nonlinear rows that have a fixed integer variable, and keeps even a small gain.
   *
   * @param budget the most work, beyond a look at each of those
   */
  public void propagateCurves(long budget) {
    long looks = 0;
    for (int k = 0; k < pool.watchedSize(); k++) {
      PoolRow row = pool.watched(k);
      if (row.reason() instanceof Reason.Curved curved
          && Arrays.stream(row.left().at()).anyMatch(v -> pool.isInteger(v) && isFixed(v))) {
        enqueue(row.id());
        looks += WORK_OF_A_NODE * curved.inequality().function().size();
      }
    }
    worthwhile = 1e-7;
    try {
      propagate(true, looks + budget);
    } finally {
      worthwhile = WORTHWHILE;
    }
  }

  private void narrow(Sparse left, int sign, double rhs, int side) {
    int[] at = left.at();
    double[] values = left.values();
    double room = rhs;
    double size = Math.abs(rhs);
    double widest = 0;
    int open = -1;
    work += 10 + 4L * at.length;
    for (int k = 0; k < at.length; k++) {
      double a = sign * values[k];
      double low = bounds[2 * at[k]];
      double high = bounds[2 * at[k] + 1];
      double least = a * (a > 0 ? low : high);
      if (least > Double.NEGATIVE_INFINITY) {
        room -= least;
        size += Math.abs(least);
        double width = Math.abs(a) * (high - low);
        widest = width > widest ? width : widest;
      } else if (open >= 0) {
        return;
      } else {
        open = k;
      }
    }
    room += 1e-13 * size;
    if (open >= 0) {
      double a = sign * values[open];
      tighten(at[open], a > 0, room / a, side);
    } else if (room < -1e-9 * size - 1e-9) {
      empty = true;
      conflict = side;
    } else if (room < widest && room >= 0) {
      for (int k = 0; k < at.length; k++) {
        double a = sign * values[k];
        double low = bounds[2 * at[k]];
        double high = bounds[2 * at[k] + 1];
        if (Math.abs(a) * (high - low) > room) {
          tighten(at[k], a > 0, (a > 0 ? low : high) + room / a, side);
        }
      }
    }
  }

  private void narrow(Inequality inequality, int side) {
    int[] at = inequality.variables();
    Circuit circuit = inequality.form().circuit();
    Box box =
        new Box(
            Vector.of(at, v -> Rational.of(lower(v))), Vector.of(at, v -> Rational.of(upper(v))));
    work += WORK_OF_A_NODE * circuit.size();
    if (Arrays.stream(at).anyMatch(this::isFixed)
        && Enclosure.over(circuit, box, Precision.DOUBLE).regularity()
            == Enclosure.Regularity.UNDEFINED) {
      empty = true;
      conflict = side;
      return;
    }
    Box narrowed = Contraction.of(circuit, box);
    for (int k = 0; k < at.length && !empty; k++) {
      double low = narrowed.lower(at[k]).doubleValue();
      double high = narrowed.upper(at[k]).doubleValue();
      tighten(at[k], false, low - 1e-9 * Math.abs(low), side);
      tighten(at[k], true, high + 1e-9 * Math.abs(high), side);
    }
  }

  private void tighten(int v, boolean upper, double value, int side) {
    double low = lower(v);
    double high = upper(v);
    if (pool.isInteger(v)) {
      double whole = upper ? Math.floor(value + 1e-6) : Math.ceil(value - 1e-6);
      if ((upper ? whole < high : whole > low) && Math.abs(whole) < LARGEST) {
        change(2 * v + (upper ? 1 : 0), whole, side);
      }
      return;
    }
    double gain = upper ? high - value : value - low;
    double range = Math.min(high - low, 1e3 * (1 + Math.abs(value)));
    if (gain > worthwhile * range
        && range > 1e-6 * Math.abs(value)
        && range > 1e-9
        && Math.abs(value) < LARGEST) {
      change(2 * v + (upper ? 1 : 0), upper ? Math.max(low, value) : Math.min(high, value), side);
    }
  }

  /**
   * The rows that led from a mark to the conflict, if there is one, and else to the changes.
   *
   * @param all whether the changes of continuous variables count too
   */
  public int[] reasons(int mark, boolean all) {
    wanted.clear();
    for (int k = mark; k < trail.size; k++) {
      int v = changed(k);
      if (empty ? lower(v) > upper(v) : all || pool.isInteger(v)) {
        wanted.set(2 * v, 2 * v + 2);
      }
    }
    return trail.reasons(pool, mark, wanted, conflict);
  }

  /**
   * What follows in the low branch (0) or the high one (1) of a split. The domain is left as it
   * was.
   */
  public Probe probe(int variable, double below, int way, boolean curves, long budget) {
    int mark = mark();
    restrict(variable, way == 0, below + way);
    propagate(curves, budget);
    Probe probe =
        new Probe(pool, this, trail.from(mark), since(mark), empty ? reasons(mark, false) : null);
    undo(mark);
    return probe;
  }
}
