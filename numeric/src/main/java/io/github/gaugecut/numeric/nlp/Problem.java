package io.github.gaugecut.numeric.nlp;

import io.github.gaugecut.checks.algebra.Terms;
import io.github.gaugecut.checks.convexity.Form;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Op;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Variable;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.numeric.function.Dense;
import io.github.gaugecut.numeric.function.LinearRow;
import io.github.gaugecut.numeric.function.NonlinearRow;
import io.github.gaugecut.numeric.function.Tape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Minimises a linear cost over bounds, linear rows and convex rows. What is not smooth is rewritten
 * as it is added: a maximum becomes its pieces, and the edge of a domain a row.
 */
public final class Problem {
  /**
   * What a row stands for: a piece or a whole row in its own form, or an edge of that row's domain.
   */
  public record Source(NonlinearRow row, Form form) {
    public NonlinearRow asRow() {
      return form.isOfDomain() ? new NonlinearRow(row.inequality(), form) : row;
    }
  }

  /** A row with more pieces stays whole. */
  private static final int MOST_PIECES = 4096;

  final List<SmoothRow> rows = new ArrayList<>();
  double[] lower;
  double[] upper;
  double[] cost;

  /** The point to start near. */
  double[] guess;

  /** The variables that round the tips of norms. Each is pushed toward zero by its row. */
  final Set<Integer> tips = new HashSet<>();

  private final List<@Nullable Source> sources = new ArrayList<>();

  /** The arrays become the problem's own. */
  public Problem(double[] lower, double[] upper, double[] cost) {
    this.lower = lower;
    this.upper = upper;
    this.cost = cost;
    guess = new double[cost.length];
  }

  public static Problem over(List<Variable> variables, double[] cost) {
    return new Problem(
        variables.stream().mapToDouble(v -> v.lower().doubleValue()).toArray(),
        variables.stream().mapToDouble(v -> v.upper().doubleValue()).toArray(),
        cost.clone());
  }

  /** Returns its number. */
  public int addVariable(double low, double high, double price) {
    lower = Dense.append(lower, low);
    upper = Dense.append(upper, high);
    cost = Dense.append(cost, price);
    guess = Dense.append(guess, 0);
    return cost.length - 1;
  }

  public int size() {
    return cost.length;
  }

  public void setBounds(int variable, double low, double high) {
    lower[variable] = low;
    upper[variable] = high;
  }

  /** The point may leave out the variables that were added. */
  public void startNear(double[] point) {
    System.arraycopy(point, 0, guess, 0, point.length);
  }

  public void add(LinearRow row) {
    add(new SmoothRow(row), null);
  }

  private void add(SmoothRow row, @Nullable Source source) {
    rows.add(row);
    sources.add(source);
  }

  /** Adds a row that is proved convex. */
  public void add(NonlinearRow row) {
    add(row, Expr.ZERO);
  }

  /** The same, with a linear function of later variables added to its own. */
  public void add(NonlinearRow row, Expr extra) {
    if (Arrays.stream(row.variables()).allMatch(v -> lower[v] == upper[v])) {
      return;
    }
    for (NonlinearRow piece : row.pieces(MOST_PIECES)) {
      Expr function = piece.form().function();
      Expr smooth = withRoundTips(function);
      if (extra.is(0) && smooth.equals(function)) {
        add(
            new SmoothRow(function, piece.tape(), piece.variables(), piece.linear(), false),
            new Source(piece, piece.form()));
      } else {
        Expr whole = smooth.plus(extra);
        Vector linear = piece.linear().plus(Terms.of(extra).linear());
        add(
            new SmoothRow(whole, new Tape(whole), whole.variables(), linear, false),
            new Source(piece, piece.form()));
      }
    }
    for (Form edge : row.edgeForms(false)) {
      Expr function = edge.function();
      add(
          new SmoothRow(function, new Tape(function), function.variables(), Vector.EMPTY, true),
          new Source(row, edge));
    }
  }

  /** Adds {@code function <= 0} for a function that is convex and smooth everywhere. */
  public void add(Expr function) {
    Terms terms = Terms.of(function);
    int[] curved = terms.sumOf(atom -> true).variables();
    Vector linear = terms.linear().restrict(v -> Arrays.binarySearch(curved, v) < 0);
    add(new SmoothRow(function, new Tape(function), function.variables(), linear, false), null);
  }

  /**
   * A root with a positive coefficient in a convex function is a norm. One more coordinate, which
   * the barrier keeps positive, makes it smooth without changing the optimum.
   */
  private Expr withRoundTips(Expr function) {
    Terms terms = Terms.of(function);
    List<Expr> sum = new ArrayList<>(List.of(terms.affinePart()));
    int before = tips.size();
    terms
        .atoms()
        .forEach(
            (atom, coefficient) -> {
              Rational power =
                  atom.op() == Op.SQRT
                      ? Rational.HALF
                      : atom.op() == Op.POWER && atom.operand(1).isConstant()
                          ? atom.operand(1).value()
                          : Rational.ONE;
              Expr rounded = atom;
              if (atom.hasVariables()
                  && coefficient.signum() > 0
                  && power.signum() > 0
                  && power.compareTo(Rational.ONE) < 0
                  && Terms.of(atom.operand(0)).constant().signum() == 0) {
                tips.add(addVariable(0, Double.POSITIVE_INFINITY, 0));
                Expr base =
                    atom.operand(0).plus(Expr.variable(size() - 1).pow(Rational.ONE.over(power)));
                rounded = atom.op() == Op.SQRT ? base.apply(Op.SQRT) : base.pow(power);
              }
              sum.add(rounded.times(coefficient));
            });
    return tips.size() == before ? function : Expr.sum(sum);
  }

  public List<SmoothRow> rows() {
    return Collections.unmodifiableList(rows);
  }

  /** Null unless the k-th row was added as a {@link NonlinearRow}. */
  public @Nullable Source source(int k) {
    return sources.get(k);
  }
}
