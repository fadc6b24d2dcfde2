package io.github.gaugecut.numeric.rocq;

import io.github.gaugecut.model.Rational;
import io.github.gaugecut.numeric.rocq.Atoms.Function;
import io.github.gaugecut.numeric.rocq.Reason.Rule;
import org.jspecify.annotations.Nullable;

/** The signs of polynomials at a node, and what those let Rules.v say about atoms. */
final class Laws {
  /** That {@code u * inverse = 1}, with both turned so that they are positive. */
  record Reciprocal(Fact u, Fact inverse, Equation equation) {}

  private Laws() {}

  /**
   * That a polynomial is at least zero; strictly if that is known. Null if it is not known. The
   * node's box should hold the ranges of its atoms.
   */
  static @Nullable Fact sign(Node node, Polynomial u) {
    Fact given = node.given(u);
    if (given != null && given.strict()) {
      return given;
    }
    if (u.degree() == 1
        && u.terms().size() == 1
        && node.atoms().is(u.lead().first(), Function.EXP)
        && u.coefficient(u.lead()).signum() > 0) {
      return exponential(node, u.lead().first()).positive().times(u.coefficient(u.lead()));
    }
    Edge low = Range.of(node, u).low();
    Fact weak = low.at().signum() >= 0 ? low.sign() : given;
    return weak == null || weak.strict() ? weak : notZero(node, weak);
  }

  /** Makes a sign strict, if a hypothesis says that the polynomial or a multiple is not zero. */
  private static Fact notZero(Node node, Fact weak) {
    Polynomial u = weak.value();
    Fact square = node.given(u.pow(2));
    if (square != null && square.strict()) {
      return node.lemma(u, true, denial -> denial.times(weak).plus(square));
    }
    Fact product = u.terms().size() == 1 ? node.argument().positiveMultiple(u.lead()) : null;
    if (product == null) {
      return weak;
    }
    Node zero = node.denying(u, true);
    zero.narrow(zero.hypothesis());
    Edge most = Range.of(zero, product.value()).high();
    if (most.at().signum() > 0) {
      return weak;
    }
    zero.close(product.plus(most.fact()));
    return node.granting(zero);
  }

  static Fact nonNegative(Node node, Polynomial u) {
    Fact sign = sign(node, u);
    if (sign == null) {
      throw new Unproved("the sign of an operand is not known");
    }
    return sign;
  }

  static boolean isPositive(Node node, Polynomial u) {
    Fact sign = sign(node, u);
    return sign != null && sign.strict();
  }

  static Fact positive(Node node, Polynomial u) {
    Fact sign = nonNegative(node, u);
    if (!sign.strict()) {
      throw new Unproved("an operand is not known to be positive");
    }
    return sign;
  }

  /** For a root, an absolute value or a fractional power. */
  static Fact nonNegative(int atom) {
    return new Fact(Polynomial.variable(atom), false, Reason.about(atom, Rule.NON_NEGATIVE));
  }

  /** That a root or a fractional power is zero, by the fact that its operand is at most zero. */
  static Equation vanishes(int atom, Fact notPositive) {
    return new Equation(
        Polynomial.variable(atom), Reason.about(atom, Rule.VANISHES, notPositive.reason()));
  }

  /** What the square of a root or of an absolute value is. */
  static Equation squared(Node node, int atom) {
    Polynomial u = node.atoms().get(atom).operand();
    Polynomial square = Polynomial.variable(atom).pow(2);
    return node.atoms().is(atom, Function.ABS)
        ? Equation.meaning(atom, square.minus(u.pow(2)), Fact.NOTHING)
        : Equation.meaning(atom, square.minus(u), nonNegative(node, u));
  }

  /** That an absolute value is at least its operand, or at least the negative of that. */
  static Fact absolute(Node node, int atom, Polynomial side) {
    return node.root(nonNegative(atom), side, 2, squared(node, atom).times(Rational.ONE));
  }

  static Reciprocal reciprocal(Node node, int atom) {
    Polynomial u = node.atoms().get(atom).operand();
    Fact sign = positive(node, isPositive(node, u) ? u : u.negate());
    Polynomial inverse = Polynomial.variable(atom);
    Equation equation = Equation.meaning(atom, inverse.times(u).minus(Rational.ONE), sign);
    // u (1 / u)^2 has the sign of u.
    Polynomial turn = sign.value().equals(u) ? inverse : inverse.negate();
    return new Reciprocal(
        sign, Fact.square(inverse).times(sign).plus(equation.times(turn.negate())), equation);
  }

  /** For an atom exp u or ln u. */
  static Exponential exponential(Node node, int atom) {
    Polynomial u = node.atoms().get(atom).operand();
    Polynomial v = Polynomial.variable(atom);
    return node.atoms().is(atom, Function.EXP)
        ? new Exponential(u, v, Reason.about(atom, Rule.MEANING, Reason.NOTHING))
        : new Exponential(v, u, Reason.about(atom, Rule.MEANING, positive(node, u).reason()));
  }

  /** A positive polynomial as the exponential of its atom ln u. */
  static Exponential plainLogarithm(Node node, Fact positive) {
    int atom = node.atoms().of(Function.LN, positive.value());
    return new Exponential(
        Polynomial.variable(atom),
        positive.value(),
        Reason.about(atom, Rule.MEANING, positive.reason()));
  }

  /** An atom that is a power of its operand, from the logarithm of that. */
  static Exponential raised(Node node, int atom, Exponential operand) {
    return new Exponential(
        operand.log().times(degree(node.atoms().get(atom))),
        Polynomial.variable(atom),
        Reason.about(atom, Rule.LOGARITHM, operand.reason()));
  }

  /** Zero for exp and ln. */
  static Rational degree(Atoms.Atom atom) {
    return switch (atom.function()) {
      case SAME, ABS -> Rational.ONE;
      case INV -> Rational.MINUS_ONE;
      case SQRT -> Rational.HALF;
      case POWER, EXP, LN -> atom.exponent();
    };
  }
}
