package io.github.gaugecut.numeric.rocq;

import io.github.gaugecut.model.Rational;
import io.github.gaugecut.numeric.rocq.Reason.Rule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntPredicate;

/** That a polynomial is zero, and why. It serves to eliminate its leading monomial. */
record Equation(Polynomial zero, Reason reason) {
  /** That an atom of the function {@code SAME}, or an added variable, equals its operand. */
  static Equation defining(Atoms atoms, int atom) {
    return meaning(atom, Polynomial.variable(atom).minus(atoms.get(atom).operand()), Fact.NOTHING);
  }

  static Equation meaning(int atom, Polynomial zero, Fact premise) {
    return new Equation(zero, Reason.about(atom, Rule.MEANING, premise.reason()));
  }

  Fact times(Polynomial factor) {
    return factor.isZero()
        ? Fact.NOTHING
        : new Fact(
            factor.times(zero), false, Reason.by(Rule.MULTIPLE, w -> w.polynomial(factor), reason));
  }

  Fact times(Rational factor) {
    return times(Polynomial.of(factor));
  }

  /** The multiple whose sum with a polynomial no longer has the leading monomial as a factor. */
  Fact eliminatingFrom(Polynomial polynomial) {
    return times(polynomial.quotient(zero).negate());
  }

  Fact reduce(Fact fact) {
    return fact.plus(eliminatingFrom(fact.value()));
  }

  /** Eliminates the atoms of the function {@code SAME} that pass a test, the highest first. */
  static Fact unfolding(Atoms atoms, Polynomial polynomial, IntPredicate wanted) {
    List<Fact> multiples = new ArrayList<>();
    Polynomial rest = polynomial;
    while (true) {
      OptionalInt next =
          Arrays.stream(rest.variables())
              .filter(v -> v >= atoms.first() && atoms.get(v).function() == Atoms.Function.SAME)
              .filter(wanted)
              .max();
      if (next.isEmpty()) {
        return Fact.sum(multiples);
      }
      Fact multiple = defining(atoms, next.getAsInt()).eliminatingFrom(rest);
      multiples.add(multiple);
      rest = rest.plus(multiple.value());
    }
  }
}
