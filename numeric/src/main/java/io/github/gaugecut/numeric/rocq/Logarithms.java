package io.github.gaugecut.numeric.rocq;

import io.github.gaugecut.model.Rational;
import io.github.gaugecut.numeric.rocq.Atoms.Function;
import java.util.stream.Stream;

/** Takes logarithms of positive products and powers, factor by factor. */
record Logarithms(Node node) {
  /** The polynomials that must be positive for {@link #of}. */
  Stream<Polynomial> bases(Polynomial u) {
    return isProduct(u) ? u.lead().factors().boxed().flatMap(this::bases) : Stream.of(u);
  }

  private Stream<Polynomial> bases(int factor) {
    if (node.atoms().is(factor, Function.EXP)) {
      return Stream.empty();
    }
    return isPower(factor)
        ? bases(node.atoms().get(factor).operand())
        : Stream.of(Polynomial.variable(factor));
  }

  Exponential of(Polynomial u) {
    if (!isProduct(u)) {
      return plain(u);
    }
    Rational scale = u.coefficient(u.lead());
    return Stream.concat(
            scale.equals(Rational.ONE) ? Stream.empty() : Stream.of(plain(Polynomial.of(scale))),
            u.lead().factors().mapToObj(this::of))
        .reduce(Exponential::times)
        .orElse(Exponential.UNIT);
  }

  private Exponential of(int factor) {
    if (node.atoms().is(factor, Function.EXP)) {
      return Laws.exponential(node, factor);
    }
    return isPower(factor)
        ? Laws.raised(node, factor, of(node.atoms().get(factor).operand()))
        : plain(Polynomial.variable(factor));
  }

  private static boolean isProduct(Polynomial u) {
    return u.terms().size() == 1 && u.coefficient(u.lead()).signum() > 0;
  }

  private boolean isPower(int factor) {
    return Stream.of(Function.SAME, Function.INV, Function.SQRT, Function.POWER)
        .anyMatch(function -> node.atoms().is(factor, function));
  }

  private Exponential plain(Polynomial u) {
    Exponential logarithm = Laws.plainLogarithm(node, Laws.positive(node, u));
    if (u.isConstant()) {
      Contraction.enclose(node, logarithm.log());
    }
    return logarithm;
  }

  /** That the logarithms are in order, from the fact that the values are. */
  Fact order(Exponential small, Exponential large, Fact values) {
    return node.divide(small.tangentAtEqual(large).plus(values), large.positive());
  }

  /** The converse. */
  static Fact orderOfValues(Exponential small, Exponential large, Fact logs) {
    return large.tangentAtEqual(small).plus(logs.times(small.positive()));
  }
}
