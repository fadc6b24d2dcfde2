package io.github.gaugecut.numeric.rocq;

import io.github.gaugecut.model.Rational;
import io.github.gaugecut.numeric.rocq.Atoms.Function;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.function.Supplier;

/**
 * Narrows a box by a nonlinear fact, at least as far as the checker does: bounds go up to the
 * atoms, and what the fact then demands of each comes back down to its operand.
 */
final class Contraction {
  private static final Rational JUST_SHORT = Rational.ONE.minus(Rational.of(1e-30));

  private final Node node;
  private final Atoms atoms;
  private final Images images;

  private Contraction(Node node, Digits digits) {
    this.node = node;
    images = new Images(node, digits);
    atoms = node.atoms();
  }

  /** Bounds the atoms in a polynomial. */
  static void enclose(Node node, Polynomial polynomial) {
    for (int atom : node.atoms().within(polynomial)) {
      if (!node.atoms().isConstant(atom)) {
        new Contraction(node, Digits.USUAL).transfer(atom, true);
      } else if (!node.bound(atom, true).isFinite()) {
        new Contraction(node, Digits.FINE).transfer(atom, true);
      }
    }
  }

  static void narrow(Node node, Fact fact) {
    NavigableSet<Integer> within = node.atoms().within(fact.value());
    within.removeIf(node.atoms()::isConstant);
    enclose(node, fact.value());
    Contraction pass = new Contraction(node, Digits.USUAL);
    pass.demand(fact);
    within.descendingSet().forEach(atom -> pass.transfer(atom, false));
  }

  /** The bound above an operand, somewhere within a fact, that follows from the fact. */
  static Fact above(Node node, Fact fact, Polynomial operand) {
    narrow(node, fact);
    Images images = new Images(node, Digits.USUAL);
    Edge best = Range.of(node, operand).high();
    for (int atom : node.atoms().within(fact.value())) {
      Range range = Range.of(node, atom);
      for (Edge edge : List.of(range.low(), range.high())) {
        try {
          for (Fact image : images.of(atom, false, range, edge)) {
            Edge found = Edge.on(operand, image);
            best = found.upper() ? found.orTighter(best) : best;
          }
        } catch (Unproved expected) {
          // It is the operand of another atom.
        }
      }
    }
    return best.fact();
  }

  /** Bounds the variables and atoms that the fact itself has. */
  private void demand(Fact fact) {
    Polynomial curved = fact.value().part(m -> m.degree() > 1);
    if (curved.isZero() || node.isClosed()) {
      node.narrow(fact);
      return;
    }
    Fact kept = node.keep(fact);
    Map<Monomial, Range> terms = new LinkedHashMap<>();
    fact.value().terms().forEach((m, a) -> terms.put(m, Range.of(node, m).times(a)));
    Edge most = Range.of(node, curved).high();
    if (most.isFinite()) {
      node.narrow(kept.plus(most.fact()));
    }
    demandOfProducts(kept, terms);
  }

  /** Each term is at least what the others leave. */
  private void demandOfProducts(Fact fact, Map<Monomial, Range> terms) {
    List<Monomial> open =
        terms.entrySet().stream()
            .filter(t -> !t.getValue().high().isFinite())
            .map(Map.Entry::getKey)
            .toList();
    Rational total =
        terms.values().stream()
            .map(range -> range.high().at())
            .filter(Rational::isFinite)
            .reduce(Rational.ZERO, Rational::plus);
    terms.forEach(
        (m, own) -> {
          if (m.degree() > 1 && (open.isEmpty() || open.equals(List.of(m)))) {
            Rational others = open.isEmpty() ? total.minus(own.high().at()) : total;
            Supplier<Fact> why =
                () -> {
                  List<Range> rest = new ArrayList<>(terms.values());
                  rest.remove(own);
                  return fact.plus(Range.sum(rest, true).fact());
                };
            if (others.negate().compareTo(own.low().at()) > 0) {
              Rational a = fact.value().coefficient(m);
              demand(m, new Edge(false, others.negate(), why).times(Rational.ONE.over(a)));
            }
          }
        });
  }

  /** Passes a bound on a monomial down to each power in it. */
  private void demand(Monomial monomial, Edge edge) {
    Fact bound = node.keep(edge.fact());
    for (int v : monomial.factors().distinct().toArray()) {
      Monomial others = monomial.without(v);
      Range rest = Range.of(node, others);
      boolean negative = rest.high().at().signum() <= 0 && rest.low().at().signum() < 0;
      Edge divided =
          others.degree() == 0
              ? new Edge(edge.upper(), edge.at(), () -> bound)
              : quotient(
                  Polynomial.variable(v).pow(monomial.power(v)),
                  negative ? rest.negate() : rest,
                  bound,
                  edge.upper() != negative);
      if (divided.isFinite()) {
        demand(v, monomial.power(v), divided);
      }
    }
  }

  /** A bound on p, by the fact that {@code c - p r} or {@code c + p r} is at least zero. */
  private Edge quotient(Polynomial p, Range r, Fact bound, boolean upper) {
    // With q = p or -p, q r <= c. Were q above c / r for the extreme r, so would the product be.
    Rational c = bound.value().constant();
    Edge extreme = r.edge(c.signum() < 0);
    if (r.low().at().signum() < (c.signum() < 0 ? 0 : 1) || extreme.at().signum() == 0) {
      return Edge.none(upper);
    }
    // Where r may be zero the product is not strict, so the bound has to stop just short.
    Rational exact = extreme.isFinite() ? c.over(extreme.at()) : Rational.ZERO;
    Rational most = r.low().at().signum() > 0 ? exact : exact.times(JUST_SHORT);
    Polynomial q = upper ? p : p.negate();
    Supplier<Fact> why =
        () ->
            node.lemma(
                q.negate().plus(most),
                false,
                denial ->
                    denial
                        .times(r.low().sign())
                        .plus(extreme.fact().times(most.abs()))
                        .plus(bound));
    Edge onQ = new Edge(true, most, why);
    return upper ? onQ : onQ.negate();
  }

  /** Passes a bound on a power down to its base. */
  private void demand(int base, int n, Edge edge) {
    if (n == 1) {
      node.narrow(edge.fact());
      return;
    }
    node.narrow(images.base(Range.of(node, base), n, edge));
    node.narrow(images.base(Range.of(node, base).negate(), n, n % 2 == 1 ? edge.negate() : edge));
  }

  /** Carries both bounds from an atom's operand up to it, or from the atom down. */
  private void transfer(int atom, boolean up) {
    if (node.isClosed()) {
      return;
    }
    Atoms.Atom definition = atoms.get(atom);
    Range from = up ? Range.of(node, definition.operand()) : Range.of(node, atom);
    for (boolean upper : new boolean[] {false, true}) {
      try {
        images.of(atom, up, from, from.edge(upper)).forEach(this::demand);
      } catch (Unproved expected) {
        // A bound that is missed shows later, if the proof needs it.
      }
    }
    Monomial lead = definition.operand().lead();
    if (atoms.is(atom, Function.SAME)
        && lead.degree() == 1
        && atoms.is(lead.first(), Function.ABS)) {
      extreme(atom, lead.first(), definition.operand().coefficient(lead));
    }
  }

  /**
   * A maximum is (a + b + |a - b|) / 2. It is at least a and b, and at most the one that is surely
   * larger. A minimum is likewise.
   */
  private void extreme(int atom, int distance, Rational weight) {
    Equation definition = Equation.defining(atoms, atom);
    Rational sign = Rational.of(weight.signum());
    Polynomial u = atoms.get(distance).operand();
    for (Polynomial side : List.of(u, u.negate())) {
      demand(definition.times(sign).plus(Laws.absolute(node, distance, side).times(weight.abs())));
      Fact larger = Laws.sign(node, side);
      if (larger != null) {
        Fact squares = Laws.squared(node, distance).times(Rational.MINUS_ONE);
        Fact plain = node.root(larger, Polynomial.variable(distance), 2, squares);
        demand(definition.times(sign.negate()).plus(plain.times(weight.abs())));
      }
    }
  }
}
