package io.github.gaugecut.numeric.rocq;

import io.github.gaugecut.model.Rational;
import io.github.gaugecut.numeric.rocq.Atoms.Function;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/**
 * Narrows a box by a nonlinear fact, at least as far as the checker does: bounds go up to the
 * atoms, and what the fact then demands of each comes back down to its operand.
 */
final class Contraction {
  private static final Rational JUST_SHORT = Rational.ONE.minus(Rational.of(1e-30));

  private static final int SHORT_POWER = 10;

  private final Node node;
  private final Atoms atoms;
  private final Digits digits;

  private Contraction(Node node, Digits digits) {
    this.digits = digits;
    this.node = node;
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
    Contraction pass = new Contraction(node, Digits.USUAL);
    Edge best = Range.of(node, operand).high();
    for (int atom : node.atoms().within(fact.value())) {
      Range range = Range.of(node, atom);
      for (Edge edge : List.of(range.low(), range.high())) {
        try {
          Edge found = Edge.on(operand, pass.image(atom, false, range, edge));
          best = found.upper() ? found.orTighter(best) : best;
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
                  return kept.plus(Range.sum(rest, true).fact());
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
    // Where r may be zero the product is not strict, and a bound that is just short makes up for
    // it.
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
    for (Range side : List.of(Range.of(node, base), Range.of(node, base).negate())) {
      boolean turned = n % 2 == 1 && side.of().coefficient(Monomial.of(base)).signum() < 0;
      Edge power = turned ? edge.negate() : edge;
      Fact root =
          power.upper()
              ? rootAbove(side.of(), n, power)
              : side.low().at().signum() >= 0
                  ? rootBelow(side.low().sign(), n, power)
                  : Fact.NOTHING;
      node.narrow(root);
    }
  }

  /** From {@code u^n <= c}, a bound above u. */
  private Fact rootAbove(Polynomial u, int n, Edge power) {
    Rational root = digits.root(power.at().max(Rational.ZERO), n, true);
    return node.root(Fact.of(root), u, n, power.fact());
  }

  /** From {@code u >= 0} and {@code u^n >= c}, a bound below u. */
  private Fact rootBelow(Fact u, int n, Edge power) {
    return power.at().signum() <= 0
        ? u
        : node.root(u, Polynomial.of(digits.root(power.at(), n, false)), n, power.fact());
  }

  /** Carries both bounds from an atom's operand up to it, or from the atom down. */
  private void transfer(int atom, boolean up) {
    Atoms.Atom definition = atoms.get(atom);
    Range from = up ? Range.of(node, definition.operand()) : Range.of(node, atom);
    for (boolean upper : new boolean[] {false, true}) {
      try {
        demand(node.isClosed() ? Fact.NOTHING : image(atom, up, from, from.edge(upper)));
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

  private Fact image(int atom, boolean up, Range from, Edge edge) {
    return switch (atoms.get(atom).function()) {
      case SAME ->
          edge.isFinite()
              ? edge.fact()
                  .plus(
                      Equation.defining(atoms, atom)
                          .times(Rational.of(up == edge.upper() ? -1 : 1)))
              : Fact.NOTHING;
      case INV -> reciprocal(Laws.reciprocal(node, atom), up, from, edge);
      case SQRT, ABS -> up ? root(atom, from, edge.upper()) : square(atom, edge);
      case EXP -> exponential(Laws.exponential(node, atom), up, edge);
      case LN -> exponential(Laws.exponential(node, atom), !up, edge);
      case POWER -> power(atom, up, edge);
    };
  }

  private static Fact reciprocal(Laws.Reciprocal law, boolean up, Range from, Edge edge) {
    Fact other = up ? law.inverse() : law.u();
    if (!edge.isFinite() || edge.at().signum() == 0) {
      return other;
    }
    Fact product = edge.fact().times(other);
    boolean turned = !(up ? law.u() : law.inverse()).value().equals(from.of());
    return product.plus(law.equation().times(Rational.of(edge.upper() == turned ? -1 : 1)));
  }

  private Fact root(int atom, Range operand, boolean upper) {
    Edge square = (atoms.is(atom, Function.ABS) ? operand.pow(2) : operand).edge(upper);
    if (!square.isFinite() || (!upper && square.at().signum() <= 0)) {
      return Laws.nonNegative(atom);
    }
    Fact fact = square.fact().plus(Laws.squared(node, atom).times(Rational.of(upper ? -1 : 1)));
    Edge power = new Edge(upper, square.at(), () -> fact);
    return upper
        ? rootAbove(Polynomial.variable(atom), 2, power)
        : rootBelow(Laws.nonNegative(atom), 2, power);
  }

  private Fact square(int atom, Edge edge) {
    Edge square = Range.of(node, atom).pow(2).edge(edge.upper());
    if (!square.isFinite()) {
      return Fact.NOTHING;
    }
    Fact fact =
        square.fact().plus(Laws.squared(node, atom).times(Rational.of(edge.upper() ? 1 : -1)));
    if (atoms.is(atom, Function.SQRT)) {
      return fact;
    } else if (!edge.upper()) {
      return Fact.NOTHING;
    }
    Polynomial u = atoms.get(atom).operand();
    Edge power = new Edge(true, square.at(), () -> fact);
    demand(rootAbove(u.negate(), 2, power));
    return rootAbove(u, 2, power);
  }

  private Fact exponential(Exponential law, boolean fromLog, Edge edge) {
    if (!edge.isFinite() || (!fromLog && edge.at().signum() <= 0)) {
      return law.positive();
    }
    if (!edge.upper() && fromLog && edge.at().doubleValue() < -Exponential.LARGEST) {
      return law.positive();
    }
    return fromLog ? law.boundOnValue(edge, digits) : law.boundOnLog(node, edge, digits);
  }

  /** The checker has u^(n/2) exactly where it is rational, so this goes by v^2 = u^n. */
  private Fact halfPower(Exponential base, Exponential power, int n, Edge edge) {
    Fact difference = edge.fact().toPower(n, base.positive(), Fact.of(edge.at()));
    Exponential large = edge.upper() ? base.pow(n) : power.pow(2);
    Fact square = difference.plus(large.tangentAtEqual(edge.upper() ? power.pow(2) : base.pow(n)));
    Edge squared = new Edge(edge.upper(), edge.at().pow(n), () -> square);
    return edge.upper()
        ? rootAbove(power.value(), 2, squared)
        : rootBelow(power.positive(), 2, squared);
  }

  /** The base of a power that is at most zero. */
  private Fact notPositive(int atom, Edge edge) {
    return node.lemma(
        atoms.get(atom).operand().negate(),
        false,
        denial ->
            Laws.raised(node, atom, Laws.plainLogarithm(node, denial))
                .positive()
                .plus(edge.fact()));
  }

  private Fact power(int atom, boolean up, Edge edge) {
    Polynomial u = atoms.get(atom).operand();
    Polynomial v = Polynomial.variable(atom);
    if (!edge.isFinite() || (edge.at().signum() <= 0 && !edge.upper())) {
      return up ? Laws.nonNegative(atom) : Laws.nonNegative(node, u);
    } else if (edge.at().signum() <= 0) {
      return up
          ? Laws.vanishes(atom, edge.sign()).times(Rational.MINUS_ONE)
          : notPositive(atom, edge);
    }
    BiFunction<Node, Fact, Fact> wherePositive =
        (at, positive) -> {
          Exponential base = Laws.plainLogarithm(at, positive);
          Exponential power = Laws.raised(at, atom, base);
          Rational twice = atoms.get(atom).exponent().times(Rational.TWO);
          if (up && twice.isInteger() && twice.signum() > 0 && twice.doubleValue() < SHORT_POWER) {
            return new Contraction(at, digits)
                .halfPower(base, power, twice.numerator().intValue(), edge);
          }
          Exponential to = up ? power : base;
          return to.boundOnValue(
              Edge.on(to.log(), (up ? base : power).boundOnLog(at, edge, digits)), digits);
        };
    if (Laws.isPositive(node, u)) {
      return wherePositive.apply(node, Laws.positive(node, u));
    }
    return node.byCases(
        u,
        at -> wherePositive.apply(at, at.hypothesis()),
        (at, claim) -> {
          Fact zero = Laws.vanishes(atom, at.hypothesis()).times(Rational.MINUS_ONE);
          if (!edge.upper()) {
            at.close(edge.fact().plus(up ? at.hypothesis() : zero));
          }
          Monomial lead = (up ? v : u).lead();
          return edge.upper()
              ? (up ? zero : at.hypothesis()).scaledTo(lead, claim.coefficient(lead))
              : Fact.NOTHING;
        });
  }
}
