package io.github.gaugecut.properties;

import io.github.gaugecut.checks.algebra.Expansion;
import io.github.gaugecut.checks.algebra.Polynomial;
import io.github.gaugecut.checks.algebra.Product;
import io.github.gaugecut.checks.sets.Exponentials;
import io.github.gaugecut.model.Expr;
import io.github.gaugecut.model.Op;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Writes expressions as polynomials, with a symbol for each variable and for each part that is no
 * polynomial. An exponential may have negative powers, and the square of a root is its argument.
 */
final class Atoms {
  /** An expression is {@code numerator} over the product of the {@code divisors}. */
  record Fraction(Polynomial numerator, List<Expr> divisors) {}

  private static final int HIGHEST_POWER = 8;
  private static final int MOST_TERMS = 3000;

  private final List<Expr> atoms = new ArrayList<>();
  private final Map<Expr, Integer> numbers = new HashMap<>();
  private final Map<Integer, Polynomial> squares = new HashMap<>();

  Expr atom(int symbol) {
    return atoms.get(symbol);
  }

  Expr toExpr(Vector monomial) {
    return Expr.product(
        Arrays.stream(monomial.variables()).mapToObj(s -> atom(s).pow(monomial.get(s))).toList());
  }

  Expr toExpr(Polynomial p) {
    return Expr.sum(
        p.terms().entrySet().stream()
            .map(term -> toExpr(term.getKey()).times(term.getValue()))
            .toList());
  }

  static IntStream symbols(Polynomial p) {
    return p.terms().keySet().stream()
        .flatMapToInt(m -> Arrays.stream(m.variables()))
        .distinct()
        .sorted();
  }

  static int degree(Polynomial p) {
    return p.terms().keySet().stream().mapToInt(Atoms::degree).max().orElse(0);
  }

  static int degree(Vector monomial) {
    return IntStream.range(0, monomial.size())
        .map(k -> (int) Math.abs(monomial.value(k).doubleValue()))
        .sum();
  }

  Fraction of(Expr given) {
    Expr expr = Exponentials.split(given);
    Set<Expr> divisors = new LinkedHashSet<>();
    expr.forEach(
        node -> {
          if (node.op() == Op.DIVIDE || node.op() == Op.POWER) {
            Product.of(node)
                .powers()
                .forEach(
                    (factor, power) -> {
                      if (power.signum() < 0 && factor.op() != Op.EXP) {
                        divisors.add(factor);
                      }
                    });
          }
        });
    Polynomial p = convert(expr, divisors);
    List<Expr> cleared = new ArrayList<>();
    for (Expr divisor : divisors) {
      int s = symbol(divisor);
      Rational lowest = p.isZero() ? Rational.ZERO : p.lowest(s).min(Rational.ZERO);
      p = p.times(Rational.ONE, Vector.unit(s).times(lowest.negate()).withoutZeros());
      cleared.addAll(Collections.nCopies((int) -lowest.doubleValue(), divisor));
      if (divisor.op() == Op.SUM && divisor.isQuadratic()) {
        p = p.substitute(s, convert(divisor, Set.of()));
      }
    }
    return new Fraction(reduced(p), cleared);
  }

  Polynomial times(Polynomial a, Polynomial b) {
    return reduced(a.times(b));
  }

  private Polynomial convert(Expr expr, Set<Expr> whole) {
    if (expr.op() == Op.SUM && !whole.contains(expr)) {
      return Polynomial.sum(expr.operands().stream().map(term -> convert(term, whole)).toList());
    }
    if (expr.is(0)) {
      return Polynomial.sum(List.of());
    }
    Product product = Product.of(expr);
    Polynomial result = Polynomial.of(product.coefficient(), Vector.EMPTY);
    for (Expr factor : product.powers().keySet()) {
      int power = (int) product.power(factor).doubleValue();
      boolean opens =
          (factor.op() == Op.SUM || factor.is(0))
              && !whole.contains(factor)
              && power > 0
              && power <= HIGHEST_POWER;
      Polynomial base = opens ? convert(factor, whole) : Polynomial.ONE;
      if (opens
          && result.terms().size() * Math.pow(base.terms().size(), power) <= 10 * MOST_TERMS) {
        for (int k = 0; k < power; k++) {
          result = result.times(base);
        }
      } else {
        result =
            result.times(Rational.ONE, Vector.unit(symbol(factor)).times(product.power(factor)));
      }
    }
    return result;
  }

  private int symbol(Expr given) {
    boolean root = given.op() == Op.POWER && given.operand(1).equals(Expr.constant(Rational.HALF));
    Expr atom = root ? given.operand(0).apply(Op.SQRT) : given;
    Expr key = atom.op() == Op.SUM ? atom : atom.map(Expansion::of);
    Integer known = numbers.get(key);
    if (known != null) {
      return known;
    }
    int symbol = atoms.size();
    atoms.add(atom);
    numbers.put(key, symbol);
    if (atom.op() == Op.SQRT || atom.op() == Op.ABS) {
      Fraction square =
          of(atom.op() == Op.ABS ? atom.operand(0).pow(Rational.TWO) : atom.operand(0));
      if (square.divisors().isEmpty()) {
        squares.put(symbol, square.numerator());
      }
    }
    return symbol;
  }

  private Polynomial reduced(Polynomial p) {
    if (squares.isEmpty()) {
      return p;
    }
    List<Polynomial> parts = new ArrayList<>();
    p.terms()
        .forEach(
            (monomial, c) -> {
              int s =
                  Arrays.stream(monomial.variables())
                      .filter(
                          v ->
                              squares.containsKey(v)
                                  && monomial.get(v).compareTo(Rational.TWO) >= 0)
                      .findFirst()
                      .orElse(-1);
              Polynomial square = squares.get(s);
              parts.add(
                  square == null
                      ? Polynomial.of(c, monomial)
                      : reduced(
                          square.times(
                              c,
                              monomial
                                  .with(s, monomial.get(s).minus(Rational.TWO))
                                  .withoutZeros())));
            });
    return Polynomial.sum(parts);
  }
}
