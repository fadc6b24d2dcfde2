package io.github.gaugecut.numeric.rows;

import io.github.gaugecut.checks.algebra.Terms;
import io.github.gaugecut.checks.cut.Rows;
import io.github.gaugecut.checks.program.Inequality;
import io.github.gaugecut.model.Limits;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.numeric.function.Dense;
import io.github.gaugecut.numeric.function.LinearRow;
import io.github.gaugecut.numeric.lp.Ints;
import io.github.gaugecut.numeric.lp.Sparse;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Every row that a search has had, by id, and the steps at its root. Those hold for the whole tree,
 * whenever they are found, and the certificate lists them first. Rows may be read on any thread.
 */
public final class Pool {
  /** The id of the row that holds the objective to the cutoff. */
  public static final int CUTOFF = 0;

  private final boolean[] integer;
  private final int[] integers;
  private final List<Move> atRoot = new ArrayList<>();
  private final Ints watched = new Ints();
  private final int given;
  private volatile PoolRow[] rows = new PoolRow[64];
  private volatile int size;
  private volatile int watchedSize;
  private long lemmaEntries;

  /** Starts with the program's inequalities. Two sides of one linear constraint are one row. */
  public Pool(Rows checked) {
    List<Variable> variables = checked.program().variables();
    integer = new boolean[variables.size()];
    integers = IntStream.range(0, integer.length).filter(v -> variables.get(v).integer()).toArray();
    Arrays.stream(integers).forEach(v -> integer[v] = true);
    Vector objective = Terms.of(checked.program().minimised()).linear().withoutZeros();
    add(
        new Sparse(objective.variables(), Dense.gather(objective, objective.variables())),
        Double.POSITIVE_INFINITY,
        new Reason.Cutoff());
    for (int number = 0; number < checked.size(); number++) {
      Inequality first = checked.inequality(number);
      Inequality next = checked.inequality(number + 1);
      if (first != null && first.function().isAffine()) {
        List<LinearRow> joined = LinearRow.of(next == null ? List.of(first) : List.of(first, next));
        boolean twoSided = next != null && next.function().isAffine() && joined.size() == 1;
        add(joined.get(0), new Reason.Numbered(number, twoSided ? ++number : -1));
      } else if (first != null) {
        int[] at = first.variables();
        add(
            new Sparse(at, new double[at.length]),
            Double.POSITIVE_INFINITY,
            new Reason.Curved(number, first));
      }
    }
    given = size;
    IntStream.range(0, given).forEach(this::watch);
  }

  public int variables() {
    return integer.length;
  }

  public boolean isInteger(int variable) {
    return integer[variable];
  }

  /** Callers must not change the array. */
  public int[] integers() {
    return integers;
  }

  /** The objective as minimised, without its constant. */
  public Sparse objective() {
    return row(CUTOFF).left();
  }

  public double cutoff() {
    return row(CUTOFF).upper();
  }

  /** What was inferred from a higher cutoff follows from a lower one too. */
  public synchronized void lowerCutoff(double value) {
    rows[CUTOFF] =
        new PoolRow(
            CUTOFF,
            objective(),
            Double.NEGATIVE_INFINITY,
            Math.min(cutoff(), value),
            new Reason.Cutoff());
  }

  public int size() {
    return size;
  }

  public PoolRow row(int id) {
    return rows[id];
  }

  /** The program's own linear rows. */
  public List<PoolRow> linear() {
    return IntStream.range(0, given)
        .mapToObj(this::row)
        .filter(row -> row.reason() instanceof Reason.Numbered)
        .toList();
  }

  public PoolRow add(LinearRow row, Reason reason) {
    int[] kept =
        IntStream.range(0, row.variables().length)
            .filter(k -> row.coefficients()[k] != 0)
            .toArray();
    Sparse left =
        new Sparse(
            Arrays.stream(kept).map(k -> row.variables()[k]).toArray(),
            Dense.gather(row.coefficients(), kept));
    return add(left, row.lower(), row.upper(), reason);
  }

  public PoolRow add(Sparse left, double upper, Reason reason) {
    return add(left, Double.NEGATIVE_INFINITY, upper, reason);
  }

  private synchronized PoolRow add(Sparse left, double lower, double upper, Reason reason) {
    PoolRow row = new PoolRow(size, left, lower, upper, reason);
    PoolRow[] grown = row.id() < rows.length ? rows : Arrays.copyOf(rows, 2 * row.id());
    grown[row.id()] = row;
    rows = grown;
    size = row.id() + 1;
    if (reason instanceof Reason.Lemma || reason instanceof Reason.Conflict) {
      lemmaEntries += row.entriesAsLemma();
    }
    if (reason instanceof Reason.Lemma) {
      atRoot.add(new Move.Prove(row.id()));
    }
    return row;
  }

  /** The checker keeps all lemmas at once. A tenth of its room is left for those of a restart. */
  synchronized boolean hasRoomForNogoods() {
    return lemmaEntries <= 0.9 * Limits.LOCAL_ENTRIES;
  }

  /** Has a row narrow the bounds from now on. */
  public synchronized void watch(int id) {
    watched.add(id);
    watchedSize = watched.size();
  }

  int watchedSize() {
    return watchedSize;
  }

  synchronized PoolRow watched(int k) {
    return row(watched.get(k));
  }

  /** Notes a step that narrows the root. */
  public synchronized void note(Move move) {
    atRoot.add(move);
  }

  public synchronized List<Move> atRoot() {
    return List.copyOf(atRoot);
  }
}
