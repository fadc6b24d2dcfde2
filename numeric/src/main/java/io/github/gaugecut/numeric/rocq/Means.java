package io.github.gaugecut.numeric.rocq;

import io.github.gaugecut.model.Rational;
import io.github.gaugecut.numeric.rocq.Atoms.Function;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The tangents of monomials with any exponents, from the inequality of the arithmetic and the
 * geometric mean.
 */
record Means(Node node, Valuation at) {
  private record Weighted(Rational weight, Exponential term) {}

  /** Cancels {@code c * monomial}. */
  Fact tangent(Monomial monomial, Rational c) {
    Polynomial value = Polynomial.of(monomial);
    if (at.of(monomial).signum() == 0 && c.signum() < 0) {
      return Laws.nonNegative(node, value).times(c.negate());
    }
    Logarithms logs = new Logarithms(node);
    Optional<Polynomial> doubtful =
        logs.bases(value).filter(base -> !Laws.isPositive(node, base)).findFirst();
    if (doubtful.isEmpty()) {
      return wherePositive(logs.of(value), c.signum() > 0).scaledTo(monomial, c.negate());
    }
    if (at.of(doubtful.get()).signum() <= 0) {
      throw new Unproved("a factor is not positive at the point of a tangent");
    }
    return node.byCases(
        doubtful.get(),
        positive -> new Means(positive, at).tangent(monomial, c),
        (zero, claim) -> whereZero(zero, value, claim));
  }

  private Fact wherePositive(Exponential monomial, boolean concave) {
    List<Weighted> powers = new ArrayList<>();
    boolean pure = true;
    for (Map.Entry<Monomial, Rational> term : monomial.log().terms().entrySet()) {
      Monomial m = term.getKey();
      if (m.degree() == 1
          && node.atoms().is(m.first(), Function.LN)
          && !node.atoms().isConstant(m.first())) {
        powers.add(new Weighted(term.getValue(), Laws.exponential(node, m.first())));
      } else {
        pure = false;
      }
    }
    List<Weighted> rising = powers.stream().filter(p -> p.weight().signum() > 0).toList();
    if (!concave && rising.isEmpty()) {
      return monomial.tangentAtRatio(
          Exponential.UNIT, at.digits().down(at.of(monomial.value())), at.digits());
    } else if (pure && concave) {
      return mean(monomial, powers);
    } else if (pure && rising.size() == 1) {
      // The one factor with a positive exponent is a mean of the monomial and the others.
      Rational share = Rational.ONE.over(rising.get(0).weight());
      List<Weighted> terms = new ArrayList<>(List.of(new Weighted(share, monomial)));
      powers.stream()
          .filter(p -> p.weight().signum() < 0)
          .forEach(p -> terms.add(new Weighted(p.weight().times(share).negate(), p.term())));
      return mean(rising.get(0).term(), terms);
    }
    throw new Unproved("a monomial curves the wrong way");
  }

  /** Bounds the geometric mean of two terms, of which the first has this weight. */
  Fact between(Exponential mean, Rational weight, Exponential first, Exponential second) {
    return mean(
        mean,
        List.of(new Weighted(weight, first), new Weighted(Rational.ONE.minus(weight), second)));
  }

  /** Bounds a geometric mean. The number 1 gets the weight that is left. */
  private Fact mean(Exponential mean, List<Weighted> terms) {
    Rational left = terms.stream().map(Weighted::weight).reduce(Rational.ONE, Rational::minus);
    List<Fact> tangents = new ArrayList<>();
    for (Weighted term :
        Stream.concat(terms.stream(), Stream.of(new Weighted(left, Exponential.UNIT))).toList()) {
      if (term.weight().signum() < 0 || at.of(mean.value()).signum() <= 0) {
        throw new Unproved("a monomial curves the wrong way");
      } else if (term.weight().signum() > 0) {
        // The slope is the short number, since it stays in the tangent.
        Rational slope = at.digits().down(at.of(mean.value()).over(at.of(term.term().value())));
        tangents.add(
            term.term()
                .tangentAtRatio(mean, Rational.ONE.over(slope), at.digits())
                .times(term.weight().times(slope)));
      }
    }
    return Fact.sum(tangents);
  }

  /** Where a factor is zero so is the monomial, and the signs of the other factors do the rest. */
  private static Fact whereZero(Node node, Polynomial monomial, Polynomial claim) {
    Fact zero = node.hypothesis();
    Polynomial base = zero.value().negate();
    Contraction.narrow(node, zero);
    for (int atom : node.atoms().within(monomial)) {
      boolean vanishes =
          node.atoms().is(atom, Function.SQRT) || node.atoms().is(atom, Function.POWER);
      if (vanishes && node.atoms().get(atom).operand().equals(base)) {
        node.narrow(Laws.vanishes(atom, zero).times(Rational.MINUS_ONE));
      }
    }
    Contraction.enclose(node, claim);
    Rational weight = claim.coefficient(base.lead()).over(zero.value().coefficient(base.lead()));
    Fact falling = zero.times(weight.max(Rational.ZERO));
    return falling.plus(Laws.nonNegative(node, claim.minus(falling.value())));
  }
}
