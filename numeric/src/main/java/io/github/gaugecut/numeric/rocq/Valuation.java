package io.github.gaugecut.numeric.rocq;

import io.github.gaugecut.checks.interval.Interval;
import io.github.gaugecut.checks.interval.Precision;
import io.github.gaugecut.model.Rational;
import io.github.gaugecut.model.Vector;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.Map;

/** The values of the atoms at the point of a tangent: exact where they are rational. */
final class Valuation {
  private final Atoms atoms;
  private final Vector point;
  private final Digits digits;
  private final Map<Integer, Rational> known = new HashMap<>();

  Valuation(Atoms atoms, Vector point, Digits digits) {
    this.atoms = atoms;
    this.point = point;
    this.digits = digits;
  }

  Digits digits() {
    return digits;
  }

  Rational of(Polynomial polynomial) {
    Rational sum = Rational.ZERO;
    for (Map.Entry<Monomial, Rational> term : polynomial.terms().entrySet()) {
      sum = sum.plus(term.getValue().times(of(term.getKey())));
    }
    return sum;
  }

  Rational of(Monomial monomial) {
    return monomial.factors().mapToObj(this::of).reduce(Rational.ONE, Rational::times);
  }

  Rational of(int number) {
    if (atoms.isVariable(number)) {
      return point.get(atoms.index(number));
    }
    Rational value = known.get(number);
    if (value == null) {
      value = evaluate(atoms.get(number));
      known.put(number, value);
    }
    return value;
  }

  private Rational evaluate(Atoms.Atom atom) {
    Rational u = of(atom.operand());
    Interval exact = Precision.HIGH.of(u);
    Interval value =
        switch (atom.function()) {
          case SAME -> exact;
          case ABS -> exact.abs();
          case INV -> exact.reciprocal();
          case SQRT -> exact.pow(Rational.HALF);
          case POWER -> exact.pow(atom.exponent());
          case EXP -> exact.exp();
          case LN -> u.signum() > 0 ? exact.log() : Precision.HIGH.everything();
        };
    if (!value.low().isFinite() || !value.high().isFinite()) {
      throw new Unproved("a function is undefined at the point of a tangent");
    }
    return value.low().equals(value.high())
        ? value.low()
        : digits.round(value.low(), RoundingMode.HALF_EVEN);
  }
}
