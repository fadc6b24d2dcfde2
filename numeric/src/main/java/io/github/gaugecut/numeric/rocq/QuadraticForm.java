package io.github.gaugecut.numeric.rocq;

import io.github.gaugecut.model.Rational;
import io.github.gaugecut.numeric.rocq.Reason.Rule;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * A quadratic as a form in its factors.
 *
 * @param form in the variables 0, 1, ..., which stand for the factors; one of those may be 1
 */
record QuadraticForm(List<Monomial> factors, Polynomial form) {
  static QuadraticForm of(Polynomial quadratic, Frame frame) {
    Map<Monomial, Integer> positions = new LinkedHashMap<>();
    NavigableMap<Monomial, Rational> terms = new TreeMap<>();
    for (Map.Entry<Monomial, Rational> term : quadratic.terms().entrySet()) {
      List<Monomial> pair = new ArrayList<>(frame.factors(term.getKey()));
      if (pair.size() > 2) {
        throw new Unproved("a polynomial is not quadratic");
      }
      pair.addAll(Collections.nCopies(2 - pair.size(), Monomial.ONE));
      pair.forEach(factor -> positions.putIfAbsent(factor, positions.size()));
      terms.put(Monomial.of(pair.stream().mapToInt(positions::get).toArray()), term.getValue());
    }
    return new QuadraticForm(List.copyOf(positions.keySet()), new Polynomial(terms));
  }

  /** The terms of degree two that share factors with one of them, directly or not. */
  static Polynomial block(Polynomial all, Monomial seed, Frame frame) {
    return all
        .part(m -> frame.factors(m).size() == 2)
        .apart(m -> frame.factors(m).stream())
        .stream()
        .filter(part -> part.monomials().contains(seed))
        .findFirst()
        .orElseThrow();
  }

  /** That the form is not negative at {@code z - step * p}, where z is the factors. */
  Fact shifted(Argument argument, Valuation p, Polynomial step) {
    List<Polynomial> shifted =
        factors.stream().map(z -> Polynomial.of(z).minus(step.times(p.of(z)))).toList();
    return factors.size() == 1 && form.coefficient(form.lead()).signum() > 0
        ? Fact.square(shifted.get(0)).times(form.coefficient(form.lead()))
        : instance(argument, form, shifted);
  }

  /** That another form in the same factors is not negative. */
  Fact other(Argument argument, Polynomial other) {
    return instance(argument, other, factors.stream().map(Polynomial::of).toList());
  }

  private static Fact instance(Argument argument, Polynomial form, List<Polynomial> at) {
    Reason everywhere = argument.semidefinite(form);
    return new Fact(
        form.substitute(at::get),
        false,
        Reason.by(Rule.INSTANCE, w -> w.list(at, w::polynomial), everywhere));
  }

  /** The bilinear form between the factors and their values, in the variables of the form. */
  Polynomial polar(Valuation p) {
    NavigableMap<Monomial, Rational> terms = new TreeMap<>();
    form.terms()
        .forEach(
            (m, a) -> {
              int[] pair = m.factors().toArray();
              for (int k = 0; k < 2; k++) {
                Rational share = a.times(Rational.HALF).times(p.of(factors.get(pair[1 - k])));
                Polynomial.add(terms, Monomial.of(pair[k]), share);
              }
            });
    return new Polynomial(terms);
  }

  Polynomial inFactors(Polynomial polynomial) {
    return polynomial.substitute(k -> Polynomial.of(factors.get(k)));
  }
}
