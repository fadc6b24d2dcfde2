package io.github.gaugecut.numeric.rocq;

import io.github.gaugecut.model.Rational;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * The tangents of p-norms and of harmonic means: N = S^(1/p), where S is a sum of terms u^p.
 *
 * <p>This is Hölder's inequality. For each term, one of u S, u^p N and N S is a geometric mean of
 * the other two. The sum of those inequalities has the factor S, and what is left is affine.
 */
record PowerMeans(Node node, Valuation at, int atom) {
  private Polynomial sum() {
    return node.atoms().get(atom).operand();
  }

  private Rational exponent() {
    return Rational.ONE.over(Laws.degree(node.atoms().get(atom)));
  }

  private boolean isConvex() {
    return exponent().compareTo(Rational.ONE) > 0;
  }

  /** Cancels {@code c * N}. */
  Fact tangent(Rational c) {
    if (at.of(sum()).signum() <= 0
        || sum().terms().values().stream().anyMatch(k -> k.signum() < 0)) {
      throw new Unproved("a sum of powers is not positive");
    }
    if (!Laws.isPositive(node, sum())) {
      return node.byCases(
          sum(),
          positive -> new PowerMeans(positive, at, atom).tangent(c),
          (zero, claim) -> {
            Contraction.narrow(zero, zero.hypothesis());
            return Laws.nonNegative(zero, claim);
          });
    }
    // S is kept whole, so that N S does not have u^p N among its terms.
    int whole = node.atoms().of(Atoms.Function.SAME, sum());
    Exponential logarithm = Laws.plainLogarithm(node, Laws.positive(node, sum()));
    Exponential s = Laws.raised(node, whole, logarithm);
    Exponential n = Laws.raised(node, atom, logarithm);
    List<Fact> terms = new ArrayList<>();
    sum().terms().forEach((m, k) -> terms.add(term(m, s, n).times(k)));
    Polynomial signed =
        n.value().times(Rational.of(exponent().signum() > 0 && !isConvex() ? -1 : 1));
    terms.add(Equation.defining(node.atoms(), whole).times(signed));
    return node.divide(Fact.sum(terms), s.positive()).scaledTo(Monomial.of(atom), c.negate());
  }

  /** The inequality of one term, in which {@code u^p N} has the coefficient 1 or -1. */
  private Fact term(Monomial power, Exponential s, Exponential n) {
    Polynomial value = Polynomial.of(power);
    Supplier<Fact> sign = () -> Laws.nonNegative(node, value).times(n.positive());
    if (isConvex() && at.of(power).signum() == 0) {
      return sign.get();
    }
    boolean plain =
        power.factors().distinct().count() == 1 && exponent().equals(Rational.of(power.degree()));
    Polynomial u =
        plain
            ? Polynomial.variable(power.first()).times(Rational.of(at.of(power.first()).signum()))
            : new Logarithms(node).bases(value).findFirst().orElse(Polynomial.ONE);
    Function<Node, Fact> wherePositive =
        inner -> {
          Exponential base =
              u.isConstant()
                  ? Exponential.UNIT
                  : Laws.plainLogarithm(inner, Laws.positive(inner, u));
          Exponential raised = plain ? base.pow(power.degree()) : new Logarithms(inner).of(value);
          if (!raised.log().equals(base.log().times(exponent())) || !raised.value().equals(value)) {
            throw new Unproved("the exponents of a norm differ");
          }
          return young(inner, base.times(s), raised.times(n), n.times(s));
        };
    if (!isConvex() || Laws.isPositive(node, u)) {
      return wherePositive.apply(node);
    }
    return node.byCases(
        u,
        wherePositive,
        (zero, claim) -> {
          Fact falling = zero.hypothesis().times(s.positive());
          Monomial lead = falling.value().lead();
          Fact known = sign.get().plus(falling.scaledTo(lead, claim.coefficient(lead)));
          Polynomial rest = claim.minus(known.value());
          return known.plus(
              n.times(s).positive().scaledTo(rest.lead(), rest.coefficient(rest.lead())));
        });
  }

  // p ln(u S) = ln(u^p N) + (p - 1) ln(N S)
  private Fact young(Node inner, Exponential us, Exponential tn, Exponential ns) {
    Rational p = exponent();
    Means means = new Means(inner, at);
    Rational share = Rational.ONE.over(isConvex() ? p : Rational.ONE.minus(p));
    Fact mean =
        isConvex()
            ? means.between(us, share, tn, ns)
            : p.signum() > 0 ? means.between(tn, p, us, ns) : means.between(ns, share, tn, us);
    return mean.times(Rational.ONE.over(mean.value().coefficient(tn.value().lead()).abs()));
  }
}
