package io.github.gaugecut.numeric.rocq;

import io.github.gaugecut.model.Rational;
import io.github.gaugecut.numeric.rocq.Atoms.Function;
import java.util.List;
import java.util.function.BiFunction;

/** What a bound on an atom's operand says of the atom, and the other way round. */
final class Images {
  /** A half-integer power is exact while twice its exponent is below this. */
  private static final int SHORT_POWER = 10;

  private final Node node;
  private final Atoms atoms;
  private final Digits digits;

  Images(Node node, Digits digits) {
    this.node = node;
    this.digits = digits;
    atoms = node.atoms();
  }

  /** The images of one edge of a range: that of the operand on the way up, or else of the atom. */
  List<Fact> of(int atom, boolean up, Range from, Edge edge) {
    return switch (atoms.get(atom).function()) {
      case SAME -> List.of(same(atom, up, edge));
      case INV -> List.of(reciprocal(Laws.reciprocal(node, atom), up, from, edge));
      case SQRT, ABS -> up ? List.of(root(atom, from, edge.upper())) : square(atom, edge);
      case EXP -> List.of(exponential(Laws.exponential(node, atom), up, edge));
      case LN -> List.of(exponential(Laws.exponential(node, atom), !up, edge));
      case POWER -> List.of(power(atom, up, edge));
    };
  }

  private Fact same(int atom, boolean up, Edge edge) {
    Fact definition =
        Equation.defining(atoms, atom).times(Rational.of(up == edge.upper() ? -1 : 1));
    return edge.isFinite() ? edge.fact().plus(definition) : Fact.NOTHING;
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

  private List<Fact> square(int atom, Edge edge) {
    Edge square = Range.of(node, atom).pow(2).edge(edge.upper());
    if (!square.isFinite()) {
      return List.of();
    }
    Fact fact =
        square.fact().plus(Laws.squared(node, atom).times(Rational.of(edge.upper() ? 1 : -1)));
    if (atoms.is(atom, Function.SQRT)) {
      return List.of(fact);
    } else if (!edge.upper()) {
      return List.of();
    }
    Polynomial u = atoms.get(atom).operand();
    Edge power = new Edge(true, square.at(), () -> fact);
    return List.of(rootAbove(u, 2, power), rootAbove(u.negate(), 2, power));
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
            return new Images(at, digits)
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

  /** What a bound on the n-th power of something says of that. */
  Fact base(Range base, int n, Edge power) {
    if (power.upper()) {
      return rootAbove(base.of(), n, power);
    }
    return base.low().at().signum() >= 0 ? rootBelow(base.low().sign(), n, power) : Fact.NOTHING;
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
}
