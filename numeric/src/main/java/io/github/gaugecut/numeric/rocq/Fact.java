package io.github.gaugecut.numeric.rocq;

import io.github.gaugecut.model.Rational;
import io.github.gaugecut.numeric.rocq.Reason.Rule;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** That a polynomial is positive, or if not strict at least zero, and why. */
record Fact(Polynomial value, boolean strict, Reason reason) {
  static final Fact NOTHING = new Fact(Polynomial.ZERO, false, Reason.NOTHING);

  /** For a number from zero up. */
  static Fact of(Rational number) {
    return NOTHING.restated(Polynomial.of(number), number.signum() > 0);
  }

  static Fact square(Polynomial base) {
    return new Fact(base.times(base), false, Reason.by(Rule.SQUARE, w -> w.polynomial(base)));
  }

  static Fact sum(List<Fact> facts) {
    List<Fact> parts = facts.stream().filter(f -> f.strict || !f.value.isZero()).toList();
    if (parts.isEmpty()) {
      return NOTHING;
    }
    return new Fact(
        Polynomial.sum(parts.stream().map(Fact::value).toList()),
        parts.stream().anyMatch(Fact::strict),
        Lists.balanced(
            parts.stream().map(Fact::reason).toList(), (a, b) -> Reason.by(Rule.PLUS, a, b)));
  }

  static Fact combination(List<Fact> facts, List<Rational> weights) {
    return sum(
        IntStream.range(0, facts.size())
            .mapToObj(k -> facts.get(k).times(weights.get(k)))
            .toList());
  }

  Fact plus(Fact other) {
    return sum(List.of(this, other));
  }

  /** The weight should not be negative: Rocq then derives nothing. */
  Fact times(Rational weight) {
    if (weight.signum() == 0 || weight.equals(Rational.ONE)) {
      return weight.signum() == 0 ? NOTHING : this;
    }
    return new Fact(
        value.times(weight), strict, Reason.by(Rule.SCALE, w -> w.number(weight), reason));
  }

  Fact times(Fact other) {
    return new Fact(
        value.times(other.value),
        strict && other.strict,
        Reason.by(Rule.TIMES, reason, other.reason));
  }

  Fact pow(int exponent) {
    return Collections.nCopies(exponent, this).stream()
        .reduce(Fact::times)
        .orElseGet(() -> of(Rational.ONE));
  }

  /** From a difference of two things that are not negative, that of their n-th powers. */
  Fact toPower(int n, Fact one, Fact other) {
    return times(
        sum(IntStream.range(0, n).mapToObj(k -> one.pow(k).times(other.pow(n - 1 - k))).toList()));
  }

  /** The multiple in which a monomial has the given coefficient. */
  Fact scaledTo(Monomial monomial, Rational coefficient) {
    if (value.coefficient(monomial).signum() * coefficient.signum() <= 0) {
      throw new Unproved("a function curves the wrong way");
    }
    return times(coefficient.over(value.coefficient(monomial)));
  }

  /** A claim that this implies. {@link Node#claim} sees to it that it does. */
  Fact restated(Polynomial claim, boolean strictly) {
    return new Fact(
        claim, strictly, Reason.by(Rule.CLAIM, w -> w.flag(strictly).polynomial(claim), reason));
  }

  Fact needing(List<? extends Move> moves) {
    return new Fact(value, strict, reason.needing(() -> moves.stream().map(Move.class::cast)));
  }
}
