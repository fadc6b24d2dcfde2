package io.github.gaugecut.numeric.rocq;

import io.github.gaugecut.model.Rational;
import io.github.gaugecut.numeric.rocq.Atoms.Function;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The tangents of monomials with any exponents, from the inequality of the arithmetic and the
 * geometric mean.
 */
record Means(Node node, Valuation at) {
  private record Weighted(Rational weight, Exponential term) {}

  /** The largest common denominator of the weights of an exact mean. */
  private static final int MOST_PARTS = 12;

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
    if (pure && concave) {
      return mean(monomial, powers);
    } else if (pure && rising.size() <= 1) {
      // The one factor with a positive exponent, or else 1, is a mean of the monomial and the
      // others.
      Weighted mean =
          rising.isEmpty()
              ? new Weighted(
                  powers.stream().map(Weighted::weight).reduce(Rational.ONE, Rational::minus),
                  Exponential.UNIT)
              : rising.get(0);
      Rational share = Rational.ONE.over(mean.weight());
      List<Weighted> terms = new ArrayList<>(List.of(new Weighted(share, monomial)));
      powers.stream()
          .filter(p -> p.weight().signum() < 0)
          .forEach(p -> terms.add(new Weighted(p.weight().times(share).negate(), p.term())));
      return mean(mean.term(), terms);
    } else if (!concave && rising.isEmpty()) {
      return monomial.tangentAtRatio(
          Exponential.UNIT, at.digits().down(at.of(monomial.value())), at.digits());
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
  private Fact mean(Exponential mean, List<Weighted> given) {
    Rational left = given.stream().map(Weighted::weight).reduce(Rational.ONE, Rational::minus);
    List<Weighted> terms =
        Stream.concat(given.stream(), Stream.of(new Weighted(left, Exponential.UNIT)))
            .filter(term -> term.weight().signum() != 0)
            .toList();
    Rational value = at.of(mean.value());
    if (value.signum() <= 0 || terms.stream().anyMatch(term -> term.weight().signum() < 0)) {
      throw new Unproved("a monomial curves the wrong way");
    }
    List<Rational> slopes = terms.stream().map(t -> value.over(at.of(t.term().value()))).toList();
    Fact exact = exactMean(mean, terms, slopes);
    if (exact != null) {
      return exact;
    }
    List<Fact> tangents = new ArrayList<>();
    for (int k = 0; k < terms.size(); k++) {
      Rational slope = at.digits().down(slopes.get(k));
      Fact tangent =
          terms.get(k).term().tangentAtRatio(mean, Rational.ONE.over(slope), at.digits());
      tangents.add(tangent.times(terms.get(k).weight().times(slope)));
    }
    return Fact.sum(tangents);
  }

  /**
   * Where the mean is rational the checker makes no error, so there is no room for one. The
   * logarithms of the slopes then stay symbols, and cancel. Null in any other case.
   */
  private @Nullable Fact exactMean(Exponential mean, List<Weighted> terms, List<Rational> slopes) {
    int parts =
        IntStream.rangeClosed(1, MOST_PARTS)
            .filter(n -> terms.stream().allMatch(t -> t.weight().times(Rational.of(n)).isInteger()))
            .findFirst()
            .orElse(0);
    int[] counts =
        terms.stream()
            .mapToInt(t -> t.weight().times(Rational.of(parts)).numerator().intValue())
            .toArray();
    Rational product =
        IntStream.range(0, counts.length)
            .mapToObj(k -> slopes.get(k).pow(counts[k]))
            .reduce(Rational.ONE, Rational::times);
    if (parts == 0 || !product.equals(Rational.ONE)) {
      return null;
    }
    List<Fact> tangents = new ArrayList<>();
    Exponential one = Exponential.UNIT;
    for (int k = 0; k < counts.length; k++) {
      Exponential slope = Laws.plainLogarithm(node, Fact.of(slopes.get(k)));
      one = one.times(slope.pow(counts[k]));
      tangents.add(
          terms.get(k).term().times(slope).tangentAtEqual(mean).times(Rational.of(counts[k])));
    }
    tangents.add(Exponential.UNIT.tangentAtEqual(one).times(mean.positive()));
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
