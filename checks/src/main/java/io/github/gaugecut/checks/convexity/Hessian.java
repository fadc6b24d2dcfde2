package io.github.gaugecut.checks.convexity;

import io.github.gaugecut.checks.algebra.Derivative;
import io.github.gaugecut.checks.algebra.Expansion;
import io.github.gaugecut.checks.algebra.Product;
import io.github.gaugecut.checks.algebra.Semidefinite;
import io.github.gaugecut.checks.interval.Box;
import io.github.gaugecut.checks.interval.Enclosure;
import io.github.gaugecut.checks.interval.Interval;
import io.github.gaugecut.checks.interval.Precision;
import io.github.gaugecut.model.Circuit;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Op;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The second derivatives of a function without kinks, and a test of their sign on a box. */
public sealed interface Hessian {
  /** The variables, ascending. Callers must not change the array. */
  int[] variables();

  /** True only if the matrix is positive semidefinite wherever it is defined in the box. */
  boolean isSemidefiniteOn(Box box);

  private static Expr derivative(Expr f, int variable) {
    return Expansion.of(Derivative.of(f, variable));
  }

  private static Interval over(Circuit circuit, Box box) {
    return Enclosure.over(circuit, box, Precision.DOUBLE).value();
  }

  /** Of any number of variables. */
  final class InSpace implements Hessian {
    private final int[] variables;
    private final List<List<Circuit>> rows = new ArrayList<>();

    InSpace(Expr f) {
      variables = f.variables();
      for (int i = 0; i < variables.length; i++) {
        Expr partial = derivative(f, variables[i]);
        rows.add(
            Arrays.stream(variables, 0, i + 1)
                .mapToObj(v -> new Circuit(derivative(partial, v)))
                .toList());
      }
    }

    /** The entries on and below the diagonal. */
    public Stream<Circuit> entries() {
      return rows.stream().flatMap(List::stream);
    }

    @Override
    public int[] variables() {
      return variables;
    }

    @Override
    public boolean isSemidefiniteOn(Box box) {
      return Semidefinite.holds(variables.length, (i, j) -> over(rows.get(i).get(j), box));
    }
  }

  /**
   * Of variable 0 alone. Near zero and near infinity a sum's terms may swamp each other, so the sum
   * is also tried after division by the lowest and by the highest power of each factor.
   */
  final class OnALine implements Hessian {
    /** The second derivative is divisor * quotient, where none of {@code nonZero} is zero. */
    private record Factored(Circuit divisor, Circuit quotient, List<Circuit> nonZero) {
      boolean isNonNegativeOn(Box box) {
        return nonZero.stream().noneMatch(u -> over(u, box).containsZero())
            && over(divisor, box).times(over(quotient, box)).lowSign() >= 0;
      }
    }

    private final Circuit second;
    private @Nullable List<Factored> factored;

    OnALine(Expr f) {
      second = new Circuit(derivative(derivative(f, 0), 0));
    }

    public Circuit second() {
      return second;
    }

    @Override
    public int[] variables() {
      return new int[] {0};
    }

    @Override
    public boolean isSemidefiniteOn(Box box) {
      return over(second, box).lowSign() >= 0
          || factored().stream().anyMatch(product -> product.isNonNegativeOn(box))
          || isNonNegativeByItsSlope(box);
    }

    /** By the mean value theorem, which loses far less where the terms nearly cancel. */
    private boolean isNonNegativeByItsSlope(Box box) {
      double middle = box.lower(0).doubleValue() / 2 + box.upper(0).doubleValue() / 2;
      if (!Double.isFinite(middle) || second.variables().length == 0) {
        return false;
      }
      Rational centre = Rational.of(middle).max(box.lower(0)).min(box.upper(0));
      Enclosure whole = Enclosure.over(second, box, Precision.DOUBLE);
      Interval offset = box.interval(0, Precision.DOUBLE).minus(Precision.DOUBLE.of(centre));
      return whole.regularity() == Enclosure.Regularity.SMOOTH
          && over(second, box.within(0, centre, centre))
                  .plus(whole.gradient()[0].times(offset))
                  .lowSign()
              >= 0;
    }

    private List<Factored> factored() {
      if (factored == null) {
        Map<Map<Expr, Rational>, Rational> terms = Expansion.terms(second.root());
        Map<Expr, Rational> lowest = powers(terms.keySet(), Rational::min);
        Map<Expr, Rational> highest = powers(terms.keySet(), Rational::max);
        List<Circuit> nonZero =
            highest.equals(lowest)
                ? List.of()
                : highest.keySet().stream()
                    .filter(u -> u.op() != Op.EXP)
                    .map(Circuit::new)
                    .toList();
        factored = List.of(divided(terms, lowest, List.of()), divided(terms, highest, nonZero));
      }
      return factored;
    }

    /** For each factor, the least or the greatest of its exponents in the terms. */
    private static Map<Expr, Rational> powers(
        Set<Map<Expr, Rational>> terms, BinaryOperator<Rational> pick) {
      Map<Expr, Rational> powers = new LinkedHashMap<>();
      for (Expr factor :
          terms.stream().flatMap(term -> term.keySet().stream()).distinct().toList()) {
        Work.charge(5.0 * terms.size());
        powers.put(
            factor,
            terms.stream()
                .map(t -> t.getOrDefault(factor, Rational.ZERO))
                .reduce(pick)
                .orElseThrow());
      }
      return powers;
    }

    private static Factored divided(
        Map<Map<Expr, Rational>, Rational> terms,
        Map<Expr, Rational> powers,
        List<Circuit> nonZero) {
      Expr divisor = new Product(Rational.ONE, powers).toExpr();
      List<Expr> quotients = new ArrayList<>();
      terms.forEach(
          (term, c) ->
              quotients.add(Product.of(new Product(c, term).toExpr().over(divisor)).toExpr()));
      return new Factored(new Circuit(divisor), new Circuit(Expr.sum(quotients)), nonZero);
    }
  }
}
