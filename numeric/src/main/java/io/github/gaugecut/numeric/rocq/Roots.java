package io.github.gaugecut.numeric.rocq;

import io.github.gaugecut.model.Rational;
import io.github.gaugecut.numeric.rocq.Atoms.Function;
import java.util.List;

/** The tangents of square roots, norms and absolute values. Each follows by taking a root. */
record Roots(Node node, Valuation at, Frame frame) {
  private Polynomial operand(int atom) {
    return node.atoms().get(atom).operand();
  }

  Fact absolute(int atom) {
    Polynomial line = operand(atom).times(Rational.of(at.of(operand(atom)).signum()));
    return line.isZero() ? Laws.nonNegative(atom) : Laws.absolute(node, atom, line);
  }

  // (sqrt u - t)^2 >= 0
  Fact concave(int atom) {
    return Fact.square(Polynomial.variable(atom).minus(at.of(atom)))
        .plus(Laws.squared(node, atom).times(Rational.MINUS_ONE));
  }

  /** Cauchy and Schwarz: for a semidefinite Q with the polar y, {@code Q(z - m y p) >= 0}. */
  Fact norm(int atom) {
    QuadraticForm q = QuadraticForm.of(operand(atom), frame);
    Rational size = at.of(operand(atom));
    if (size.signum() <= 0) {
      return Laws.nonNegative(atom);
    }
    int polar = node.atoms().of(Function.SAME, q.inFactors(q.polar(at)));
    Polynomial y = Polynomial.variable(polar);
    Rational m = Rational.ONE.over(size);
    m = at.of(atom).pow(2).equals(size) ? m : at.digits().down(m);
    Rational weight = m.times(Rational.TWO.minus(m.times(size)));
    Rational slope = at.digits().root(weight, 2, false);
    Fact squares =
        Fact.sum(
            List.of(
                q.shifted(node.argument(), at, y.times(m)),
                Equation.defining(node.atoms(), polar).times(y.times(m.plus(m).negate())),
                Laws.squared(node, atom).times(Rational.ONE),
                Fact.square(y).times(weight.minus(slope.pow(2)))));
    return node.root(Laws.nonNegative(atom), y.times(slope), 2, squares);
  }

  /** The reverse, for a form with one positive square such as x y. */
  Fact cone(int atom) {
    QuadraticForm q = QuadraticForm.of(operand(atom), frame);
    Rational size = at.of(operand(atom));
    if (size.signum() <= 0) {
      throw new Unproved("a root has no tangent at zero");
    }
    Polynomial polar = q.polar(at);
    Rational m = Rational.ONE.over(size);
    Rational slope = at.digits().root(m, 2, true);
    Polynomial y = q.inFactors(polar);
    Fact squares =
        Fact.sum(
            List.of(
                q.other(node.argument(), polar.pow(2).minus(q.form().times(size))).times(m),
                Fact.square(y).times(slope.pow(2).minus(m)),
                Laws.squared(node, atom).times(Rational.MINUS_ONE)));
    return node.root(Laws.nonNegative(node, y).times(slope), Polynomial.variable(atom), 2, squares);
  }
}
