package io.github.gaugecut.numeric.rocq;

import io.github.gaugecut.model.Rational;
import java.util.function.Supplier;

/**
 * A bound on a polynomial p, whose fact is {@code at - p >= 0} or {@code p - at >= 0}. Most bounds
 * turn out to be of no use, so the fact is made only when it is asked for.
 */
record Edge(boolean upper, Rational at, Supplier<Fact> why) {
  static Edge none(boolean upper) {
    return new Edge(upper, upper ? Rational.INFINITY : Rational.MINUS_INFINITY, () -> Fact.NOTHING);
  }

  /** Reads a fact that is a multiple of p plus a constant as a bound on p. */
  static Edge on(Polynomial p, Fact fact) {
    Rational ratio =
        p.isConstant()
            ? Rational.ZERO
            : fact.value().coefficient(p.lead()).over(p.coefficient(p.lead()));
    Polynomial rest = fact.value().minus(p.times(ratio));
    if (ratio.signum() == 0 || !rest.isConstant()) {
      throw new Unproved("an inequality does not bound an operand");
    }
    return new Edge(
        ratio.signum() < 0,
        rest.constant().over(ratio).negate(),
        () -> fact.times(Rational.ONE.over(ratio.abs())));
  }

  Fact fact() {
    return why.get();
  }

  boolean isFinite() {
    return at.isFinite();
  }

  /** The bound on a multiple of p, by a factor that is not zero. */
  Edge times(Rational factor) {
    return new Edge(
        upper == factor.signum() > 0, at.times(factor), () -> fact().times(factor.abs()));
  }

  Edge negate() {
    return times(Rational.MINUS_ONE);
  }

  /** That p has the sign of this bound, which lies between p and zero. */
  Fact sign() {
    return fact().plus(Fact.of(at.abs()));
  }

  Edge orTighter(Edge other) {
    return (upper ? at.compareTo(other.at) <= 0 : at.compareTo(other.at) >= 0) ? this : other;
  }
}
