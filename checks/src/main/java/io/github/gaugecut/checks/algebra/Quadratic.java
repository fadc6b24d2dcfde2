package io.github.gaugecut.checks.algebra;

import io.github.gaugecut.checks.interval.Interval;
import io.github.gaugecut.checks.interval.LinearForm;
import io.github.gaugecut.checks.interval.Precision;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Op;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import io.github.gaugecut.model.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A quadratic x'Ax + b'x + c, held as the sparse symmetric matrix of a form in x and the number 1.
 */
public final class Quadratic {
  /** The index of the row and column that stand for the number 1. */
  private static final int ONE = Integer.MAX_VALUE;

  /** The usual budget of {@link #squares(double)}. Certificates rely on it, so it never changes. */
  public static final double BUDGET = 6e9;

  /** {@code weight * base^2}, where the base is affine. */
  public record Square(Rational weight, Expr base) {}

  /** The quadratic as squares of independent affine functions, plus an affine rest. */
  public record Squares(List<Square> squares, Terms rest) {
    public boolean arePositive() {
      return squares.stream().allMatch(square -> square.weight().signum() > 0);
    }
  }

  private final TreeMap<Integer, Map<Integer, Rational>> rows = new TreeMap<>();

  /** Expands an expression that {@link Expr#isQuadratic}. */
  public Quadratic(Expr expr) {
    if (!expr.isQuadratic()) {
      throw new IllegalArgumentException("not quadratic: " + expr);
    }
    Terms terms = Terms.of(expr);
    addProduct(Rational.ONE, homogeneous(terms.affinePart()), Vector.unit(ONE));
    terms
        .atoms()
        .forEach(
            (atom, coefficient) -> {
              // The atom is a square or has two affine factors.
              addProduct(
                  coefficient,
                  homogeneous(atom.operand(0)),
                  homogeneous(atom.operand(atom.op() == Op.POWER ? 0 : 1)));
            });
  }

  private Quadratic(Quadratic other) {
    Work.charge(5.0 * other.entries());
    other.rows.forEach((i, row) -> rows.put(i, new HashMap<>(row)));
  }

  private static Vector homogeneous(Expr affine) {
    if (affine.op() == Op.VARIABLE) {
      return Vector.unit(affine.index());
    }
    Terms terms = Terms.of(affine);

    return terms.linear().with(ONE, terms.constant()).withoutZeros();
  }

  private static Expr affine(Vector homogeneous) {
    return Expr.linear(homogeneous.restrict(v -> v != ONE))
        .plus(Expr.constant(homogeneous.get(ONE)));
  }

  /** Adds weight * (u.x)(v.x) to the form. */
  private void addProduct(Rational weight, Vector u, Vector v) {
    Work.charge(20.0 * u.size() * v.size());
    boolean square = u.equals(v);
    for (int i = 0; i < u.size(); i++) {
      Rational scaled = (square ? weight : weight.times(Rational.HALF)).times(u.value(i));
      for (int j = square ? i : 0; j < v.size(); j++) {
        Rational term = scaled.times(v.value(j));
        int row = u.variable(i);
        int column = v.variable(j);
        Rational sum = entry(row, column).plus(row == column && !square ? term.plus(term) : term);
        put(row, column, sum);
        put(column, row, sum);
      }
    }
  }

  private void put(int row, int column, Rational value) {
    rows.computeIfAbsent(row, unused -> new HashMap<>())
        .compute(column, (unused, old) -> value.signum() == 0 ? null : value);
  }

  /** An entry of A. */
  public Rational entry(int row, int column) {
    return rows.getOrDefault(row, Map.of()).getOrDefault(column, Rational.ZERO);
  }

  /** A row of A. */
  public Vector row(int variable) {
    return fullRow(variable).restrict(v -> v != ONE);
  }

  private Vector fullRow(int variable) {
    return Vector.of(rows.getOrDefault(variable, Map.of()));
  }

  /** The vector b. */
  public Vector linear() {
    return row(ONE).times(Rational.TWO);
  }

  /** The number c. */
  public Rational constant() {
    return entry(ONE, ONE);
  }

  /** The variables whose row of A is not zero. */
  public int[] variables() {
    Work.charge(5.0 * rows.size());
    return rows.keySet().stream().filter(this::isCurved).mapToInt(v -> v).toArray();
  }

  private boolean isCurved(int variable) {
    Map<Integer, Rational> row = rows.getOrDefault(variable, Map.of());
    return variable != ONE && row.size() > (row.containsKey(ONE) ? 1 : 0);
  }

  /** The same quadratic, with each product of variables written once. */
  public Expr toExpr() {
    List<Expr> terms = new ArrayList<>();
    for (int i : variables()) {
      Vector row = row(i).restrict(j -> j >= i);
      for (int k = 0; k < row.size(); k++) {
        Expr x = Expr.variable(i);
        terms.add(
            row.variable(k) == i
                ? x.pow(Rational.TWO).times(row.value(k))
                : x.times(Expr.variable(row.variable(k))).times(row.value(k).times(Rational.TWO)));
      }
    }
    terms.add(Expr.linear(linear()).plus(Expr.constant(constant())));
    return Expr.sum(terms);
  }

  /** The number of entries that are not zero. */
  public long entries() {
    return rows.values().stream().mapToLong(Map::size).reduce(0, Math::addExact);
  }

  /** Whether a floating-point factor proves A positive semidefinite. */
  public boolean isConvexByFactor() {
    int[] variables = variables();
    List<LinearForm> matrix = new ArrayList<>();
    for (int i = 0; i < variables.length; i++) {
      int variable = variables[i];
      SortedMap<Integer, Interval> entries = new TreeMap<>(Map.of(i, Precision.DOUBLE.zero()));
      Vector row = row(variable).restrict(v -> v <= variable);
      for (int k = 0; k < row.size(); k++) {
        entries.put(
            Arrays.binarySearch(variables, row.variable(k)), Precision.DOUBLE.of(row.value(k)));
      }
      matrix.add(new LinearForm(entries));
    }
    return Semidefinite.holds(matrix);
  }

  /** The same as {@link #squares(double)} with the usual budget. */
  public @Nullable Squares squares() {
    return squares(BUDGET);
  }

  /**
   * Completes the squares exactly, by Lagrange's method; null if that exceeds the budget. Each
   * entry that changes costs the square of its length in bits.
   */
  public @Nullable Squares squares(double budget) {
    Quadratic rest = new Quadratic(this);
    List<Square> squares = new ArrayList<>();
    double work = 0;
    // Positive squares come first, so that a cone's axis is the last square.
    for (int stage = 0; stage < 3; ) {
      int before = squares.size();
      for (int i : rest.variables()) {
        if (rest.isCurved(i)
            && (stage == 2 || rest.entry(i, i).signum() == (stage == 0 ? 1 : -1))) {
          Vector row = rest.fullRow(i);
          double bits =
              100.0
                  + IntStream.range(0, row.size())
                      .map(k -> row.value(k).bitLength())
                      .max()
                      .orElse(0);
          work += row.size() * bits * row.size() * bits;
          if (work > budget) {
            return null;
          }
          rest.eliminate(i, squares);
        }
      }
      stage = squares.size() > before ? 0 : stage + 1;
    }
    return new Squares(squares, new Terms(rest.constant(), rest.linear(), Map.of()));
  }

  private void eliminate(int i, List<Square> squares) {
    Vector row = fullRow(i);
    if (entry(i, i).signum() == 0) {
      // With no square to complete, use the direction e_i + t e_j, in which the form is not zero.
      int j = row.variable(0);
      Rational t =
          entry(i, j).times(Rational.TWO).plus(entry(j, j)).signum() == 0
              ? Rational.HALF
              : Rational.ONE;
      row = row.plus(fullRow(j).times(t)).withoutZeros();
      subtractSquare(row.get(i).plus(row.get(j).times(t)), row, squares);
    } else {
      subtractSquare(entry(i, i), row, squares);
    }
  }

  private void subtractSquare(Rational pivot, Vector row, List<Square> squares) {
    Vector base = row.times(Rational.ONE.over(pivot));
    squares.add(new Square(pivot, affine(base)));
    addProduct(pivot.negate(), base, base);
  }
}
