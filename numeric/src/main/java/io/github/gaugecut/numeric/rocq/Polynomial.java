package io.github.gaugecut.numeric.rocq;

import io.github.gaugecut.model.Rational;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** An exact polynomial in variables and {@link Atoms}. Its terms ascend, and none is zero. */
record Polynomial(NavigableMap<Monomial, Rational> terms) {
  static final Polynomial ZERO = new Polynomial(new TreeMap<>());
  static final Polynomial ONE = of(Rational.ONE);

  static Polynomial of(Rational constant) {
    return of(Monomial.ONE, constant);
  }

  static Polynomial of(Monomial monomial) {
    return of(monomial, Rational.ONE);
  }

  static Polynomial of(Monomial monomial, Rational coefficient) {
    NavigableMap<Monomial, Rational> terms = new TreeMap<>();
    add(terms, monomial, coefficient);
    return new Polynomial(terms);
  }

  static Polynomial variable(int variable) {
    return of(Monomial.of(variable));
  }

  static Polynomial sum(List<Polynomial> parts) {
    NavigableMap<Monomial, Rational> terms = new TreeMap<>();
    for (Polynomial part : parts) {
      if (terms.isEmpty()) {
        terms.putAll(part.terms);
      } else {
        part.terms.forEach((m, a) -> add(terms, m, a));
      }
    }
    return new Polynomial(terms);
  }

  /** Adds a term in place. */
  static void add(Map<Monomial, Rational> terms, Monomial monomial, Rational coefficient) {
    terms.compute(
        monomial,
        (unused, old) -> {
          Rational sum = old == null ? coefficient : old.plus(coefficient);
          return sum.signum() == 0 ? null : sum;
        });
  }

  Polynomial plus(Polynomial other) {
    return sum(List.of(this, other));
  }

  Polynomial plus(Rational constant) {
    return plus(of(constant));
  }

  Polynomial minus(Polynomial other) {
    return plus(other.negate());
  }

  Polynomial minus(Rational constant) {
    return plus(constant.negate());
  }

  Polynomial negate() {
    return map(Rational::negate);
  }

  Polynomial times(Rational factor) {
    return factor.signum() == 0 ? ZERO : map(factor::times);
  }

  private Polynomial map(UnaryOperator<Rational> change) {
    NavigableMap<Monomial, Rational> changed = new TreeMap<>(terms);
    changed.replaceAll((m, a) -> change.apply(a));
    return new Polynomial(changed);
  }

  Polynomial times(Polynomial other) {
    NavigableMap<Monomial, Rational> product = new TreeMap<>();
    terms.forEach((m, a) -> other.terms.forEach((n, b) -> add(product, m.times(n), a.times(b))));
    return new Polynomial(product);
  }

  Polynomial pow(int exponent) {
    return Collections.nCopies(exponent, this).stream().reduce(ONE, Polynomial::times);
  }

  /** The quotient of long division, whatever the remainder. */
  Polynomial quotient(Polynomial divisor) {
    Monomial lead = divisor.lead();
    NavigableMap<Monomial, Rational> rest = new TreeMap<>(terms);
    NavigableMap<Monomial, Rational> quotient = new TreeMap<>();
    for (Monomial m = rest.floorKey(lead()); m != null; m = rest.lowerKey(m)) {
      Monomial factor = m.over(lead);
      if (factor != null) {
        Rational c = rest.getOrDefault(m, Rational.ZERO).over(divisor.coefficient(lead));
        quotient.put(factor, c);
        divisor.terms.forEach((n, a) -> add(rest, n.times(factor), a.times(c).negate()));
      }
    }
    return new Polynomial(quotient);
  }

  Polynomial substitute(IntFunction<Polynomial> replacement) {
    List<Polynomial> parts = new ArrayList<>();
    terms.forEach(
        (m, a) -> parts.add(m.factors().mapToObj(replacement).reduce(of(a), Polynomial::times)));
    return sum(parts);
  }

  /** The terms whose monomials pass a test. */
  Polynomial part(Predicate<Monomial> keep) {
    NavigableMap<Monomial, Rational> kept = new TreeMap<>(terms);
    kept.keySet().removeIf(keep.negate());
    return new Polynomial(kept);
  }

  /** As many parts as there can be of which no two reach the same thing. */
  <T> List<Polynomial> apart(Function<Monomial, Stream<T>> reach) {
    Map<T, List<Monomial>> uses = new HashMap<>();
    for (Monomial m : terms.keySet()) {
      reach.apply(m).forEach(v -> uses.computeIfAbsent(v, unused -> new ArrayList<>()).add(m));
    }
    NavigableMap<Monomial, Rational> left = new TreeMap<>(terms);
    List<Polynomial> parts = new ArrayList<>();
    while (!left.isEmpty()) {
      NavigableMap<Monomial, Rational> part = new TreeMap<>();
      Deque<Monomial> open = new ArrayDeque<>(List.of(left.firstKey()));
      while (!open.isEmpty()) {
        Monomial m = open.pop();
        if (left.remove(m) != null) {
          part.put(m, coefficient(m));
          reach
              .apply(m)
              .forEach(v -> open.addAll(Objects.requireNonNullElse(uses.remove(v), List.of())));
        }
      }
      parts.add(new Polynomial(part));
    }
    return parts;
  }

  Set<Monomial> monomials() {
    return terms.keySet();
  }

  Rational coefficient(Monomial monomial) {
    return terms.getOrDefault(monomial, Rational.ZERO);
  }

  Rational constant() {
    return coefficient(Monomial.ONE);
  }

  /** The last monomial, which has the highest variable. */
  Monomial lead() {
    return isZero() ? Monomial.ONE : terms.lastKey();
  }

  /** The variables, ascending. */
  int[] variables() {
    return monomials().stream().flatMapToInt(Monomial::factors).distinct().sorted().toArray();
  }

  int degree() {
    return monomials().stream().mapToInt(Monomial::degree).max().orElse(0);
  }

  boolean isZero() {
    return terms.isEmpty();
  }

  boolean isConstant() {
    return lead().degree() == 0;
  }
}
