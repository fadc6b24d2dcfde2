package io.github.gaugecut.numeric.rocq;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The coordinates in which a tangent is affine. Those are the variables, or inside a perspective
 * each x / s and 1 / s.
 *
 * @param inverse the atom 1 / s, or -1
 */
record Frame(Atoms atoms, int inverse) {
  static Frame plain(Atoms atoms) {
    return new Frame(atoms, -1);
  }

  boolean isPlain() {
    return inverse < 0;
  }

  /** A monomial as a product of coordinates and atoms. */
  List<Monomial> factors(Monomial monomial) {
    List<Monomial> factors = new ArrayList<>();
    int spare = monomial.power(inverse);
    for (int v : monomial.without(inverse).factors().toArray()) {
      boolean scaled = !isPlain() && atoms.isVariable(v);
      spare -= scaled ? 1 : 0;
      factors.add(scaled ? Monomial.of(v, inverse) : Monomial.of(v));
    }
    if (spare < 0) {
      throw new Unproved("a function is not a perspective");
    }
    factors.addAll(Collections.nCopies(spare, Monomial.of(inverse)));
    return factors;
  }

  /** Whether this is an atom that a tangent has to replace. */
  boolean isActive(int number) {
    return number != inverse && !atoms.isVariable(number) && !atoms.isConstant(number);
  }

  boolean isCurved(Monomial monomial) {
    return factors(monomial).size() > 1 || monomial.factors().anyMatch(this::isActive);
  }
}
