package io.github.gaugecut.properties;

import io.github.gaugecut.checks.algebra.Product;
import io.github.gaugecut.checks.algebra.Terms;
import io.github.gaugecut.checks.interval.Box;
import io.github.gaugecut.checks.interval.Enclosure;
import io.github.gaugecut.checks.interval.Precision;
import io.github.gaugecut.checks.sets.Narrowing;
import io.github.gaugecut.model.Circuit;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Limits;
import io.github.gaugecut.model.Model;
import io.github.gaugecut.model.Op;
import io.github.gaugecut.model.Rational;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.Predicate;

/**
 * Proposes values for the variables of an extended formulation, as expressions in the others. It
 * eliminates them as Fourier and Motzkin do, and gives each the greatest of its lower bounds.
 *
 * @param rows functions of the other variables that are at most zero where these values will do
 * @param exact whether every point that extends in some way extends in this one
 */
record Images(Map<Integer, Expr> values, List<Expr> rows, boolean exact) {
  private static final int MOST_ROWS = 400;
  private static final int LARGEST_IMAGE = 5000;

  /** What the rows say about one variable: it is at least, or at most, each of these. */
  private record Sides(int variable, List<Expr> lower, List<Expr> upper, List<Expr> others) {
    /** The simplest function that bounds it from both sides. */
    Optional<Expr> equation() {
      return lower.stream().filter(upper::contains).min(Comparator.comparingInt(Expr::size));
    }

    /** An epigraph's variable comes before one that is tied to many rows. */
    double cost(Set<Integer> open) {
      return equation()
          .map(value -> value.size() - 1e9)
          .orElseGet(
              () ->
                  (isFree(lower, open) || isFree(upper, open) ? 0 : 1e6)
                      + (double) lower.size() * upper.size());
    }

    Expr value(Set<Integer> open) {
      boolean fromBelow =
          upper.isEmpty()
              || (!lower.isEmpty()
                  && (isFree(lower, open) == isFree(upper, open)
                      ? bends(lower) >= bends(upper)
                      : isFree(lower, open)));
      return equation()
          .orElseGet(
              () ->
                  !fromBelow
                      ? Expr.of(Op.MIN, upper)
                      : lower.isEmpty() ? Expr.ZERO : Expr.of(Op.MAX, lower));
    }

    /** Whether the bounds say something, and need no variable that is still to be eliminated. */
    private static boolean isFree(List<Expr> bounds, Set<Integer> open) {
      return bounds.stream().anyMatch(Expr::hasVariables)
          && bounds.stream()
              .flatMapToInt(bound -> Arrays.stream(bound.variables()))
              .noneMatch(open::contains);
    }

    private static long bends(List<Expr> bounds) {
      return bounds.stream().filter(bound -> !bound.isAffine()).count();
    }
  }

  private record Bound(boolean isLower, Expr value) {}

  /**
   * The value of each open variable of a model; nothing if those grow too large.
   *
   * @param given what each other variable is
   */
  static Optional<Images> of(Model model, Set<Integer> wanted, IntFunction<Expr> given) {
    Set<Integer> open = new TreeSet<>(wanted);
    IntFunction<Expr> start = v -> wanted.contains(v) ? Expr.variable(v) : given.apply(v);
    List<Expr> rows = new ArrayList<>();
    model
        .constraints()
        .forEach(c -> addRows(c.lower(), c.body().substitute(start), c.upper(), rows));
    open.forEach(
        v ->
            addRows(
                model.variables().get(v).lower(),
                Expr.variable(v),
                model.variables().get(v).upper(),
                rows));
    Box box = Narrowing.bounds(model.variables());
    Deque<Map.Entry<Integer, Expr>> values = new ArrayDeque<>();
    Set<Expr> closed = new LinkedHashSet<>();
    boolean exact = true;
    while (!open.isEmpty()) {
      Predicate<Expr> isClosed = row -> Arrays.stream(row.variables()).noneMatch(open::contains);
      rows.stream().filter(isClosed).forEach(closed::add);
      rows.removeIf(isClosed);
      if (rows.size() > MOST_ROWS || rows.stream().anyMatch(row -> row.size() > LARGEST_IMAGE)) {
        return Optional.empty();
      }
      Sides sides =
          open.stream()
              .map(v -> sides(v, rows, box))
              .min(Comparator.comparingDouble(one -> one.cost(open)))
              .orElseThrow();
      Expr value = sides.value(open);
      open.remove(sides.variable());
      values.push(Map.entry(sides.variable(), value));
      rows.clear();
      sides
          .others()
          .forEach(
              row ->
                  rows.add(row.substitute(v -> v == sides.variable() ? value : Expr.variable(v))));
      boolean equation = sides.equation().isPresent();
      exact &= equation || sides.others().stream().noneMatch(row -> has(row, sides.variable()));
      for (Expr low : sides.lower()) {
        sides.upper().stream()
            .filter(high -> !equation || low.equals(value) || high.equals(value))
            .forEach(high -> rows.add(tidy(low.minus(high))));
      }
    }
    Map<Integer, Expr> images = new HashMap<>();
    for (Map.Entry<Integer, Expr> value : values) {
      Expr image = tidy(value.getValue().substitute(v -> images.getOrDefault(v, Expr.variable(v))));
      if (image.size() > LARGEST_IMAGE || image.depth() > Limits.DEPTH / 4) {
        return Optional.empty();
      }
      images.put(value.getKey(), image);
    }
    closed.addAll(rows);
    return Optional.of(new Images(images, List.copyOf(closed), exact));
  }

  private static void addRows(Rational lower, Expr body, Rational upper, List<Expr> rows) {
    if (upper.isFinite()) {
      rows.add(body.minus(Expr.constant(upper)));
    }
    if (lower.isFinite()) {
      rows.add(Expr.constant(lower).minus(body));
    }
  }

  private static Expr tidy(Expr expr) {
    return Terms.of(expr).toExpr();
  }

  private static Sides sides(int v, List<Expr> rows, Box box) {
    Set<Expr> lower = new LinkedHashSet<>();
    Set<Expr> upper = new LinkedHashSet<>();
    List<Expr> others = new ArrayList<>();
    for (Expr row : rows) {
      Bound bound = has(row, v) ? bound(v, row, box).orElse(null) : null;
      if (bound == null) {
        others.add(row);
      } else {
        (bound.isLower() ? lower : upper).add(tidy(bound.value()));
      }
    }
    return new Sides(v, binding(lower, true, box), binding(upper, false, box), others);
  }

  /** Leaves out a number that another bound always passes, as 0 is beside a square. */
  private static List<Expr> binding(Set<Expr> bounds, boolean lower, Box box) {
    return bounds.stream()
        .filter(
            bound ->
                !bound.isConstant()
                    || bounds.stream()
                        .filter(other -> !other.isAffine())
                        .map(other -> new Circuit(lower ? other.minus(bound) : bound.minus(other)))
                        .noneMatch(
                            room ->
                                Enclosure.over(room, box, Precision.DOUBLE).value().lowSign() >= 0))
        .toList();
  }

  private static boolean has(Expr expr, int v) {
    return Arrays.binarySearch(expr.variables(), v) >= 0;
  }

  /**
   * A row bounds a variable that has one term in it: a multiple of the variable, of its product
   * with another that is not negative, or of its square if it is not negative itself.
   */
  private static Optional<Bound> bound(int v, Expr row, Box box) {
    Terms terms = Terms.of(row);
    Expr own =
        terms.sumOf(atom -> has(atom, v)).plus(Expr.linear(terms.linear().restrict(w -> w == v)));
    Expr rest =
        Expr.sum(
            List.of(
                terms.sumOf(atom -> !has(atom, v)),
                Expr.linear(terms.linear().restrict(w -> w != v)),
                Expr.constant(terms.constant())));
    Product product = Product.of(own);
    Expr x = Expr.variable(v);
    Expr other = product.productOf(factor -> !factor.equals(x));
    if (product.coefficient().signum() == 0 || product.power(x).signum() <= 0) {
      return Optional.empty();
    }
    boolean lower = product.coefficient().signum() < 0;
    Expr value = tidy(rest.times(Rational.MINUS_ONE.over(product.coefficient())));
    if (product.power(x).equals(Rational.ONE)
        && (other.is(1) || (other.op() == Op.VARIABLE && box.lower(other.index()).signum() >= 0))) {
      return Optional.of(new Bound(lower, value.over(other)));
    }
    return product.power(x).equals(Rational.TWO)
            && other.is(1)
            && lower
            && box.lower(v).signum() >= 0
        ? Optional.of(new Bound(true, value.apply(Op.SQRT)))
        : Optional.empty();
  }
}
