package io.github.gaugecut.numeric.rocq;

import io.github.gaugecut.model.Rational;
import io.github.gaugecut.numeric.rocq.Atoms.Function;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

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

  /**
   * For the root of a quadratic, whose sums are multiplied out if it is not enough to keep them.
   */
  Fact ofQuadratic(int atom, boolean convex) {
    Polynomial u = operand(atom);
    if (at.of(u).signum() <= 0) {
      return Laws.nonNegative(atom);
    }
    Fact square = Laws.squared(node, atom).times(Rational.of(convex ? 1 : -1));
    Fact open =
        square.plus(
            Equation.unfolding(node.atoms(), square.value(), v -> !node.atoms().isVariable(v)));
    return Unproved.firstOf(
        Stream.of(square, open)
            .<Supplier<Fact>>map(law -> () -> convex ? norm(atom, law) : cone(atom, law))
            .toList(),
        "a root is not that of a quadratic of the right shape");
  }

  /**
   * Cauchy and Schwarz: for a semidefinite Q with the polar y, {@code Q(z - m y p) >= 0}.
   *
   * @param law that the atom's square is at least Q
   */
  private Fact norm(int atom, Fact law) {
    QuadraticForm q = QuadraticForm.of(Polynomial.variable(atom).pow(2).minus(law.value()), frame);
    Rational size = at.of(operand(atom));
    int polar = node.atoms().of(Function.SAME, q.inFactors(q.polar(at)));
    Polynomial y = Polynomial.variable(polar);
    Rational exact = Rational.ONE.over(size);
    Rational m = at.of(atom).pow(2).equals(size) ? exact : at.digits().down(exact);
    Rational weight = m.times(Rational.TWO.minus(m.times(size)));
    Rational slope = at.digits().root(weight, 2, false);
    Fact squares =
        Fact.sum(
            List.of(
                q.shifted(node.argument(), at, y.times(m)),
                Equation.defining(node.atoms(), polar).times(y.times(m.plus(m).negate())),
                Fact.square(y).times(weight.minus(slope.pow(2))),
                law));
    return node.root(Laws.nonNegative(atom), y.times(slope), 2, squares);
  }

  /**
   * The reverse, for a Q with one positive square, such as x y.
   *
   * @param law that the atom's square is at most Q
   */
  private Fact cone(int atom, Fact law) {
    QuadraticForm q = QuadraticForm.of(Polynomial.variable(atom).pow(2).plus(law.value()), frame);
    Rational size = at.of(operand(atom));
    Polynomial polar = q.polar(at);
    Rational m = Rational.ONE.over(size);
    Rational slope = at.digits().root(m, 2, true);
    Polynomial y = q.inFactors(polar);
    Fact squares =
        Fact.sum(
            List.of(
                q.other(node.argument(), polar.pow(2).minus(q.form().times(size))).times(m),
                Fact.square(y).times(slope.pow(2).minus(m)),
                law));
    return node.root(Laws.nonNegative(node, y).times(slope), Polynomial.variable(atom), 2, squares);
  }
}
