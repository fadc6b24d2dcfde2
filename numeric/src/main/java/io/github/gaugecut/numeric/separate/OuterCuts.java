package io.github.gaugecut.numeric.separate;

import io.github.gaugecut.numeric.function.Deadline;
import io.github.gaugecut.numeric.function.Dense;
import io.github.gaugecut.numeric.function.NonlinearRow;
import io.github.gaugecut.numeric.lp.Sparse;
import io.github.gaugecut.numeric.reformulate.Layout;
import io.github.gaugecut.numeric.rows.Bounds;
import io.github.gaugecut.numeric.rows.Pool;
import io.github.gaugecut.numeric.rows.PoolRow;
import io.github.gaugecut.numeric.rows.Reason;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The cuts of a tree on the nonlinear rows. Most cuts of a search never enter its proof, so each is
 * a {@link Sketch} until the proof asks for it, and an old one is used again where it will do.
 * Callers on several threads must share one lock, which also guards the rows' functions.
 */
public final class OuterCuts {
  /** At an integral solution, rows are separated well below the tolerance of feasibility. */
  private static final double VIOLATION = 1e-8;

  /** An old cut is used again if it is violated by this share of what a new one would be. */
  private static final double GOOD_ENOUGH = 0.6;

  /** A row counts among those that cost the objective most from this share of their mean on. */
  private static final double AMONG_THE_DEAREST = 0.3;

  /** How many of a row's latest cuts are tried for that. */
  private static final int REMEMBERED = 100;

  /** Newton's method takes about as long as looking at every row so many times. */
  private static final int WORK_OF_NEWTON = 300;

  /** A row with its cuts, and what the last point to be separated showed of it. */
  private static final class Curve {
    final NonlinearRow row;
    final List<PoolRow> cuts = new ArrayList<>();
    final Map<Double, Optional<PoolRow>> secants = new HashMap<>();

    /** The sum that it is a part of, if it need not be cut while that holds. */
    @Nullable NonlinearRow whole;

    int argument;
    double[] point = {};
    double level;

    /** What a unit of its function costs the objective, by the multipliers of its cuts. */
    double price;

    Curve(NonlinearRow row) {
      this.row = row;
    }
  }

  private final Pool pool;
  private final Centres centres;
  private final Separation separation;
  private final Switches switches;
  private final Secants secants;
  private final Deadline deadline;
  private final Map<NonlinearRow, Curve> curves = new LinkedHashMap<>();
  private final List<@Nullable Curve> owners = new ArrayList<>();
  private final long workOfLooking;

  private long work;

  public OuterCuts(
      Layout layout,
      Centres centres,
      Separation separation,
      Pool pool,
      Bounds root,
      Deadline deadline) {
    this.pool = pool;
    this.centres = centres;
    this.separation = separation;
    this.deadline = deadline;
    switches = separation.switches();
    secants = new Secants(layout, pool, root);
    for (NonlinearRow row : layout.separated()) {
      if (row.isConvex()) {
        Curve curve = new Curve(row);
        curve.argument = secants.argument(row);
        curve.whole =
            layout.whole(row) == row || switches.has(row) || curve.argument >= 0
                ? null
                : layout.whole(row);
        curves.put(row, curve);
      }
    }
    workOfLooking =
        curves.keySet().stream().mapToLong(row -> 100 + 20L * row.form().circuit().size()).sum();
  }

  /** In the units of {@code Simplex.work}. */
  public long work() {
    return work;
  }

  public PoolRow adopt(Judged cut) {

    return pool.add(cut.row(), new Reason.Numbered(cut.number(), -1));
  }

  public @Nullable PoolRow plant(Seeds.Seed seed) {
    Curve curve = curves.get(seed.row());
    return curve == null ? null : tangent(curve, seed.point());
  }

  /**
   * Cuts off a fractional solution, but only by rows that it violates by a share of their size, or
   * whose violations together seem to be worth so much of the objective.
   */
  public List<PoolRow> separate(double[] x, double share, Sparse duals, double worth) {
    List<PoolRow> cuts = new ArrayList<>();
    List<Curve> violated = violated(x, cuts);
    for (int k = 0; k < duals.size(); k++) {
      Curve owner = duals.at()[k] < owners.size() ? owners.get(duals.at()[k]) : null;
      if (owner != null) {
        owner.price += duals.values()[k];
      }
    }
    double total = 0;
    for (Curve curve : violated) {
      curve.price *= curve.level > 0 ? curve.level * switches.share(curve.row, x) : 0;
      total += curve.price;
    }
    double least =
        total > worth ? AMONG_THE_DEAREST * total / violated.size() : Double.POSITIVE_INFINITY;
    for (Curve curve : violated) {
      if (curve.price > least || !(curve.level <= share * curve.row.sensitivity(curve.point))) {
        cut(curve, x, cuts, false);
      }
    }
    return cuts;
  }

  /** Cuts off an integral solution by every row that it violates. */
  public List<PoolRow> separateAll(double[] x) {
    List<PoolRow> cuts = new ArrayList<>();
    for (Curve curve : violated(x, cuts)) {
      if (!curve.row.isSatisfied(curve.point, VIOLATION)
          && !curve.row.isWithinRounding(curve.point)) {
        cut(curve, x, cuts, true);
      }
    }
    return cuts;
  }

  /**
   * The same by judged cuts, which are a little deeper, and on the rows not known to be convex too.
   */
  public List<PoolRow> separateCarefully(double[] x) {
    return separation.separate(x, VIOLATION, deadline).stream()
        .map(this::adopt)
        .filter(row -> row.excess(x) > 0)
        .toList();
  }

  /** The cuts of outer approximation. */
  public List<PoolRow> tangents(Subproblem at) {
    work += WORK_OF_NEWTON * workOfLooking;
    List<PoolRow> cuts = new ArrayList<>();
    for (NonlinearRow row : at.binding()) {
      double[] point = row.clamp(row.local(at.point()));
      Curve curve = curves.get(row);
      Sketch tangent = curve == null || row.hasKinks() ? null : Sketch.tangent(row, point);
      if (curve != null && tangent != null) {
        cuts.add(
            keep(curve, switches.strengthen(row, tangent), () -> separation.tangent(row, point)));
      } else {
        Optional.ofNullable(separation.tangent(row, point)).map(this::adopt).ifPresent(cuts::add);
      }
    }
    return cuts;
  }

  /** The rows that a point violates, but for those on which a secant is added to the cuts. */
  private List<Curve> violated(double[] x, List<PoolRow> cuts) {
    work += workOfLooking;
    List<Curve> violated = new ArrayList<>();
    NonlinearRow lastWhole = null;
    boolean holds = false;
    for (Curve curve : curves.values()) {
      curve.price = 0;
      if (curve.whole != null && curve.whole != lastWhole) {
        lastWhole = curve.whole;
        holds = lastWhole.level(lastWhole.local(x)) <= 0;
      }
      if ((curve.whole == null || !holds) && !(curve.argument >= 0 && bySecant(curve, x, cuts))) {
        curve.point = switches.whenOn(curve.row, x);
        curve.level = curve.row.level(curve.point);
        if (!(curve.level <= 0)) {
          violated.add(curve);
        }
      }
    }
    return violated;
  }

  /** Says if a secant settles the row at this point, and adds it if it is violated. */
  private boolean bySecant(Curve curve, double[] x, List<PoolRow> cuts) {
    NonlinearRow row = curve.row;
    double at = x[row.variables()[curve.argument]];
    double below = Math.min(Math.floor(at), row.upper(curve.argument) - 1);
    Sketch line =
        below < row.lower(curve.argument) || switches.has(row) ? null : secants.from(row, below);
    if (line == null
        || line.excess(x) <= 1e-5 * (Math.abs(line.rhs()) + Dense.largest(line.left().values()))) {
      return false;
    }
    Optional<PoolRow> secant =
        curve.secants.computeIfAbsent(
            below,
            unused ->
                Optional.ofNullable(
                    secants.prove(
                        row, below, line, tangentAt(curve, below), tangentAt(curve, below + 1))));
    secant.ifPresent(cuts::add);
    return secant.isPresent();
  }

  private @Nullable PoolRow tangentAt(Curve curve, double at) {
    double[] point = new double[2];
    point[curve.argument] = at;
    point = centres.below(curve.row, point);
    return curve.row.level(point) > 0 ? tangent(curve, point) : null;
  }

  private void cut(Curve curve, double[] x, List<PoolRow> cuts, boolean needed) {
    if (deadline.hasPassed()) {
      return;
    }
    Sketch sketch = separation.sketch(curve.row, curve.point);
    work += 500 + 200L * curve.point.length;
    double excess = sketch == null ? curve.level : sketch.excess(x);
    PoolRow best = null;
    double most = GOOD_ENOUGH * excess;
    for (int k = Math.max(0, curve.cuts.size() - REMEMBERED);
        k < curve.cuts.size() && excess > 0;
        k++) {
      double old = curve.cuts.get(k).excess(x);
      if (old > most) {
        most = old;
        best = curve.cuts.get(k);
      }
    }
    if (best == null
        && sketch != null
        && excess > (needed ? 0 : 1e-6 * Dense.largest(sketch.left().values()))) {
      best = keep(curve, sketch, curve.point);
    } else if (best == null && sketch == null) {
      best = judged(curve, curve.point);
    }
    if (best != null) {
      cuts.add(best);
    }
  }

  private @Nullable PoolRow tangent(Curve curve, double[] point) {
    Sketch sketch = separation.sketch(curve.row, point);
    return sketch == null ? judged(curve, point) : keep(curve, sketch, point);
  }

  private @Nullable PoolRow judged(Curve curve, double[] point) {
    Judged cut = separation.cut(curve.row, point);
    work += 200_000;
    return cut == null ? null : owned(curve, adopt(cut));
  }

  private PoolRow keep(Curve curve, Sketch sketch, double[] point) {

    return keep(curve, sketch, () -> separation.cut(curve.row, point));
  }

  private PoolRow keep(Curve curve, Sketch sketch, Supplier<@Nullable Judged> making) {
    return owned(
        curve,
        pool.add(
            sketch.left().withoutZeros(),
            sketch.rhs(),
            new Reason.Deferred(
                () -> {
                  Judged cut = making.get();
                  return cut == null ? -1 : cut.number();
                })));
  }

  private PoolRow owned(Curve curve, PoolRow cut) {
    curve.cuts.add(cut);
    owners.addAll(Collections.nCopies(cut.id() + 1 - owners.size(), null));
    owners.set(cut.id(), curve);
    return cut;
  }
}
